import { cases, inHandler } from "../../support.js";

const RAW = "no-raw-untrusted-input";

cases(
  "Express: content negotiation",
  RAW,
  [
    "res.send(req.acceptsLanguages('en', 'fr')); res.send(req.accepts()); res.send(»req.acceptsLanguages()[0]);",
  ],
  { wrap: inHandler },
);

cases(
  "What a proxy's headers may decide",
  "no-unsafe-safe",
  ['import { safe } from "lintel";\nsafe(req.method); safe(»req.ip); safe(»req.protocol);'],
  { wrap: inHandler },
);

cases("Koa's router: parameters", RAW, [
  'import Router from "@koa/router"; new Router().param("id", (id, c, next) => { c.body = c.method; c.body = »`<p>${id}`; });',
]);

cases("Hono: a type given to `c.html`", RAW, [
  'import { Hono } from "hono"; new Hono().get("/", (c) => c.html(c.req.path, 200, { "Content-Type": "text/plain" }));',
  'import { Hono } from "hono"; new Hono().get("/", (c) => { c.header("Content-Type", "text/plain"); return c.html(»c.req.path); });',
]);

cases(
  "Handlebars: a table of partials",
  "no-untrusted-template-source",
  ['import hbs from "handlebars";\nhbs.registerPartial({ a: "{{a}}" }); hbs.registerPartial(»{ a: x });'],
  { wrap: inHandler },
);
