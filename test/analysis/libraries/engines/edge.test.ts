import { Edge } from "edge.js";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../../../src/analysis/index.js";
import { isDisabled } from "../../../../src/analysis/checks/triage/directives.js";
import { FileText } from "../../../../src/analysis/checks/triage/file-text.js";
import { readEdge } from "../../../../src/views/edge/read.js";
import { cases, checkProject, inHandler, view, writeProject } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const SET_UP = 'import edge from "edge.js";\nedge.mount(new URL("./views", import.meta.url));\n';
const page = (text: string, setUp = "") =>
  `${SET_UP}${setUp}\n---\nres.send(await edge.render("page", { a: x }));${view("page.edge", text)}`;

const WRAPPERS: Wrapper[] = [
  (value, inner) => `@unless(flag)\nNo\n@else\n${inner(value)}\n@end`,
  (value, inner, { fresh }, item = fresh()) =>
    `@each((${item}, key) in { key: ${value} })\n${inner(item)}\n@else\nNone\n@endeach`,
  // Edge hands a name that an `@if` has bound to later includes too, and fails. A loop ends its scope.
  (value, inner, { fresh }, name = fresh()) =>
    `@each(once in [1])\n@let({ ${name} } = { ${name}: ${value} })\n${inner(name)}\n@end`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.edge`] = inner(value);
    return `@include('${name}')`;
  },
  (value, inner, { fresh, files, pick }, name = fresh()) => {
    files[`${name}.edge`] = inner(pick([name, `$props.get('${name}')`]));
    return `@!component('${name}', { flag, ${name}: ${value} })`;
  },
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.edge`] = "<div>{{{ await $slots.main() }}}</div>";
    return `@component('${name}')\n${inner(value)}\n@end`;
  },
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.edge`] = "{{{ await $slots.row({ text }) }}}";
    return `@component('${name}', { text: ${value} })\n@slot('row', ${name})\n${inner(`${name}.text`)}\n@end\n@end`;
  },
  (value, inner) => `@if(/^\\w+$/.test(${value}))\n${inner(value)}\n@end`,
];

agreesWithEngine("Edge", {
  entry: "page.edge",
  generate(draft) {
    const holes = ["{{ _ }}", "{{{ _ }}}", "{{ html.safe(_) }}", "{{{ html.escape(_) }}}"];
    const own = statements(
      draft,
      holes.map((hole) => (value) => hole.replace("_", value)),
      WRAPPERS,
    );
    const attribute = draft.pick([
      "title: _",
      "href: html.escape(_)",
      "title: html.escape(_)",
      "class: [{ on: _ }]",
    ]);
    const helper = draft.pick(
      "nl2br excerpt titleCase camelCase snakeCase dashCase pascalCase dotCase capitalCase sentenceCase noCase js.stringify".split(
        " ",
      ),
    );
    draft.files["page.edge"] = `<a {{ html.attrs({ ${attribute.replace("_", draft.input())} }) }}>a</a>
      <p>{{{ ${helper}(${draft.input()}) }}}</p>\n${own}`;
  },
  load(folder) {
    const edge = new Edge({ cache: true }).mount(folder);
    return (variables) => edge.render("page", variables);
  },
});

check("The language", [
  page("<a {{ html.attrs({ href: route('b', {}, { qs: { a } }) }) }}>"),
  page("<p>»{{{ a }}} {{ a }} {{-- {{{ a }}} --}} @{{{ a }}} »{{{\n  state.a\n}}}"),
  page("<p>\n@let(b = 'fixed')\n{{{ b }}}\n@assign(b = a)\n»{{{ b }}}"),
  page("<p>\n@if(a === 'b')\n{{{ a }}}\n@elseif (c)~\n»{{{ a }}}\n@endif"),
  page("<p>\n@includeIf(b, 'part')") + view("part.edge", "»{{{ a }}}"),
  page("<style>\n@media (min-width: 1px) {\n}\n</style><p\n@click='go(»{{ a }})'>"),
  page("<p>\n@stack('js')\n@pushOnceTo('js')\n<script>use(»{{ a }})</script>\n@end"),
  page("<p>\n@can('edit', a)\n@svg('icon')\n»{{{ a }}}\n@else\n@endcan\n<a href=\"{{ route('b', [a]) }}\">"),
]);

check("Components", [
  page("@table({ row: a })\n@column()\n@slot('cell', row)\n{{ row }} »{{{ row }}}\n@end\n@end\n@end") +
    view("components/column.edge", "@eval($context.columns.push({ cell: $slots.cell }))") +
    view(
      "components/table.edge",
      "@let(columns = [])\n@inject({ columns })\n@eval(await $slots.main())\n@each(column in columns)\n<td>{{{ await column.cell(row) }}}\n@end",
    ),
  page("@!form.textInput({ b: a })") +
    view("components/form/text_input/index.edge", "<p>»{{{ b }}} {{{ a }}}"),
  page("@layout({ title: a })\n  use(»{{ a }})\n@end") +
    view("components/layout.edge", "<h1>{{ title }}</h1><script>{{{ await $slots.main() }}}</script>"),
  page("@!field({ title: a, id: 'b' })") +
    view(
      "components/field.edge",
      `<p {{ $props.only(['id']).toAttrs() }} {{ $props.except(['title']).toAttrs() }} {{ $props.serialize() }}>
       <p »{{ $props.merge({ class: ['c'] }).toAttrs() }}>`,
    ),
  page("@form({ b: a })\n@!field()\n@end") +
    view("components/form.edge", "@inject({ b })\n{{{ await $slots.main() }}}") +
    view("components/field.edge", "<p>»{{{ $context.b }}}"),
  page("@!ui.card({ b: a })\n@include('ui::part')", 'edge.mount("ui", "kit");') +
    "// file: kit/components/card.edge\n<p>»{{{ b }}}\n// file: kit/part.edge\n<p>»{{{ a }}}",
]);

check("Edge 5", [
  page(
    "@layout('main')\n@set('title', a)\n@section('body')\n@super\n»{{ safe(a) }} {{{ e(a) }}}\n@endsection",
  ) + view("main.edge", "<h1>»{{{ title }}}</h1>\n@section('body')\n»{{{ a }}}\n@end\n@!section('other')"),
]);

check("What a project sets up", [
  page("<p>{{{ tidy(a) }}} »{{ bold(a) }}") +
    `// file: start.ts\nimport edge, { edgeGlobals } from "edge.js";
     edge.global("tidy", (text) => encodeURIComponent(text)).global("bold", (text) => edgeGlobals.html.safe(text));`,
  `${SET_UP}---\nedge.createRenderer().share({ a: x }).render("page", { b: x });` +
    view("page.edge", "@!card()") +
    view("components/card.edge", "<p>»{{{ a }}} {{{ b }}}"),
  'import { Edge } from "edge.js";\nEdge.create().renderRaw("<p>{{{ a }}} {{ b }}", { a: »x, b: x });',
  `${SET_UP}edge.registerTemplate("note", { template: "<p>{{{ a }}}" });\n---\nedge.render("note", { a: »x });`,
  'import edge from "edge.js";\nedge.render("mail", { a: x });\n// file: resources/views/mail.edge\n<p>»{{{ a }}}',
]);

check("Each cure", [
  page(
    '<script>use({{{ js.stringify(a) }}})</script><p onclick="use({{ js.stringify(a) }})" data-a="{{ a }}">',
  ),
]);

test("a tag that is not known is read past, and is a gap", () => {
  const cwd = writeProject({
    "app.js": inHandler('res.render("page.edge", { a: x });'),
    "views/page.edge": "@if(b)\n  @clock()\n  @panel()\n    @else\n    <p>{{{ a }}}\n  @end\n@end",
  });
  const { findings, coverage } = createAnalyzer({ cwd }).check("app.js");
  expect(findings.map(({ line }) => line)).toEqual([5]);
  expect(coverage.gaps.map(({ subject }) => subject)).toEqual(["@clock", "@panel"]);
});

test("a disable comment covers its hole alone", () => {
  const { findings } = checkProject({
    "app.js": inHandler('res.render("page.edge", { a: x });'),
    "views/page.edge":
      "<p>{{-- eslint-disable-next-line lintel/no-raw-untrusted-input --}}\n{{{ a }}}\n{{{ a }}}",
  });
  const file = new FileText(findings[0].file);
  file.adopt(findings[0].comments);
  expect(findings.map((finding) => isDisabled(file, finding.rule, finding))).toEqual([true, false]);
});

test("an output spans its whole tag, whatever the text's line ends and characters", () => {
  const text = "\uFEFF@let(a = 1)\r\n\t😀 {{ { a }.a }}{{{\r\nb }}}";
  const nodes = readEdge(text).filter(({ kind }) => kind !== "text");
  expect(nodes.map(({ start, end }) => text.slice(start, end))).toEqual([
    "@let(a = 1)",
    "{{ { a }.a }}",
    "{{{\r\nb }}}",
  ]);
});

test.each(["a\n@if(b)\nc", "a\n{{ b", "a\n@if b\n@end", "a\n@each(b)\n@end"])(
  "%j is refused, as Edge refuses it",
  (text) => {
    expect(() => new Edge().renderRawSync(text)).toThrow();
    expect(() => readEdge(text)).toThrow(expect.objectContaining({ name: "ViewSyntaxError", offset: 2 }));
  },
);
