import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { create } from "express-handlebars";
import { cases, dependsOn, inHandler, view } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page", ${variables});${view("page.hbs", text)}`;
const after = (setUp: string) => `import Handlebars from "handlebars";\n${setUp}\n---\n`;

const HELPERS = `{
  list: (item) => [item],
  record: (options) => options.hash,
  isWord: (text) => /^\\w+$/.test(text),
  ifWord(text, options) { return /^\\w+$/.test(text) ? options.fn(this) : options.inverse(this); },
  boxed(options) { return "<div>" + options.fn(this) + "</div>"; },
  given(value, options) { return options.fn(this, { blockParams: [value] }); },
  encoded: (text) => encodeURIComponent(text),
}`;

const WRAPPERS: Wrapper[] = [
  (value, inner, { flag }) => `{{#if @root.${flag}}}${inner(value)}{{else}}no{{/if}}`,
  (value, inner, { flag }) => `{{#unless @root.${flag}~}} no {{~else if ${value}}}${inner(value)}{{/unless}}`,
  (value, inner) => `{{#each (list ${value})}}${inner("this")}{{/each}}`,
  (value, inner, { fresh }, item = fresh()) =>
    `{{#each (list ${value}) as |${item}|}}${inner(item)}{{/each}}`,
  (value, inner) => `{{#with (record text=${value})}}${inner("text")}{{/with}}`,
  (value, inner) => `{{#with (record text=${value})}}{{#each (list 1)}}${inner("../text")}{{/each}}{{/with}}`,
  (value, inner) => `{{#with (record rows=(list ${value}))}}{{#rows}}${inner(".")}{{/rows}}{{/with}}`,
  (value, inner) => `{{#boxed}}${inner(value)}{{/boxed}}`,
  (value, inner, { fresh }, name = fresh()) => `{{#given ${value} as |${name}|}}${inner(name)}{{/given}}`,
  (value, inner) => `{{#if (isWord ${value})}}${inner(value)}{{/if}}`,
  (value, inner) => `{{#ifWord ${value}}}${inner(value)}{{/ifWord}}`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`partials/${name}.hbs`] = inner(name);
    return `{{> ${name} ${name}=${value}}}`;
  },
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`partials/${name}.hbs`] = "<div>{{> @partial-block}}</div>";
    return `{{#> ${name} (record text=${value})}}${inner("text")}{{/${name}}}`;
  },
  (value, inner, { fresh }, name = fresh()) =>
    `{{#*inline "${name}"}}${inner("text")}{{/inline}}{{> ${name} text=${value}}}`,
];

agreesWithEngine(
  "Handlebars",
  {
    entry: "page.hbs",
    setUp: `import { engine } from "express-handlebars"; app.engine("hbs", engine({ extname: "hbs", helpers: ${HELPERS} }));`,
    generate(draft) {
      const holes = [(value) => `{{${value}}}`, (value) => `{{{${value}}}}`, (value) => `{{~& ${value} ~}}`];
      draft.files["page.hbs"] = statements(draft, holes, WRAPPERS);
      draft.files["layouts/main.hbs"] = `<main>{{{body}}}</main>${draft.pick(holes)(draft.input())}`;
    },
    load(views) {
      const engine = create({ extname: "hbs", helpers: runInThisContext(`(${HELPERS})`) });
      return (variables) =>
        engine.renderView(join(views, "page.hbs"), { ...variables, cache: true, settings: { views } });
    },
  },
  15,
);

check("The language", [
  page("<p>»{{{a}}} {{a}} »{{&a}} {{! {{{a}} \\{{{a}}} {{{b}}}"),
  page("\t😀<p>\r\n😀 »{{{[a]}}} »{{{this.a}}} »{{{./a}}} »{{{@root.a}}} {{{../a}}} {{{a.length}}}"),
  page(
    "{{#each rows}}<p>»{{{name}}} {{{id}}} {{{a}}} »{{{../a}}} {{{@index}}}{{/each}}",
    "{ a: x, rows: [{ name: x, id: 1 }] }",
  ),
  page("{{#each a}}<p>»{{{@key}}} »{{{this}}}{{/each}}", "{ a: req.query }"),
  page("{{#each rows as |row at|}}<p>»{{{row}}} {{{at}}}{{else}}»{{{a}}}{{/each}}", "{ a: x, rows: [x] }"),
  page("{{#if isRaw}}<p>{{{a}}}{{else}}{{a}}{{/if}}", "{ a: x, isRaw: false }"),
  page("{{#if rows}}<p>{{else}}»{{{a}}}{{/if}}", "{ a: x, rows: [] }"),
  page(
    "{{#user}}<p>»{{{name}}}{{/user}}{{#on}}»{{{a}}}{{/on}}{{^off}}»{{{a}}}{{/off}}",
    "{ a: x, user: { name: x }, on: true, off: false }",
  ),
  page(
    '<p>»{{{lookup user "name"}}} {{{lookup user "id"}}} »{{{user.greet}}}',
    "{ user: { name: x, id: 1, greet: () => `Hi ${x}` } }",
  ),
  page("<p>»{{{unseen a}}} »{{{unseen text=a}}} {{unseen a}} {{#unseen a}}»{{{a}}} {{{b}}}{{/unseen}}"),
  page("<p>»{{{q}}} {{q}}", "{ ...req.params, layout: false }"),
  page('<script>use(»{{a}})</script><p onclick="use(»{{a}})"><p data-value="{{a}}">'),
]);

check("Helpers", [
  after('Handlebars.registerHelper("json", (value) => JSON.stringify(value));') +
    page("<script>use(»{{{json a}}}, »{{{json this}}})</script>"),
  after('Handlebars.registerHelper({ json: (value) => JSON.stringify(value).replace(/</g, "\\\\u003c") });') +
    page("<script>use({{{json a}}})</script>"),
  after('Handlebars.registerHelper("bold", (text) => new Handlebars.SafeString(`<b>${text}</b>`));') +
    page("<p>»{{bold a}}"),
  after(
    'Handlebars.registerHelper("bold", (text) => new Handlebars.SafeString(`<b>${Handlebars.escapeExpression(text)}</b>`));',
  ) + page("<p>{{bold a}}"),
  after(
    'Handlebars.registerHelper("box", function (title, options) { return `<h1>${title}</h1>${options.fn(this)}`; });',
  ) + page('»{{#box a}}{{a}}{{/box}}{{#box "b"}}{{a}} »{{{a}}}{{/box}}'),
  after(
    'Handlebars.registerHelper("code", function (options) { return `<script>${options.fn(this)}</script>`; });',
  ) + page("{{#code}}use(»{{a}}){{/code}}{{a}}"),
  after(
    'Handlebars.registerHelper("quote", function (options) { return Handlebars.escapeExpression(options.fn(this)); });',
  ) + page("<p>{{#quote}}{{{a}}}{{/quote}}"),
  after(
    'Handlebars.registerHelper("keep", function (options) { return new Handlebars.SafeString(options.fn(this)); });',
  ) + page("<p>{{#keep}}{{a}} »{{{a}}}{{/keep}}"),
  after(
    'Handlebars.registerHelper("rows", (rows, options) => rows.map((row) => options.fn(row)).join(""));',
  ) + page("<p>{{#rows list}}»{{{name}}} {{{a}}}{{/rows}}", "{ a: x, list: [{ name: x }] }"),
  after(
    'Handlebars.registerHelper("title", function (options) { return options.hash.before + this.a + options.data.root.b; });',
  ) + page('<p>»{{{title before="a"}}}', "{ a: 1, b: x }"),
  after(
    "for (const [name, helper] of Object.entries({ count: (text) => text.length })) Handlebars.registerHelper(name, helper);",
  ) + page("<p>{{{count a}}}"),
  page("<p>{{{count a}}}") +
    '// file: helpers.js\nrequire("hbs").registerHelper("count", (text) => text.length);',
  page("<p>{{{count a}}}", "{ a: x, helpers: { count: (text) => text.length } }"),
  'import hbs from "express-hbs";\nhbs.registerAsyncHelper("later", (text, done) => done(text));\nhbs.registerAsyncHelper("size", (text, done) => done(text.length));\n---\n' +
    page("<p>»{{{later a}}} {{{size a}}}"),
  'import helpers from "handlebars-helpers";\nhelpers();\n---\n' +
    page(
      '<p>{{{eq a "b"}}} {{{encodeURI a}}} »{{{uppercase a}}} {{#forEach rows}}»{{{name}}}{{/forEach}}',
      "{ a: x, rows: [{ name: x }] }",
    ),
  'import layouts from "handlebars-layouts";\n' +
    after("Handlebars.registerHelper(layouts(Handlebars));") +
    page('{{#extend "base" title=a}}{{#content "main"}}»{{{a}}}{{/content}}{{/extend}}') +
    view("partials/base.hbs", '<h1>»{{{title}}}</h1>{{#block "main"}}{{/block}}'),
]);

check("Partials", [
  page("{{> card user}}{{> card}}", "{ user: { name: x } }") +
    view("partials/card.hbs", "<p>»{{{name}}} {{{user.id}}}"),
  page("<script>{{> code}}</script>") + view("partials/code.hbs", "use(»{{a}});"),
  page('{{> (lookup . "part")}}', '{ a: x, part: "card" }') + view("partials/card.hbs", "<p>»{{{a}}}"),
  page("{{#> missing}}<p>»{{{a}}}{{/missing}}"),
  page('{{#> base}}{{#*inline "code"}}use(»{{a}}){{/inline}}{{/base}}') +
    view("partials/base.hbs", "<script>{{> code}}</script>"),
  page("{{> tree}}") + view("partials/tree.hbs", "<p>»{{{a}}}{{#each children}}{{> tree}}{{/each}}"),
  'import hbs from "hbs";\nhbs.registerPartials(__dirname + "/views/one");\nhbs.registerPartials(__dirname + "/views/two");\n---\n' +
    page("{{> top_bar}}{{> deep/end}}") +
    view("one/top-bar.hbs", "<p>»{{{a}}}") +
    view("two/deep/end.html", "<p>»{{{a}}}"),
  'import fs from "fs";\n' +
    after('Handlebars.registerPartial("card", fs.readFileSync("views/other.hbs", "utf8"));') +
    page("{{> card}}") +
    view("other.hbs", "<p>»{{{a}}}"),
  after('Handlebars.registerPartial("card", "<p>{{{a}}}");') +
    'Handlebars.compile("{{> card}}")({ a: »x, b: x });',
  after("") +
    'Handlebars.compile("{{> card}}")({ a: »x, b: x }, { partials: { card: Handlebars.compile("<p>{{{a}}}") } });',
  'import { engine } from "express-handlebars";\napp.engine("hbs", engine({ partialsDir: [{ dir: "views/shared", namespace: "all" }] }));\n---\n' +
    page("{{> all/card}}") +
    view("shared/card.hbs", "<p>»{{{a}}}"),
]);

const wrapped = (options: string) =>
  `import exphbs from "express-handlebars";\napp.engine("hbs", exphbs(${options}));\n---\n`;

check("Layouts and options", [
  wrapped("") +
    page("<p>") +
    view("main.hbs", "<p>{{{a}}}") +
    view("layouts/main.hbs", "<h1>»{{{a}}}</h1>{{{body}}}"),
  wrapped("{ defaultLayout: false }") + page("<p>") + view("layouts/main.hbs", "<h1>{{{a}}}"),
  wrapped('{ defaultLayout: "wide.hbs", layoutsDir: "views/frames" }') +
    page("<p>") +
    view("frames/wide.hbs", "<h1>»{{{a}}}"),
  wrapped("") +
    page("<p>", '{ a: x, layout: "wide" }') +
    view("layouts/main.hbs", "<h1>{{{a}}}") +
    view("layouts/wide.hbs", "<h1>»{{{a}}}"),
  page("<p>") + view("layout.hbs", "<h1>»{{{a}}}</h1>{{{body}}}") + dependsOn("hbs"),
  page("<p>", "{ a: x, layout: false }") + view("layout.hbs", "<h1>{{{a}}}") + dependsOn("hbs"),
  'app.set("view options", { layout: "wide" });\n---\n' +
    page("<p>") +
    view("wide.hbs", "<h1>»{{{a}}}") +
    dependsOn("hbs"),
  'import hbs from "hbs";\nhbs.localsAsTemplateData(app);\n---\nres.locals.a = x;\n' +
    page("<p>»{{{@a}}}", "{}"),
  'import hbs from "express-hbs";\napp.engine("hbs", hbs.express4());\n---\n' +
    page('{{!< wide}}{{#contentFor "top"}}»{{{a}}}{{/contentFor}}') +
    view("wide.hbs", '<h1>»{{{a}}}{{{block "top"}}}'),
  'import { create } from "express-handlebars";\nres.send(await create({ layoutsDir: "views/frames" }).renderView("views/mail.hbs", { a: x, layout: "mail" }));' +
    view("mail.hbs", "<p>{{a}}") +
    view("frames/mail.hbs", "<p>»{{{a}}}{{{body}}}"),
  'import nodemailer from "nodemailer";\nimport hbs from "nodemailer-express-handlebars";\nconst mailer = nodemailer.createTransport();\nmailer.use("compile", hbs({ viewPath: "views/mail", extName: ".hbs", viewEngine: { defaultLayout: false } }));\n---\nawait mailer.sendMail({ to: "a", template: "hello", context: { a: x } });' +
    view("mail/hello.hbs", "<p>{{a}} »{{{a}}}"),
  after("") +
    'Handlebars.compile("{{#each rows}}<p>{{{a}}}{{/each}}", { compat: true })({ a: »x, rows: [{}] });',
]);

cases("koa-hbs", "no-raw-untrusted-input", [
  `import Koa from "koa"; import hbs from "koa-hbs";
  const app = new Koa();
  app.use(hbs.middleware({ viewPath: "views/pages", partialsPath: "views/parts", defaultLayout: "frame" }));
  app.use((ctx) => ctx.render("page", { a: ctx.query.a }));` +
    view("pages/page.hbs", "{{> card}}") +
    view("parts/card.hbs", "<p>»{{{a}}}") +
    view("pages/frame.hbs", "<p>»{{{a}}}{{{body}}}"),
]);

check("Partials with computed names", [
  'import fs from "fs";\n' +
    after(
      'for (const file of fs.readdirSync("pieces")) Handlebars.registerPartial(file.split(".")[0], fs.readFileSync(`pieces/${file}`, "utf8"));',
    ) +
    page("{{> card}}") +
    "// file: pieces/card.hbs\n<p>»{{{a}}}",
]);

check("Deep nesting", [
  page(`<p>${"{{#each rows}}{{#row}}".repeat(12)}»{{{@root.a}}}${"{{/row}}{{/each}}".repeat(12)}`),
]);

cases("@fastify/view", "no-raw-untrusted-input", [
  `import Fastify from "fastify"; import view from "@fastify/view"; import handlebars from "handlebars";
  const app = Fastify();
  app.register(view, { engine: { handlebars }, root: "views", options: { partials: { card: "parts/one.hbs" } } });
  app.get("/", (request, reply) => reply.view("page.hbs", { a: request.query.a }));` +
    view("page.hbs", "{{> card}}") +
    view("parts/one.hbs", "<p>»{{{a}}}"),
]);
