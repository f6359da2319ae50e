import { readFileSync } from "node:fs";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { checkTemplates } from "../../../src/compiler/check/valid-template.js";
import { codeBlocks } from "../../support/markdown.js";

const blocks = codeBlocks(
  readFileSync(new URL("../../../docs/rules/valid-template.md", import.meta.url), "utf8"),
);

function messagesFor({ language, code }: { language: string; code: string }): string[] {
  const file = ts.createSourceFile(`/nowhere/example.${language}`, code, ts.ScriptTarget.Latest, true);
  return checkTemplates(file).map(({ message }) => message);
}

test.each(blocks.filter(({ language }) => language !== "text"))("the example on line $line", (block) => {
  expect(messagesFor(block)).toHaveLength(block.headings.includes("Reported") ? 1 : 0);
});

test("the page quotes the real message", () => {
  const [example, quoted] = blocks;
  expect(messagesFor(example!)).toEqual([quoted?.code.trim()]);
});
