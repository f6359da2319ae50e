// A finding in a view sits on its hole. Each mark here is where a release put it, and so where a disable
// comment may stand: that place must stay among the finding's aliases.

import { expect, test } from "vitest";
import { cases, checkProject, dependsOn, inHandler, view } from "../../support.js";

const RULE = "no-raw-untrusted-input";
const check = (title: string, sources: string[]) =>
  cases(title, RULE, sources, { wrap: inHandler, atAliases: true });

check("Finding a view", [
  `res.render("user", { a: »x });${view("user/index.ejs", "<p><%- a %></p>")}`,
  `res.render(res.locals.wide ? "a" : "b", { a: »x });${view("a.ejs", "<p><%= a %>")}${view("b.ejs", "<p><%- a %>")}`,
  `res.render("a.html", { a: »x, b: x });${view("a.html", "<p>{{ a | safe }} {{ b }}")}${dependsOn("nunjucks")}`,
  `res.render("a.html", { a: x });${view("a.html", "<p>{{ a | safe }}")}${dependsOn("express")}`,
  `app.set("view engine", "ejs");\n---\nres.render("a", { a: »x, b: x });${view("a.ejs", "<p><%- a %>")}${view("a.pug", "p!= b")}`,
  `res.render("a", { a: x, b: »x });${view("a.ejs", "<p><%- a %>")}${view("a.pug", "p!= b")}${dependsOn("pug")}`,
  `res.type("text").render("a", { a: x });${view("a.ejs", "<%- a %>")}`,
]);

check("Locals", [
  `res.locals.a = x; »res.render("a");${view("a.ejs", "<p><%- a %>")}`,
  `res.locals.a = x; res.render("a", { a: "fixed" });${view("a.ejs", "<p><%- a %>")}`,
  `app.use((a, b, c) => { b.locals.q = a.query.q; c(); });\n---\n»res.render("a"); res.render("b");${view("a.ejs", "<p><%- q %>")}${view("b.ejs", "<p><%= q %>")}`,
]);

check("Templates in files that the program names", [
  `import ejs from "ejs";\nres.send(await ejs.renderFile("views/a.ejs", { a: »x, b: x }));${view("a.ejs", "<p><%- a %><%= b %>")}`,
  `import pug from "pug";\nconst page = pug.compileFile("views/a.pug");\n---\nres.send(page({ a: »x, b: x }));${view("a.pug", "p!= a\np= b")}`,
  `import H from "handlebars"; import fs from "node:fs"; import path from "node:path";\nconst page = H.compile(fs.readFileSync(path.join(__dirname, "views", "a.hbs"), "utf8"));\n---\nres.send(page({ a: »x, b: x }));${view("a.hbs", "<p>{{{a}}} {{b}}")}`,
]);

check("The call that renders a template in a string", [
  'import _ from "lodash";\nres.send(»_.template("<%= a %>")({ a: x }));',
  'import doT from "dot";\nres.send(»doT.template("{{= it.a }}")({ a: x }));',
]);

check("Where a render call's output is sent", [
  'import _ from "lodash";\nlet html = "<h1>"; html += _.template("<%= a %>")({ a: x });\nres.send(»html + "</h1>");',
  'import _ from "lodash";\nfunction page(a) { var out = _.template("<%= a %>")({ a }); return `<p>${out}</p>`; }\n---\nconst html = page(x);\nres.send(»html);',
  'import _ from "lodash";\nconst html = _.template("<%= a %>")({ a: x });\nif (req.xhr) { res.send(»html); }',
  `import { Liquid } from "liquidjs";\nconst html = await new Liquid({ root: "views" }).renderFile("a.liquid", { a: x });\nres.send(»html);${view("a.liquid", "<p>{{ a }}")}`,
]);

test("another value of the same name is not the output", () => {
  const { findings } = checkProject({
    "app.js": inHandler(`import _ from "lodash";
      const html = _.template("<%= a %>")({ a: x });
      if (req.xhr) { const html = "<p>"; res.send(html); }
      rows.forEach((html) => res.write(html));`),
  });
  expect(findings.map(({ line, aliases }) => aliases.map((one) => one.line - line))).toEqual([[0]]);
});

check("What only looks like a raw hole", [
  `res.render("a", { a: x });${view("a.ejs", "<p><%# a %> <%%- a %>")}`,
  `res.render("a", { a: x });${view("a.ejs", "<% for (const a of links) { %><p><%- a %><% } %>")}`,
  `res.render("a", { a: x });${view("a.njk", "<p>{# {{ a | safe }} #}{% raw %}{{ a | safe }}{% endraw %}")}`,
  `res.render("a", { a: x });${view("a.njk", "{% for a in links %}<p>{{ a | safe }}{% endfor %}")}`,
  `res.render("a", { a: x });${view("a.hbs", "<p>{{!-- {{{a}}} --}}")}`,
  `res.render("a", { a: x });${view("a.pug", "//- p!= a\nif b != a\n  p Yes\neach a in links\n  p!= a")}`,
]);

check("Pug", [
  `res.render("a", { a: »x, b: x });${view("a.pug", "p Hello, !{a} and #{b}")}`,
  `res.render("a", { a: »x, b: x });${view("a.pug", "a.big(href='/to/' + b title!=a) Go")}`,
  `res.render("a", { a: »x, b: x });${view("a.pug", 'div(class="b != c")!= a')}`,
]);

check("Blocks and helpers in Handlebars and Mustache", [
  `res.render("a", { items: »[{ name: x }] });${view("a.hbs", "{{#each items}}<li>{{{name}}}{{/each}}")}`,
  `res.render("a", { items: [{ name: "ok" }], name: x });${view("a.hbs", "{{#each items}}<li>{{{name}}}{{/each}}")}`,
  `res.render("a", { items: [{ name: "ok" }], name: »x });${view("a.hbs", "{{#each items as |item|}}<li>{{{item.name}}}{{{../name}}}{{/each}}")}`,
  `res.render("a", { user: { bio: »x } });${view("a.hbs", "{{#with user}}<p>{{{bio}}}{{/with}}")}`,
  'import M from "mustache";\nM.render("{{#user}}<p>{{&bio}}{{/user}}", { user: { name: x }, bio: »x });',
  'import M from "mustache";\nM.render("{{#user}}<p>{{&bio}}{{/user}}", { user: { bio: "ok" }, bio: x });',
  'import H from "handlebars";\nH.registerHelper("loud", (s) => s.toUpperCase());\n---\nH.compile("<p>{{{loud a}}} {{loud b}}")({ a: »x, b: x });',
  'import H from "handlebars";\nH.registerHelper("bold", (s) => new H.SafeString(`<b>${H.escapeExpression(s)}</b>`));\n---\nH.compile("<p>{{{bold a}}}")({ a: x });',
  'import H from "handlebars";\nH.registerHelper({ bold: (s) => new H.SafeString(»`<b>${s}</b>`) });\n---\nH.compile("<p>{{bold a}}")({ a: x });',
]);

check("A template of plain text is judged where its output goes", [
  'import M from "mustache";\nconst mail = M.render("Dear {{{a}}},", { a: x }); res.type("text").send(mail);',
  'import M from "mustache";\nres.send(»M.render("Dear {{{a}}},", { a: x }));',
]);

cases(
  "Other frameworks' views",
  RULE,
  [
    `import Koa from "koa";\nnew Koa().use(async (ctx) => { ctx.state.q = ctx.query.q; await »ctx.render("a"); });${view("a.ejs", "<p><%- q %>")}`,
    `import Fastify from "fastify";\nFastify().get("/", (a, b) => b.view("/views/a.ejs", { q: »a.query.q }));${view("a.ejs", "<p><%- q %>")}`,
    `import { Get, Query, Render } from "@nestjs/common";\nexport class C { @Get() @Render("a") page(@Query("q") q: string) { return { a: »q, b: q }; } }${view("a.hbs", "<p>{{{a}}} {{b}}")}`,
  ],
  { atAliases: true },
);

cases(
  "A layout among the locals",
  "no-dynamic-template",
  [
    `res.locals.layout = x; »res.render("a");${dependsOn("express-ejs-layouts")}`,
    `res.locals.layout = x; res.render("a");${dependsOn("ejs")}`,
  ],
  { wrap: inHandler },
);
