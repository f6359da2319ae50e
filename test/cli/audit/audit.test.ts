import { readFileSync } from "node:fs";
import { join } from "node:path";
import lintel from "lintel/eslint";
import { describe, expect, test } from "vitest";
import { app, byCommand, eslintMessages, route } from "../../support/fronts.js";
import { scratch } from "../../support/scratch.js";
import { audit, check } from "../terminal.js";

const RENDER = 'res.render("page.ejs", { a: req.query.a, b: res.other, c: 1 });';
const project = (view = "<p><%- a %>\n<%- b %>\n<%- c %>", render = RENDER, more = {}): string =>
  scratch({
    "package.json": { type: "module" },
    "app.js": app(route("/", render)),
    "views/page.ejs": view,
    ...more,
  });

const listed = async (cwd: string, ...args: string[]) =>
  JSON.parse((await audit(cwd, ["-f", "json", ...args])).stdout);

test("text gives each outlet with its verdict, why and path", async () => {
  const { status, stdout, stderr } = await audit(project());
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatchInlineSnapshot(`
    "views/page.ejs:1:4 request raw hole: <%- a %>
      A visitor's input from \`req.query.a\` (app.js:3) lands in the page's text.
        1. app.js:3:29 \`req.query.a\` is untrusted input
        2. app.js:3:1 it is given to a view by \`res.render()\`
        3. views/page.ejs:1:4 it reaches \`<%- a %>\`

    views/page.ejs:2:1 unknown raw hole: <%- b %>
      Its value comes from code that was not followed, or from a caller that is out of sight.

    views/page.ejs:3:1 safe raw hole: <%- c %>
      It gets only constants.

    Understood: EJS, Express; 1 handler; 1 view.
    Gaps: none.
    Audited 1 file: 3 outlets (1 request, 0 stored, 1 unknown, 0 accepted, 1 safe).
    "
  `);
});

test("JSON has the fields that the docs name, and --verdict leaves the counts whole", async () => {
  const report = await listed(
    project(undefined, undefined, { "views/bad.ejs": "<p><%- a" }),
    "--verdict",
    "request,safe",
  );
  expect(report).toMatchObject({
    version: 1,
    counts: { request: 1, stored: 0, unknown: 1, accepted: 0, safe: 1 },
    outlets: [
      {
        file: "views/page.ejs",
        line: 1,
        column: 4,
        endLine: 1,
        endColumn: 12,
        code: "<%- a %>",
        verdict: "request",
      },
      { verdict: "safe", trace: [] },
    ],
    gaps: [{ kind: "view", file: "views/bad.ejs" }],
  });
  expect(report.outlets[0].trace[0].file).toBe("app.js");
  const docs = readFileSync(new URL("../../../docs/audit.md", import.meta.url), "utf8");
  for (const field of [report, report.outlets[0], report.gaps[0]].flatMap(Object.keys))
    expect(docs).toContain(`\`${field}\``);
});

test("--output writes what standard output would get, without colours", async () => {
  const cwd = project();
  const { stdout, stderr } = await audit(cwd, ["-o", "out/list.txt"], { isTTY: true });
  expect(stdout).toBe("");
  expect(stderr).toContain("3 outlets");
  expect(readFileSync(join(cwd, "out/list.txt"), "utf8")).toBe((await audit(cwd)).stdout);
});

test("text from the project cannot act on the terminal", async () => {
  const cwd = project(undefined, undefined, { "views/\x1b[2J.ejs": '<p><%- a + "\x1b[2J\u202e" %>' });
  for (const format of ["text", "json", "html"]) {
    const { stdout } = await audit(cwd, ["-f", format]);
    expect(stdout).toContain("\\u001b[2J");
    expect(["\x1b", "\u202e"].filter((one) => stdout.includes(one))).toEqual([]);
  }
});

describe("the exit code", () => {
  test("is 1 under --strict until every outlet is safe or accepted", async () => {
    expect((await audit(project("<p><%- b %>"), ["--strict"])).status).toBe(1);
    expect((await audit(project("<p><%- c %>"), ["--strict"])).status).toBe(0);
  });

  test("is 2 where a file could not be checked", async () => {
    const { status, stderr } = await audit(project(undefined, undefined, { "bad.js": "let (" }));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^bad\.js:1 not checked/)]);
  });

  test.each([
    [["-f", "sarif"], 'There is no format "sarif". Choose from text, json, html.'],
    [["--verdict", "fine"], 'There is no verdict "fine"'],
    [["--nope"], '"lintel audit --help" lists the options.'],
    [["-o", "views"], '"views" was not written.'],
  ])("is 2 for %j", async (args, message) => {
    expect(await audit(project(), args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

describe("an unknown hole", () => {
  const OFF = "eslint-disable-next-line lintel/no-raw-untrusted-input -- Written by staff";
  const strictly = async (cwd: string) =>
    (await eslintMessages(cwd, lintel.configs.strict)).map(({ file, line }) => `${file}:${line}`);

  test("is counted by lintel check, and reported by both fronts when strict", async () => {
    const cwd = project("<p><%- b %><%- c %>", RENDER, { "views/idle.ejs": "<p><%- d %>" });
    const { status, stdout } = await check(cwd);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('Unknown: 2 of 3 outlets. "lintel audit" lists each.\n'),
    ]);
    expect(await byCommand(cwd, "--strict")).toEqual(["views/idle.ejs:1 error", "views/page.ejs:1 error"]);
    expect(await strictly(cwd)).toEqual(["app.js:3"]);
    expect(await eslintMessages(cwd)).toEqual([]);
  });

  test.each([
    ["on the hole", `<%# ${OFF} %>\n<p><%- b %>`, RENDER],
    ["on the render call", "<p><%- b %>", `// ${OFF}\n${RENDER}`],
  ])("is accepted by a comment %s", async (_, view, render) => {
    const cwd = project(view, render);
    expect((await listed(cwd)).outlets).toMatchObject([
      { verdict: "accepted", why: expect.stringContaining('A comment accepts it: "Written by staff".') },
    ]);
    expect(await byCommand(cwd, "--strict")).toEqual([]);
    expect(await strictly(cwd)).toEqual([]);
    expect((await check(cwd)).stdout).not.toContain("Unknown");
  });

  test("is accepted by the baseline, which no later run calls stale", async () => {
    const cwd = project(undefined, undefined, { "views/idle.ejs": "<p><%- d %>" });
    await check(cwd, ["--strict", "--update-baseline"]);
    expect((await listed(cwd)).counts).toMatchObject({ accepted: 3, safe: 1 });
    expect((await listed(cwd, "--no-baseline")).counts).toMatchObject({
      accepted: 0,
      request: 1,
      unknown: 2,
    });
    for (const args of [[], ["--strict"], ["app.js"]])
      expect(await check(cwd, args)).toMatchObject({ status: 0, stderr: "" });
  });
});
