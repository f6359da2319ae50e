// What the engines whose tags hold JavaScript have in common: exact places, comments, and refusals.

import { expect, test } from "vitest";
import { readDot } from "../../src/views/dot/read.js";
import { readEta } from "../../src/views/eta/read.js";
import { readLodash } from "../../src/views/lodash/read.js";
import { toProgram } from "../../src/views/program.js";

test.each([
  [readEta, "<%~ a -%>", "<% /* note */ %>"],
  [readLodash, "${a}", "<% // note %>"],
  [readDot, "{{= a }}", "{{ /* note */ }}"],
  [readDot, "{{! a }}", "/* note */"],
])("%o keeps the place of %s, and the comment %s", (read, hole, comment) => {
  const text = `\uFEFF<p>\r\n\t😀${comment}\r\n${hole}\r\n`;
  const { pieces, comments } = toProgram(read(text), text);
  expect(
    pieces.filter(({ kind }) => kind === "output").map(({ start, end }) => text.slice(start, end)),
  ).toEqual([hole]);
  expect(comments.map((one) => [text.slice(one.start, one.end), one.text.trim()])).toEqual([
    [comment, "note"],
  ]);
});

test.each([
  [readEta, "<p><%= a", /never closed/],
  [readEta, "<%= 'a %>\n'", /string is never closed/],
  [readDot, "{{? a }}", /never closed/],
  [readDot, "{{? a }}{{~}}", /belongs to nothing/],
  [readDot, "{{##def.a: {{#def.a}}{{#def.a}} #}}{{#def.a}}", /past the limit/],
])("%o refuses %j", (read, text, message) => {
  expect(() => read(text)).toThrow(message);
});
