// ESLint itself is the reference: each text goes through both, and the same findings must be left.

import { Linter, type Rule } from "eslint";
import { expect, test } from "vitest";
import { inlineSetting, isDisabled } from "../../../../src/analysis/checks/triage/directives.js";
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
