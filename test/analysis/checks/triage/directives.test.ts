// ESLint itself is the reference: each text goes through both, and the same findings must be left.

import { Linter, type Rule } from "eslint";
import { expect, test } from "vitest";
import {
  doubtfulComments,
  inlineSetting,
  isDisabled,
} from "../../../../src/analysis/checks/triage/directives.js";
import { FileText } from "../../../../src/analysis/checks/triage/file-text.js";
import type { Finding } from "../../../../src/project/findings.js";

const RULES = { one: "no-unsafe-safe", two: "valid-template" } as const;

/** Reports each use of a variable with this name. */
const reporting = (name: string): Rule.RuleModule => ({
  create: (context) => ({
    [`Identifier[name=${name}]`]: (node: Rule.Node) => context.report({ node, message: name }),
  }),
});

function lint(text: string, allowInlineConfig: boolean): Finding[] {
  const config: Linter.Config = {
    plugins: { lintel: { rules: { [RULES.one]: reporting("one"), [RULES.two]: reporting("two") } } },
    rules: { [`lintel/${RULES.one}`]: "error", [`lintel/${RULES.two}`]: "error" },
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  };
  return new Linter()
    .verify(text, config, { allowInlineConfig })
    .filter(({ message }) => message in RULES)
    .map(({ message, line, column }) => ({ rule: RULES[message as "one"], line, column }) as Finding);
}

test.each([
  ["one; // eslint-disable-line\ntwo;", 1],
  ["one; two; /* eslint-disable-line lintel/no-unsafe-safe */", 1],
  ["one; /* eslint-disable-line\n*/ one;", 2],
  [
    "// eslint-disable-next-line lintel/no-unsafe-safe -- reviewed, lintel/valid-template\none; two;\none;",
    2,
  ],
  ["// eslint-disable-next-line -- any rule\r\none; two;\r\none;", 1],
  ["/* eslint-disable-next-line no-console,\n  'lintel/valid-template',\n*/\none; two;", 1],
  ["// eslint-disable-next-line\n\none;", 1],
  ["// eslint-disable-next-line no-unsafe-safe, other/no-unsafe-safe, lintel/no-unsafe\none;", 1],
  ["// eslint-disable-next-line lintel/no-unsafe-safe--reason\none;", 1],
  ["// eslint-disable-next-lines\none;\n// see eslint-disable-next-line\none;", 2],
  ["one; /* eslint-disable */ one; two; /* eslint-enable */ two;", 2],
  ["/* eslint-disable */ one; /* eslint-enable lintel/no-unsafe-safe */ one; two;", 1],
  ["/* eslint-disable lintel/no-unsafe-safe */ one; two; /* eslint-enable no-console */ one;", 1],
  ["/* eslint-disable lintel/no-unsafe-safe */ one; /* eslint-enable */ one;", 1],
  ["// eslint-disable\none;\n/** eslint-disable */ one;", 2],
  ['one; two; /* eslint lintel/no-unsafe-safe: "off", no-console: 2 */', 1],
  ['/* eslint "lintel/no-unsafe-safe": [0], lintel/valid-template: "warn" */ one; two;', 1],
  ["/* eslint lintel/no-unsafe-safe: 2 */ /* eslint lintel/no-unsafe-safe: 0 */ one;", 1],
  ['"/* eslint-disable */"; one;', 1],
  ["`${one}\n// eslint-disable-next-line\n${one}`;", 2],
  ["`${/* eslint-disable */ one}`;", 0],
  ["/[/*]/; one; /* eslint-disable-line */", 0],
  ["<p>\n// eslint-disable-next-line\n{one}\n{/* eslint-disable-next-line */}\n{two}</p>;", 1],
  ["#!/bin/node /* eslint-disable */\none;", 1],
])("%j leaves %i", (text, count) => {
  const file = new FileText("page.jsx", text);
  const left = lint(text, false).filter((finding) => !isDisabled(file, finding.rule, finding));
  expect(left).toEqual(lint(text, true));
  expect(left).toHaveLength(count);
});

test.each([
  ["/* eslint lintel/no-unsafe-safe: warn */", { level: "warn" }],
  ['/* eslint no-console: 0, "lintel/no-unsafe-safe": [1] -- for now */', { level: "warn" }],
  ['/* eslint lintel/no-unsafe-safe: ["error", { strict: true }] */', { level: "error", strict: true }],
  ["// eslint lintel/no-unsafe-safe: warn", undefined],
  ["/* eslint lintel/valid-template: warn */", undefined],
])("%s sets %j", (text, setting) => {
  expect(inlineSetting(new FileText("a.js", text), "no-unsafe-safe")).toEqual(setting);
});

test("a view has no comments of this kind", () => {
  const view = new FileText("a.ejs", "<script>/* eslint-disable */</script>\n<%- x %>");
  expect(isDisabled(view, "no-unsafe-safe", { file: "a.ejs", line: 2, column: 1 })).toBe(false);
});

test.each([
  ["// eslint-disable-next-line lintel/no-unsafe-save", "Did you mean lintel/no-unsafe-safe?"],
  ["// eslint-disable-line no-console, no-unsafe-safe", "Did you mean lintel/no-unsafe-safe?"],
  ["/* eslint-disable lintle/valid-template */", "Did you mean lintel/valid-template?"],
  ["/* eslint-disable\n  no-console,\n  Lintel/Valid-Template\n*/", "Did you mean lintel/valid-template?"],
  ["/* eslint lintel/valid-templates: off */", "Did you mean lintel/valid-template?"],
  ["/* eslint-disable lintel/xss */", "The rules are lintel/no-unsafe-safe, "],
  ["/* eslint-disable lintel/* */", "The rules are "],
  ["// eslint-disable-next-line lintel/valid-template: reviewed", '" -- " before a reason'],
  ["// eslint-disable-next-line lintel/valid-template--reviewed", '" -- " before a reason'],
  ["// eslint-disable-next-line lintel/valid-template lintel/no-unsafe-safe", "Put a comma between"],
  ["/* eslint lintel/valid-template: warning */", '"warning" is no level'],
  ["// eslint-disable lintel/valid-template", "Write it as `/* eslint-disable … */`"],
  ["// lintel-disable-next-line valid-template", "Write `eslint-disable-next-line`"],
])("%j is said to do nothing", (comment, advice) => {
  expect(doubtfulComments(new FileText("a.js", `go();\n${comment}`))).toEqual([
    { file: "a.js", line: 2, message: expect.stringContaining(advice) },
  ]);
});

test.each([
  "// eslint-disable-next-line lintel/valid-template, no-console -- see lintel/issues",
  "/* eslint-disable other/no-unsafe-safe, @scope/lint/x */",
  "// eslint-disable no-console",
  "// lintel reads this file, as eslint does",
  "// eslint runs lintel on this file",
  '"// eslint-disable-line lintel/nothing";',
])("%j draws no warning", (text) => {
  expect(doubtfulComments(new FileText("a.js", text))).toEqual([]);
});
