import { expect, test } from "vitest";
import { readMustache } from "../../../src/views/mustache/read.js";

test("an output spans its whole tag, whatever the text's line ends and characters", () => {
  const text = "\uFEFF<p>\r\n\t😀{{a}} {{{ b }}}\r\n{{=<% %>=}}\r\n{{no}}<%& c%>";
  const outputs = readMustache(text).filter(({ kind }) => kind === "output");
  expect(outputs.map(({ start, end }) => text.slice(start, end))).toEqual(["{{a}}", "{{{ b }}}", "<%& c%>"]);
});

test.each([
  ["a {{b", 2],
  ["a {{#b}}", 2],
  ["{{#a}}{{/b}}", 6],
  ["{{=a=}}", 0],
])("%j is refused at %i", (text, offset) => {
  expect(() => readMustache(text)).toThrow(expect.objectContaining({ name: "ViewSyntaxError", offset }));
});
