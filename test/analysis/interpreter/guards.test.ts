import { cases, inHandler } from "../support.js";

const guards = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });

guards("escapers and sanitisers", [
  'import escapeHtml from "escape-html";\nres.send(`<p title="${escapeHtml(x)}">${escapeHtml(x)}</p>`);',
  'import escapeHtml from "escape-html";\nescapeHtml(x); res.send(»x);',
  'import escapeHtml from "escape-html";\nres.send(»escapeHtml(x) + req.query.y);',
  'import escapeHtml from "escape-html";\nres.send(req.body.tags.map(escapeHtml).join(""));',
  'import escapeHtml from "escape-html";\nres.send(»`<script src="${escapeHtml(x)}"></script>`);',
  'import he from "he";\nres.send(he.encode(x)); res.send(»he.decode(he.encode(x)));',
  'import DOMPurify from "isomorphic-dompurify";\nres.send(DOMPurify.sanitize(x));',
  'import create from "dompurify";\nres.send(create(window).sanitize(x));',
  'import sanitize from "sanitize-html";\nres.send(`<div>${sanitize(x)}</div>`); res.send(»`<p title="${sanitize(x)}">`);',
  'import xss from "xss";\nres.send(xss(x));',
  'import { escape } from "lintel";\nres.send(`<p>${escape(x)}</p>`);',
  "res.send(encodeURIComponent(x)); res.send(»decodeURIComponent(encodeURIComponent(x)));",
  "const escapeHtml = (s) => s; res.send(»escapeHtml(x));",
  "const encodeURIComponent = (s) => s; res.send(»encodeURIComponent(x));",
]);

guards("escapers written by hand", [
  `res.send(x.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;"));`,
  `res.send(x.replaceAll("<", "&lt;"));`,
  `res.send(x.split("<").join("&lt;"));`,
  `const MAP = { "&": "&amp;", "<": "&lt;", '"': "&quot;" }; res.send(x.replace(/[&<"]/g, (c) => MAP[c]));`,
  `const MAP = { "&": "&amp;", "<": "&lt;" }; res.send(x.replace(/[&<]/g, (c) => MAP[c] ?? c));`,
  "res.send(x.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`));",
  `res.send(x.replace(/[^a-z0-9]/gi, ""));`,
  "res.send(`<script>let a = ${JSON.stringify(x).replace(/</g, '\\\\u003c')}</script>`);",
  `res.send(»x.replace("<", "&lt;"));`,
  `res.send(»x.replace(/</, "&lt;"));`,
  `res.send(»x.replace(/<script>/gi, ""));`,
  `res.send(»x.replace(/<[^>]*>/g, ""));`,
  `res.send(»x.replace(/[<>]/g, (c) => c));`,
  `res.send(»x.replace(/</g, "&lt;").replace(/&lt;/g, "<"));`,
  'res.send(»`<p title="${x.replace(/</g, "&lt;")}">`);',
]);

guards("numbers", [
  "res.send(`${Number(x)} ${parseInt(x, 10)} ${+x} ${x * 2} ${Math.max(x, 1)} ${Boolean(x)} ${Number(x).toFixed(2)}`);",
  "res.send(»`${x + 1}`);",
  "res.send(»`${Number(x) || x}`);",
  "res.send(»`${x as number}`);",
  "if (Number.isNaN(Number(x))) return; res.send(x);",
  "if (isNaN(x)) return; res.send(x);",
  "const n = Number(x); if (!Number.isInteger(n)) return; res.send(x);",
  "if (Number.isNaN(parseInt(x))) return; res.send(»x);",
  "if (typeof req.body.n === 'number') res.send(`${req.body.n}`);",
  "if (typeof x === 'string') res.send(»x);",
]);

guards("allow-lists and equality", [
  "if (['a', 'b'].includes(x)) res.send(x); else res.send(»x);",
  "const OK = new Set(['a']);\n---\nif (!OK.has(x)) return res.sendStatus(400); res.send(x);",
  "const OK = ['a'];\n---\nif (!OK.includes(x)) throw new Error('no'); res.send(x);",
  "const OK = ['a'];\n---\nif (!OK.includes(x)) res.sendStatus(400); res.send(»x);",
  "const OK = ['a'];\n---\nif (!OK.includes(req.query.y)) return; res.send(»x);",
  "const OK = ['a'];\n---\nif (!OK.includes(req.query.x)) return; res.send(x);",
  "const OK = ['a'];\n---\nif (OK.indexOf(x) === -1) return; res.send(x);",
  "const OK = ['a'];\n---\nif (OK.indexOf(x) >= 0) res.send(x); if (OK.indexOf(x) < 0) res.send(»x);",
  "const OK = ['a'];\n---\nif (OK.some((name) => name === x)) res.send(x);",
  "const OK = ['a'];\n---\nres.send(OK.find((name) => name === x) ?? 'a');",
  "const OK = ['a'];\n---\nres.send(OK.includes(x) ? x : 'a');",
  "const OK = ['a'];\n---\nlet v = x; if (!OK.includes(v)) v = 'a'; res.send(v);",
  "const OK = ['a'];\n---\nconst page = `<p>${x}</p>`; if (!OK.includes(x)) return; res.send(page);",
  "const OK = ['a'];\n---\nlet v = x; if (!OK.includes(v)) return; v = req.query.y; res.send(»v);",
  "const OK = ['a'];\n---\nres.send(req.body.tags.filter((tag) => OK.includes(tag)).join());",
  "const OK = ['a'];\n---\nif (req.body.tags.every((tag) => OK.includes(tag))) res.send(req.body.tags.join());",
  "const OK = ['a'];\n---\nif (req.body.tags.some((tag) => OK.includes(tag))) res.send(»req.body.tags.join());",
  "const OK = ['a'];\n---\nlet out = ''; for (const tag of req.body.tags) { if (!OK.includes(tag)) continue; out += tag; } res.send(out);",
  "const OK = ['a'];\n---\nif (OK.includes(x.split('/')[0])) res.send(»x);",
  "const OK = ['a'];\n---\nif (OK.includes(x) || flag) res.send(»x);",
  "const OK = ['a'];\n---\nif (!x || !OK.includes(x)) return; res.send(x);",
  "const OK = ['a'];\n---\nif (x && !OK.includes(x)) return; res.send(`${x}`);",
  "const BAD = ['<script>'];\n---\nif (BAD.includes(x)) return; res.send(»x);",
  "if (req.body.allowed.includes(x)) res.send(»x);",
  "enum Tab { A = 'a' }\n---\nif (Object.values(Tab).includes(x)) res.send(x);",
  "const T = { a: 1 };\n---\nif (Object.hasOwn(T, x)) res.send(x); if (x in T) res.send(x); if (T[x]) res.send(x);",
  "const T = { a: 1 };\n---\nif (Object.prototype.hasOwnProperty.call(T, x)) res.send(x);",
  "if (x === 'a' || x === 'b') res.send(x);",
  "if (x !== 'a' && x !== 'b') return; res.send(x);",
  "if (x !== 'a') res.send(»x);",
  "if (x === req.query.y) res.send(»x);",
  "if (x !== undefined && x !== null && x.length < 99) res.send(»x);",
  "switch (x) { case 'a': case 'b': res.send(x); break; default: res.send(»x); }",
  "switch (x) { case 'a': break; default: return; } res.send(x);",
  "switch (x) { case 'a': break; } res.send(»x);",
]);

guards("regular expressions", [
  "if (/^[a-z0-9_-]+$/i.test(x)) res.send(x);",
  "const ID = /^\\d{1,9}$/;\n---\nif (!ID.test(x)) return; res.send(x);",
  "if (!x.match(/^(?:red|green)$/)) return; res.send(x);",
  "if (new RegExp('^\\\\w+$').exec(x) === null) return; res.send(x);",
  "if (/[<>]/.test(x)) return; res.send(x);",
  "if (x.includes('<')) return; res.send(x);",
  "res.send(/id-(\\d+)-(.*)/.exec(x)[1]); res.send(»/id-(\\d+)-(.*)/.exec(x)[2]);",
  "if (/[a-z]+/.test(x)) res.send(»x);",
  "if (/^[a-z]+/.test(x)) res.send(»x);",
  "if (/^[a-z]+$/m.test(x)) res.send(»x);",
  "if (/^a|b$/.test(x)) res.send(»x);",
  "if (/^.+$/.test(x)) res.send(»x);",
  "if (/^\\S+@\\S+$/.test(x)) res.send(»x);",
  "if (/^[ -~]+$/.test(x)) res.send(»x);",
  "if (/<script/i.test(x)) return; res.send(»x);",
  "if (/^[\\w%]+$/.test(x)) res.send(»decodeURIComponent(x));",
]);

guards("guards in helpers", [
  "const ok = (s) => /^\\w+$/.test(s);\n---\nif (ok(x)) res.send(x); else res.send(»x);",
  "const ok = (s) => typeof s === 'string' && ['a'].includes(s);\n---\nconst fine = ok(x); if (!fine) return; res.send(x);",
  "function bad(s) { if (s === 'a') return false; return true; }\n---\nif (bad(x)) return; res.send(x);",
  "function check(s) { if (!/^\\w+$/.test(s)) throw new Error('no'); }\n---\ncheck(x); res.send(x);",
  "function check(s) { if (!/^\\w+$/.test(s)) console.warn('no'); }\n---\ncheck(x); res.send(»x);",
  "function check(s) { if (!/^\\w+$/.test(s)) throw new Error('no'); }\n---\ntry { check(x); } catch {} res.send(»x);",
  "function fault(b) { if (!/^\\w+$/.test(b.name)) return 'bad name'; return null; }\n---\nif (fault(req.body)) return; res.send(req.body.name); res.send(»req.body.bio);",
  "const pick = (s) => (['a'].includes(s) ? s : undefined);\n---\nres.send(pick(x) ?? 'a');",
  "const ok = (s) => s.length > 0;\n---\nif (ok(x)) res.send(»x);",
  "function fail() { throw new Error('no'); }\n---\nif (x !== 'a') fail(); res.send(x);",
  'import assert from "node:assert";\nassert(/^\\w+$/.test(x)); res.send(x);',
  'import validator from "validator";\nif (validator.isUUID(x)) res.send(x); if (validator.isEmail(x)) res.send(»x);',
]);

guards("schemas", [
  'import { z } from "zod";\nres.send(»z.string().min(1).parse(x)); res.send(`${z.coerce.number().parse(x)}`);',
  'import { z } from "zod";\nconst q = z.object({ a: z.string(), b: z.enum(["x"]).optional(), c: z.string().regex(/^\\w+$/) }).parse(req.query); res.send(q.b + q.c); res.send(»q.a);',
  'import * as z from "zod";\nconst r = z.object({ a: z.array(z.string()), id: z.uuid() }).safeParse(req.body); res.send(r.data.id); res.send(»r.data.a[0]);',
  'import { z } from "zod";\nif (z.enum(["a"]).safeParse(x).success) res.send(x);',
  'import { z } from "zod";\nres.send(z.string().transform(encodeURIComponent).parse(x)); res.send(»z.union([z.number(), z.string()]).parse(x));',
  'import * as v from "valibot";\nconst q = v.parse(v.object({ a: v.pipe(v.string(), v.trim()), b: v.picklist(["x"]) }), req.query); res.send(q.b); res.send(»q.a);',
  'import Joi from "joi";\nconst { value, error } = Joi.object({ a: Joi.string(), b: Joi.string().valid("x") }).validate(req.body); if (error) return; res.send(value.b); res.send(»value.a);',
  'import * as yup from "yup";\nconst q = await yup.object({ a: yup.string(), b: yup.number() }).validate(req.body); res.send(`${q.b}`); res.send(»q.a);',
]);

cases(
  "Node's own checks",
  "no-raw-untrusted-input",
  [
    "assert.match(x, /^[a-z]+$/); res.send(x);",
    "assert.match(x, /[a-z]+/); res.send(»x);",
    "assert.doesNotMatch(x, /[^a-z]/); res.send(x);",
    'assert.strictEqual(x, "a"); res.send(x);',
    'if (x !== "a") assert.fail("no"); res.send(x);',
    "if (isIP(x) === 0) return res.send(»x); res.send(x);",
  ],
  {
    wrap: (source) =>
      inHandler(`import assert from "node:assert"; import { isIP } from "node:net";\n${source}`),
  },
);
