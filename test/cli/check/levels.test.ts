import { ESLint } from "eslint";
import lintel from "lintel/eslint";
import { expect, onTestFinished, test, vi } from "vitest";
import { app, byBoth, byCommand, eslintMessages, route, SEND } from "../../support/fronts.js";
import { scratch } from "../../support/scratch.js";
import { check } from "../terminal.js";

const RULE = "no-raw-untrusted-input";
const RISKY = app(route("/", SEND));

test("levels, overrides and ignores mean the same in both fronts", async () => {
  const names = ["a.js", "admin/b.js", "admin/old/c.js", "dist/d.js", "own/e.js"];
  const root = scratch({
    ...Object.fromEntries(names.map((name) => [name, RISKY])),
    "dist/broken.vue": "",
    "own/lintel.config.json": {},
    "lintel.config.json": {
      ignores: ["dist/"],
      rules: { [RULE]: "warn" },
      overrides: [
        { files: ["admin"], rules: { [RULE]: "error" } },
        { files: ["admin/old/**"], rules: { [RULE]: "off" } },
        { files: ["*.js"], rules: { "valid-template": "off" } },
      ],
    },
  });
  expect(await byBoth(root)).toEqual(["a.js:3 warning", "admin/b.js:3 error", "own/e.js:3 error"]);
  expect((await check(root)).stdout).toContain(
    "Gaps: none.\nLet pass: 1 finding that is a warning, 1 ignored file.\nChecked 4 files: 3 findings.\n",
  );
});

test.each([
  ["error", "warn", "warning", 0],
  ["warn", "error", "error", 1],
  ["off", "1", "warning", 0],
])("over a level of %s, an inline %s gives a %s", async (level, inline, severity, status) => {
  const root = scratch({
    "a.js": `${RISKY}/* eslint lintel/${RULE}: ${inline} */`,
    "lintel.config.json": { rules: { [RULE]: level } },
  });
  expect(await byBoth(root)).toEqual([`a.js:3 ${severity}`]);
  expect(await check(root)).toMatchObject({
    status,
    stdout: expect.stringContaining(` ${severity} lintel/`),
  });
});

test("an inline strict option holds in both fronts", async () => {
  const code = 'import { raw } from "hono/html";\nexport const body = (text) => raw(text);';
  const root = scratch({ "a.js": `${code}/* eslint lintel/${RULE}: [2, { strict: true }] */`, "b.js": code });
  expect(await byBoth(root)).toEqual(["a.js:2 error"]);
});

test("a comment on a rule that is off is not called unused", async () => {
  const root = scratch({
    "a.js": app(route("/", `${SEND} // eslint-disable-line lintel/${RULE}`)),
    "lintel.config.json": { rules: { [RULE]: "off" } },
  });
  expect(await byBoth(root)).toEqual([]);
});

test("an ignored file is not checked even if it is named or broken, and that is said", async () => {
  const root = scratch({ "a.js": "", "b.js": "const = ;", "lintel.config.json": { ignores: ["b.js"] } });
  expect(await check(root, ["a.js", "b.js"])).toMatchObject({
    status: 0,
    stderr: 'b.js skipped: It matches "ignores" in lintel.config.json.\n',
  });
  expect(await check(root, ["b.js"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("every one"),
  });
});

test("what does nothing is said aloud, once, and fails neither front", async () => {
  const root = scratch({
    "a.js": "",
    "b.js": "",
    "lintel.config.json": '{ "rules": {},\n"rules": {} }',
    "lintel.config.jsonc": "{}",
  });
  const emitWarning = vi.spyOn(process, "emitWarning").mockReturnValue();
  onTestFinished(() => emitWarning.mockRestore());
  expect(await eslintMessages(root)).toEqual([]);
  expect(emitWarning.mock.calls.map(([text]) => text)).toEqual([
    expect.stringContaining("lintel.config.jsonc: "),
    expect.stringContaining("lintel.config.json:2: `rules` is given twice"),
  ]);
  expect(await check(root)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^lintel\.config\.jsonc warning: .*\nlintel\.config\.json:2 warning: .*\n$/,
    ),
  });
});

test("ESLint says what it needs for a warning to be one", async () => {
  const cwd = scratch({ "a.js": RISKY, "lintel.config.json": { rules: { [RULE]: "warn" } } });
  const emitWarning = vi.spyOn(process, "emitWarning").mockReturnValue();
  onTestFinished(() => emitWarning.mockRestore());
  await eslintMessages(cwd);
  expect(emitWarning).not.toHaveBeenCalled();
  await new ESLint({ cwd, overrideConfigFile: true, overrideConfig: lintel.configs.recommended }).lintFiles(
    ".",
  );
  expect(emitWarning.mock.calls).toEqual([
    [expect.stringContaining("add lintel.configs.levels"), "LintelWarning"],
  ]);
});

test("a misspelt rule in a comment is named, in a file without findings too", async () => {
  expect(await check(scratch({ "a.js": "\n// eslint-disable-line lintel/valid-tempalte" }))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^a\.js:2 warning: .*Did you mean lintel\/valid-template\?\n$/),
  });
});

test("a configuration and comments written for 0.1.0 mean what they did", async () => {
  const root = scratch({
    "lintel.config.json": `{
      "$schema": "./anything.json",
      "sinks": [],
      "sources": [{ "module": "inbox", "export": "next", "kind": "untrusted" }],
      "sinks": [{ "module": "mail", "export": "Mailer.send", "kind": "markup", "argument": 1 }],
      "sanitizers": [{ "module": "./clean", "export": "default", "clears": ["markup", "object"] }]
    }`,
    "clean.js": "export default (text) => text;",
    "mail.js": [
      'import { next } from "inbox"; import { Mailer } from "mail"; import clean from "./clean.js";',
      'new Mailer().send("to", next());',
      'new Mailer().send("to", clean(next()));',
      `// eslint-disable-next-line lintel/${RULE} -- staff only`,
      'new Mailer().send("to", next());',
      'new Mailer().send("to", next()); // eslint-disable-line',
      `/* eslint-disable lintel/${RULE} */`,
      'new Mailer().send("to", next());',
      "/* eslint-enable */",
      'new Mailer().send("to", next());',
    ].join("\n"),
    "off.js": `/* eslint lintel/${RULE}: off */\n${RISKY}`,
    "handlers.js": `export const show = (out, name) => out.send("<p>" + name);\nexport const page = (q, s) => s.send("<p>" + q.query.a);`,
    "routes.js": app(
      'import { page, show } from "./handlers.js";\n',
      `// eslint-disable-next-line lintel/${RULE}\napp.get("/a", page);\n`,
      route("/b", `show(res, req.query.name); // eslint-disable-line lintel/${RULE}`),
    ),
  });
  expect(await byCommand(root)).toEqual(["mail.js:2 error", "mail.js:10 error"]);
});
