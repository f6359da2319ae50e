import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { app, byBoth, byCommand, eslintMessages, route, SEND } from "../../support/fronts.js";
import { writeFiles } from "../../support/project.js";
import { scratch } from "../../support/scratch.js";
import { check } from "../terminal.js";

const NAME = "lintel-baseline.json";
const RISKY = app(route("/", SEND));

const entriesIn = (root: string) => JSON.parse(readFileSync(join(root, NAME), "utf8")).findings;

/** A project whose findings are recorded, each with its file's name for a reason. */
async function recorded(files: Record<string, string | object>, ...args: string[]): Promise<string> {
  const root = scratch(files);
  expect((await check(root, ["--update-baseline", ...args])).status).toBe(0);
  const findings = entriesIn(root).map((entry) => ({ ...entry, reason: entry.file }));
  writeFiles(root, { [NAME]: { version: 1, findings } });
  return root;
}

test("recorded findings fail neither front, wherever their lines go, and a new one does", async () => {
  const root = await recorded({ "src/a.js": RISKY });
  expect(await check(root)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Let pass: 1 finding in the baseline.\nChecked 1 file: no findings."),
    stderr: "",
  });
  writeFiles(root, { "src/a.js": app(route("/new", SEND), route("/", `\n\n${SEND}`)) });
  expect(await byBoth(root)).toEqual(["src/a.js:3 error"]);
  expect(await byCommand(join(root, "src"))).toEqual(["a.js:3 error"]);
  expect(await byCommand(root, "--no-baseline")).toHaveLength(2);
});

test("a baseline of version 1 stays valid", async () => {
  const findings = [{ file: "a.js", rule: "no-raw-untrusted-input", fingerprint: "a85da788706dc3985554" }];
  expect(await byBoth(scratch({ "a.js": RISKY, [NAME]: { version: 1, findings } }))).toEqual([]);
});

test("copies are counted, and SARIF and JSON carry the baseline's fingerprints", async () => {
  const copies = (count: number): string =>
    app(route("/", `if (Math.random() < 0.5) ${SEND}\n`.repeat(count)));
  const root = await recorded({ "a.js": copies(2) });
  const fingerprints = entriesIn(root).map(({ fingerprint }) => fingerprint);
  expect(fingerprints).toEqual([fingerprints[0], `${fingerprints[0]}:2`]);
  const print = async (format: string) =>
    JSON.parse((await check(root, ["--no-baseline", "-f", format])).stdout);
  expect((await print("json")).map(({ fingerprint }) => fingerprint)).toEqual(fingerprints);
  expect((await print("sarif")).runs[0].results.map((one) => one.partialFingerprints["lintel/v1"])).toEqual(
    fingerprints,
  );

  writeFiles(root, { "a.js": copies(3) });
  expect(await byBoth(root)).toEqual(["a.js:5 error"]);
  writeFiles(root, { "a.js": copies(1), [NAME]: { version: 1, findings: entriesIn(root).slice(1) } });
  expect(await check(root)).toMatchObject({ status: 0, stderr: "" });
});

test("to accept an unknown value is not to accept input there", async () => {
  const using = (value: string) =>
    `import { safe } from "lintel";${app(route("/", `const x = ${value};\nsafe(x);`))}`;
  const root = await recorded({ "a.js": using("load()") });
  writeFiles(root, { "a.js": using("req.query.x") });
  expect(await byBoth(root)).toEqual(["a.js:4 error"]);
});

test("a stale entry is named, fails nothing, and is pruned without accepting anything", async () => {
  const root = await recorded({ "a.js": RISKY, "b.js": RISKY, "c.js": RISKY });
  writeFiles(root, { "a.js": "" });
  rmSync(join(root, "b.js"));
  const { status, stderr } = await check(root);
  expect(status).toBe(0);
  expect(stderr.match(/^lintel-baseline\.json warning: Stale entry: .* in [ab]\.js /gm)).toHaveLength(2);

  writeFiles(root, { "d.js": RISKY });
  expect(await check(root, ["--prune-baseline"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/holds 1 finding: 0 added, 2 removed\.\n.*whose reason was: a\.js\n/),
  });
  expect(entriesIn(root)).toMatchObject([{ file: "c.js", reason: "c.js" }]);
});

test("rewriting keeps reasons, those of a moved file too", async () => {
  const root = await recorded({ "a.js": RISKY, "b.js": app(route("/b", SEND)) });
  renameSync(join(root, "b.js"), join(root, "z.js"));
  writeFiles(root, { "c.js": RISKY });
  await check(root, ["--update-baseline"]);
  expect(entriesIn(root).map(({ file, reason }) => [file, reason])).toEqual([
    ["a.js", "a.js"],
    ["c.js", undefined],
    ["z.js", "b.js"],
  ]);
});

test.each([
  ["outside the run", { "lib/b.js": "" }, ["src"]],
  ["left out by a flag", { "lib/b.js": "" }, ["--ignore", "lib"]],
  ["ignored", { "lintel.config.json": { ignores: ["lib"] } }, []],
  ["under a rule that is off", { "lintel.config.json": { rules: { "no-raw-untrusted-input": "off" } } }, []],
  ["in a file that cannot be checked", { "lib/b.js": "const = ;" }, []],
])("an entry %s is neither stale nor dropped", async (_, changes, args) => {
  const root = await recorded({ "src/a.js": RISKY, "lib/b.js": RISKY });
  const before = readFileSync(join(root, NAME), "utf8");
  writeFiles(root, changes);
  expect((await check(root, args)).stderr).not.toContain("Stale");
  await check(root, ["--update-baseline", ...args]);
  expect(readFileSync(join(root, NAME), "utf8")).toBe(before);
});

test("a run without --strict leaves what only --strict reports", async () => {
  const code = 'import { raw } from "hono/html";\nexport const body = (text) => raw(text);';
  const root = await recorded({ "a.js": code }, "--strict");
  expect((await check(root)).stderr).toBe("");
  await check(root, ["--update-baseline"]);
  expect(entriesIn(root)).toHaveLength(1);
});

test("each finding goes to the nearest baseline, and a first one is put above its findings", async () => {
  const empty = { version: 1, findings: [] };
  const root = scratch({
    "one/a.js": RISKY,
    [`one/${NAME}`]: empty,
    "two/src/b.js": RISKY,
    "three/c.js": "",
  });
  await check(join(root, "three"), ["--update-baseline", "../two"]);
  await check(root, ["--update-baseline"]);
  expect(entriesIn(join(root, "one"))).toMatchObject([{ file: "a.js" }]);
  expect(entriesIn(join(root, "two"))).toMatchObject([{ file: "src/b.js" }]);
  expect(existsSync(join(root, NAME))).toBe(false);
});

test.each([
  [
    { version: 2, entries: {} },
    "Its version is 2, and this lintel reads baselines of version 1. Upgrade lintel.",
  ],
  [[], 'It has no "version"'],
  ["", "it is empty"],
  ['{ "version": 1, "findings": [\n<<<<<<< HEAD\n', "merge conflict"],
  ['{ "version": 1, "findings": [] } // ours', "takes no comments"],
  ['{ "version": 1, "findings": [], "findings": [] }', "`findings` is given twice"],
  [
    { version: 1, findings: [{ file: "a.js", rule: "x", fingerprint: "1" }] },
    "`findings[0].fingerprint` must be",
  ],
])("the baseline %j stops both fronts, and is not overwritten", async (content, message) => {
  const root = scratch({ "a.js": "", [NAME]: content });
  const before = readFileSync(join(root, NAME), "utf8");
  const stopped = { status: 2, stdout: "", stderr: expect.stringContaining(message) };
  expect(await check(root)).toEqual(stopped);
  expect(await check(root, ["--update-baseline"])).toEqual(stopped);
  expect(readFileSync(join(root, NAME), "utf8")).toBe(before);
  expect(await eslintMessages(root)).toMatchObject([
    { severity: 2, message: expect.stringContaining(message) },
  ]);
});

test("two of the baseline's flags are an error", async () => {
  const { status, stderr } = await check(scratch({ "a.js": "" }), ["--no-baseline", "--update-baseline"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("do not go together")]);
});
