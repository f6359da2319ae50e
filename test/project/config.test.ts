import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ConfigError } from "../../src/project/config/error.js";
import { modelsFor } from "../../src/project/config/load.js";
import { writeFiles } from "../support/project.js";
import { scratch } from "../support/scratch.js";

const sinkIn = (module: string): object => ({ sinks: [{ module, export: "send" }] });

test("the nearest configuration above a file applies", () => {
  const root = scratch({ "lintel.config.json": sinkIn("outer"), "app/lintel.config.json": sinkIn("inner") });
  expect(modelsFor(join(root, "app/src/deep/a.ts"))).toEqual({
    directory: join(root, "app"),
    models: sinkIn("inner"),
  });
  expect(modelsFor(join(root, "lib/a.ts"))).toEqual({ directory: root, models: sinkIn("outer") });
});

test("a configuration that is created, edited or removed is seen at once", () => {
  const root = scratch();
  const file = join(root, "a.ts");
  expect(modelsFor(file)).toBeUndefined();

  writeFiles(root, { "lintel.config.json": sinkIn("aaa") });
  const first = modelsFor(file);
  expect(first?.models).toEqual(sinkIn("aaa"));
  expect(modelsFor(join(root, "b.ts"))).toBe(first);

  writeFiles(root, { "lintel.config.json": sinkIn("bbb") });
  expect(modelsFor(file)?.models).toEqual(sinkIn("bbb"));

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
  ["a trailing comma", '{\n"sinks": [],\n}', /not valid JSON on line 3/],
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
