import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../lintel.schema.json" with { type: "json" };
import { ConfigError } from "../../src/project/config/error.js";
import { CONFIG_SCHEMA, CONFIG_SHAPE } from "../../src/project/config/format.js";
import { modelsFor } from "../../src/project/config/load.js";
import { Settings } from "../../src/project/config/settings.js";
import { Disk } from "../../src/project/disk.js";
import { writeFiles } from "../support/project.js";
import { scratch } from "../support/scratch.js";

const sinkIn = (module: string): object => ({ sinks: [{ module, export: "send" }] });

test("the nearest configuration above a file applies", () => {
  const root = scratch({ "lintel.config.json": sinkIn("outer"), "app/lintel.config.json": sinkIn("inner") });
  expect(modelsFor(join(root, "app/src/deep/a.ts"))).toMatchObject({
    directory: join(root, "app"),
    models: sinkIn("inner"),
  });
  expect(modelsFor(join(root, "lib/a.ts"))).toMatchObject({ directory: root, models: sinkIn("outer") });
});

test("a configuration that is created, edited or removed is seen at once", () => {
  const root = scratch();
  const file = join(root, "a.ts");
  expect(modelsFor(file)).toBeUndefined();

  writeFiles(root, { "lintel.config.json": sinkIn("aaa") });
  const disk = new Disk();
  const first = modelsFor(file, disk);
  expect(first?.models).toEqual(sinkIn("aaa"));
  expect(modelsFor(join(root, "b.ts"), new Disk(disk))).toBe(first);

  writeFiles(root, { "lintel.config.json": sinkIn("bbbb") });
  expect(modelsFor(file, new Disk(disk))?.models).toEqual(sinkIn("bbbb"));

  rmSync(join(root, "lintel.config.json"));
  expect(modelsFor(file)).toBeUndefined();
});

test.each(["utf8", "utf16le"] as const)("a configuration saved as %s with a mark is read", (encoding) => {
  const root = scratch();
  writeFileSync(join(root, "lintel.config.json"), "\ufeff" + JSON.stringify(sinkIn("mailer")), encoding);
  expect(modelsFor(join(root, "a.ts"))?.models).toEqual(sinkIn("mailer"));
});

test.each(["./mail.ts", "./mail.js", "./mail", "./queue"])("%s names a file of the project", (module) => {
  const root = scratch({ "lintel.config.json": sinkIn(module), "mail.ts": "", "queue/index.js": "" });
  expect(modelsFor(join(root, "a.ts"))?.models).toEqual(sinkIn(module));
});

test("a file inside another file, as ESLint's processors name them, has a configuration", () => {
  const root = scratch({ "lintel.config.json": {}, "README.md": "" });
  expect(modelsFor(join(root, "README.md/0.ts"))?.directory).toBe(root);
});

test.each([
  ["a missing comma", '{\n"sinks": []\n"sources": []}', /not valid JSON on line 3: .*a comma is missing/],
  ["curly quotes", "{ “sinks”: [] }", /straight double quotes/],
  ["a no-break space", '{\u00a0"sinks": [] }', /U\+00A0 is not a plain space/],
  ["a merge conflict", "{\n<<<<<<< HEAD\n}", /line 2: it holds a merge conflict/],
  ["endless nesting", "[".repeat(100_000), /limit of 100 levels/],
  [
    "a rule with ESLint's prefix",
    { rules: { "lintel/valid-template": "off" } },
    /Did you mean "valid-template"/,
  ],
  ["a wrong level", { rules: { "valid-template": "warning" } }, /On line 3: .*one of "off", "warn", "error"/],
  ["a backslash in a pattern", { ignores: ["src\\old"] }, /`ignores\[0\]` must be .* with "\/" between/],
  ["a prototype", '{ "__proto__": {} }', /unknown key "__proto__"/],
  ["no content", "", /not valid JSON/],
  ["a misspelt key", { sink: [] }, /unknown key "sink"/],
  ["a path to nothing", sinkIn("./mial.ts"), /`sinks\[0\]\.module` is "\.\/mial\.ts", which is no file/],
])("%s is an error that names the file", (_, content, message) => {
  const root = scratch({ "lintel.config.json": content });
  const load = (): unknown => modelsFor(join(root, "a.ts"));
  expect(load).toThrow(ConfigError);
  expect(load).toThrow(message);
  expect(load).toThrow(join(root, "lintel.config.json"));
});

test("comments and trailing commas are allowed", () => {
  const content = '// ours\n{ "sinks": [{ "module": "a//b", /* c */ "export": "send", },], }';
  const root = scratch({ "lintel.config.json": content });
  expect(modelsFor(join(root, "a.ts"))?.models).toEqual(sinkIn("a//b"));
});

test("the shipped schema is up to date", () => {
  expect(schema, "Run `npm run generate`.").toEqual(CONFIG_SCHEMA);
});

const fitsSchema = new Ajv({ strict: false }).compile(schema);

test.each([
  [
    true,
    { $schema: "x", ignores: ["dist/", "!dist/a.js", "\\#a", "..a"], rules: { "valid-template": "warn" } },
  ],
  [
    true,
    { overrides: [{ files: ["test"], rules: {} }], sinks: [{ module: "a", export: "B.c", argument: 1 }] },
  ],
  [true, { sanitizers: [{ module: "a", export: "b", clears: ["secret"] }], sources: [] }],
  ...[
    [],
    { ignore: [] },
    { ignores: "dist" },
    { rules: { xss: "off" } },
    { rules: { "valid-template": 0 } },
  ].map((content) => [false, content]),
  ...["", " a", "!", "../a", "C:/a", "# a", "a\\b", 1].map((pattern) => [false, { ignores: [pattern] }]),
  [false, { overrides: [{ files: [], rules: {} }] }],
  [false, { overrides: [{ rules: {} }] }],
  [false, { sinks: [{ module: "a", export: "b()" }] }],
  [false, { sinks: [{ module: "a", export: "b", argument: 0.5 }] }],
  [false, { sanitizers: [{ module: "a", export: "b", clears: [] }] }],
])("the schema and lintel both say %s to %j", (isValid, content) => {
  expect(fitsSchema(content)).toBe(isValid);
  const check = expect(() => CONFIG_SHAPE.check(content, []));
  (isValid ? check.not : check).toThrow();
});

test.each([
  [["dist"], "web/dist/a.js", true],
  [["./dist"], "web/dist/a.js", false],
  [["./dist"], "dist/a.js", true],
  [["**/*.{gen,spec}.ts"], "src/a.spec.ts", true],
  [["app/[id]/"], "app/[id]/page.tsx", true],
  [["src/", "!src/new/"], "src/new/a.ts", false],
  [["src/", "!src/new/"], "src/old/a.ts", true],
  [["cafe\u0301/"], "caf\u00e9/a.js", true],
  [["Dist"], "dist/a.js", false],
])("the ignores %j, for %s, give %s", (ignores, file, isIgnored) => {
  const root = scratch({ "lintel.config.json": { ignores } });
  expect(new Settings(new Disk()).ignores(join(root, file))).toBe(isIgnored);
});

test("an ignored folder stays so, whatever configuration it holds", () => {
  const root = scratch({
    "lintel.config.json": { ignores: ["samples"] },
    "samples/a/lintel.config.json": "{",
  });
  expect(new Settings(new Disk()).ignores(join(root, "samples/a/app.js"))).toBe(true);
});

const noticesIn = (files: Record<string, string>) =>
  new Settings(new Disk()).noticesFor([join(scratch(files), "src/a.ts")]);

test.each([
  ...["jsonc", "json5", "js", "mjs", "ts", "yaml", "json.txt", "JSON"].map(
    (ending) => `lintel.config.${ending}`,
  ),
  ...[
    "Lintel.config.json",
    ".lintelrc",
    ".lintelrc.json",
    "lintel.json",
    "lintel-config.json",
    "lintle.config.json",
  ],
  ".lintel.config.json",
])("%s is said not to be read", (name) => {
  expect(noticesIn({ [name]: "{}" })).toMatchObject([
    { file: expect.stringContaining(name), message: expect.stringContaining("from no other name") },
  ]);
});

test.each(["lintel.js", "lintel.schema.json", "lintel.sarif", "lint.config.json", "lintel.config.json~"])(
  "%s is not taken for a configuration",
  (name) => expect(noticesIn({ [name]: "{}" })).toEqual([]),
);

test("a key that is given twice is named, at any depth", () => {
  const content =
    '{ "sinks": [],\n"rules": { "valid-template": "off",\n"valid-template": "warn" },\n"sinks": [] }';
  expect(noticesIn({ "lintel.config.json": content })).toMatchObject([
    { line: 3, message: expect.stringContaining("`rules.valid-template` is given twice") },
    { line: 4, message: expect.stringContaining("`sinks` is given twice") },
  ]);
});
