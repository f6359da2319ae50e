import { join } from "node:path";
import swig from "free-swig";
import { cases, inHandler, view } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page.swig", ${variables});${view("page.swig", text)}`;
const setUp = (code: string) => `// file: setup.js\nimport swig from "swig-templates";\n${code}\n`;

const WRAPPERS: Wrapper[] = [
  (value, inner, { flag }) => `{% if ${flag} %}no{% elseif 1 lt 2 -%}\n${inner(value)}{% endif %}`,
  (value, inner, { fresh }, item = fresh()) =>
    `{% for key, ${item} in [${value}] %}${inner(item)}{% endfor %}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% set ${name} = {} %}{% set ${name}.text = ${value} %}${inner(`${name}.text`)}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% macro ${name}(${name}text) %}${inner(`${name}text`)}{% endmacro %}{{ ${name}(${value}) }}`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.swig`] = inner(name);
    return `{% set ${name}given = { ${name}: ${value} } %}{% include "./${name}.swig" with ${name}given %}`;
  },
  (value, inner) => `{% autoescape false %}${inner(value)}{% endautoescape %}`,
  (value, inner) => `{% if ${value} === "a" %}${inner(value)}{% endif %}`,
];

const HOLES = [
  "$",
  "$|safe",
  "$|e|raw",
  "$|safe|lower",
  '"" + $|safe',
  "$.toString()",
  "$|default('')",
  "$|length|safe",
].map((hole) => (value: string) => `{{ ${hole.replace("$", value)} }}`);

agreesWithEngine(
  "Swig",
  {
    entry: "page.swig",
    generate(draft) {
      const some = () => statements(draft, HOLES, WRAPPERS);
      if (draft.pick([true, false])) return void (draft.files["page.swig"] = some());
      draft.files["layout.swig"] = `<main>{% block main %}${some()}{% endblock %}</main>`;
      draft.files["page.swig"] =
        `{% extends "layout.swig" %}{% block main %}${draft.pick(["", "{% parent %}"])}${some()}{% endblock %}`;
    },
    load: (folder) => (variables) => swig.renderFile(join(folder, "page.swig"), variables),
  },
  20,
);

check("The language", [
  page(
    "<p>»{{ a|safe }} {{ a }} {# {{ a|safe }} #} {% raw %}{{ a|safe }}{% endraw %}\r\n\t😀»{{- a.b['c']|raw -}}",
  ),
  page(
    "<p>»{{ format(a) }} »{{ a.trim() }} {{ format(a)|escape }} »{{ a + b|safe }} »{{ a|striptags|safe }}",
  ),
  page("{% set b = a|safe %}<p>{{ b }}{% set c = 1 %}{% set c += a %}»{{ c|safe }}"),
  page("{% for b in a %}<p>»{{ loop.key|safe }} {{ loop.index|safe }}{% endfor %}", "{ a: req.query }"),
  page("{% autoescape false %}<p>»{{ a }}{% endautoescape %}{{ a }}"),
  page('<a href="»{% filter lower %}{{ a }}{% endfilter %}">'),
  page('{% import "./parts/m.swig" as m %}{{ m.show(a) }}') +
    view("parts/m.swig", "{% macro show(b) %}<p>{{ b }} »{{ b|safe }}{% endmacro %}"),
  page('{% include "parts/one.swig" with b only %}', "{ a: x, b: { c: x } }") +
    view("parts/one.swig", '<p>{{ a|safe }}{% include "two.swig" %}') +
    view("parts/two.swig", "<p>»{{ c|safe }}"),
  page("{% markdown %}<p>»{{ a|safe }}{% endmarkdown %}"),
]);

check("Cures", [
  page('<script>use(»{{ a|json|safe }}, "{{ a | escape("js") | safe }}", »{{ a|escape("js") }})</script>'),
  page("<p onclick=\"use('»{{ a }}', '{{ a | escape(\"js\") }}')\">"),
  page('<script>use({{ a|json|replace("<", "\\u003c", "g")|safe }})</script>'),
]);

check("Settings", [
  page("<p>{{ a|size|safe }} »{{ a|bold }}") +
    setUp(
      'function bold(s) { return `<b>${s}</b>`; }\nbold.safe = true;\nswig.setFilter("bold", bold);\nswig.setFilter("size", (s) => s.length);',
    ),
  page("<p>»<%= a|safe %> {{ a|safe }}") + setUp('swig.setDefaults({ varControls: ["<%=", "%>"] });'),
  page('{% include "parts/one.swig" %}') +
    view("parts/one.swig", '{% include "two.swig" %}') +
    view("two.swig", "<p>»{{ a|safe }}") +
    setUp('swig.setDefaults({ loader: swig.loaders.fs("views") });'),
  'import swig from "free-swig";\napp.engine("html", new swig.Swig().renderFile);\n---\nres.render("page.html", { a: x });' +
    view("page.html", "<p>»{{ a.trim() }}"),
  'import swig from "swig";\nswig.render("<p>{{ a|safe }} {{ b }}", { locals: { a: »x, b: x } });',
  'import swig from "swig";\nswig.compile("<p>{{ a|safe }} {{ b }}")({ a: »x, b: x });',
]);

cases("Escaping", "no-disabled-autoescape", [
  'import swig from "swig"; swig.setDefaults({ autoescape: »false }); new swig.Swig({ cache: false });',
]);
cases(
  "Sources",
  "no-untrusted-template-source",
  ['import swig from "swig";\nswig.render(»x); swig.compile(»x);'],
  { wrap: inHandler },
);
