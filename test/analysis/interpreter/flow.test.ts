import { cases, inHandler } from "../support.js";

const flows = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });

flows("variables and destructuring", [
  "res.send(»x);",
  "const { query: { name: who = 'you' } } = req; res.send(»`<p>${who}</p>`);",
  "const { a, ...rest } = req.body; res.send(»rest.b);",
  "const [first] = req.body.names; res.send(»first);",
  "let a, b; [a, b] = [x, 'ok']; res.send(b); res.send(»a);",
  "let a; ({ a } = req.body); res.send(»a);",
  "let v = x; v = 'ok'; res.send(v);",
  "let v = 'ok'; res.send(v); v = x;",
  "let v; v ??= x; res.send(»v);",
  "let v = ''; v ||= x; res.send(»v);",
  "var v = 'ok'; { var v = x; } res.send(»v);",
  "const v = 'ok'; { const v = x; } res.send(v);",
  "res.send((log(x), 'ok'));",
]);

flows("branches", [
  "let v = 'ok'; if (flag) v = x; res.send(»v);",
  "let v = x; if (flag) v = 'a'; res.send(»v);",
  "let v = x; if (flag) v = 'a'; else v = 'b'; res.send(v);",
  "let v = 'ok'; if (flag) { v = x; return; } res.send(v);",
  "let v = 'ok'; switch (kind) { case 1: v = x; case 2: res.send(»v); }",
  "let v = 'ok'; switch (kind) { case 1: v = x; break; case 2: res.send(v); }",
  "let v = 'ok'; try { v = x; risky(); v = 'ok'; } catch { res.send(»v); }",
  "try { risky(); } finally { res.send(»x); }",
  "try { throw new Error(`No ${x}`); } catch (error) { res.send(»error.message); }",
  "try { await load(x); } catch (error) { res.send(error.message); }",
  "res.send(x ? 'yes' : 'no');",
  "res.send(x && 'yes');",
  "res.send(»x || 'nobody');",
  "let started = false; onStart(() => { started = true; }); if (started) res.send(»x);",
]);

flows("loops", [
  "let out = ''; for (const item of req.body.items) out += `<li>${item}</li>`; res.send(»out);",
  "let out = ''; for (const key in req.query) out += key; res.send(»out);",
  "let out = ''; for (const [key, value] of Object.entries(req.query)) out += value; res.send(»out);",
  "let a = '', b = '', c = ''; while (more()) { c = b; b = a; a = x; } res.send(»c);",
  "let out = ''; for (let i = 0; i < 3; i++) { if (i === 0) continue; out += x; } res.send(»out);",
  "let out = ''; for (let i = 0; i < x.length; i++) out += `<td>${i}</td>`; res.send(out);",
  "let v = 'ok'; outer: for (;;) { for (;;) { v = x; break outer; } v = 'ok'; } res.send(»v);",
  "let body = ''; for await (const chunk of req) body += chunk; res.send(»body);",
  "function* rows() { yield '<ul>'; yield x; } res.send(»[...rows()].join(''));",
]);

flows("strings", [
  "res.send(»'<p>' + x.trim().toUpperCase().slice(0, 99) + '</p>');",
  "res.send(»'<p>'.concat(x));",
  "res.send(»'<p>NAME</p>'.replace('NAME', x));",
  "res.send(»page.replace(/{{name}}/g, () => x));",
  "res.send(»String(x).padEnd(9));",
  "res.send(»x.split(',')[0]);",
  "res.send(»`<pre>${JSON.stringify({ x })}</pre>`);",
  "res.send(»JSON.parse(x).name);",
  "res.send(»Buffer.from(x, 'base64').toString());",
  "res.send(»new URL(req.url, 'http://localhost').searchParams.get('q'));",
  "res.send(`${x.length} ${x.includes('a')} ${x.indexOf('a')} ${typeof x} ${x === 'a'}`);",
  "res.send(`${Buffer.from(x).toString('hex')} ${btoa(x)}`);",
  'res.send(`<a href="/find?${new URLSearchParams({ x })}">again</a>`);',
  "const link = new URL('https://example.com'); link.searchParams.set('q', x); res.send(`<a href=\"${link}\">`);",
  "res.send(new Date(x).toISOString());",
]);

flows("arrays, maps and sets", [
  "res.send(»req.body.tags.map((tag) => `<li>${tag}</li>`).join(''));",
  "res.send(req.body.tags.map((tag, index) => `<li>${index}</li>`).join(''));",
  "const parts = ['<p>']; parts.push(x); res.send(»parts.join(''));",
  "const parts = ['<p>']; parts.unshift(x); res.send(»parts[0]);",
  "const pair = ['ok', x]; res.send(pair[0]); res.send(»pair[1]);",
  "res.send(»['a', 'b'].join(x));",
  "res.send(»[x].filter(Boolean).concat(['a']).reverse().at(0));",
  "res.send(»req.body.tags.reduce((all, tag) => all + tag, ''));",
  "res.send(`${req.body.prices.reduce((sum, price) => sum + Number(price), 0)}`);",
  "let out = ''; req.body.tags.forEach((tag) => { out += tag; }); res.send(»out);",
  "res.send(»rows.map((row) => `${row.id} ${x}`).join(''));",
  "res.send(rows.find((row) => row.id === x).title);",
  "res.send(»Array.from(new Set([x])).join());",
  "const m = new Map(); m.set('a', x); m.set('b', 'ok'); res.send(m.get('b')); res.send(»m.get('a'));",
  "res.send(new Map([['a', '<b>A</b>']]).get(x));",
]);

flows("objects", [
  "const o = { a: x, b: 'ok' }; res.send(o.b); res.send(»o.a);",
  "const o = { a: { b: [{ c: x }] } }; res.send(»o.a.b[0].c);",
  "const o = {}; const alias = o; alias.a = x; res.send(»o.a);",
  "const o = { a: x }; o.a = 'ok'; res.send(o.a);",
  "const o = { a: 'ok', ...req.query }; res.send(»o.a);",
  "const o = { ...req.query, a: 'ok' }; res.send(o.a);",
  "const o = Object.assign({}, { a: x }); res.send(»o.a);",
  "const o = { get a() { return x; } }; res.send(»o.a);",
  "const o = { a: x, show() { return this.a; } }; res.send(»o.show());",
  "const o = {}; o[key] = x; res.send(»o.any);",
  "const user = await load(); user.name = x; res.send(user.id); res.send(»user.name);",
  "req.body.name = 'ok'; res.send(req.body.name); res.send(»req.body.other);",
  "res.send({ en: '<p>Hello</p>' }[x]);",
  "res.send(§(await db.users.findOne({ name: x })).bio);",
]);

flows("promises and callbacks", [
  "res.send(»await Promise.resolve(x));",
  "Promise.resolve(x).then((v) => v.trim()).then((v) => res.send(»v));",
  "const [a, b] = await Promise.all([load(), (async () => x)()]); res.send(a); res.send(»b);",
  "res.send(»await new Promise((resolve) => setTimeout(() => resolve(x), 1)));",
  "load((error, row) => res.send(»`${row} ${x}`));",
  "load(x, (error, row) => res.send(row));",
  "load(x).then((row) => res.send(row)).catch(() => res.send(»x));",
]);

flows("functions", [
  "const wrap = (s) => `<p>${s}</p>`;\n---\nres.send(wrap('ok')); res.send(»wrap(x));",
  "function second(a, b) { return b; }\n---\nres.send(second(x, 'ok')); res.send(»second('ok', x));",
  "function reply(to, body) { to.send(»body); }\n---\nreply(res, x); reply(res, x + x);",
  "const all = (...parts) => parts.join('');\n---\nres.send(»all('a', ...[x]));",
  "function old() { return arguments[1]; }\n---\nres.send(old(x, 'ok')); res.send(»old('ok', x));",
  "const greeter = (name) => () => name;\n---\nconst [a, b] = [greeter(x), greeter('ok')]; res.send(b()); res.send(»a());",
  "const fill = (o, v) => { o.a = v; };\n---\nconst o = {}; fill(o, x); res.send(»o.a);",
  "const show = (s, raw = false) => (raw ? s : encodeURIComponent(s));\n---\nres.send(show(x)); res.send(»show(x, true));",
  "const show = (s, { raw }) => (raw ? s : encodeURIComponent(s));\n---\nres.send(show(x, { raw: false })); res.send(»show(x, { raw: true }));",
  "const id = (s) => s;\n---\nres.send(»id.call(null, x)); res.send(»id.apply(null, [x])); res.send(»id.bind(null, x)());",
  "const tag = (parts, ...holes) => parts.reduce((all, part, i) => all + part + (holes[i] ?? ''), '');\n---\nres.send(»tag`<p>${x}</p>`);",
  "const tag = (parts, ...holes) => String.raw(parts, ...holes.map(encodeURIComponent));\n---\nres.send(tag`<p>${x}</p>`);",
  "const tree = (n) => `<li>${n.name}${n.kids.map(tree).join('')}</li>`;\n---\nres.send(»tree(req.body));",
  "const down = (n, s) => (n > 0 ? down(n - 1, s) : encodeURIComponent(s));\n---\nres.send(down(depth, x));",
  "const swap = (a, b, n) => (n > 0 ? swap(b, a, n - 1) : a);\n---\nres.send(»swap('ok', x, depth));",
  "function even(s, n) { return n ? odd(s, n - 1) : ''; } function odd(s, n) { return n ? even(s, n - 1) : s; }\n---\nres.send(»even(x, depth));",
  "const compose = (...steps) => (v) => steps.reduce((all, step) => step(all), v);\n---\nres.send(»compose((s) => s.trim())(x));",
  "res.send(»later(x)); function later(s) { return s; }",
]);

flows("classes", [
  "class Page { constructor(private title: string) {} html() { return `<h1>${this.title}</h1>`; } }\n---\nres.send(new Page('ok').html()); res.send(»new Page(x).html());",
  "class Out { #parts = []; add(s) { this.#parts.push(s); return this; } toString() { return this.#parts.join(''); } }\n---\nres.send(»new Out().add('a').add(x).toString());",
  "class A { show(s) { return s; } } class B extends A { show(s) { return super.show(s); } }\n---\nres.send(»new B().show(x));",
  "class A { show(s) { return this.wrap(s); } wrap(s) { return s; } } class B extends A { wrap(s) { return encodeURIComponent(s); } }\n---\nres.send(new B().show(x));",
  "class A { constructor(s) { this.s = s; } } class B extends A {}\n---\nres.send(»new B(x).s);",
  "class A { static wrap(s) { return s; } }\n---\nres.send(»A.wrap(x));",
  "class A { set name(s) { this.n = encodeURIComponent(s); } get name() { return this.n; } }\n---\nconst a = new A(); a.name = x; res.send(a.name);",
  "class Missing extends Error { constructor(id) { super(`No ${id}`); } }\n---\nres.send(»new Missing(x).message);",
  "function Page(t) { this.t = t; } Page.prototype.html = function () { return this.t; };\n---\nres.send(»new Page(x).html());",
  "namespace Views { export const page = (s) => s; }\n---\nres.send(»Views.page(x));",
]);

flows("state that outlives a request", [
  "const notes = []; app.get('/all', (q, s) => s.send(»notes.map((n) => n.text).join('')));\n---\nconst note = {}; note.text = x; notes.push(note);",
  "let last = ''; app.get('/last', (q, s) => s.send(»last));\n---\nlast = x;",
  "const seen = new Map(); app.get('/n', (q, s) => s.send(`${seen.size}`));\n---\nseen.set(x, x);",
  "app.get('/me', (q, s) => s.send(»q.session.name));\n---\nreq.session.name = x;",
]);

flows("library calls", [
  'import { marked } from "marked";\nres.send(»marked.parse(x));',
  'import MarkdownIt from "markdown-it";\nres.send(new MarkdownIt().render(x)); res.send(»MarkdownIt({ html: true }).render(x));',
  'import showdown from "showdown";\nres.send(»new showdown.Converter().makeHtml(x));',
  'import convert from "tiny-markdown";\nres.send(»convert(x));',
  'import { lookUp } from "some-database";\nres.send(await lookUp(x));',
  'import _ from "lodash";\nres.send(»_.capitalize(_.get(req, "query.name")));',
  'import { format } from "node:util";\nres.send(»format("<p>%s</p>", x));',
  'import { createHash } from "node:crypto";\nres.send(createHash("sha256").update(x).digest("hex"));',
]);
