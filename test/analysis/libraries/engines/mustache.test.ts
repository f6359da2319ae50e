import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import Mustache from "mustache";
import { cases, dependsOn, inHandler, view } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page", ${variables});${view("page.mustache", text)}`;

const SHARED = `{
  rows: [{ id: 1 }],
  user: { id: 2 },
  boxed: () => (text, render) => "<div>" + render(text) + "</div>",
}`;

/** `{{.}}` holds only until the next section. */
const named =
  (wrapper: Wrapper): Wrapper =>
  (value, inner, draft) =>
    value === "." ? inner(value) : wrapper(value, inner, draft);

const WRAPPERS: Wrapper[] = [
  named((value, inner, { flag }) => `{{#${flag}}}\n${inner(value)}\n{{/${flag}}}`),
  named((value, inner) => `{{#rows}}${inner(value)}{{/rows}}`),
  named((value, inner) => `{{# user }}${inner(value)}{{/ user }}`),
  (value, inner) => `{{^nothing}}${inner(value)}{{/nothing}}`,
  (value, inner) => `{{#${value}}}${inner(".")}{{/${value}}}`,
  (value, inner) => `{{#boxed}}${inner(value)}{{/boxed}}`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.mustache`] = inner(value);
    return `{{> ${name}}}`;
  },
];

agreesWithEngine("Mustache", {
  entry: "page.mustache",
  setUp: `Object.assign(app.locals, ${SHARED});`,
  generate(draft) {
    draft.files["page.mustache"] = statements(
      draft,
      [
        (value) => `{{${value}}}`,
        (value) => `{{{${value}}}}`,
        (value) => `{{=[ ]=}}[& ${value}][={{ }}=]`,
        (value) => `{{=| |=}}|${value}||={{ }}=|`,
      ],
      WRAPPERS,
    );
  },
  load(folder) {
    const shared = runInThisContext(`(${SHARED})`);
    const source = (name) => readFileSync(join(folder, `${name}.mustache`), "utf8");
    return (variables) => Mustache.render(source("page"), { ...shared, ...variables }, source);
  },
});

check("The language", [
  page("<p>»{{{a}}} {{a}} »{{& a }} {{! a }} {{{b}}} {{$a}}\r\n\t😀»{{{a}}}"),
  page("{{#rows}}<p>»{{{name}}} {{{a}}} »{{{b}}}{{/rows}}", '{ a: x, b: x, rows: [{ name: x, a: "own" }] }'),
  page("{{#a}}<p>{{{title}}} »{{{.}}} »{{{a}}}{{/a}}", '{ a: x, title: "own" }'),
  page("{{#form}}<p>»{{{name}}}{{/form}} »{{{form.name}}}", "{ form: req.body }"),
  page("{{#off}}<p>{{{a}}}{{/off}}{{^rows}}»{{{a}}}{{/rows}}", "{ a: x, off: false, rows: [] }"),
  page("<p>{{#user}}»{{{greet}}}{{/user}}", "{ user: { name: x }, greet() { return this.name; } }"),
  page("<p>»{{#bold}}a{{/bold}}", "{ bold: () => (text, render) => x + render(text) }"),
  page(
    "<p>{{#link}}{{{a}}}{{/link}}",
    "{ a: x, link: () => (text, render) => encodeURIComponent(render(text)) }",
  ),
  page('<script>use(»{{a}})</script><p onclick="use(»{{a}})"><p data-value="{{a}}">'),
  page("{{<base}}{{$code}}use(»{{a}}){{/code}}{{/base}}") +
    view("base.mustache", "<script>{{$code}}{{{a}}}{{/code}}</script>{{$end}}»{{{a}}}{{/end}}"),
]);

const library = 'import Mustache from "mustache";\n';

check("Options and wrappers", [
  library + 'Mustache.render("<p>{{> card}}", { a: »x, b: x }, { card: "{{{a}}}{{b}}" });',
  library + 'Mustache.render("<p><%& a %>{{{b}}}", { a: »x, b: x }, {}, ["<%", "%>"]);',
  library + 'Mustache.tags = ["[[", "]]"];\n---\nMustache.render("<p>[[& a ]]{{{b}}}", { a: »x, b: x });',
  library +
    `Mustache.render("<p title='{{a}}'>{{b}}", { a: »x, b: x }, {}, { escape: (text) => text.replace(/[<"]/g, "") });`,
  'import hogan from "hogan.js";\nhogan.compile("<p><%> card %>", { delimiters: "<% %>" }).render({ a: »x, b: x }, { card: "<%& a %>" });',
  'import mustache from "mustache-express";\napp.engine("html", mustache("views/parts", ".html"));\n---\nres.render("page.html", { a: x });' +
    view("page.html", "{{> card}}") +
    view("parts/card.html", "<p>»{{{a}}}"),
  'app.engine("html", require("hogan-express")).set("layout", "frame");\n---\nres.render("page.html", { a: x, partials: { card: "other" } });' +
    view("page.html", "{{> card}}") +
    view("other.html", "<p>»{{{a}}}") +
    view("frame.html", "<p>»{{{a}}}{{{yield}}}") +
    dependsOn("hogan-express"),
]);
