import { expect, test } from "vitest";
import { createAnalyzer } from "../../../../src/analysis/index.js";
import { cases, dependsOn, splitFiles, view, writeProject } from "../../support.js";

const RULE = "no-raw-untrusted-input";
const file = (name: string, text: string) => `\n// file: ${name}\n${text}\n`;
const RAW = "<p>»<%- a %>";
const UNUSED = "<p><%- a %>";

const FASTIFY = `import Fastify from "fastify"; import view from "@fastify/view"; import ejs from "ejs";
import { join } from "node:path"; const app = Fastify();\n`;
const route = (call: string, on = "app") =>
  `${on}.get("/", (request, reply) => ${call.replace("…", "{ a: request.query.a }")});\n`;
const routes = (call: string) =>
  file("routes.js", `export default async function (app) { ${route(call)} }`) + dependsOn("fastify");
const register = (settings: string) => `app.register(view, { engine: { ejs }, ${settings} });\n`;

cases("@fastify/view", RULE, [
  FASTIFY +
    register('root: join(import.meta.dirname, "pages")') +
    route('reply.view("a", …)') +
    file("pages/a.ejs", RAW) +
    view("a.ejs", UNUSED),
  FASTIFY +
    register('templates: "pages", viewExt: "tpl"') +
    routes('reply.viewAsync("a", …)') +
    file("pages/a.tpl", RAW) +
    file("pages/a.ejs", UNUSED),
  FASTIFY + register("") + route('reply.view("/pages/a.hbs", …)') + file("pages/a.hbs", RAW),
  FASTIFY +
    register('root: "views", propertyName: "page"') +
    routes('reply.page("a", …)') +
    view("a.ejs", RAW),
  FASTIFY +
    register('root: "views", propertyName: "page"') +
    routes('reply.pageAsync("a", …)') +
    view("a.ejs", RAW),
  FASTIFY +
    register('root: "views", asyncPropertyName: "draw"') +
    route('app.draw("a", …)') +
    view("a.ejs", RAW),
  FASTIFY + register('root: "views"') + route('reply.page("a", …)') + view("a.ejs", UNUSED),
  FASTIFY +
    register('root: "views", layout: "frame"') +
    routes('reply.view("a", …)') +
    view("a.ejs", "<p>") +
    view("frame.ejs", `${RAW}<%- body %>`),
  FASTIFY +
    register('root: "views"') +
    route('reply.view("a", …, { layout: "frame" })') +
    view("a.ejs", "<p>") +
    view("frame.ejs", RAW),
  FASTIFY +
    register('root: "views", options: { delimiter: "?" }') +
    routes('reply.view("a", …)') +
    view("a.ejs", "<p>»<?- a ?><%- a %>"),
  FASTIFY +
    register('root: "views", defaultContext: { count: (text) => Number(text), same: (text) => text }') +
    routes('reply.view("a", …)') +
    view("a.ejs", "<p><%- count(a) %>»<%- same(a) %>"),
  FASTIFY +
    register("") +
    route('reply.view({ raw: "<p><%- a %><%= b %>" }, { a: »request.query.a, b: request.query.b })'),
  `export default async (app) => { app.register(import("@fastify/view"), { engine: { ejs: import("ejs") }, root: "pages" }) }` +
    routes('reply.view("a", …)') +
    file("pages/a.ejs", RAW) +
    view("a.ejs", UNUSED),
  `module.exports = async (app) => { app.register(require("point-of-view"), { engine: { ejs: require("ejs") }, root: "pages" }) }` +
    routes('reply.view("a", …)') +
    file("pages/a.ejs", RAW) +
    view("a.ejs", UNUSED),
]);

const withEngine = (imports: string, settings: string) =>
  `${FASTIFY}${imports}\napp.register(view, { root: "views", ${settings} });${routes('reply.view("a", …)')}`;

cases("@fastify/view with other engines", RULE, [
  withEngine(
    'import handlebars from "handlebars";',
    'engine: { handlebars }, layout: "frame", options: { partials: { top: "parts/head.hbs" } }',
  ) +
    view("a.hbs", "<p>{{a}}{{> top}}") +
    view("parts/head.hbs", "<h1>»{{{a}}}</h1>") +
    view("frame.hbs", "<p>»{{{a}}}{{{body}}}"),
  withEngine(
    'import { Liquid } from "liquidjs";',
    'engine: { liquid: new Liquid({ root: "parts", extname: ".liquid", outputEscape: "escape" }) }',
  ) +
    view("a.liquid", "<p>{{ a }}{% include 'top' %}") +
    file("parts/top.liquid", "<p>»{{ a | raw }}"),
  withEngine('import { Eta } from "eta";', 'engine: { eta: new Eta({ varName: "data" }) }, layout: "frame"') +
    view("a.ejs", UNUSED) +
    view("a.eta", "<p>»<%~ data.a %>") +
    view("frame.eta", "<p>»<%~ data.a %><%~ data.body %>"),
  withEngine('import dot from "dot";', "engine: { dot }") + view("a.dot", "<p>»{{= it.a }}{{! it.a }}"),
  withEngine(
    'import nunjucks from "nunjucks";',
    'engine: { nunjucks }, options: { onConfigure: (env) => env.addFilter("count", (text) => Number(text)) }',
  ) + view("a.njk", "<p>{{ a | count | safe }}»{{ a | safe }}"),
]);

cases("Several registrations", RULE, [
  FASTIFY +
    register('root: "one", propertyName: "one"') +
    register('root: "two", propertyName: "two", layout: "frame"') +
    routes('reply.one("a", …)') +
    file("one/a.ejs", RAW) +
    file("one/frame.ejs", UNUSED) +
    file("two/a.ejs", UNUSED),
  `${FASTIFY}app.register(async (app) => { ${register('root: "one"')} app.register(async (inner) => { ${route('reply.view("a", …)', "inner")} }) });
  app.register(async (app) => { ${register('root: "two"')} });` +
    file("one/a.ejs", RAW) +
    file("two/a.ejs", UNUSED),
  `${FASTIFY}app.register(async (app) => { ${register('root: "one"')} });
  app.register(async (app) => { ${register('root: "two", options: { delimiter: "?" }')} });` +
    routes('reply.view("a", …)') +
    file("one/a.ejs", RAW) +
    file("two/b.ejs", UNUSED),
]);

cases("Options that switch escaping off", "no-disabled-autoescape", [
  FASTIFY + register("options: { compileOptions: { noEscape: »true } }"),
  FASTIFY + register("options: { compileOptions: { noEscape: false } }"),
  FASTIFY + register("options: { escape: »(text) => text }"),
  FASTIFY + register("options: { autoescape: »false }"),
  `${FASTIFY}app.register(unseen, { options: { escape: (text) => text } });`,
  `${FASTIFY}export const setUp = (app) => { ${register("options: { autoescape: »false }")} };`,
  'import views from "koa-views"; views("pages", { options: { escape: »(text) => text } });',
  "export const setUp = (app) => app.setViewEngine({ engine: {}, options: { autoescape: »false } });",
]);

const koa = (settings: string, call = "ctx.render") =>
  `import Koa from "koa"; import views from "@ladjs/koa-views"; new Koa().use(views(${settings}));` +
  file(
    "routes.js",
    `import Router from "@koa/router"; new Router().get("/", (ctx) => ${call}("a", { a: ctx.query.a }));`,
  );

cases("koa-views", RULE, [
  koa(
    '"pages", { extension: "hbs", map: { hbs: "handlebars" }, options: { helpers: { count: (text) => Number(text) }, partials: { top: "./parts/head" } } }',
  ) +
    file("pages/a.hbs", "<p>{{{count a}}}{{> top}}") +
    file("pages/parts/head.hbs", "<p>»{{{a}}}"),
  koa('"pages", { extension: "ejs" }') + file("pages/a.ejs", RAW) + view("a.ejs", UNUSED),
  koa('"pages", { map: { html: "ejs" } }', "ctx.response.render") +
    file("pages/a.html", RAW) +
    file("pages/a.ejs", UNUSED),
  koa('"pages", { extension: "ejs", options: { delimiter: "?", count: (text) => Number(text) } }') +
    file("pages/a/index.ejs", "<p>»<?- a ?><?- count(a) ?><%- a %>"),
]);

const EXPRESS = 'import express from "express"; import cons from "consolidate"; const app = express();\n';
const renders = (on: string) => `${on}.get("/", (req, res) => res.render("a", { a: req.query.a }));\n`;

cases("consolidate", RULE, [
  `${EXPRESS}app.engine("tpl", cons.ejs).set("view engine", "tpl");${renders("app")}` + view("a.tpl", RAW),
  `${EXPRESS}app.get("/", async (req, res) => res.send(await cons.ejs("views/a.tpl", { a: req.query.a })));` +
    view("a.tpl", RAW),
  `${EXPRESS}app.get("/", async (req, res) => res.send(await cons.ejs.render("<p><%- a %><%= b %>", { a: »req.query.a, b: req.query.b })));`,
]);

const two = (inner: string) =>
  `${EXPRESS}const admin = express(); admin.set("views", "admin"); app.set("views", "site"); app.set("view engine", "ejs");\n${inner}`;

cases("Express", RULE, [
  two(`${renders("admin")}app.use("/admin", admin);`) + file("admin/a.ejs", RAW) + file("site/a.ejs", UNUSED),
  two(`${renders("app")}app.use("/admin", admin);`) + file("admin/a.ejs", UNUSED) + file("site/a.ejs", RAW),
  two(`const router = express.Router(); ${renders("router")}admin.use(router); app.use("/admin", admin);`) +
    file("admin/a.ejs", RAW) +
    file("site/a.ejs", UNUSED),
  two('app.get("/", (req, res) => admin.render("a", { a: req.query.a }, (error, html) => res.send(html)));') +
    file("admin/a.ejs", RAW) +
    file("site/a.ejs", UNUSED),
  EXPRESS +
    renders("app") +
    file(
      "setup.js",
      'module.exports = (app) => { app.set("views", "pages"); app.engine("tpl", require("ejs").renderFile); app.set("view engine", "tpl"); };',
    ) +
    file("pages/a.tpl", RAW) +
    view("a.ejs", UNUSED),
  EXPRESS +
    renders("app") +
    file("post.js", 'module.exports = (post) => post.set("views", "pages");') +
    file("pages/a.ejs", UNUSED) +
    view("a.ejs", RAW),
]);

const nest = (setUp: string) =>
  `import { NestFactory } from "@nestjs/core"; const app = await NestFactory.create(Root); ${setUp}` +
  file(
    "pages.ts",
    `import { Controller, Get, Query, Render } from "@nestjs/common";
    @Controller() export class Pages { @Get() @Render("a") show(@Query("a") a: string) { return { a }; } }`,
  ) +
  view("a.ejs", UNUSED);

cases("NestJS", RULE, [
  nest('app.setBaseViewsDir(["none", "pages"]); app.setViewEngine("ejs");') + file("pages/a.ejs", RAW),
  nest(
    'app.setBaseViewsDir("pages"); app.engine("tpl", require("ejs").renderFile); app.setViewEngine("tpl");',
  ) + file("pages/a.tpl", RAW),
  nest(
    'app.getHttpAdapter().getInstance().set("views", "pages"); app.setLocal("count", (text) => Number(text));',
  ) + file("pages/a.ejs", `${RAW}<%- count(a) %>`),
  nest('app.setViewEngine({ engine: { ejs: require("ejs") }, templates: "pages", layout: "frame" });') +
    file("pages/a.ejs", RAW) +
    file("pages/frame.ejs", RAW),
]);

const wrapped = (attach: string, call: string) =>
  `${EXPRESS}import { router } from "./routes.js";
  import { Screen } from "./screen.js";
  app.use((req, res, next) => { ${attach}; next(); }); app.use("/a", router);` +
  file(
    "screen.js",
    "export class Screen { constructor(out) { this.out = out; } show(name, values) { this.out.render(name, values); } }",
  ) +
  file(
    "routes.js",
    `import { Router } from "express"; export const router = Router(); router.get("/", (req, res) => ${call}("a", { a: req.query.a }));`,
  ) +
  view("a.ejs", RAW);

cases("A wrapper that middleware keeps on the request", RULE, [
  wrapped("req.screen = new Screen(res)", "req.screen.show"),
  wrapped("res.page = (name, values) => res.render(name, { year: 2031, ...values })", "res.page"),
]);

const withUnknown = (call: string) =>
  `${EXPRESS}app.get("/", (req) => { const res = unseen(), out = unseen(); ${call}; });${dependsOn("express", "ejs")}`;

cases("A response that is not identified", RULE, [
  withUnknown('res.status(404).render("a", { a: req.query.a })') + view("a.ejs", RAW),
  withUnknown('out.render("a", { a: req.query.a })') + view("a.ejs", RAW),
  withUnknown('out.view("a.ejs", { a: req.query.a })') + view("a.ejs", RAW),
]);

test.each([
  [withUnknown('res.render("lost", {})'), ["lost"]],
  [`export const show = (res, name) => res.render(name, {});${dependsOn("ejs")}`, []],
  [withUnknown("res.render(unseen(), {})"), ["unseen()"]],
  [withUnknown('out.render("# Some Markdown")'), []],
  [`${EXPRESS}app.get("/", () => cons.dust("a.dust", {}));`, ["dust"]],
  [
    `${FASTIFY}app.register(view, { engine: { squirrelly } });${route('reply.view("a.html", …)')}${file("a.html", "<p>")}${dependsOn("ejs")}`,
    ["a.html"],
  ],
])("what is not read goes into the coverage: %s", (source, subjects) => {
  const { coverage } = createAnalyzer({ cwd: writeProject(splitFiles(source, "app.js")) }).check("app.js");
  expect(coverage.gaps.filter(({ kind }) => kind === "view").map(({ subject }) => subject)).toEqual(subjects);
});
