import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import type { Edit, Finding } from "../../../src/project/findings.js";
import { checkTemplates } from "../../../src/compiler/check/valid-template.js";

const PRAGMA = "/** @jsxImportSource lintel */\n";
const HEADER = `${PRAGMA}import { css, h, html, js, json } from "lintel";\n`;

const check = (text: string, name = "page.tsx"): Finding[] =>
  checkTemplates(ts.createSourceFile(`/nowhere/${name}`, text, ts.ScriptTarget.Latest, true));

/** Applies the edits, and asserts that they leave nothing to report. */
function apply(text: string, edits: Edit[] | undefined, name?: string): string {
  expect(edits).toBeDefined();
  const edited = edits!.reduceRight(
    (out, { range, text }) => out.slice(0, range[0]) + text + out.slice(range[1]),
    text,
  );
  expect(check(edited, name)).toEqual([]);
  return edited;
}

const fixed = (text: string, name?: string): string => apply(text, check(text, name)[0]?.fix, name);

test.each([
  ['<a onclick="go()" />', "<a onclick={js`go()`} />"],
  ["<a onclick={'go(\\'a\\')'} />", "<a onclick={js`go('a')`} />"],
  ['<a onclick="a &amp;&amp; b(&quot;\\n&quot;)" />', '<a onclick={js`a && b("\\n")`} />'],
  ['<a onclick="say(`${name}`)" />', "<a onclick={js`say(\\`\\${name}\\`)`} />"],
  ['<a hx-trigger="click[ctrlKey]" />', "<a hx-trigger={js`click[ctrlKey]`} />"],
  ['<a {...{ "@click": "go()" }} />', '<a {...{ "@click": js`go()` }} />'],
  ["<script>go()</script>", "<script>{js`go()`}</script>"],
  ["<style>{`a { top: 0 }`}</style>", "<style>{css`a { top: 0 }`}</style>"],
  ['h("a", { onclick: "go()" })', 'h("a", { onclick: js`go()` })'],
  ['html`<a onclick=${"go()"}>`', "html`<a onclick=${js`go()`}>`"],
  ['<label className="a" />', '<label class="a" />'],
  ['h("label", { htmlFor: id })', 'h("label", { for: id })'],
])("%s is fixed", (code, repaired) => {
  expect(fixed(HEADER + code)).toBe(HEADER + repaired);
});

test.each([
  ["<a onclick={`go('${id}', ${n + 1})`} />", "<a onclick={js`go(${id}, ${n + 1})`} />"],
  ["<script>{`a = ${JSON.stringify(data)};`}</script>", "<script>{js`a = ${data};`}</script>"],
  ["<a onclick={`go('${JSON.stringify(data)}')`} />", "<a onclick={js`go(${JSON.stringify(data)})`} />"],
  ["<script>{JSON.stringify(data)}</script>", "<script>{json(data)}</script>"],
])("%s gets a suggestion, since its meaning changes", (code, repaired) => {
  const [finding] = check(HEADER + code);
  expect(finding?.fix).toBeUndefined();
  expect(apply(HEADER + code, finding?.suggestions?.[0]?.edits)).toBe(HEADER + repaired);
});

test.each([
  "<a onclick=\"say('&copy;')\" />",
  '<a onclick="say(\'unfinished)" />',
  "<a onclick=\"say('\\`')\" />",
  "<a onclick={`say('Hi ${name}')`} />",
  "<a onclick={`${name}()`} />",
  "<a onclick={`app.${name} = 1`} />",
  '<a onclick={`go(${ids.join(",")})`} />',
  'const go = "go()"; <a onclick={go} />',
  "<script>if (a) {go()}</script>",
  '<a class="a" className="b" />',
])("%s is reported without a repair", (code) => {
  const findings = check(HEADER + code);
  expect(findings.map(({ fix, suggestions }) => fix ?? suggestions)).toEqual([undefined]);
});

describe("the import", () => {
  const USE = 'export const A = <a onclick="go()" />;\n';
  const using = (name: string): string => USE.replace('"go()"', `{${name}\`go()\`}`);
  const IMPORT = 'import { js } from "lintel";\n';

  test.each([
    [
      "joins lintel's other names",
      'import { render, } from "lintel";\n',
      'import { render, js, } from "lintel";\n',
      "js",
    ],
    ["is reused under its alias", 'import { js as code } from "lintel";\n', undefined, "code"],
    ["is reached through a namespace", 'import * as l from "lintel";\n', undefined, "l.js"],
    [
      "never joins an import of types",
      'import type { Safe } from "lintel"; // types\n',
      `import type { Safe } from "lintel"; // types\n${IMPORT}`,
      "js",
    ],
    [
      "goes below the pragma, and above a comment on the code",
      `${PRAGMA}/** A link. */\n`,
      `${PRAGMA}${IMPORT}/** A link. */\n`,
      "js",
    ],
    [
      "goes below a shebang and a directive",
      `#!/bin/env tsx\n${PRAGMA}"use strict";\n`,
      `#!/bin/env tsx\n${PRAGMA}"use strict";\n${IMPORT}`,
      "js",
    ],
    [
      "avoids a name that is taken",
      'import { h } from "lintel";\nconst js = 1;\n',
      'import { h, js as lintelJs } from "lintel";\nconst js = 1;\n',
      "lintelJs",
    ],
  ])("%s", (_, before, after, name) => {
    expect(fixed(before + USE)).toBe((after ?? before) + using(name));
  });

  test("is added again where the first is shadowed", () => {
    expect(fixed(`${IMPORT}(js) => <a onclick="go()" />`)).toBe(
      'import { js } from "lintel";\nimport { js as lintelJs } from "lintel";\n(js) => <a onclick={lintelJs`go()`} />',
    );
  });

  test("keeps Windows line endings", () => {
    const windows = (text: string): string => text.replaceAll("\n", "\r\n");
    expect(fixed(windows(PRAGMA + USE))).toBe(windows(PRAGMA + IMPORT + using("js")));
  });

  test("is a require in CommonJS", () => {
    expect(fixed('const { a } = require("lintel/tags");\na({ onclick: "go()" });', "page.cjs")).toBe(
      'const { js } = require("lintel");\nconst { a } = require("lintel/tags");\na({ onclick: js`go()` });',
    );
    expect(fixed('const { h } = require("lintel");\nh("a", { onclick: "go()" });', "page.cjs")).toBe(
      'const { h, js } = require("lintel");\nh("a", { onclick: js`go()` });',
    );
  });
});
