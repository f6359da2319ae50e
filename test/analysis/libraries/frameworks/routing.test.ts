import { cases, dependsOn } from "../../support.js";

const RAW = "no-raw-untrusted-input";
const EXPRESS = 'import express from "express"; const app = express();\n';
const FASTIFY = 'import Fastify from "fastify"; const app = Fastify();\n';
const HONO = 'import { Hono } from "hono"; const app = new Hono();\n';
const KOA =
  'import Koa from "koa"; import Router from "@koa/router"; const app = new Koa(); const router = new Router();\n';
const GUARD =
  "const guard = (req, res, next) => (/^\\w+$/.test(req.query.q) ? next() : res.sendStatus(400));\n";

cases("a route's pattern narrows its own parameter", RAW, [
  EXPRESS +
    'app.get("/:id(\\\\d+)/:name", (req, res) => { res.send(req.params.id); res.send(»req.params.name); });',
  EXPRESS +
    'app.get("/:id(\\\\d+)", (req, res) => res.send(req.params.id)); app.get("/x/:id", (req, res) => res.send(»req.params.id));',
  EXPRESS + 'app.get("/:id([^/]+)", (req, res) => res.send(»req.params.id));',
  EXPRESS + 'app.get("/:id([a-z0-9%]+)", (req, res) => res.send(»req.params.id));',
  EXPRESS + 'app.get("/:id(\\\\d*)", (req, res) => res.send(»req.params.id));',
  EXPRESS + 'app.get("/:file{.json}", (req, res) => res.send(»req.params.file));',
  EXPRESS +
    "app.get(/^\\/(\\d+)\\/(.+)$/, (req, res) => { res.send(req.params[0]); res.send(»req.params[1]); });",
  HONO +
    'app.get("/:id{[0-9]{1,4}}/:rest{.+}", (c) => { c.html(c.req.param("id")); return c.html(»c.req.param("rest")); });',
]);

cases("a guard outside the handler", RAW, [
  EXPRESS +
    'app.param("id", (req, res, next, id) => (/^\\d+$/.test(id) ? next() : res.end())); app.get("/:id/:x", (req, res) => { res.send(req.params.id); res.send(»req.params.x); });',
  EXPRESS +
    'app.param("id", (req, res, next, id) => { req.label = id; next(); }); app.get("/:id", (req, res) => res.send(»req.label));',
  EXPRESS +
    GUARD +
    'app.all("/a/*", guard); app.get("/a/b", (req, res) => res.send(req.query.q)); app.get("/b", (req, res) => res.send(»req.query.q));',
  EXPRESS +
    GUARD +
    'app.route("/a").all(guard).get((req, res) => res.send(req.query.q));\napp.route("/b").get((req, res) => res.send(»req.query.q));',
  EXPRESS + GUARD + 'app.get("/a", (req, res) => res.send(»req.query.q)); app.all("*", guard);',
  FASTIFY +
    'app.addHook("preHandler", async (req, reply) => { if (!/^\\w+$/.test(req.query.q)) { reply.code(400).send(); return; } }); app.get("/", (req, reply) => reply.type("text/html").send(req.query.q));',
  FASTIFY +
    'app.addHook("preHandler", async (req, reply) => { if (!/^\\w+$/.test(req.query.q)) return; }); app.get("/", (req, reply) => reply.type("text/html").send(»req.query.q));',
]);

const SHOW =
  'import type { Request, Response } from "express"; export const show = (req: Request, res: Response) => res.send(';
const ROUTES = `${EXPRESS}import { show } from "./show"; ${GUARD}`;

cases("a typed handler is judged with the routes that register it", RAW, [
  `${ROUTES}app.get("/", guard, show);\n// file: show.ts\n${SHOW}req.query.q);`,
  `${ROUTES}app.get("/", guard, show);\n// file: show.ts\n${SHOW}»req.query.other);`,
  `${ROUTES}app.get("/", guard, show); app.get("/open", show);\n// file: show.ts\n${SHOW}»req.query.q);`,
  `${ROUTES}app.get("/", guard, show);\n// file: show.ts\n${SHOW}»req.query.q);\n// file: admin.ts\n${ROUTES}app.get("/open", show);`,
  `${EXPRESS}import { show } from "./all"; ${GUARD}app.get("/", guard, show);\n// file: all/index.ts\nexport * from "../show";\n// file: show.ts\n${SHOW}req.query.q);`,
  `import { show } from "./show"; show({ query: { q: "a" } }, mock());\n// file: show.ts\n${SHOW}»req.query.q);`,
]);

cases("a function that nothing registers is a handler by its package and its parameters", RAW, [
  "export const show = (req, res) => res.send(»req.query.q);" + dependsOn("express"),
  "/** @param {HttpRequest} req */\nexports.show = function (req, res) { res.send(»req.query.q); };" +
    dependsOn("express"),
  "exports.fail = (err, req, res, next) => res.send(»req.url);" + dependsOn("express"),
  "export default function (ctx: any) { ctx.body = »`<p>${ctx.query.q}</p>`; }" + dependsOn("koa"),
  'export const show = (c) => c.html(»c.req.query("q"));' + dependsOn("hono"),
  "export const show = (req, reply) => reply.send(req.query.q);" + dependsOn("fastify"),
  "export const show = (req, res) => res.send(»req.query.q);" + dependsOn("pg"),
  "module.exports = () => (req, res, next) => answer(res, req.url); const answer = (out, text) => out.end(»text);" +
    dependsOn("pg"),
  'import ejs from "ejs"; export const log = (request, response) => ejs.render(request.body, response.data);' +
    dependsOn("pg"),
  "export const show = (req, res) => res.send(»req.query.q);" + dependsOn("express", "koa"),
  "export const show = (req, res) => res.send(req.query.q);" + dependsOn("express", "fastify"),
  'export const show = (req, res) => res.send(req.query.q);\n// file: package.json\n{ "peerDependencies": { "fastify": "*" } }',
  "export const relay = (message, socket) => socket.send(message.body.text);" + dependsOn("express"),
  "export const show = (req: Job, res: Queue) => res.send(req.query.q);" + dependsOn("express"),
  'export const show = (req, res) => res.send(req.query.q); show({ query: { q: "a" } }, fake);' +
    dependsOn("express"),
  `${ROUTES}app.get("/", guard, show);\n// file: show.js\nexport const show = (req, res) => res.send(req.query.q);${dependsOn("express")}`,
  `${ROUTES}app.get("/", show);\n// file: show.js\nexport const show = (req, res) => res.send(»req.query.q);${dependsOn("express")}`,
]);

const THROWS =
  '\n// file: items.js\nimport { Router } from "express"; export default Router().get("/:id", (req, res, next) => next(new Error(';

cases("an error that quotes input reaches the error handler", RAW, [
  `${EXPRESS}import items from "./items"; app.use(items); app.use((err, req, res, next) => res.send(»err.message));${THROWS}req.params.id)));`,
  `${EXPRESS}import items from "./items"; app.use(items); app.use((err, req, res, next) => res.send(err.message));${THROWS}"gone")));`,
  `${EXPRESS}import items from "./items"; app.use(items); app.use((err, req, res, next) => res.json(err.message));${THROWS}req.params.id)));`,
  EXPRESS +
    'let last; app.get("/", (req, res) => res.send(last)); app.use((err, req, res, next) => { last = err.message; res.end(); });',
  KOA +
    "app.use(async (ctx, next) => { try { await next(); } catch (e) { ctx.body = »`<p>${e.message}</p>`; } }); app.use((ctx) => { throw new Error(ctx.path); });",
  KOA +
    'app.use(async (ctx, next) => { try { await next(); } catch (e) { ctx.body = `<p>${e.message}</p>`; } }); app.use((ctx) => { throw new Error("gone"); });',
]);

cases("what an app adds to its requests", RAW, [
  KOA +
    "app.context.page = function (body) { this.body = »`<p>${body}</p>`; }; app.use((ctx) => ctx.page(ctx.query.q));",
  EXPRESS +
    'app.locals.quiet = encodeURIComponent; app.get("/", (req, res) => res.send(req.app.locals.quiet(req.query.q)));',
]);

cases("an imported router's routes wait until they are needed, and keep their order", RAW, [
  `import { app } from "./server"; app.get("/", (req, res) => res.send(»req.who));\n// file: server.ts\n${EXPRESS}export { app }; app.use((req, res, next) => { req.who = "nobody"; next(); }); app.use((req, res, next) => { req.who = req.query.who; next(); });`,
  `import { app } from "./server"; app.get("/", (req, res) => res.send(req.who));\n// file: server.ts\n${EXPRESS}export { app }; app.use((req, res, next) => { req.who = req.query.who; next(); }); app.use((req, res, next) => { req.who = "nobody"; next(); });`,
]);

cases("What Koa's `ctx.throw` throws", "no-raw-untrusted-input", [
  `import Koa from "koa";
   new Koa()
     .use(async (ctx, next) => { try { await next(); } catch (error) { ctx.body = »\`<p>\${error.message}\`; } })
     .use((ctx) => ctx.throw(404, \`No \${ctx.query.q}\`));`,
  `import Koa from "koa";
   new Koa()
     .use(async (ctx, next) => { try { await next(); } catch (error) { ctx.body = \`<p>\${error.message}\`; } })
     .use((ctx) => ctx.throw(404, "No such page", { query: ctx.query.q }));`,
]);

cases("An app of a class that extends the framework's", "no-raw-untrusted-input", [
  `import Koa from "koa";
   class App extends Koa { use(handler) { return super.use(handler); } }
   new App().use((a) => { a.body = »\`<p>\${a.query.q}\`; });`,
]);

cases(
  "A function with a handler's parameters, given to code that is out of sight",
  "no-raw-untrusted-input",
  [
    `export default (site) => site.page("/", (req, res) => res.send(»req.query.q));${dependsOn("express")}`,
    `export default (site) => site.page("/", (req, res) => res.send(»req.query.q));`,
    `export default (site) => site.page("/", (row, mail) => mail.send(row.query.q));${dependsOn("express")}`,
    `function show(req, res) { res.send(»req.query.q); }
   export const setUp = (site, guard) => { site.page("/", guard(show)); };${dependsOn("express")}`,
    `import express from "express";
   function show(req, res) { res.send(req.query.q); }
   express().get("/", (req, res) => { if (req.query.q === "a") show(req, res); });${dependsOn("express")}`,
  ],
);

cases("What does not tell against a handler's parameters", "no-raw-untrusted-input", [
  `exports.show = (req, res) => res.send(»req.query.q);
   exports.showAsync = require("node:util").promisify(exports.show);${dependsOn("express")}`,
  `exports.fetch = (req, res) => res.send(»req.query.q);${dependsOn("express")}`,
]);
