import { Eta } from "eta";
import { cases, dependsOn, inHandler, view } from "../../support.js";
import { agreesWithEngine, scriptWrappers, statements, within, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });

const page = (text: string, settings = "") =>
  `import { Eta } from "eta";\nres.send(new Eta({ views: "views", ${settings} }).render("page", { a: x }));${view("page.eta", text)}`;

const HOLES = [(value) => `<%= ${value} %>`, (value) => `<%~ ${value} -%>`];
const WRAPPERS: Wrapper[] = [
  ...scriptWrappers((code) => `<% ${code} %>`, "it."),
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.eta`] = inner(`it.${name}`);
    return `<%~ include("./${name}", { ${name}: ${value} }) %>`;
  },
  (value, inner, { fresh }, name = fresh()) =>
    `<% const ${name} = capture(() => { %>${inner(value)}<% }); %><%~ ${name} %>`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}-frame.eta`] =
      `<%~ it.body %><%~ block("side") %><%~ block("other", () => { %>${inner("it.given")}<% }) %>`;
    files[`${name}.eta`] =
      `<% layout("./${name}-frame", { given: it.own }) %><% block("side", () => { %>a<% }) %>`;
    return `<%~ include("./${name}", { own: ${value} }) %>`;
  },
];

agreesWithEngine("Eta", {
  entry: "page.eta",
  generate(draft) {
    const some = () => statements(within("it", draft), HOLES, WRAPPERS);
    draft.files["page.eta"] = `<% layout("./frame") %><% block("main", () => { %>${some()}<% }) %>`;
    draft.files["frame.eta"] =
      `<%~ it.body %><%~ block("main") %>${draft.pick(["", "<p><%~ it.flag %></p>"])}`;
  },
  load(views) {
    const eta = new Eta({ views, cache: true });
    return (variables) => eta.render("page", variables);
  },
});

check("The language", [
  page('<p>»<%~ it.a %> <%= it.a %> <%~ a %> <%= "%>" + it.a /* %> */ %> »<%_ ~ `${it.a}%>` _%>'),
  page("<% if (it.b) { %>\n<% } %>\n<% else { %><p>»<%~ it.a %><% } %>"),
  page("<p><% »output(it.a) %><%~ __eta.e(it.a) %>"),
  page("<p>»<%~ unseen(it.a, () => { %>a<% }) %>"),
  page("<% layout('./frame'); it.title = it.a %><p>") +
    view("frame.eta", "<h1>»<%~ it.title %></h1><%~ it.body %>"),
  page("<% layout('./frame', { a: 'fixed' }) %><p>") + view("frame.eta", "<h1><%~ it.a %>"),
  page(
    "<p><% layout('./frame'); block('code', () => { %>use(»<%= it.a %>)<% }); block('unused', () => { %><%~ it.a %><% }) %>",
  ) + view("frame.eta", "<script><%~ block('code') %></script>"),
  page("<%~ include('/parts/one') %>") +
    view("parts/one.eta", "<%~ await includeAsync('two') %>") +
    view("parts/two.eta", "<p>»<%~ it.a %>") +
    dependsOn("eta"),
  page("<%~ include('one') %>") +
    view("one.eta", "<p><%~ it.a %>") +
    '\n// file: package.json\n{ "dependencies": { "eta": "^3.5.0" } }',
]);

check("Options", [
  page("<p>»{{~ it.a }} <%~ it.a %>", 'tags: ["{{", "}}"]'),
  page("<p>»<%- ! it.a %> <%= it.a %>", 'parse: { exec: "", interpolate: "=", raw: "!" }'),
  page("<p>»<%~ a %> »<%~ data.a %> <%~ it.a %>", 'useWith: true, varName: "data"'),
  page("<p>»<%~ b %>", 'functionHeader: "const b = it.a"'),
  page("<p><%~ it.a %>", "autoFilter: true, filterFunction: (value) => Number(value)"),
  page("<p>»<%~ it.a %>", "filterFunction: (value) => Number(value)"),
  page("<p>»<%* a %> <%# a %>", 'customTags: { "*": (name, data) => data[name], "#": () => "" }'),
  page("<p title='»<%= it.a %>'><%= it.a %>", 'escapeFunction: (text) => text.replace(/[<"]/g, "")'),
  'import { Eta } from "eta";\nconst eta = new Eta(); eta.configure({ views: "views" }); eta.config.varName = "data";\n---\nres.send(eta.withConfig({ tags: ["[", "]"] }).render("page", { a: x }));' +
    view("page.eta", "<p>»[~ data.a ]"),
  'import { eta } from "./eta.js";\nres.send(eta.render("@page", { a: »x, b: x }));\n// file: eta.js\nimport { Eta } from "eta"; export const eta = new Eta();\n' +
    `eta.loadTemplate("@page", "<%~ include('@part', it) %>"); eta.loadTemplate("@part", "<p><%~ it.a %><%= it.b %>");`,
  'import { Eta } from "eta";\nconst eta = new Eta(); res.send(eta.render(eta.compile("<p><%~ it.a %><%= it.b %>"), { a: »x, b: x }));',
  'import { Eta } from "eta";\nconst eta = new Eta({ useWith: true }); app.engine("eta", (path, data, done) => done(null, eta.renderString(eta.readFile(path), data)));\n---\nres.render("page", { a: x });' +
    view("page.eta", "<p>»<%~ a %>"),
]);

check("Version 2", [
  'import * as Eta from "eta";\nres.send(Eta.render("<p><%~ a %><%= b %>", { a: »x, b: x }, { useWith: true }));',
  'import * as Eta from "eta";\nres.send(await Eta.renderFile("page", { a: x }));\n// file: setup.js\nimport { configure } from "eta"; configure({ views: "pages", varName: "data" });\n// file: pages/page.eta\n<p>»<%~ data.a %><%~ E.e(data.a) %>',
  'res.render("page.eta", { a: x });' +
    view("page.eta", "<%~ includeFile('one') %><%~ includeFile('two', it) %>") +
    view("one.eta", "<p><%~ it.a %>") +
    view("two.eta", "<p>»<%~ it.a %>"),
]);
