import { describe, expect, test } from "vitest";
import { readNunjucks } from "../../src/views/nunjucks/read.js";
import { toProgram } from "../../src/views/program.js";
import { readSwig } from "../../src/views/swig/read.js";
import { ViewSyntaxError } from "../../src/views/tree.js";
import { readTwig } from "../../src/views/twig/read.js";

describe.each([
  ["Nunjucks", readNunjucks],
  ["Swig", readSwig],
  ["Twig", readTwig],
])("%s", (_, read) => {
  test("each node spans its own text", () => {
    const parts = [
      "\uFEFF😀\r\n\t",
      "{{- a\r\n| b }}",
      "{# note #}",
      "{% if a %}b{% endif %}",
      '{% include "a" %}',
    ];
    const text = parts.join("");
    const nodes = read(text);
    expect(nodes.slice(-4).map(({ kind, start, end }) => [kind, text.slice(start, end)])).toEqual([
      ["output", parts[1]],
      ["comment", parts[2]],
      ["branch", parts[3]],
      ["include", parts[4]],
    ]);
  });

  test("a comment is kept wherever it stands, so that it can disable a rule", () => {
    const text =
      "{% macro m() %}{# one #}{{ a }}{#- two -#}{% endmacro %}{% block b %}{# three #}{% endblock %}";
    const { comments } = toProgram(read(text), text);
    expect(comments.map((one) => one.text.trim()).sort()).toEqual(["one", "three", "two"]);
  });

  test("a string stays a string", () => {
    const text = `{{ '"); go(); ("' }}`;
    expect(toProgram(read(text), text).text).toContain('"\\"); go(); (\\""');
  });

  test.each([
    "{{ a",
    "{% if a %}",
    "{% endif %}",
    "{{ a b }}",
    "{{ (a }}",
    "{% for %}",
    "{% raw %}",
    "{# a",
    "{% a b",
  ])("%s is refused", (text) => expect(() => read(`<p>${text}`)).toThrow(ViewSyntaxError));
});
