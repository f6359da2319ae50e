import { join } from "node:path";
import pug from "pug";
import { expect, test } from "vitest";
import { isDisabled } from "../../../../src/analysis/checks/triage/directives.js";
import { FileText } from "../../../../src/analysis/checks/triage/file-text.js";
import { readPug } from "../../../../src/views/pug/read.js";
import { cases, checkProject, dependsOn, inHandler, view } from "../../support.js";
import { agreesWithEngine, type Draft, POSITIONS, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page", ${variables});${view("page.pug", text)}`;
const indented = (text: string) => text.replace(/^/gm, "  ");

const HOLES: ((value: string, draft: Draft) => string)[] = [
  (value, { pick }) => pick(POSITIONS).join(`${pick(["#", "!"])}{${value}}`),
  (value, { pick }) => `p${pick(["=", "!="])} ${value}`,
  (value, { pick }) => `p Some #[b ${pick(["#", "!"])}{${value}}] text`,
  (value, { pick }) => `a.link(${pick(["href", "title", "class", "onclick"])}${pick(["=", "!="])}${value})`,
  (value, { pick }) => `a(href="/find?q=" + ${value}, title${pick(["=", "!="])}{ text: ${value} })`,
  (value, { pick }) => `a&attributes({ ${pick([`title: ${value}`, `class: { on: ${value} }`])} })`,
  (value, { pick }) => `script.\n  use(${pick([`#{${value}}`, `"#{${value}}"`, `"!{${value}}"`])});`,
  (value, { pick, fresh }, name = fresh()) =>
    `mixin ${name}\n  a&attributes(attributes)\n+${name}()(${pick(["href", "title"])}${pick(["=", "!="])}${value})`,
];

const WRAPPERS: Wrapper[] = [
  (value, inner, { flag }) => `unless ${flag}\n  p No\nelse\n${indented(inner(value))}`,
  (value, inner, { flag }) => `case ${flag}\n  when 0\n  when true\n${indented(indented(inner(value)))}`,
  (value, inner, { fresh, pick }, item = fresh()) =>
    `each ${item} ${pick([`in [${value}]`, `in { key: ${value} }`, `of [${value}]`])}\n${indented(inner(item))}`,
  (value, inner, { fresh }, name = fresh()) => `- var ${name} = ${value} || ""\n${inner(name)}`,
  (value, inner, { fresh }, name = fresh()) =>
    `mixin ${name}(first, ...rest)\n${indented(inner("rest[0]"))}\n+${name}(1, ${value})`,
  (value, inner, { fresh }, name = fresh()) =>
    `mixin ${name}\n  div\n    block\n+${name}\n${indented(inner(value))}`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.pug`] = inner(value);
    return `include ${name}`;
  },
  (value, inner) => `if /^\\w+$/.test(${value})\n${indented(inner(value))}`,
];

agreesWithEngine("Pug", {
  entry: "page.pug",
  generate(draft) {
    const nest = (value: string, depth: number): string =>
      depth === 0
        ? draft.pick(HOLES)(value, draft)
        : draft.pick(WRAPPERS)(value, (inner) => nest(inner, depth - 1), draft);
    const statement = () => nest(draft.input(), draft.pick([0, 1, 1, 2, 3]));
    const block = (head: string) => `${head}\n${indented(statement())}\n`;
    const mode = () => draft.pick(["block", "append", "prepend"]);
    draft.files["layout.pug"] = `${statement()}\n${block("block one")}${block("block two")}`;
    draft.files["middle.pug"] = `extends layout\n${block(`${mode()} one`)}`;
    draft.files["page.pug"] = `extends middle\n${block(`${mode()} one`)}${block(`${mode()} two`)}`;
  },
  load: (folder) => pug.compileFile(join(folder, "page.pug")),
});

check("The language", [
  page("p»!= a\np= a\np »!{a} #{a} \\!{a}\n//- !{a}\n:markdown-it\n  !{a}"),
  page("// note\n  »!{a}"),
  page("- if (b) {\n  p\n- } else {\n  p»!= a\n- }\n- if (b)\n  p\n//- why\n- else\n  p»!= a"),
  page("-\n  const list = [\n    a,\n  ]\n- list.forEach((one) => {\n  p»!= one\n- })"),
  page("- var n = 0\nwhile n++ < 2\n  p»!= a"),
  page("each one, key in a\n  p»!= key\nelse\n  p»!= a", "{ a: req.query }"),
  page("case a\n  when 'b'\n  when 'c': p!= a\n  when 'd'\n    - break\n  default\n    p»!= a"),
  page("»#{a} text"),
  page("p»!= locals.a\np»!= self.a", "{ a: x, self: true }"),
  page("p!= pug.escape(a)"),
  page("script(type='text/template').\n  #{a}\nscript.\n  use('»#{a}')"),
]);

check("Attributes", [
  page("a(»href=a title=a)\na(href='/' + 'to/' + a)\na(»href=`${a}/b`)\na(href='#{a}')"),
  page("p(class={ on: a })\np(class!={ on: a })\np.b(»class!=['c', a])"),
  page("p(»style={ color: a })\np(onclick={ a })\np(data-b!={ a })"),
  page("p(a=1)(»title!=a)"),
  page("p»&attributes({\n  title: a,\n})\np(\n  b='c'\n  »title!=a\n)"),
  page("mixin b\n  p&attributes(attributes)\n  p!= attributes.title\n+b(title=a)"),
]);

cases("A whole record", "no-untrusted-context", [page("p»&attributes(a)", "{ a: req.query }")], {
  wrap: inHandler,
});

check("Mixins", [
  page("mixin b\n  p»!= a\n+b"),
  page("mixin b(a)\n  p!= a\n+b('fixed')\nmixin unused\n  p!= a"),
  page("mixin b({ c }, d = a)\n  p»!= c\n  p»!= d\n+#{'b'}({ c: a })"),
  page("mixin code\n  script\n    block\n+code\n  | use(»#{a})"),
  page("mixin tree(node)\n  p»!= node.name\n  each child in node.children\n    +tree(child)\n+tree(a)"),
  page("extends layout\ninclude parts/all\nblock b\n  +c(a)") +
    view("layout.pug", "block b") +
    view("parts/all.pug", "mixin c(text)\n  p»!= text"),
]);

check("Includes and blocks", [
  page("include part\n  | use(»#{a})") + view("part.pug", "script\n  yield"),
  page("include part\n  p»!= a") + view("part.pug", "div"),
  page("include open.html\n| use(»#{a})") + view("open.html", "<script>!{a};"),
  page("include one\ninclude two") + view("one.pug", "block b\n  p") + view("two.pug", "block b\n  p»!= a"),
  page("extends layout\nblock b\n  include part") +
    view("layout.pug", "block b\n  p!= a") +
    view("part.pug", "block b\n  p»!= a"),
  page("extends layout\nblock b\n  p»!= a\nappend b\n  p»!= a") + view("layout.pug", "block b"),
  page("extends layout\nblock variables\n  - var title = a") +
    view("layout.pug", "block variables\nh1»!= title"),
  page("include one\ninclude two") +
    view("card.pug", "block b") +
    view("one.pug", "extends card\nblock b\n  p") +
    view("two.pug", "extends card\nblock b\n  p»!= a"),
  'app.locals.basedir = "views/shared";\n---\n' + page("include /part") + view("shared/part.pug", "p»!= a"),
]);

check("Jade", [
  `res.render("page", { a: x });${dependsOn("jade")}` +
    view(
      "page.jade",
      "!!! 5\ninclude part.jade\n- each b in [a]\n  a(»href='#{b}' title='#{b}')\nmixin c(a)",
    ) +
    view("part.jade", "mixin c(text)\n  p»!= text"),
]);

cases("koa-pug", "no-raw-untrusted-input", [
  `import Koa from "koa"; import Pug from "koa-pug"; import escape from "escape-html";
const app = new Koa();
new Pug({ app, viewPath: "./screens", locals: { clean: escape }, helperPath: [{ tidy: escape }] });
app.use((ctx) => ctx.render("page", { a: ctx.query.a }));
// file: screens/page.pug
p!= clean(a) + tidy(a)
p»!= a`,
]);

check("Each cure", [
  page("input(value=a)\n<input value=\"#{a}\">\n<input value='»#{a}'>\n<input value=»#{a}>"),
  page('script.\n  use(!{JSON.stringify(a).replaceAll("<", "\\\\u003c")}, »!{JSON.stringify(a)})'),
  page('p(onclick="use(" + JSON.stringify(a) + ")")\np(»onclick="use(" + a + ")")'),
]);

test("a disable comment covers its hole alone", () => {
  const { findings } = checkProject({
    "app.js": inHandler('res.render("page.pug", { a: x });'),
    "views/page.pug":
      "div\n  //- eslint-disable-next-line lintel/no-raw-untrusted-input -- Ours.\n  p!= a\n  p!= a",
  });
  const isCovered = (finding) => {
    const file = new FileText(finding.file);
    file.adopt(finding.comments);
    return isDisabled(file, finding.rule, finding);
  };
  expect(findings.map(isCovered)).toEqual([true, false]);
});

test("an output spans its whole tag, whatever the text's line ends and characters", () => {
  const text =
    "\uFEFFdiv\r\n\tp 😀 \\#{no} #{a} #[b !{b}]\r\n\ta(c=c\r\n\t\t'd'!=[1,\r\n2])&attributes(e)= f\r\n";
  const outputs = readPug(text).filter(({ kind }) => kind === "output");
  expect(outputs.map(({ start, end }) => text.slice(start, end))).toEqual([
    "#{a}",
    "!{b}",
    "c=c",
    "'d'!=[1,\r\n2]",
    "&attributes(e)",
    "= f",
  ]);
});

test("a view that Pug refuses is refused at the same place", () => {
  expect(() => readPug("p\r\np(a=1")).toThrow(
    expect.objectContaining({ name: "ViewSyntaxError", offset: 8 }),
  );
});
