// Input that travels as bytes, in a stream, or as the path of a file.

import { cases, inHandler } from "../../support.js";

const RULE = "no-raw-untrusted-input";
const check = (title: string, sources: string[]) => cases(title, RULE, sources, { wrap: inHandler });

check("Bytes", [
  'import { Buffer as B } from "node:buffer";\nres.send(»B.from(x, "base64").toString()); res.send(B.from(x).toString("hex"));',
  'import { TextDecoder as D } from "node:util";\nres.send(»new D().decode(Buffer.from(x)));',
  'import { StringDecoder } from "node:string_decoder";\nres.send(»new StringDecoder().write(Buffer.from(x)));',
  'import zlib from "node:zlib";\nres.send(»zlib.gunzipSync(Buffer.from(x, "base64")).toString()); res.send(zlib.gzipSync(x).toString("base64"));',
  "res.send(»req.file.buffer.toString()); res.send(req.file.buffer);",
  "res.send(»req.files.map((file) => `<li>${file.originalname}`).join(''));",
  "for (const file of req.files.photos) res.write(`<li>${file.size}`); res.send(»req.files.photo.data.toString());",
]);

check("Streams", [
  'import { Readable } from "node:stream";\nres.type("html"); »Readable.from(["<p>", x]).pipe(res);',
  'import { Readable } from "node:stream";\nres.type("text"); Readable.from(["<p>", x]).pipe(res);',
  'import { Readable } from "node:stream"; import { pipeline } from "node:stream/promises";\nres.type("html"); await pipeline(»Readable.from([x]), res);',
  'res.type("html"); »req.pipe(res);',
  'import { PassThrough } from "node:stream";\nconst out = new PassThrough(); out.write(x); res.type("html"); »out.pipe(res);',
  'import { Transform } from "node:stream"; import escape from "escape-html";\nconst quiet = new Transform({ transform(chunk, _, done) { done(null, escape(String(chunk))); } }); res.type("html"); req.pipe(quiet).pipe(res);',
  'import { createInterface } from "node:readline";\nfor await (const line of createInterface({ input: req })) res.write(»`<p>${line}`);',
  'new Response(»new Blob([x]), { headers: { "content-type": "text/html" } }); new Response(new Blob([x]));',
  'new Response(»new ReadableStream({ start(c) { c.enqueue(x); } }), { headers: { "content-type": "text/html" } });',
]);

cases("Uploads in Fastify", RULE, [
  'import Fastify from "fastify";\nFastify().post("/", async (a, b) => { const file = await a.file(); b.type("text/html").send(»(await file.toBuffer()).toString()); });',
  'import Fastify from "fastify";\nFastify().post("/", async (a, b) => { const [file] = await a.saveRequestFiles(); b.type("text/html").send(»file.filename); });',
]);

const PATHS =
  'import fs from "node:fs"; import path from "node:path";\nconst ROOT = path.join(__dirname, "views");\n---\n';

cases(
  "A path that must stay in its folder",
  "no-dynamic-template",
  [
    "fs.readFileSync(»path.join(ROOT, x));",
    "fs.createReadStream(»path.join(ROOT, `${x}.html`));",
    "const file = path.resolve(ROOT, x); if (!file.startsWith(ROOT + path.sep)) return; fs.readFileSync(file);",
    "const file = `${ROOT}/${x}`; if (!file.startsWith(ROOT + path.sep)) return; fs.readFileSync(»file);",
    'const file = path.join(ROOT, x); if (path.relative(ROOT, file).startsWith("..")) return; fs.readFileSync(file);',
    "if (path.basename(x) !== x) return; fs.readFileSync(path.join(ROOT, x));",
    'fs.readFileSync(path.join(__dirname, "uploads", x));',
  ],
  { wrap: (source) => inHandler(PATHS + source) },
);
