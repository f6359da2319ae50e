import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MAX_SOURCE_BYTES } from "../../src/project/decode.js";
import { scratch } from "../support/scratch.js";
import { check } from "./terminal.js";

const route = (body: string): string =>
  `import express from "express";\nexpress().get("/", (req, res) => {\n${body}\n});\n`;

const RISKY = route("res.send(`<p>${req.query.name}</p>`);");
const CLEAN = route("res.json(req.query.name);");

interface Reported {
  rule: string;
  file: string;
  line: number;
  column: number;
  trace: { file: string }[];
}

async function findings(root: string, ...args: string[]): Promise<Reported[]> {
  return JSON.parse((await check(root, ["--format", "json", ...args])).stdout) as Reported[];
}

test("a clean project exits with 0", async () => {
  expect(await check(scratch({ "a.ts": CLEAN, "b.js": "" }))).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^Understood: .*\nGaps: none\.\nChecked 2 files: no findings\.\n$/),
    stderr: "",
  });
});

test("a flow across files exits with 1, and shows its path", async () => {
  const root = scratch({
    "app.ts": `import { show } from "./show.js";\n${route("show(res, req.query.view);")}`,
    "show.ts": "export function show(out, view) {\n  out.render(view);\n}\n",
  });
  const { status, stdout } = await check(root);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^app\.ts:4:\d+ error lintel\/no-dynamic-template\n {2}4 \| show\(res, req\.query\.view\);\n/,
  );
  expect(stdout).toMatch(/Path:\n +1\. app\.ts:4:[^]*\d\. show\.ts:2:/);
  expect(stdout).toMatch(/Checked 2 files: 1 finding\.\n$/);
});

test("templates are checked too", async () => {
  const root = scratch({
    "tsconfig.json": { compilerOptions: { jsxImportSource: "lintel" } },
    "a.tsx": 'export const a = <a onclick="go()" />;',
  });
  expect(await findings(root)).toMatchObject([
    { rule: "valid-template", file: "a.tsx", line: 1, column: 21 },
  ]);
});

test("--strict adds what is suspect without a known source", async () => {
  const root = scratch({
    "a.ts": 'import { raw } from "hono/html";\nexport const body = (text) => raw(text);',
  });
  expect(await findings(root)).toEqual([]);
  expect(await findings(root, "--strict")).toMatchObject([{ rule: "no-raw-untrusted-input", line: 2 }]);
});

test("an eslint-disable comment silences its own finding only", async () => {
  const body =
    "// eslint-disable-next-line lintel/no-dynamic-template -- staff only\nres.render(req.query.view);";
  const root = scratch({ "a.ts": route(`${body}\nres.render(req.query.other);`) });
  expect(await findings(root)).toMatchObject([{ rule: "no-dynamic-template", line: 5 }]);
});

test("lintel.config.json adds a sink, and a faulty one stops the run", async () => {
  const files = { "a.ts": `import { post } from "board";\n${route("post(req.query.text);")}` };
  const sinks = [{ module: "board", export: "post" }];
  expect(await findings(scratch(files))).toEqual([]);
  expect(await findings(scratch({ ...files, "lintel.config.json": { sinks } }))).toMatchObject([{ line: 4 }]);
  expect(await check(scratch({ ...files, "lintel.config.json": { sink: sinks } }))).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/lintel\.config\.json: .*unknown key "sink"/),
  });
});

test("every way of saving a file gives the same finding at the same place", async () => {
  const text = route('const naïve = "世界 👋"; res.send(naïve + req.query.name);');
  const root = scratch({
    "plain.ts": text,
    "mark.ts": `\ufeff${text}`,
    "crlf.ts": text.replaceAll("\n", "\r\n"),
  });
  writeFileSync(join(root, "le.ts"), `\ufeff${text}`, "utf16le");
  writeFileSync(join(root, "be.ts"), Buffer.from(`\ufeff${text}`, "utf16le").swap16());

  const found = await findings(root);
  expect(found).toHaveLength(5);
  expect(new Set(found.map(({ line, column }) => `${line}:${column}`)).size).toBe(1);
  expect(text.split("\n")[found[0]!.line - 1]!.slice(found[0]!.column - 1)).toMatch(
    /^(naïve \+ )?req\.query\.name/,
  );
});

describe("a file that cannot be checked is named, and the others still are", () => {
  test.each([
    ["a syntax error", "\nconst = ;", /^bad\.ts:2 not checked: /],
    ["too large", " ".repeat(MAX_SOURCE_BYTES + 1), /^bad\.ts not checked: .*2 MB/],
    ["binary", "\0\0\0\x01\x02\0\0\x03\0", /^bad\.ts not checked: .*binary/],
  ])("%s", async (_, content, message) => {
    const { status, stdout, stderr } = await check(scratch({ "bad.ts": content, "z.ts": RISKY }), [
      "-f",
      "json",
    ]);
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject([{ file: "z.ts" }]);
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/Checked 1 file: 1 finding\. 1 file could not be checked\.\n$/);
  });

  test("a path that does not exist", async () => {
    const { status, stderr } = await check(scratch({ "a.ts": CLEAN }), ["a.ts", "scr"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^scr not checked: It does not exist/);
  });

  test("a named file of another language, which is no error", async () => {
    const { status, stderr } = await check(scratch({ "a.ts": CLEAN, "a.vue": "" }), ["a.ts", "a.vue"]);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^a\.vue skipped: /);
  });
});

test.each([
  [[], /No files to check.*--no-gitignore/],
  [["notes.md"], /No files to check.*"notes\.md"/],
  [[""], /One of the paths is empty/],
  [["--format", "xml"], /no format "xml"\. Choose from text, json, sarif, github/],
  [["--format"], /--format.*missing/],
  [["--fromat=json"], /Unknown option '--fromat'\. "lintel check --help"/],
])("%j is an error", async (args, message) => {
  const root = scratch({ "notes.md": "", ".gitignore": "*.js", "a.js": "" });
  expect(await check(root, args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("progress shows on a terminal, fits its width, and is cleared", async () => {
  const root = scratch({ [`${"long-".repeat(20)}.ts`]: CLEAN });
  const frames = (await check(root, [], { isTTY: true })).stderr.split("\r\x1b[K");
  expect(frames).toEqual(["", "Checking 0/1", "Checking 1/1 long-long-long-long-long-l", ""]);
});

test("a folder with brackets in its name is taken as it is", async () => {
  const root = scratch({ "app/[id]/a.js": RISKY, "app/i/a.js": RISKY });
  const files = async (...args: string[]) => (await findings(root, ...args)).map(({ file }) => file);
  expect(await files("app/[id]/*.js")).toEqual(["app/[id]/a.js"]);
  expect(await files("--ignore", "app/[id]")).toEqual(["app/i/a.js"]);
  expect(await files("--ignore", join(root, "app", "i"))).toEqual(["app/[id]/a.js"]);
});

test.each([
  [[".", "!a.js"], 'Write --ignore "a.js" instead.'],
  [["a.js", "--ignore", "a.js"], "each --ignore pattern"],
])("%j names its fix", async (args, advice) => {
  const { status, stderr } = await check(scratch({ "a.js": CLEAN }), args);
  expect(status).toBe(2);
  expect(stderr).toContain(advice);
});

test.each([
  [
    { module: "./mail.js", export: "sendHTML" },
    '`sinks[0].export` is "sendHTML", which "./mail.js" does not',
  ],
  [{ module: "mail.js", export: "sendHtml" }, 'For the file, write "./mail.js".'],
  [{ module: "./mail.js", export: "sendHtml" }, undefined],
])("the model %j gets a warning if it describes nothing", async (sink, warning) => {
  const { status, stderr } = await check(
    scratch({
      "mail.js": "export function sendHtml() {}",
      "app.js": 'import { sendHtml } from "./mail.js";\nsendHtml("<p>");',
      "lintel.config.json": JSON.stringify({ sinks: [sink] }),
    }),
  );
  expect(status).toBe(0);
  expect(stderr).toEqual(warning ? expect.stringContaining(warning) : "");
});

test("a lintel.setup.ts that cannot be read is the project's error", async () => {
  const root = scratch({ "a.ts": CLEAN, "lintel.setup.ts": "configure(settings);" });
  expect(await check(root)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /^(?!.*fault in lintel).*lintel\.setup\.ts: The tools do not run this file/s,
    ),
  });
});
