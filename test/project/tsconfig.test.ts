import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { Disk } from "../../src/project/disk.js";
import { compilerOptionsFor, tsconfigGaps } from "../../src/project/tsconfig.js";
import { writeFiles } from "../support/project.js";
import { scratch } from "../support/scratch.js";

const gapsIn = (root: string): string[] =>
  tsconfigGaps(new Disk(), join(root, "src/app.ts")).map(
    ({ file, line = "-", subject, message }) => `${basename(file)}:${line} ${subject}: ${message}`,
  );

test.each<[Record<string, string | object>, RegExp]>([
  [
    { "tsconfig.json": '{\n  "a": [1,\n}' },
    /^tsconfig.json:3 tsconfig.json: It does not parse \(.+\)\. Repair it\./,
  ],
  [{ "tsconfig.json": "[]" }, /It does not parse \(The root value/],
  [{ "tsconfig.json": { extends: "./base" }, "base.json": "{ a b }" }, /^base.json:1 .*does not parse/],
  [
    { "tsconfig.json": { extends: "./gone" } },
    /^tsconfig.json:2 .\/gone: It extends ".\/gone", which was not found/,
  ],
  [
    { "tsconfig.json": { extends: "./.kit/gone.json" } },
    /It extends ".\/.kit\/gone.json".*or generate the file/,
  ],
  [
    { "tsconfig.json": { extends: "./base" }, "base.json": { extends: "@acme/gone" } },
    /^base.json:2 .*add the package/,
  ],
  [
    { "tsconfig.json": { extends: "base/gone" }, "node_modules/base/tsconfig.json": {} },
    /"base\/gone", which was not/,
  ],
  [{ "tsconfig.json": { extends: "./a" }, "a.json": { extends: "./tsconfig" } }, /leads back to itself/],
  [
    { "tsconfig.json": { references: [{ path: "./gone" }] } },
    /^tsconfig.json:4 .\/gone: Its reference ".\/gone" leads/,
  ],
  [
    { "tsconfig.json": { files: [], references: [{ path: "a.json" }] }, "a.json": '{ "files": [' },
    /^a.json:1 /,
  ],
])("%j is a gap", (files, message) => {
  expect(gapsIn(scratch(files))).toEqual([expect.stringMatching(message)]);
});

test("so is a link to nothing", () => {
  const root = scratch();
  symlinkSync("gone.json", join(root, "tsconfig.json"));
  expect(gapsIn(root)).toEqual([expect.stringContaining("is a link to a file that does not")]);
});

const DECLARED = { "package.json": { devDependencies: { "@tsconfig/node20": "20" } } };

test.each<Record<string, string | object>>([
  {},
  { "tsconfig.json": "" },
  {
    "tsconfig.json":
      '\ufeff// A comment\n{ "compilerOptions": { "fromTheFuture": true, "target": "es2099", }, }',
  },
  { ...DECLARED, "tsconfig.json": { extends: "@tsconfig/node20/tsconfig.json" } },
  { ...DECLARED, "tsconfig.json": { extends: "./node_modules/@tsconfig/node20/tsconfig.json" } },
])("%j is none", (files) => {
  expect(gapsIn(scratch(files))).toEqual([]);
});

test("the options are those of the reference that lists the file, and follow an edit to its base", () => {
  const root = scratch({
    "tsconfig.json": { files: [], references: [{ path: "app.json" }] },
    "app.json": { extends: "./base.json", include: ["src/[id]"] },
    "base.json": { compilerOptions: { jsxImportSource: "lintel" } },
  });
  const source = (file: string) => compilerOptionsFor(join(root, file)).jsxImportSource;
  expect([source("src/[id]/a.tsx"), source("src/i/a.tsx")]).toEqual(["lintel", undefined]);
  writeFiles(root, { "base.json": { compilerOptions: { jsxImportSource: "react" } } });
  expect(source("src/[id]/a.tsx")).toBe("react");
});
