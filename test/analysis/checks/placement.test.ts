import { basename } from "node:path";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../../src/analysis/index.js";
import { scratch } from "../../support/scratch.js";
import { checkProject } from "../support.js";

const at = ({ file, line }) => `${basename(file)}:${line}`;
const EXPRESS = 'import express from "express"; const app = express();\nimport { show } from "./show.js";\n';
const SHOW = "export function show(req, res) {\n  res.send(req.query.q);\n}";

test.each([
  ['app.get("/", show);', 3],
  ['import wrap from "wrapper";\napp.get("/", wrap(show));', 4],
  ['const wrap = (handler) => (a, b) => handler(a, b);\napp.get("/", wrap(show));', 3],
])("a finding sits in the handler, and the line where it used to be is an alias: %s", (routes, line) => {
  const { findings } = checkProject({ "app.js": EXPRESS + routes, "show.js": SHOW });
  expect(findings.map((finding) => [at(finding), finding.aliases.map(at)])).toEqual([
    ["show.js:2", [`app.js:${line}`]],
  ]);
});

test("checking the handler's file alone finds it too, where its package marks it as one", () => {
  const files = {
    "app.js": `${EXPRESS}app.get("/", show);`,
    "show.js": SHOW,
    "package.json": { dependencies: { express: "*" } },
  };
  const analyzer = createAnalyzer({ cwd: scratch(files) });
  expect(analyzer.check("show.js").findings.map((one) => [at(one), one.aliases.map(at)])).toEqual([
    ["show.js:2", ["app.js:3"]],
  ]);
  expect(analyzer.check("app.js").findings).toEqual([]);
});

const FASTIFY = `import Fastify from "fastify";
Fastify().get("/", { schema: { querystring: { type: "object", properties: { q: { type: "string" } } } } },\n`;
const HONO = `import { Hono } from "hono"; import { z } from "zod"; import { zValidator } from "@hono/zod-validator";
new Hono().get("/", zValidator("query", z.object({ q: z.string() })),\n`;
const CELEBRATE = `import express from "express"; import { celebrate, Joi } from "celebrate";
express().get("/", celebrate({ query: { q: Joi.string() } }),\n`;

test.each([
  [FASTIFY, '(request, reply) => reply.type("text/html").send(`<p>${request.query.q}`)', "request.query.q"],
  [
    FASTIFY,
    '(request, reply) => reply.type("text/html").send(JSON.stringify(request.query))',
    "JSON.stringify(request.query)",
  ],
  [HONO, '(c) => c.html(`<p>${c.req.valid("query").q}`)', 'c.req.valid("query").q'],
  [CELEBRATE, "(req, res) => res.send(`<p>${req.query.q}`)", "req.query.q"],
])("behind a schema, the source is what the handler read: %#", (route, handler, source) => {
  const [finding] = checkProject({ "app.js": `${route}${handler});` }).findings;
  expect(finding.message).toContain(`from \`${source}\` (app.js:3)`);
  expect(finding.trace.map(at)).toEqual(["app.js:3", "app.js:3"]);
});
