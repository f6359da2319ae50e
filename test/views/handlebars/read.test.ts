import { expect, test } from "vitest";
import { readHandlebars } from "../../../src/views/handlebars/read.js";

test("an output spans its whole tag, whatever the text's line ends and characters", () => {
  const text = "\uFEFF<p>\r\n\t😀\u2028{{a}}\r\\{{no}} {{~{ b.[c d] }~}}\n{{&\r\ne f=1}}";
  const outputs = readHandlebars(text).filter(({ kind }) => kind === "output");
  expect(outputs.map(({ start, end }) => text.slice(start, end))).toEqual([
    "{{a}}",
    "{{~{ b.[c d] }~}}",
    "{{&\r\ne f=1}}",
  ]);
});

test.each([
  ["a\n{{b c=}}", 2],
  ["a\n{{#b}}{{/c}}", 5],
])("%j is refused at %i", (text, offset) => {
  expect(() => readHandlebars(text)).toThrow(expect.objectContaining({ name: "ViewSyntaxError", offset }));
});
