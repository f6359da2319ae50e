import { cases, inHandler } from "../../support.js";

const RAW = "no-raw-untrusted-input";
const after = (prelude: string) => ({ wrap: (source: string) => `${prelude}\n${source}`, file: "app.ts" });

cases(
  "Express: sources",
  RAW,
  [
    ...[
      "req.params.id",
      "req.body.a.b",
      "req.headers.referer",
      'req.get("Referer")',
      "req.cookies.name",
      "req.originalUrl",
      "req.path",
      "req.file.originalname",
    ].map((source) => `res.send(»${source});`),
    "res.send(req.method + req.ip + req.user.id + req.app.get('env'));",
  ],
  { wrap: inHandler },
);

cases(
  "Express: content types",
  RAW,
  [
    "res.status(404).send(»`No ${x}`);",
    "res.json({ x }); res.send({ x }); res.send([x]); res.send(req.query); res.send(req.body); res.redirect(x);",
    "res.type('text').send(x);",
    "res.set('Content-Type', 'application/json'); res.send(JSON.stringify(x));",
    "res.set({ 'content-type': 'text/plain' }).send(x);",
    "res.setHeader('Content-Type', 'text/html; charset=utf-8'); res.end(»`Hello ${x}`);",
    "res.type('image/svg+xml').send(»`<svg>${x}</svg>`);",
    "if (flag) res.type('text'); res.send(»x);",
    "if (flag) return res.type('text').send(x); res.send(»x);",
    "res.send(»x); res.type('text');",
    "res.type(lookUpType()).send(x);",
    "res.send(Buffer.from(x, 'base64'));",
    "res.format({ text: () => res.send(x), html: () => res.send(»x) });",
    "socket.send(x); const fake = { send() {} }; fake.send(x);",
  ],
  { wrap: inHandler },
);

cases(
  "Express: handlers and middleware",
  RAW,
  [
    "app.post('/', auth, [limit], function (a, b) { b.send(»a.body.name); });",
    "app.get('/', ({ query: { q } }, res) => res.send(»q));",
    "express.Router().get('/a', other).route('/b').put((a, b) => b.send(»a.body.name));",
    "app.get('/', show); function show(a, b) { b.send(»a.query.q); }",
    "const guard = (f) => (a, b, c) => Promise.resolve(f(a, b, c)).catch(c); app.get('/', guard(async (a, b) => b.send(»a.query.q)));",
    'import wrap from "some-wrapper"; app.get("/", wrap(async (a, b) => b.send(»a.query.q)));',
    "class C { show(a, b) { b.send(»a.query.q); } } const c = new C(); app.get('/', c.show.bind(c));",
    "for (const { path, run } of [{ path: '/', run: (a, b) => b.send(»a.query.q) }]) app.get(path, run);",
    "export function show(a: express.Request, b: express.Response) { b.send(»a.query.q); }",
    'import type { Request as In, Response } from "express"; interface Mine extends In { user: string } export const show = (a: Mine, b: Response) => b.send(»a.query.q);',
    'import type { RequestHandler } from "express"; export const show: RequestHandler = (a, b) => b.send(»a.query.q);',
    'import type { RequestHandler } from "express"; export const make = (): RequestHandler => (a, b) => b.send(»a.query.q);',
    "export function mount(router: express.Router) { router.get('/', (a, b) => b.send(»a.query.q)); }",
    "export default (router) => { router.get('/', (a, b) => b.send(»a.query.q)); };",
    "export function helper(req, res) { res.send(»req.query.q); }",
    "interface Request { query: any } export function show(req: Request, res: express.Response) { res.send(req.query.q); }",
    "app.use((a, b, next) => { a.who = a.query.who; next(); }); app.get('/', (a, b) => b.send(»a.who));",
    "app.use((a, b, next) => { b.locals.who = a.query.who; next(); }); app.get('/', (a, b) => b.send(»b.locals.who));",
    "app.get('/a', (a, b, next) => { a.who = a.query.who; next(); }, other); app.get('/b', (a, b) => b.send(a.who));",
    "app.use('/a', (a, b, next) => { a.who = a.query.who; next(); }); app.get('/b', (a, b) => b.send(a.who)); app.get('/a/1', (a, b) => b.send(»a.who));",
    "const r = express.Router(); r.get('/', (a, b) => b.send(»a.who)); app.use((a, b, next) => { a.who = a.query.who; next(); }); app.use('/r', r);",
    "app.get('/', (a, b, next) => { if (!/^\\d+$/.test(a.params.id)) return b.sendStatus(400); next(); }, (a, b) => b.send(a.params.id));",
    "app.get('/', (a, b, next) => { if (!/^\\d+$/.test(a.params.id)) b.status(400); next(); }, (a, b) => b.send(»a.params.id));",
    "app.get('/', (a, b, next) => { a.body.name = encodeURIComponent(a.body.name); next(); }, (a, b) => b.send(a.body.name));",
    "app.use((a, b, next) => { b.type('text'); next(); }); app.get('/', (a, b) => b.send(a.query.q));",
    "app.use((error, a, b, next) => b.send(»a.path));",
    "app.use((error, a, b, next) => b.send(error.message));",
    "app.get('/', (a, b, next) => next(new Error(a.query.q))); app.use((error, a, b, next) => b.send(»error.message));",
    "app.use(express.text()); app.post('/', (a, b) => b.send(»a.body));",
    'import { body } from "express-validator"; app.post("/", body("a").trim().escape(), body("b").notEmpty(), (a, b) => { b.send(a.body.a); b.send(»a.body.b); });',
    'import { query, validationResult } from "express-validator"; app.get("/", query("n").isInt(), (a, b) => { if (!validationResult(a).isEmpty()) return b.send(»a.query.n); b.send(a.query.n); });',
  ],
  after('import express from "express"; const app = express();'),
);

cases(
  "Fastify",
  RAW,
  [
    "app.get('/', (a, b) => b.send(a.query.q));",
    "app.get('/', async (a) => `<p>${a.query.q}</p>`);",
    "app.get('/', (a, b) => b.code(200).type('text/html').send(»a.query.q));",
    "app.get('/', async (a, b) => { b.header('content-type', 'text/html'); return »`<p>${a.params.id}</p>`; });",
    "app.get('/', async (a, b) => { if (flag) { b.type('text/html'); return '<p>'; } return a.query.q; });",
    "app.route({ method: 'GET', url: '/', handler(a, b) { b.type('text/html').send(»a.body.q); } });",
    "app.register(async (child) => { child.get('/', (a, b) => b.type('text/html').send(»a.query.q)); });",
    "app.addHook('preHandler', async (a) => { a.who = a.headers.from; }); app.get('/', (a, b) => b.type('text/html').send(»a.who));",
    "app.get('/', { schema: { querystring: { type: 'object', properties: { n: { type: 'integer' }, s: { type: 'string' } } } } }, (a, b) => { b.type('text/html').send(`${a.query.n}`); b.send(»a.query.s); });",
    "app.get('/', async (a, b) => { await a.jwtVerify(); b.type('text/html').send(»a.user.name); });",
    'import type { FastifyPluginAsync } from "fastify"; export const p: FastifyPluginAsync = async (f) => { f.get("/", (a, b) => b.type("text/html").send(»a.query.q)); };',
    'import fp from "fastify-plugin"; export default fp(async (f) => { f.get("/", (a, b) => b.type("text/html").send(»a.query.q)); });',
    'import type { FastifyReply, FastifyRequest } from "fastify"; export async function show(a: FastifyRequest<{}>, b: FastifyReply) { b.type("text/html"); return »a.query.q; }',
  ],
  after('import Fastify from "fastify"; const app = Fastify();'),
);

cases(
  "Hono",
  RAW,
  [
    "app.get('/', (c) => c.html(»`<p>${c.req.query('q')}</p>`));",
    "app.get('/', (c) => c.text(c.req.param('id'))).post('/', async (c) => c.html(»(await c.req.parseBody()).name));",
    "app.get('/', (c) => c.body(c.req.query('q')));",
    "app.get('/', (c) => c.text(»c.req.query('q'), 200, { 'Content-Type': 'text/html' }));",
    "app.get('/', (c) => c.body(»c.req.query('q'), 200, { 'Content-Type': 'text/html' }));",
    "app.get('/', (c) => { if (c.req.query('q') !== 'a') return; return c.html(c.req.query('q')); });",
    'import { html, raw } from "hono/html"; app.get("/", (c) => c.html(html`<p>${c.req.query("q")} ${raw(»c.req.query("q"))}</p>`));',
    'import { getCookie } from "hono/cookie"; app.get("/", (c) => c.html(»getCookie(c, "name")));',
    "app.use('*', async (c, next) => { c.set('who', c.req.header('from')); await next(); }); app.get('/', (c) => { c.html(c.get('other')); return c.html(»c.var.who); });",
    "app.get('/', (c) => c.html(»c.get('jwtPayload').name));",
    'import { z } from "zod"; import { zValidator } from "@hono/zod-validator"; app.get("/", zValidator("query", z.object({ a: z.string(), b: z.enum(["x"]) })), (c) => { const { a, b } = c.req.valid("query"); c.html(b); c.html(»a); });',
    'import type { Context } from "hono"; export const show = (c: Context) => c.html(»c.req.path);',
  ],
  after('import { Hono } from "hono"; const app = new Hono();'),
);

cases(
  "Koa",
  RAW,
  [
    "app.use((c) => { c.body = »`<p>${c.query.q}</p>`; });",
    "app.use((c) => { c.body = »c.request.body.q; });",
    "app.use((c) => { c.body = `Hello ${c.query.q}`; });",
    "app.use((c) => { c.body = { q: c.query.q }; });",
    "app.use((c) => { c.type = 'html'; c.body = »`Hello ${c.query.q}`; });",
    "app.use((c) => { c.body = »`Hello ${c.query.q}`; c.type = 'html'; });",
    "app.use((c) => { c.response.body = `<p>${c.query.q}</p>`; c.set('Content-Type', 'text/plain'); });",
    "app.use((c) => { if (c.query.q !== 'a') c.throw(400); c.body = c.query.q; });",
    'import Router from "@koa/router"; import jwt from "koa-jwt"; const r = new Router(); r.get("/", (c) => { c.body = »`<p>${c.state.user.name}`; }); app.use(jwt({ secret })).use(r.routes());',
    'import type { Context } from "koa"; export function show(c: Context) { c.body = »`<p>${c.params.id}`; }',
  ],
  after('import Koa from "koa"; const app = new Koa();'),
);

cases(
  "NestJS",
  RAW,
  [
    "@Controller() export class C { @Get() show(@Query('q') q: string) { return »`<p>${q}</p>`; } }",
    "@Controller() export class C { @Post() show(@Body() body: Dto) { return { q: body.q }; } @Post() echo(@Body() body: Dto) { return body; } }",
    "@Controller() export class C { @Get() @Header('Content-Type', 'text/plain') show(@Query('q') q: string) { return q; } }",
    "@Controller() export class C { @Get() show(@Param('id', ParseIntPipe) id: number) { return `<p>${id}</p>`; } }",
    "@Controller() export class C { @Get() show(@Req() a, @Res() b) { b.send(»a.query.q); } }",
    "class S { page(s: string) { return `<p>${s}</p>`; } } @Controller() export class C { constructor(private readonly s: S) {} @Get() show(@Query() q) { return »this.s.page(q.name); } }",
    'import { IsInt, IsString } from "class-validator"; class Dto { @IsInt() n: number; @IsString() s: string } @Controller() export class C { @Post() a(@Body() d: Dto) { return `${d.n}`; } @Post() b(@Body() d: Dto) { return »d.s; } }',
    'import { createParamDecorator } from "@nestjs/common"; const From = createParamDecorator((_, c) => c.switchToHttp().getRequest().headers.from); @Controller() export class C { @Get() show(@From() from) { return »from; } }',
  ],
  after(
    'import { Body, Controller, Get, Header, Param, ParseIntPipe, Post, Query, Req, Res } from "@nestjs/common";',
  ),
);

cases(
  "node:http",
  RAW,
  [
    "http.createServer((a, b) => { b.writeHead(200, { 'Content-Type': 'text/html' }); b.end(»`No ${a.url}`); });",
    "http.createServer((a, b) => { b.writeHead(200, { 'Content-Type': 'text/plain' }).end(`<p>${a.url}`); });",
    "http.createServer((a, b) => b.end(»`<p>${a.url}`));",
    "http.createServer((a, b) => b.end(JSON.stringify({ url: a.url })));",
    "http.createServer().on('request', (a, b) => { let body = ''; a.on('data', (chunk) => (body += chunk)); a.on('end', () => b.end(»`<p>${new URLSearchParams(body).get('q')}`)); });",
    "export function show(a: http.IncomingMessage, b: http.ServerResponse) { b.write(»`<p>${a.headers.host}`); }",
  ],
  after('import http from "node:http";'),
);

cases(
  "Fetch handlers",
  RAW,
  [
    "export default { fetch: (r) => new Response(»new URL(r.url).searchParams.get('q'), HTML) };",
    "export default { fetch: (r) => new Response(`<p>${r.url}`) };",
    "export async function POST(r) { return new Response(»(await r.formData()).get('q'), HTML); }",
    "export const show = async (r: Request) => new Response(»await r.text(), { headers: new Headers([['content-type', 'text/html']]) });",
    "export const show = async (r: Request) => Response.json(await r.json());",
    "export function show(r: Request) { const s = new Response(»r.url); s.headers.set('Content-Type', 'text/html'); return s; }",
    "export function show(r: Request) { const headers = new Headers(); headers.set('Content-Type', 'text/html'); return new Response(»r.url, { headers }); }",
    "Bun.serve({ fetch(r) { return new Response(»r.headers.get('from'), HTML); } });",
    "Deno.serve((r) => new Response(»r.url, HTML));",
    "const upstream = await fetch('https://example.com'); new Response(§await upstream.text(), HTML);",
  ],
  after("const HTML = { headers: { 'Content-Type': 'text/html' } };"),
);

cases(
  "JWT claims",
  RAW,
  [
    'import jwt from "jsonwebtoken";\nres.send(»jwt.verify(token, key).name);',
    'import jwt from "jsonwebtoken";\njwt.verify(token, key, (error, claims) => res.send(»claims.name));',
    'import { jwtVerify } from "jose";\nconst { payload } = await jwtVerify(token, key); res.send(»`${payload.name}`);',
    'import { decode } from "hono/jwt";\nres.send(»decode(token).payload.name);',
    'import { expressjwt } from "express-jwt";\napp.use(expressjwt({ secret }));\n---\nres.send(»req.auth.name);',
    'import jwt from "jsonwebtoken";\nres.send(jwt.sign({ x }, key));',
  ],
  { wrap: inHandler },
);
