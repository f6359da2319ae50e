// What the fronts make of several checks' results. The analysis is replaced, so that each test states those.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import type { CheckResult, Coverage } from "../../../src/analysis/index.js";
import type { Finding, Gap } from "../../../src/project/findings.js";
import { byCommand, byEslint, eslintMessages } from "../../support/fronts.js";
import { writeFiles } from "../../support/project.js";
import { scratch } from "../../support/scratch.js";
import { check } from "../terminal.js";

const results = vi.hoisted(() => new Map<string, Partial<CheckResult>>());

vi.mock("../../../src/analysis/index.js", () => ({
  createAnalyzer: () => ({
    check: (file: string) => ({ findings: [], problems: [], ...results.get(file) }),
    sweep: () => [],
  }),
}));

const RULE = "no-raw-untrusted-input";
const OFF = ` // eslint-disable-line lintel/${RULE}`;

const coverage = (parts: Partial<Coverage>): Coverage => ({
  libraries: [],
  handlers: [],
  views: [],
  gaps: [],
  ...parts,
});

describe("a finding in another file than the checked one", () => {
  /** `a.js` and `b.js` each lead, on their second line, to the first line of `target`. */
  function project(target: string, files: Record<string, string | object> = {}): string {
    const root = scratch({
      "a.js": 'import "./h.js";\nuse();',
      "b.js": "\nuse();",
      [target]: "hole",
      ...files,
    });
    for (const name of ["a.js", "b.js"]) {
      const file = join(root, name);
      const finding: Finding = {
        ...{ rule: RULE, file: join(root, target), line: 1, column: 1, endLine: 1, endColumn: 5 },
        ...{
          message: "Raw.",
          trace: [],
          aliases: [{ file, line: 2, column: 1 }],
          fix: [{ range: [0, 4], text: "" }],
        },
      };
      results.set(file, { findings: [finding] });
    }
    return root;
  }

  test("is reported once by the command, and by ESLint on each line that leads to it", async () => {
    const root = project("page.ejs");
    expect(await byCommand(root)).toEqual(["page.ejs:1 error"]);
    expect((await check(root)).stdout).toContain("1 | hole\n");
    const messages = await eslintMessages(root);
    expect(messages).toMatchObject(
      ["a.js", "b.js"].map((file) => ({ file, line: 2, message: "At page.ejs:1:1: Raw." })),
    );
    expect(messages[0]?.fix).toBeUndefined();
  });

  test.each([
    ["one route", { "a.js": `\nuse();${OFF}` }, ["h.js:1 error"], ["b.js:2 error"]],
    ["every route", { "a.js": `\nuse();${OFF}`, "b.js": `/* eslint lintel/${RULE}: off */\nuse();` }, [], []],
    ["its own line", { "h.js": `hole${OFF}` }, [], []],
    [
      "another line",
      { "h.js": `hole\n${OFF}` },
      ["h.js:1 error"],
      ["a.js:2 error", "b.js:2 error", "h.js:2 unused"],
    ],
  ])("with a comment on %s", async (_, files, command, eslint) => {
    const root = project("h.js", files);
    expect(await byCommand(root)).toEqual(command);
    expect(await byEslint(root)).toEqual(eslint);
  });

  test("in the linted file, is silenced at an alias here or elsewhere", async () => {
    const root = project("h.js", { "a.js": `\nuse();${OFF}`, "h.js": `hole\nuse();${OFF}` });
    const [finding] = results.get(join(root, "a.js"))!.findings!;
    results.delete(join(root, "b.js"));
    results.set(join(root, "h.js"), {
      findings: [{ ...finding!, aliases: [{ file: join(root, "h.js"), line: 2, column: 1 }] }],
    });
    expect([await byCommand(root), await byEslint(root)]).toEqual([[], []]);

    writeFiles(root, { "h.js": "hole" });
    results.set(join(root, "h.js"), { findings: [finding!] });
    expect([await byCommand(root), await byEslint(root)]).toEqual([[], []]);
  });

  test.each([{ ignores: ["*.ejs"] }, { overrides: [{ files: ["*.ejs"], rules: { [RULE]: "off" } }] }])(
    "goes by its own file under %j",
    async (config) => {
      const root = project("page.ejs", { "lintel.config.json": config });
      expect([await byCommand(root), await byEslint(root)]).toEqual([[], []]);
    },
  );

  test("has one entry in the baseline, which is stale only once every file that led to it was checked", async () => {
    const root = project("page.ejs");
    await check(root, ["--update-baseline", "a.js"]);
    await check(root, ["--update-baseline", "b.js"]);
    expect(JSON.parse(readFileSync(join(root, "lintel-baseline.json"), "utf8")).findings).toMatchObject([
      { file: "page.ejs", code: "hole", reachedFrom: ["a.js", "b.js"] },
    ]);
    expect([await byCommand(root), await byEslint(root)]).toEqual([[], []]);
    results.clear();
    expect((await check(root, ["a.js"])).stderr).toBe("");
    expect((await check(root)).stderr).toContain("Stale entry");

    const file = join(root, "a.js");
    const gaps: Gap[] = [{ kind: "view", subject: "page", file, line: 2, message: "It does not parse." }];
    results.set(file, { coverage: coverage({ gaps }) });
    expect((await check(root)).stderr).toBe("");
  });
});

describe("coverage", () => {
  function project(): string {
    const root = scratch({
      "a.js": "\n\nhandler",
      "b.js": "",
      "bundle.js": "",
      "x.min.js": "",
      "App.vue": "",
    });
    const gap = (kind: Gap["kind"], subject: string, name: string, line?: number): Gap => ({
      ...{ kind, subject, file: join(root, name), line, message: "Why." },
    });
    const shared = coverage({
      libraries: ["Express"],
      handlers: [`${join(root, "a.js")}:2`],
      views: [join(root, "page.ejs")],
      gaps: [gap("framework", "@adonisjs/core", "package.json", 4), gap("view", "home", "a.js", 3)],
    });
    const imports = Array.from({ length: 300 }, (_, at) => gap("import", `./m${at}`, "b.js", at + 1));
    results.set(join(root, "a.js"), { coverage: shared });
    results.set(join(root, "b.js"), { coverage: { ...shared, gaps: [...shared.gaps, ...imports] } });
    results.set(join(root, "bundle.js"), {
      coverage: coverage({ gaps: [gap("file", join(root, "bundle.js"), "bundle.js")] }),
    });
    return root;
  }

  test("takes two lines however many gaps there are, and fails nothing", async () => {
    expect(await check(project())).toEqual({
      status: 0,
      stdout:
        "Understood: Express; 1 handler; 1 view.\n" +
        "Gaps: 1 framework without a model (@adonisjs/core); 1 view not read (home); " +
        "300 imports not followed (./m0, ./m1, …); 3 files skipped (App.vue, bundle.js, …). --coverage lists each.\n" +
        "Checked 2 files: no findings.\n",
      stderr: "",
    });
  });

  test("--coverage lists each thing with its place, and JSON stays an array", async () => {
    const { stdout, stderr } = await check(project(), ["--coverage", "-f", "json"]);
    expect(stdout).toBe("[]\n");
    expect(stderr).toMatch(/^Express has a model\na\.js:3 handler\npage\.ejs view\nApp\.vue file skipped: /);
    expect(stderr).toContain("\nb.js:300 import not followed (./m299): Why.\n");
    expect(stderr).toContain("\nx.min.js file skipped: Its name says that it is minified.");
  });

  test("--fail-on-gaps exits with 2 until the gaps are mended or ignored", async () => {
    const root = project();
    expect(await check(root, ["--fail-on-gaps"])).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("a.js:3 view not read (home): Why."),
    });
    writeFiles(root, { "lintel.config.json": { ignores: ["*", "!b.js"] } });
    results.delete(join(root, "b.js"));
    expect((await check(root, ["--fail-on-gaps"])).status).toBe(0);
  });

  test("a run that met no handler says so", async () => {
    expect((await check(scratch({ "a.js": "" }))).stdout).toContain(
      "no request handler; no view. Without a handler, no request's input was followed.",
    );
  });

  test.each([
    ["test/a.js", true],
    ["src/a.spec.js", true],
    ["src/__tests__/a.js", true],
    ["src/latest.js", false],
    ["src/contest/a.js", false],
  ])("%s over budget is excused: %s", async (name, isExcused) => {
    const root = join(scratch({ [`test/app/${name}`]: "" }), "test/app");
    const file = join(root, name);
    results.set(file, { problems: [{ file, kind: "budget", message: "Too many paths." }] });
    const { status, stdout } = await check(root);
    expect([status, stdout.includes("1 limit reached")]).toEqual(isExcused ? [0, true] : [2, false]);
    expect((await check(root, ["--fail-on-gaps"])).status).toBe(2);
    expect(await eslintMessages(root)).toHaveLength(isExcused ? 0 : 1);
  });
});

test.each([
  [[], "", true],
  [["src"], "", true],
  [["src"], 'import "mailer";', false],
  [["src/a.js"], "", false],
])(
  "an entry that matched no call, in a run on %j with %j outside it, is named: %s",
  async (args, other, isNamed) => {
    const sinks = ["used", "unused"].map((name) => ({ module: "mailer", export: name }));
    const root = scratch({ "src/a.js": "", "other.js": other, "lintel.config.json": { sinks } });
    const usedEntries = [`${join(root, "lintel.config.json")}#sinks[0]`];
    results.set(join(root, "src/a.js"), { coverage: coverage({}), usedEntries });
    const { status, stderr } = await check(root, args);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      isNamed ? /^lintel\.config\.json:7 warning: `sinks\[1\]` matched no call.*\n$/ : /^$/,
    );
  },
);
