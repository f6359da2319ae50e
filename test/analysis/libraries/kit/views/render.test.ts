import { basename, relative } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { createAnalyzer } from "../../../../../src/analysis/index.js";
import { Page } from "../../../../../src/analysis/libraries/kit/views/page.js";
import { scratch } from "../../../../support/scratch.js";
import { cases, checkProject, inHandler, view } from "../../../support.js";

const RULE = "no-raw-untrusted-input";
const at = ({ file, line }) => `${basename(file)}:${line}`;
const APP = 'import express from "express"; import path from "node:path";\nexport const app = express();\n';
const ROUTER =
  'import { Router } from "express";\nexport default Router().get("/", (req, res) => res.render("page", { a: req.query.a }));';
const elsewhere = (setUp: string, text: string, file = "views/page.ejs") =>
  `${APP}${setUp}\n// file: routes/pages.js\n${ROUTER}\n// file: ${file}\n${text}\n`;

cases("What another file sets up holds in a router", RULE, [
  elsewhere(
    'app.set("views", path.join(__dirname, "ui", "..", "screens"));',
    "<p>»<%- a %>",
    "screens/page.ejs",
  ) + view("page.ejs", "<p><%- a %>"),
  elsewhere('app.set("views", ["one", "two"]);', "<p>»<%- a %>", "two/page.ejs") + "// file: one/other.ejs\n",
  elsewhere(
    'export function setUp(root) { app.set("views", `${root}/screens`); }',
    "<p>»<%- a %>",
    "web/screens/page.ejs",
  ),
  elsewhere(
    'import ejs from "ejs";\napp.engine("html", ejs.renderFile).set("view engine", "html");',
    "<p>»<%- a %>",
    "views/page.html",
  ),
  elsewhere(
    'import escape from "escape-html";\napp.locals.clean = escape; app.locals.loud = (text) => text.toUpperCase();',
    "<p><%- clean(a) %> »<%- loud(a) %>",
  ),
  elsewhere(
    'import escape from "escape-html";\nObject.assign(app.locals, { helpers: { clean: (text) => escape(text) } });',
    "<p><%- helpers.clean(a) %>",
  ),
  elsewhere(
    'import escape from "escape-html";\napp.use((req, res, next) => { const own = escape; res.locals.clean = (text) => own(text); next(); });',
    "<p><%- clean(a) %>",
  ),
  elsewhere(
    'import pages from "./routes/pages.js";\napp.use((req, res, next) => { res.locals.b = req.query.b; next(); }).use(pages);',
    "<p>»<%- b %>",
  ),
  elsewhere(
    '// file: lintel.config.json\n{ "views": [{ "folder": "./skin", "engine": "ejs" }] }',
    "<p>»<%- a %>",
    "skin/page.html",
  ) + view("page.ejs", "<p><%- a %>"),
]);

cases(
  "A computed name stands for every file that fits",
  RULE,
  [
    "res.render(`skins/${skin}/page`, { a: x });" +
      view("skins/a/page.ejs", "<p>»<%- a %>") +
      view("skins/b/page.ejs", "<p>»<%- a %>") +
      view("skins/b/other.ejs", "<p><%- a %>"),
  ],
  { wrap: inHandler },
);

cases(
  "A secret is reported where a view shows it, or else where one that was not read is given it",
  "no-secret-in-template",
  [
    'res.render("page", { key: process.env.API_KEY });' + view("page.ejs", "<p><%= key ? 'set' : 'unset' %>"),
    'res.render("page", { key: process.env.API_KEY });' + view("page.ejs", "<p>»<%= key %>"),
    'res.render("page", »{ key: process.env.API_KEY });',
    'res.render("page", »{ key: process.env.API_KEY });' + view("page.ejs", "<%- include('gone') %>"),
    "app.locals.apiKey = process.env.API_KEY;" + view("page.ejs", "<p>"),
    "app.locals.apiKey = »process.env.API_KEY; res.render('page');" + view("page.ejs", "<p><%= apiKey %>"),
  ],
  { wrap: inHandler },
);

test("a finding sits on the hole, and its path starts at the request and passes the call", () => {
  const [finding] = checkProject({
    "app.js": `${APP}app.get("/", (req, res) => {\nconst a = req.query.a;\nres.render("page", {\n  a });\n});`,
    "views/page.ejs": "<p>\n<% const b = a %>\n  <%- b %>",
  }).findings;
  expect(finding).toMatchObject({ line: 3, column: 3, endLine: 3, endColumn: 11 });
  expect(finding.message).toContain("`<%- b %>`");
  expect(finding.trace.map(at)).toEqual(["app.js:4", "app.js:4", "app.js:5", "page.ejs:2", "page.ejs:3"]);
  expect(new Set(finding.aliases.map(at))).toEqual(new Set(["app.js:5", "app.js:6"]));
});

describe("the coverage", () => {
  function coverageOf(call: string, files: Record<string, string>) {
    const cwd = scratch({ "app.js": `${APP}app.get("/", (req, res) => ${call});`, ...files });
    const { views, gaps } = createAnalyzer({ cwd }).check("app.js").coverage;
    return {
      views: views.map((path) => relative(cwd, path)),
      gaps: gaps.map((gap) => `${gap.subject} ${at(gap)}`),
    };
  }

  test("lists each view that was read", () => {
    const files = {
      "views/page.ejs": "<%- include('part') %>",
      "views/part.ejs": "",
      "views/unused.ejs": "",
    };
    expect(coverageOf('res.render("page")', files)).toEqual({
      views: ["views/page.ejs", "views/part.ejs"],
      gaps: [],
    });
  });

  test.each([
    ['res.render("gone")', {}, "gone app.js:3"],
    ["res.render(pick())", {}, "pick() app.js:3"],
    ['res.render("page")', { "views/page.ejs": "\n<%- include('gone') %>" }, "gone page.ejs:2"],
    ['res.render("page")', { "views/page.ejs": "\n<%- a" }, "page.ejs page.ejs:2"],
    ['res.render("page")', { "views/page.ejs": "\n<% if (a %>\n" }, "page.ejs page.ejs:2"],
    ['res.render("page.html")', { "views/page.html": "" }, "page.html page.html:undefined"],
  ])("names what was not: %s %j", (call, files, gap) => {
    expect(coverageOf(call, files).gaps).toEqual([gap]);
  });
});

test("a view runs once for many routes in many files, and each route still has its own path to the hole", () => {
  const route = (file: number, at: number) =>
    `.get("/${at}", (req, res) => res.render("page", { title: "Page ${file} ${at}", a: req.query.a${file}${at} }))`;
  const routers = [0, 1, 2].map((file) => [
    `r${file}.js`,
    `import { Router } from "express";\nRouter()${[0, 1, 2].map((at) => route(file, at)).join("\n")};`,
  ]);
  const cwd = scratch({ ...Object.fromEntries(routers), "views/page.ejs": "<h1><%= title %></h1><%- a %>" });
  const holes = vi.spyOn(Page.prototype, "addHole");
  const analyzer = createAnalyzer({ cwd, filesChange: false });
  const findings = routers.flatMap(([name]) => analyzer.check(name).findings);
  expect(holes).toHaveBeenCalledTimes(2);
  holes.mockRestore();
  expect(findings.map(({ trace }) => `${at(trace[0])} ${trace[0].message}`).sort()).toEqual(
    [0, 1, 2].flatMap((file) =>
      [0, 1, 2].map((at) => `r${file}.js:${at + 2} \`req.query.a${file}${at}\` is untrusted input`),
    ),
  );
});

cases(
  "What a view found for one route is not taken for another's",
  RULE,
  [
    'res.render("page", { a: "fixed" }); res.render("page", { a: x });' + view("page.ejs", "<p>»<%- a %>"),
    'res.render("page", { a: x, mode: "text" }); res.render("page", { a: x, mode: "raw" });' +
      view("page.ejs", '<% if (mode === "raw") { %><p>»<%- a %><% } %>'),
    'res.render("page", { a: x, part: "one" }); res.render("page", { a: x, part: "two" });' +
      view("page.ejs", "<%- include(part) %>") +
      view("one.ejs", "<p>") +
      view("two.ejs", "<p>»<%- a %>"),
    'if (/^\\d+$/.test(x)) res.render("page", { query: req.query }); else res.render("page", { query: req.query });' +
      view("page.ejs", "<p>»<%- query.x %>"),
    'res.render("page", { a: x, show: (text) => 1 }); res.render("page", { a: x, show: (text) => text });' +
      view("page.ejs", "<p>»<%- show(a) %>"),
  ],
  { wrap: inHandler },
);

test("a workspace package lends its filters to those that depend on it, and not its options", () => {
  const findingsWith = (dependencies: object) =>
    checkProject({
      "package.json": JSON.stringify({ workspaces: ["packages/*"] }),
      "packages/frontend/package.json": JSON.stringify({ name: "frontend" }),
      "packages/frontend/index.js": `import nunjucks from "nunjucks";
        nunjucks.configure("mail", { tags: { variableStart: "<$" } }).addFilter("size", (text) => text.length);`,
      "packages/shop/package.json": JSON.stringify({ name: "shop", dependencies }),
      "packages/shop/routes.js": ROUTER,
      "packages/shop/views/page.njk": "<p>{{ a | size | safe }}\n{{ a | safe }}</p>",
    }).findings.map(at);
  expect(findingsWith({ frontend: "*" })).toEqual(["page.njk:2"]);
  expect(findingsWith({})).toEqual(["page.njk:1", "page.njk:2"]);
});
