// The less common ways in which real code gets input to a page, and keeps it out.

import { cases, inHandler } from "../support.js";

const RAW = "no-raw-untrusted-input";
const flows = (title: string, sources: string[]) => cases(title, RAW, sources, { wrap: inHandler });
const apps = (title: string, sources: string[]) =>
  cases(title, RAW, sources, {
    wrap: (source) => `import express from "express"; const app = express();\n${source}`,
    file: "app.ts",
  });

flows("cleaning a whole object", [
  'import xss from "xss";\nfor (const key in req.body) if (typeof req.body[key] === "string") req.body[key] = xss(req.body[key]); res.send(req.body.a); res.send(»x);',
  "for (const key of Object.keys(req.body)) req.body[key] = req.body[key].trim(); res.send(»req.body.a);",
  'import xss from "xss";\nfor (const key of ["a", "b"]) req.body[key] = xss(req.body[key]); res.send(req.body.a); res.send(»req.body.c);',
  'import xss from "xss";\nconst clean = Object.fromEntries(Object.entries(req.body).map(([k, v]) => [k, xss(v)])); res.send(clean.a);',
  'import xss from "xss";\nfunction clean(v) { if (typeof v === "string") return xss(v); if (Array.isArray(v)) return v.map(clean); if (v && typeof v === "object") { const o = {}; for (const k in v) o[k] = clean(v[k]); return o; } return v; }\n---\nres.send(`${clean(req.body).a.b}`);',
  'import xss from "xss";\nres.send(»`${typeof x === "string" ? xss(x) : x}`);',
  'import _ from "lodash";\nres.send(_.mapValues(req.query, _.escape).a); res.send(»_.mapValues(req.query, _.trim).a);',
]);

flows("escapers and guards in other shapes", [
  'const STEPS = [[/&/g, "&amp;"], [/</g, "&lt;"]];\n---\nres.send(STEPS.reduce((s, [from, to]) => s.replace(from, to), x));',
  'const MAP = { "<": "&lt;", "&": "&amp;" };\n---\nres.send([...x].map((c) => MAP[c] ?? c).join("")); res.send(x.split("").map((c) => MAP[c] || c).join(""));',
  "const esc = (s) => (s == null ? '' : String(s).replace(/[&<>\"']/g, (c) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '\"': '&quot;', \"'\": '&#39;' })[c]));\n---\nres.send(`<a title='${esc(x)}'>`);",
  "const esc = (s) => s.replace(/[<>]/g, (c) => { switch (c) { case '<': return '&lt;'; case '>': return '&gt;'; default: return c; } });\n---\nres.send(esc(x));",
  "const esc = (s) => (/[<>]/.test(s) ? s.replace(/</g, '&lt;') : s);\n---\nres.send(esc(x));",
  "res.send(x.replace(new RegExp('<', 'g'), '&lt;')); res.send(x.replace(/\\D/g, '')); res.send(x.toLowerCase().replace(/\\W+/g, '-'));",
  "res.send(»x.replace(/\\s+/g, '-')); res.send(»x.replace(/(\\w+)/g, '<b>$1</b>')); res.send(»x.replace(/[<>]/g, '$&'));",
  "if (flag || !/^\\d+$/.test(x)) return; res.send(x);",
  "const { lang = 'en' } = req.query; if (!['en'].includes(lang)) return; res.send(lang);",
  "const v = String(x ?? '').trim().toLowerCase(); if (!new Set(['a']).has(v)) return; res.send(v);",
  "const v = String(x); if (!(['a'] as readonly string[]).includes(v)) return void res.sendStatus(400); res.send(`${x}`);",
  "const ok = { a: /^\\d+$/ };\n---\nif (ok.a.test(x)) res.send(x);",
  "class Check { static slug(s) { return /^[a-z]+$/.test(s); } }\n---\nif (Check.slug(x) === false) return; res.send(x);",
  "const check = (s) => (/^\\w+$/.test(s) ? { ok: true, value: s } : { ok: false, error: 'bad' });\n---\nconst r = check(x); if (!r.ok) return; res.send(r.value); res.send(x);",
  "const errors = []; if (!/^\\w+$/.test(x)) errors.push('bad'); if (errors.length > 0) return; res.send(x);",
  "const errors = []; if (!/^\\w+$/.test(x)) errors.push('bad'); res.send(»x);",
  "let valid = true; if (!/^\\w+$/.test(x)) valid = false; if (!valid) return; res.send(x);",
  "let found = false; for (const name of NAMES) if (name === x) found = true; if (found) res.send(x);",
  "for (const key of ['a', 'b']) if (!/^\\w+$/.test(req.body[key])) return; res.send(req.body.a + req.body.b);",
  "for (const tag of req.body.tags) if (!/^\\w+$/.test(tag)) return; res.send(req.body.tags.join());",
  "if (![x, req.query.y].every((s) => /^\\w+$/.test(s))) return; res.send(x + req.query.y);",
  "const user = await find(x); if (!user) return; res.send(»x);",
  "if (x.length > 9 || !x.startsWith('a')) return; res.send(»x);",
  "if (!['a'].includes(x)) setTimeout(() => { return; }); res.send(»x);",
  "[x].forEach((s) => { if (!['a'].includes(s)) return; }); res.send(»x);",
  "const v = req.query.a || x; if (v !== 'a') return; res.send(v); res.send(»x);",
  "if (!(await isKnown(x))) return; res.send(»x);",
  "if (!config.languages.includes(x)) return; res.send(x);",
  "if (title.includes(x)) res.send(x); if (x.includes(title)) res.send(»x);",
]);

flows("rejections and callbacks", [
  "Promise.reject(new Error(x)).catch((error) => res.send(»error.message));",
  "const find = async (id) => { throw new Error(id); };\n---\nfind(x).then(show, (error) => res.send(»`${error}`));",
  'import { promisify } from "node:util";\nres.send(»await promisify((s, done) => done(null, s))(x));',
  "let v = 'ok'; try { v = x; risky(); v = 'ok'; } finally { res.send(»v); }",
  "function all() { return [].slice.call(arguments).join(''); }\n---\nres.send(»all('a', x));",
  'import { EventEmitter } from "node:events";\nconst bus = new EventEmitter(); bus.on("a", (s) => res.send(»s)); bus.on("b", (s) => res.send(s)); bus.emit("a", x);',
  'import fs from "node:fs";\nfs.readFile("a.html", "utf8", (error, page) => res.send(»page.replace("NAME", x)));',
  'import cheerio from "cheerio";\nconst $ = cheerio.load(page); $("p").text(x); res.send($.html());',
  'import createError from "http-errors";\ntry { throw createError(404, `No ${x}`); } catch (error) { res.send(»error.message); }',
  "const { send } = res; send.call(res, »x); res['send'](»x); res?.send?.(»x);",
  "res.send(»structuredClone(req.body).a); res.send(»String.raw`<p>${x}`); res.send(»x.link('a')); res.send(»Object.values(req.query)[0]);",
  "res.send(»`${[x]}`); res.send(`${{ x }}`); res.send(»new String(x)); res.send(»x.normalize());",
  "res.send(req.body.items.length + req.body.price.toFixed(2) + Object.keys(req.body).length);",
  "res.send(rows.filter((row) => row.name.includes(x)).map((row) => row.name).join());",
  "res.send(cache.get(x) ?? pages[x] ?? t(x));",
]);

apps("other ways to register and to answer", [
  "app.param('id', (a, b, next, id) => { a.id = id; next(); }); app.get('/:id', (a, b) => b.send(»a.id));",
  'import type { RequestHandler } from "express"; export const all = { show: (a, b) => b.send(»a.query.q) } satisfies Record<string, RequestHandler>;',
  'import type { Request, Response } from "express"; export class C { private page(s: string) { return `<p>${s}`; } show = (a: Request, b: Response) => b.send(»this.page(a.body.q)); }',
  'import type { Request, Response } from "express"; export const show = ({ req, res }: { req: Request; res: Response }) => res.send(»req.body.q);',
  "const routes = { '/a': (a, b) => b.send(»a.query.q) }; for (const [path, run] of Object.entries(routes)) app.get(path, run);",
  "['get', 'post'].forEach((verb) => app[verb]('/', (a, b) => b.send(»a.query.q)));",
  "for (const { verb, run } of [{ verb: 'get', run: (a, b) => b.send(»a.query.q) }, 1, 2, 3, 4, { verb: 'put' }]) app[verb]('/', run);",
  "class Server { app = express(); constructor() { this.app.get('/', this.show); } show(a, b) { b.send(»a.query.q); } } new Server();",
  "export class Server { private router; constructor() { this.router = express.Router(); this.routes(); } routes() { this.router.get('/', (a, b) => b.send(»a.query.q)); } }",
  "(async () => { const inner = express(); await ready(); inner.get('/', (a, b) => b.send(»a.query.q)); })();",
  "let late; export function start() { late = express(); } export function routes() { late.get('/', (a, b) => b.send(»a.query.q)); }",
  "app.use((a, b, next) => { b.page = (s) => b.send(»s); next(); }); app.get('/', (a, b) => b.page(a.query.q));",
  "const page = (view) => (a, b) => b.send(»view(a.query)); app.get('/', page(({ q }) => `<p>${q}`));",
  "app.use((a, b, next) => { Object.assign(a, { who: a.query.who }); next(); }); app.get('/', (a, b) => b.send(»a.who));",
  "app.use((a, b, next) => { a.context ??= {}; a.context.who = a.query.who; next(); }); app.get('/', (a, b) => b.send(»a.context.who));",
  "app.use((a, b, next) => { a.context.who = a.query.who; next(); }); app.get('/', (a, b) => b.send(»a.context.who));",
  'import jwt from "jsonwebtoken"; const auth = (a, b, next) => jwt.verify(a.get("authorization"), key, (error, user) => { if (error) return b.sendStatus(403); a.user = user; next(); }); app.get("/", auth, (a, b) => b.send(»a.user.name));',
  'import passport from "passport"; import { Strategy } from "passport-jwt"; passport.use(new Strategy({}, (claims, done) => done(null, claims))); app.get("/", passport.authenticate("jwt"), (a, b) => b.send(»a.user.name));',
  'import passport from "passport"; import { Strategy } from "passport-jwt"; passport.use(new Strategy({}, (claims, done) => done(null, find(claims.sub)))); app.get("/", passport.authenticate("jwt"), (a, b) => b.send(§a.user.name));',
  'import { expressjwt } from "express-jwt"; app.use(expressjwt({ requestProperty: "user" }).unless({})); app.get("/", (a, b) => b.send(»a.user.name));',
  'import { celebrate, Joi } from "celebrate"; app.get("/", celebrate({ query: Joi.object({ n: Joi.number(), s: Joi.string() }) }), (a, b) => { b.send(`${a.query.n}`); b.send(»a.query.s); });',
  'import { z } from "zod"; const check = (schema) => (a, b, next) => { const r = schema.safeParse(a.query); if (!r.success) return b.sendStatus(400); next(); }; app.get("/", check(z.object({ n: z.enum(["a"]), s: z.string() })), (a, b) => { b.send(a.query.n); b.send(»a.query.s); });',
  'import { z } from "zod"; const check = (schema) => (a, b, next) => { try { schema.parse({ query: a.query }); next(); } catch (e) { next(e); } }; app.get("/", check(z.object({ query: z.object({ n: z.uuid() }) })), (a, b) => b.send(a.query.n));',
  'import Ajv from "ajv"; const valid = new Ajv().compile({ properties: { n: { type: "integer" }, s: { type: "string" } } }); app.post("/", (a, b) => { if (!valid(a.body)) return; b.send(`${a.body.n}`); b.send(»a.body.s); });',
  'import type { NextApiRequest, NextApiResponse } from "next"; export default (a: NextApiRequest, b: NextApiResponse) => b.setHeader("Content-Type", "text/html").send(»a.query.q);',
  'import { serve } from "@hono/node-server"; import { Hono } from "hono"; const api = new Hono<{}>().basePath("/a"); api.on("GET", "/", (c) => c.html(»c.req.queries("q")[0])); serve(api);',
  'import Fastify from "fastify"; const f = Fastify(); f.decorateReply("page", function (s) { return this.type("text/html").send(»s); }); f.get("/", (a, b) => b.page(a.query.q));',
  'import Fastify from "fastify"; const f = Fastify(); f.decorate("auth", async (a) => { a.who = a.headers.from; }); f.get("/", { preHandler: [f.auth] }, (a, b) => b.type("text/html").send(»a.who));',
  'import Fastify from "fastify"; const f = Fastify(); f.register(async (g) => { g.addHook("onRequest", async (a, b) => { b.type("text/html"); }); g.get("/a", async (a) => »a.query.q); }); f.get("/b", async (a) => a.query.q);',
  'import Fastify from "fastify"; const f = Fastify(); f.get("/", async (a, b) => { b.type("text/html"); return »a.query.q; }); f.get("/j", async (a, b) => a.query.q);',
  'import Koa from "koa"; const k = new Koa(); k.use(async (c, next) => { await next(); c.type = "html"; }); k.use((c) => { c.body = »`Hello ${c.query.q}`; });',
  'import { Controller, Get, Inject, Query } from "@nestjs/common"; interface Pages { show(s: string): string } class Real implements Pages { show(s) { return s; } } @Controller() export class C { @Inject() private real: Real; @Get() async show(@Query("q") q) { return »await this.real.show(q); } }',
  "addEventListener('fetch', (e) => e.respondWith(new Response(»e.request.url, { headers: { 'content-type': 'text/html' } })));",
  "const html = (s) => new Response(»s, { status: 200, headers: { ...CORS, 'Content-Type': `text/html;charset=${charset}` } }); export const GET = ({ params }) => html(params.id);",
  "Bun.serve({ routes: { '/a/:id': (r) => new Response(»r.params.id, { headers: { 'Content-Type': 'text/html' } }) } });",
]);
