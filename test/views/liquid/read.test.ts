import { expect, test } from "vitest";
import { readLiquid } from "../../../src/views/liquid/read.js";

test("an output spans its whole tag, whatever the text's line ends and characters", () => {
  const text = "\uFEFF<p>\r\n\t😀{{ a }} {% raw %}{{ no }}{% endraw %}{{-\r\nb | c: 1 -}}{% echo d %}";
  const outputs = readLiquid(text).filter(({ kind }) => kind === "output");
  expect(outputs.map(({ start, end }) => text.slice(start, end))).toEqual([
    "{{ a }}",
    "{{-\r\nb | c: 1 -}}",
    "{% echo d %}",
  ]);
});

test.each([
  ["a {{ b", 2],
  ["a {% if b %}", 2],
  ["a {% for b %}{% endfor %}", 2],
])("%j is refused at %i", (text, offset) => {
  expect(() => readLiquid(text)).toThrow(expect.objectContaining({ name: "ViewSyntaxError", offset }));
});
