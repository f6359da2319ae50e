import { join } from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { isLintelJsx } from "../../src/project/jsx-source.js";
import { writeFiles } from "../support/project.js";
import { scratch } from "../support/scratch.js";

const LINTEL = 'import { render } from "lintel";';
const REACT = 'import { useState } from "react";';

const compiledBy = (jsxImportSource: string, rest = {}): object => ({
  compilerOptions: { jsxImportSource },
  ...rest,
});

const owns = (root: string, text: string): boolean =>
  isLintelJsx(ts.createSourceFile(join(root, "src/views/page.tsx"), text, ts.ScriptTarget.Latest));

test.each<[string, string, Record<string, object | string>, boolean]>([
  ["nothing to go by", "", {}, false],
  ["an import of lintel", LINTEL, {}, true],
  ["a require of lintel's builders", 'const { p } = require("lintel/tags");', {}, true],
  ["imports of lintel and React", LINTEL + REACT, {}, false],
  ["imports of lintel and Hono's JSX", `${LINTEL} import type { FC } from "hono/jsx";`, {}, false],
  ["imports of lintel and Hono", `${LINTEL} import { Hono } from "hono";`, {}, true],
  [
    "a pragma, over the settings",
    "/** @jsxImportSource lintel*/",
    { "tsconfig.json": compiledBy("react") },
    true,
  ],
  [
    "another's pragma",
    `/* @jsxImportSource preact */${LINTEL}`,
    { "tsconfig.json": compiledBy("lintel") },
    false,
  ],
  ["a pragma inside a string", 'const text = "/** @jsxImportSource lintel */";', {}, false],
  ["a classic pragma for lintel's h", '/** @jsx h */ import { h } from "lintel";', {}, true],
  ["a classic pragma for another h", `/** @jsx h */ import { h } from "./dom.js"; ${LINTEL}`, {}, false],
  ["tsconfig.json", "", { "tsconfig.json": compiledBy("lintel") }, true],
  [
    "jsconfig.json with comments",
    "",
    { "jsconfig.json": '{ // why\n"compilerOptions": { "jsxImportSource": "lintel", } }' },
    true,
  ],
  [
    "the nearer of two",
    LINTEL,
    { "tsconfig.json": compiledBy("lintel"), "src/tsconfig.json": compiledBy("react") },
    false,
  ],
  [
    "the automatic runtime's default, which is React",
    LINTEL,
    { "tsconfig.json": { compilerOptions: { jsx: "react-jsx" } } },
    false,
  ],
  ["settings that say nothing of JSX", LINTEL, { "tsconfig.json": {} }, true],
  ["settings that are not JSON", LINTEL, { "tsconfig.json": "[oops" }, true],
  [
    "a classic factory",
    `import { h } from "./dom.js"; ${LINTEL}`,
    { "tsconfig.json": { compilerOptions: { jsxFactory: "h" } } },
    false,
  ],
  [
    "an extended file",
    "",
    { "tsconfig.json": { extends: ["./base"] }, "base.json": compiledBy("lintel") },
    true,
  ],
  [
    "an extended package",
    "",
    {
      "tsconfig.json": { extends: "@acme/ts/base.json" },
      "node_modules/@acme/ts/base.json": compiledBy("lintel"),
    },
    true,
  ],
  [
    "settings that extend themselves",
    "",
    { "tsconfig.json": compiledBy("lintel", { extends: "./tsconfig.json" }) },
    true,
  ],
  [
    "a React file that the settings exclude",
    REACT,
    { "tsconfig.json": compiledBy("lintel", { exclude: ["src/views"] }) },
    false,
  ],
  [
    "a file reached only through imports",
    "",
    { "tsconfig.json": compiledBy("lintel", { files: ["main.ts"] }) },
    true,
  ],
  [
    "the referenced project that lists the file",
    "",
    {
      "tsconfig.json": {
        files: [],
        references: [{ path: "./client.json" }, { path: "." }, { path: "./server.json" }],
      },
      "client.json": compiledBy("react", { include: ["src/client"] }),
      "server.json": compiledBy("lintel", { include: ["src/**/*.tsx"] }),
    },
    true,
  ],
])("%s", (_, text, files, expected) => {
  expect(owns(scratch(files), text)).toBe(expected);
});

test("an edit to an extended file is seen", () => {
  const root = scratch({ "tsconfig.json": { extends: "./base.json" }, "base.json": compiledBy("lintel") });
  expect(owns(root, "")).toBe(true);
  writeFiles(root, { "base.json": compiledBy("react") });
  expect(owns(root, "")).toBe(false);
});
