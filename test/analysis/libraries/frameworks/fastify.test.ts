import { cases } from "../../support.js";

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

cases(
  "@fastify/jwt",
  RAW,
  [
    "app.register(jwt, { secret }); app.get('/', (a, b) => b.html(»a.user.name));",
    "app.register(import('@fastify/jwt'), settings); app.get('/', (a, b) => b.html(»a.user.name));",
    "app.register(jwt, { decoratorName: 'account' }); app.get('/', async (a, b) => { await a.jwtVerify(); b.html(§a.user.name); b.html(»a.account.name); });",
    "app.register(jwt, { formatUser: (c) => ({ id: Number(c.sub), name: c.name }) }); app.get('/', async (a, b) => { b.html((await a.jwtVerify()).id); b.html(a.user.id); b.html(»a.user.name); });",
    "app.register(jwt, { namespace: 'staff' }); app.get('/', async (a, b) => { b.html(»(await a.staffJwtVerify()).name); b.html(»(await a.staffJwtDecode()).name); b.html((await a.otherJwtVerify()).name); });",
    "app.register(jwt, { namespace: 'staff', jwtVerify: 'check' }); app.get('/', (a, b) => { a.check((error, user) => b.html(»user.name)); });",
    "app.get('/', (a, b) => { b.html(»app.jwt.staff.verify(token).name); b.html(»app.jwt.decode(token).name); b.html(app.jwt.staff.sign(a.query)); });",
    "app.get('/', (a, b) => { a.jwtVerify((error, user) => b.html(»user.name)); });",
  ],
  onApp,
);
