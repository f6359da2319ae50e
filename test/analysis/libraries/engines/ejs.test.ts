import { join } from "node:path";
import ejs from "ejs";
import { cases, inHandler, view } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page", ${variables});${view("page.ejs", text)}`;

const WRAPPERS: Wrapper[] = [
  (value, inner, { flag }) => `<% if (locals.${flag}) { %>${inner(value)}<% } else { %>no<% } %>`,
  (value, inner, { fresh }, item = fresh()) =>
    `<% [${value}].forEach(function (${item}) { -%>\n${inner(item)}<% }) %>`,
  (value, inner, { fresh }, item = fresh()) =>
    `<%_ for (const ${item} of [{ text: ${value} }]) { _%>${inner(`${item}.text`)}<% } %>`,
  (value, inner, { fresh }, name = fresh()) => `<% var ${name} = ${value} || "" %>${inner(name)}`,
  (value, inner, { fresh }, name = fresh()) =>
    `<% function ${name}(text) { %>${inner("text")}<% } %><% ${name}(${value}) %>`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.ejs`] = inner(name);
    return `<%- include("${name}", { ${name}: ${value} }) %>`;
  },
  (value, inner) => `<% if (/^\\w+$/.test(${value})) { %>${inner(value)}<% } %>`,
];

agreesWithEngine("EJS", {
  entry: "page.ejs",
  generate(draft) {
    draft.files["page.ejs"] = statements(
      draft,
      [(value) => `<%= ${value} %>`, (value) => `<%- ${value}; -%>`],
      WRAPPERS,
    );
  },
  load: (folder) => (variables) => ejs.renderFile(join(folder, "page.ejs"), variables, { cache: true }),
});

check("The language", [
  page("<p>»<%- a %> <%= a %> <%# a %> <%%- a %>"),
  page("<p>»<%- locals.a %> <%- locals.b %> <%- b %>"),
  page('<% var a = a || "" %><p>»<%- a %>'),
  page('<% a = "fixed" %><p><%- a %>'),
  page("<% if (typeof a !== 'undefined') { %><p>»<%- a %><% } %>"),
  page("<% if (isRaw) { %><p><%- a %><% } %>", "{ a: x, isRaw: false }"),
  page("<% /* %><p><%- a %><% */ %>"),
  page("<p>»<%- unseen(a) %> »<%- helpers.format(a) %> <%- escapeFn(a) %> <%- a.length %>"),
  page("<p>»<%- req.query.q %> <%- req.method %>", "{ req }"),
  page("<% include part %>") + view("part.ejs", "<p>»<%- a %>"),
  page("<% const own = a %><%- include('part') %>") + view("part.ejs", "<p><%- own %> »<%- a %>"),
  page("<script><%- include('./parts/code') %></script>") + view("parts/code.ejs", "use(»<%= a %>);"),
  page("<p>»<%- a %><%- include('page') %>"),
]);

check("Options", [
  'import ejs from "ejs";\nejs.render("<p><?- a ?> <%- b %>", { a: »x, b: x }, { delimiter: "?" });',
  'import ejs from "ejs";\nejs.delimiter = "$";\n---\n' + page("<p>»<$- a $> <%- a %>"),
  'app.set("view options", { localsName: "it" });\n---\n' + page("<p>»<%- it.a %>"),
  `import ejs from "ejs";\nejs.render("<p title='<%= a %>'><%= b %>", { a: »x, b: x }, { escape: (text) => text.replace(/[<"]/g, "") });`,
]);

check("Layouts", [
  'import layouts from "express-ejs-layouts";\napp.use(layouts);\n---\n' +
    page("<p>") +
    view("layout.ejs", "<h1>»<%- a %></h1><%- body %>"),
  'import layouts from "express-ejs-layouts";\napp.use(layouts);\n---\n' +
    page("<p>", "{ a: x, layout: false }") +
    view("layout.ejs", "<h1><%- a %>"),
  'import layouts from "express-ejs-layouts";\napp.use(layouts).set("layout", "wide");\n---\n' +
    page("<p>") +
    view("wide.ejs", "<h1>»<%- a %>"),
  page("<% layout('frame') %><p>") + view("frame.ejs", "<h1>»<%- a %></h1><%- body %>"),
  page("<p>") + view("layout.ejs", "<h1><%- a %>"),
]);

check("ejs-mate", [
  'app.locals._layoutFile = "frame.ejs";\n---\n' +
    page("<p>") +
    view("frame.ejs", "<h1>»<%- a %></h1><%- body %>"),
  'app.locals._layoutFile = "frame.ejs";\n---\n' +
    page("<p>", "{ a: x, _layoutFile: false }") +
    view("frame.ejs", "<h1><%- a %>"),
  page("<%- partial('row', { collection: all, as: 'one' }) %>", "{ all: [{ name: x, id: 1 }] }") +
    view("row.ejs", "<li>»<%- one.name %><%- one.id %>"),
  page("<%- partial('parts/user-card', { object: { name: a } }) %>") +
    view("parts/_user-card.ejs", "<p>»<%- userCard.name %>") +
    view("parts/user-card.ejs", "<p><%- a %>"),
  page("<%- partial('row', [a]) %><%- partial('cell', { b: a }) %>") +
    view("row.ejs", "<li>»<%- row %>") +
    view("cell.ejs", "<li>»<%- b %>"),
]);

check("Version 1", [
  page("<p>»<%-: a | upcase | truncate:5 %> <%=: a | upcase %> <%-: a | size %> »<%-: 'a' | append:a %>"),
  page(
    "<p><%-: all | first | get:'id' %> <%-: all | map:'id' | join %> »<%-: all | map:'name' | join:', ' %>",
    "{ all: [{ name: x, id: 1 }] }",
  ),
  page("<script>use(»<%-: a | json %>)</script>"),
  page("<p><%-: a | count %>") +
    '\n// file: setup.js\nconst ejs = require("ejs"); ejs.filters.count = (text) => Number(text);',
  'app.set("view options", { open: "{{", close: "}}" });\n---\n' + page("<p>»{{- a }} {{= a }} <%- a %>"),
  page("<p>»[[- a ]] <%- a %>") +
    '\n// file: setup.js\nconst ejs = require("ejs"); ejs.open = "[["; ejs.close = "]]";',
]);

check("Other packages and folders", [
  'import ejs from "ejs";\nres.send(await ejs.renderFile("views/page.ejs", { a: x }, { views: ["shared"] }));' +
    view("page.ejs", "<%- include('part') %>") +
    "\n// file: shared/part.ejs\n<p>»<%- a %>",
  '\n// file: koa.js\nimport Koa from "koa"; import render from "koa-ejs"; const app = new Koa(); render(app, { root: "pages", layout: "base" });\napp.use((ctx) => ctx.render("page", { a: ctx.query.a }));\n// file: pages/page.html\n<p>»<%- a %>\n// file: pages/base.html\n<h1>»<%- a %></h1><%- body %>',
]);
