import { cases, inHandler } from "../support.js";

const RAW = "no-raw-untrusted-input";
const SECRET = "no-secret-in-template";
const options = { wrap: inHandler };

cases(
  "a copied record keeps its fields apart",
  RAW,
  [
    'const a = { x, y: "b" }; const b = {}; for (const k of Object.keys(a)) b[k] = a[k]; res.send(b.y); res.send(»b.x);',
    'const a = { x, y: "b" }; const b = {}; for (const k in a) b[k] = a[k]; res.send(b.y); res.send(»b.x);',
    'const b = Object.fromEntries(Object.entries({ x, y: "b" }).map(([k, v]) => [k, v.trim()])); res.send(b.y); res.send(»b.x);',
    'const b = Object.fromEntries(Object.entries({ x, y: "b" }).filter(([k]) => k !== "y")); res.send(»b.x);',
    'const keys = Object.keys({ x, y: "b" }); keys.push(x); for (const k of keys) res.send(»k);',
  ],
  options,
);

cases(
  "a check of each item",
  RAW,
  [
    "const a = req.body.a; for (const i of a) if (!Number.isInteger(i.n)) return; res.send(a[0].n); res.send(»a[0].name);",
    "const a = req.body.a; for (const i of a) if (!Number.isInteger(i.n)) continue; res.send(»a[0].n);",
    "const a = req.body.a; if (!Number.isInteger(a[0].n)) return; res.send(»a[1].n);",
    "const a = req.body.a; for (const i of a) { if (Number.isInteger(i.n)) for (const j of a) res.send(»j.n); }",
    'const a = req.body.a; if (!a.some((i) => typeof i.n === "number")) return; res.send(»a.map((i) => i.n).join());',
    'const a = req.body.a.filter((i) => i.code === "a"); res.send(a[0].code); res.send(»a[0].name);',
    'const a = req.body.a; a.filter((i) => i.code === "a"); res.send(»a[0].code);',
    'const a = x.split(","); a.forEach((i) => { if (!/^\\d+$/.test(i)) return; }); res.send(»a.join());',
    'const a = x.split(","); if (a.filter((i) => /^\\d+$/.test(i)).length === 0) return; res.send(»a.join());',
    'const a = req.body.a; for (let i = 0; i < 9; i++) for (let j = 0; j < 9; j++) if (a[i] === "a") { res.send(a[i]); res.send(»a[j]); }',
    'res.send(»x.split(",").filter((c) => /[a-z]/.test(c)).join(""));',
    'res.send(»x.split("").filter((c) => /[a-z]*/.test(c)).join(""));',
    "for (const [k] of req.nextUrl ?? new URL(req.url).searchParams.entries()) res.send(»k);",
  ],
  options,
);

cases(
  "other guards",
  RAW,
  [
    "if (x < 1 || x > 5) return; res.send(»x);",
    'if (!(x >= "1")) return; res.send(»x);',
    'if (x.search("[a-z]+") === -1) return; res.send(»x);',
    'switch (typeof x) { case "number": return res.send(x); case "string": return res.send(»x); }',
    "class Raw {}\n---\nif (x instanceof Raw) res.send(x); else res.send(»x);",
    "const ok = async (s) => /^\\w+$/.test(s); if (!(await ok(x))) return; res.send(x);",
  ],
  options,
);

cases(
  "URLs",
  RAW,
  [
    'const u = new URL(req.url, base); res.send(`<a href="/${u.search}">`); res.send(»decodeURIComponent(u.search));',
    'const u = new URL("https://example.com"); u.searchParams.set("q", x); res.send(`<a href="${u.href}">`);',
    'Object.defineProperty(req, "who", { get: () => x }); res.send(»req.who);',
  ],
  options,
);

cases(
  "secrets",
  SECRET,
  [
    'const u = new URL("https://example.com"); u.searchParams.set("key", process.env.API_KEY); res.send(»u.href);',
    "const u = new URL(process.env.DATABASE_URL); res.send(u.hostname + u.pathname); res.send(»u.password); res.send(»u.href);",
    'res.send(»JSON.stringify({ a: { key: process.env.API_KEY } }, ["a", "key"]));',
    "class C { #k = process.env.API_KEY; toJSON() { return { k: this.#k }; } }\n---\nres.send(»JSON.stringify([new C()]));",
  ],
  options,
);
