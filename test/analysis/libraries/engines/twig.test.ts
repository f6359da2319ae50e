import { join } from "node:path";
import twig from "twig";
import { cases, inHandler, view } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page.twig", ${variables});${view("page.twig", text)}`;
const options = (record: string) => `app.set("twig options", ${record});\n---\n`;

const WRAPPERS: Wrapper[] = [
  (value, inner, { flag }) => `{% if ${flag} %}no{% elseif 1 < 2 -%}\n${inner(value)}{% endif %}`,
  (value, inner, { fresh }, item = fresh()) =>
    `{% for key, ${item} in { a: ${value} } %}${inner(item)}{% else %}none{% endfor %}`,
  (value, inner, { fresh }, name = fresh()) => `{% set ${name} = ${value} ?? "" %}${inner(name)}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% with { ${name}: ${value} } only %}${inner(name)}{% endwith %}`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.twig`] = `{% macro show(text) %}${inner("text")}{% endmacro %}`;
    return `{% import "${name}.twig" as ${name} %}{{ ${name}.show(${value}) }}`;
  },
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.twig`] = inner(name);
    return `{% include "${name}.twig" with { ${name}: ${value} } only %}`;
  },
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.twig`] = `<div>{% block ${name} %}{{ given|raw }}{% endblock %}</div>`;
    return `{% embed "${name}.twig" with { given: ${value} } %}{% block ${name} %}${inner("given")}{% endblock %}{% endembed %}`;
  },
  (value, inner) => `{% if ${value} in ["a", "b"] %}${inner(value)}{% endif %}`,
];

const HOLES = [
  "$",
  "$|raw",
  "$|e",
  "$|e|raw",
  '$|raw ~ ""',
  "$|raw|trim",
  '$|e("js")',
  "$|nl2br",
  "$|length",
  "1 ? $|default('') : 2",
].map((hole) => (value: string) => `{{ ${hole.replace("$", value)} }}`);

for (const autoescape of [false, true])
  agreesWithEngine(
    `Twig, autoescape ${autoescape}`,
    {
      entry: "page.twig",
      setUp: autoescape ? 'app.set("twig options", { autoescape: true });' : "",
      generate(draft) {
        const some = () => statements(draft, HOLES, WRAPPERS);
        if (draft.pick([true, false])) return void (draft.files["page.twig"] = some());
        draft.files["layout.twig"] = `<main>{% block main %}${some()}{% endblock %}</main>`;
        draft.files["page.twig"] =
          `{% extends "layout.twig" %}{% block main %}${draft.pick(["", "{{ parent() }}"])}${some()}{% endblock %}`;
      },
      load: (folder) => (variables) =>
        String(
          twig
            .twig({ path: join(folder, "page.twig"), base: folder, async: false, rethrow: true, autoescape })
            .render(variables),
        ),
    },
    10,
  );

check("The language", [
  page(
    '<p>»{{ a }} {{ a|e }} {# {{ a }} #} {% verbatim %}{{ a }}{% endverbatim %} {{ "}}" }}\r\n\t😀»{{- a.b[0][1:2] -}}',
  ),
  page(
    '<p>{{ a + 1 }} »{{ a ~ 1 }} {{ a is empty }} {{ a and 1 }} »{{ a ?: 1 }} {{ a|date("Y") }} »{{ "%s"|format(a) }} »{{ a|striptags }}',
  ),
  page(
    '{% if a matches "/^\\w+$/" %}<p>{{ a }}{% elseif a is same as("b") %}{{ a }}{% else %}»{{ a }}{% endif %}',
  ),
  page(
    "{% set b = { c: 1 }|merge({ d: a }) %}<p>{{ b.c }} »{{ b.d }} »{{ attribute(b, 'd') }} »{{ _context.a }}",
  ),
  page(
    "{% for b in a|split(',') if b %}<p>»{{ b }} {{ loop.index }}{% endfor %}{% for c in 1..3 %}{{ c }}{% endfor %}",
  ),
  page("{% macro m(b, c = 1) %}<p>»{{ b }} {{ c }}{% endmacro %}{% import _self as own %}{{ own.m(a) }}"),
  page("{% with { b: a } only %}<p>{{ a }} »{{ b }}{% endwith %}{% with %}»{{ a }}{% endwith %}{{ b }}"),
  page("<p>{% apply upper|escape %}{{ a }}{% endapply %} »{% apply upper %}{{ a }}{% endapply %}"),
  page(
    '{% block title a|e %}<script>use({{ block("code") }})</script>{% if false %}{% block code %}»{{ a|e }}{% endblock %}{% endif %}',
  ),
  page('{% include ["none.twig", "part.twig"] %}{% include "none.twig" ignore missing %}') +
    view("part.twig", "<p>»{{ a }}"),
  page('{% embed "part.twig" %}{% block b %}»{{ a|e }}{{ parent() }}{% endblock %}{% endembed %}') +
    view("part.twig", "<script>use({% block b %}»{{ a|e }}{% endblock %})</script>"),
]);

check("Cures", [
  page(
    '<script>use(»{{ a|json_encode }}, "{{ a | e("js") }}", {{ a|json_encode|replace({ "<": "\\u003c" }) }})</script>',
  ),
  page("<p onclick=\"use('»{{ a|e }}', '{{ a | e(\"js\") }}')\">"),
  page(
    '<p title=»{{ a|e }} lang={{ a | e("html_attr") }}><a href="»{{ a|e("html_attr") }}"><a href="{{ a|e("url") }}">',
  ),
  page('<style>p { color: »{{ a|e }}; top: {{ a | e("css") }} }</style>'),
]);

check("Settings", [
  options("{ autoescape: true }") + page("<p>{{ a }} »{{ a|raw }}{% set b %}{{ a|raw }}{% endset %}»{{ b }}"),
  options('{ namespaces: { ui: "parts" } }') +
    page('{% include "@ui/one.twig" %}') +
    "// file: parts/one.twig\n<p>»{{ a }}",
  page("<p>{{ a|size }} {{ size(a) }} »{{ a|unseen }}") +
    '// file: setup.js\nimport Twig from "twig";\nTwig.extendFilter("size", (s) => s.length);\nTwig.extend((inner) => inner.exports.extendFunction("size", (s) => s.length));',
  'import { twig } from "twig";\ntwig({ data: "<p>{{ a }} {{ b|e }}" }).render({ a: »x, b: x });',
  'import { twig } from "twig";\ntwig({ data: "<p>{{ a }}", autoescape: true }).render({ a: x });',
  'import Twig from "twig";\nTwig.renderFile("views/page.twig", { a: x }, () => {});' +
    view("page.twig", "<p>»{{ a }}"),
]);

cases(
  "Sources",
  "no-untrusted-template-source",
  ['import { twig } from "twig";\ntwig({ data: »x });', page("{% include template_from_string(»a) %}")],
  {
    wrap: inHandler,
  },
);
