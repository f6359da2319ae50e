import { cases, dependsOn, view } from "../../support.js";

const HAPI = dependsOn("@hapi/hapi", "@hapi/vision", "ejs");
const onServer = (source) =>
  `const Hapi = require("@hapi/hapi"), Joi = require("joi"), Boom = require("@hapi/boom");\nconst server = Hapi.server();\n${source}`;
const route = (handler, options = "") =>
  `server.route({ method: "GET", path: "/{x}", options: { ${options} }, handler: (r, t) => ${handler} });`;

cases(
  "hapi's responses",
  "no-raw-untrusted-input",
  [
    route("»`Hello ${r.params.x}`"),
    route("t.response(»r.query.x).code(404)"),
    route("t.response(»r.payload.x).header('X-A', 'b')"),
    route("t.response(r.query.x).type('text/plain')"),
    route("t.response(r.query.x).code(200).header('Content-Type', 'text/csv')"),
    route("t.response(r.query.x).header('Content-Disposition', 'attachment; filename=a.html')"),
    route("t.response(r.query.x).redirect('/')"),
    route("t.response({ x: r.query.x })"),
    route("t.response(»{ x: r.query.x }).type('text/html')"),
    route("({ x: r.query.x })"),
    route("r.query"),
    route("Buffer.from(r.query.x)"),
    route("»r.info.referrer"),
    route("»r.state.name"),
    route("r.info.remoteAddress"),
    route("{ r.raw.res.end(»r.query.x); return t.abandon; }"),
    route("t(»r.query.x)"),
    route("t(r.query.x).type('text/plain')"),
  ],
  { wrap: onServer, file: "app.js" },
);

cases(
  "hapi's life cycle",
  "no-raw-untrusted-input",
  [
    route("`<p>${r.params.x}`", "validate: { params: Joi.object({ x: Joi.number() }) }"),
    route("`<p>${r.params.x}`", "validate: { params: { x: Joi.string().alphanum() } }"),
    route("»`<p>${r.params.x}`", "validate: { params: Joi.object({ x: Joi.string() }) }"),
    route("»`<p>${r.params.x}`", "validate: { params: { x: Joi.number() }, failAction: 'log' }"),
    route("`<p>${r.query.x}`", "validate: { query: (query) => ({ x: Number(query.x) }) }"),
    route(
      "`<p>${r.payload.x}`",
      "validate: { payload: { x: Joi.number() }, failAction: (q, h) => h.response(»q.payload.x).takeover() }",
    ),
    route("»r.payload.x", "validate: { payload: { x: Joi.number() }, failAction: (q, h) => h.continue }"),
    route("»r.pre.name", "pre: [[{ method: (q) => q.query.name, assign: 'name' }]]"),
    route("r.pre.page", "pre: [{ method: (q) => Number(q.query.page), assign: 'page' }]"),
    route(
      "r.params.x",
      "pre: [(q, h) => { if (!/^\\d+$/.test(q.params.x)) return h.redirect('/').takeover(); return null; }]",
    ),
    `server.ext("onRequest", (q, h) => { q.app.name = q.query.name; return h.continue; });\n${route("»r.app.name")}`,
    `server.ext("onPreResponse", (q, h) => »q.response.isBoom ? \`<p>\${q.response.output.payload.message}\` : h.continue);
     ${route("{ throw Boom.notFound(`No ${r.params.x}`); }")}`,
    `server.ext("onPreResponse", (q, h) => \`<p>\${q.response.message}\`);\n${route("{ throw Boom.notFound('No'); }")}`,
    `server.register([{ plugin: { name: "a", register(server) { ${route("»r.query.x")} } } }]);`,
  ],
  { wrap: onServer, file: "app.js" },
);

cases(
  "hapi routes with no server in sight",
  "no-raw-untrusted-input",
  [
    'module.exports = [{ method: "GET", path: "/", handler: (r) => »r.query.x }];' + HAPI,
    'module.exports = () => ({ method: "GET", path: "/", options: { handler: ({ query }) => »query.x } });' +
      HAPI,
    `const Joi = require("joi");
     module.exports = { method: "GET", path: "/", handler: (request, h) => request.query.x, options: { validate: { query: { x: Joi.number() } } } };` +
      HAPI,
    `exports.name = "a"; exports.register = (server) => { ${route("»r.query.x")} };` + HAPI,
    `module.exports = ({ server }) => { ${route("»r.query.x")} };` + HAPI,
    "exports.show = (request, h) => »request.params.x;" + HAPI,
    'import type { Request, ResponseToolkit } from "@hapi/hapi";\nexport const show = (r: Request, t: ResponseToolkit) => »r.params.x;',
    'module.exports = [{ method: "GET", path: "/", handler: (r) => r.query.x }];' + dependsOn("express"),
  ],
  { file: "app.ts" },
);

const SETUP = `
// file: setup.js
module.exports = {
  plugin: require("@hapi/vision"),
  options: {
    engines: { html: require("ejs") },
    relativeTo: __dirname,
    path: "views/pages",
    layout: true,
    layoutPath: "views/frames",
    context: (request) => ({ theme: request.state.theme }),
  },
};`;
const withViews = (page, frame = "<%- content %>") =>
  HAPI + SETUP + view("pages/a.html", page) + view("frames/layout.html", frame) + view("a.html", "<%- x %>");

cases(
  "vision",
  "no-raw-untrusted-input",
  [
    route("t.view('a', { x: r.query.x })") + withViews("»<%- x %>"),
    route("t.view('a', { x: r.query.x })") + withViews("<%= x %>"),
    route("t.view('a')") + withViews("", "<p>»<%- theme %>"),
    route("t.view('a', { theme: 'dark' })") + withViews("", "<p><%- theme %>"),
    route("t.view('a', {}, { layout: false })") + withViews("", "<p><%- theme %>"),
    'server.route({ method: "GET", path: "/", handler: { view: "a" } });' + withViews("»<%- query.x %>"),
  ],
  { wrap: onServer, file: "app.js" },
);
