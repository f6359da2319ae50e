import { cases } from "./support.js";

const RAW = "no-raw-untrusted-input";

const onApp = {
  wrap: (
    source: string,
  ) => `import Fastify from "fastify"; import jwt from "@fastify/jwt"; const app = Fastify();
    const schema = { querystring: { type: "object", additionalProperties: false, properties: { n: { type: "integer" }, s: { type: "string" } } } };
    ${source}`,
};

cases(
  "When a route's schema holds",
  RAW,
  [
    "app.get('/', { schema, attachValidation: true }, (a, b) => b.html(»a.query.n));",
    "app.get('/', { schema, attachValidation: false }, (a, b) => b.html(a.query.n));",
    "app.get('/', { schema, attachValidation: true }, (a, b) => { if (a.validationError) return b.html(»a.query.n); b.html(a.query.n); b.html(»a.query.s); });",
    "app.route({ schema, attachValidation: true, handler(a, b) { const { validationError } = a; if (!validationError) b.html(a.query.n); } });",
    "app.get('/', { schema, preValidation: async (a, b) => { b.html(»a.query.n); }, preHandler: async (a, b) => { b.html(a.query.n); } }, (a, b) => b.html(a.query.n));",
  ],
  onApp,
);

cases(
  "When a route's schema drops unknown keys",
  "no-untrusted-context",
  [
    "app.get('/', { schema, attachValidation: true }, (a, b) => (a.validationError ? b.view('form', »a.query) : b.view('done', a.query)));",
  ],
  onApp,
);
