import { cases, inHandler } from "../../support.js";

const RAW = "no-raw-untrusted-input";

cases(
  "Multer",
  RAW,
  [
    "app.post('/', upload.array('a'), (a, b) => { for (const file of a.files) { b.send(file.filename); b.send(»file.originalname); } });",
    "app.post('/', upload.any(), (a, b) => { b.send(a.files.map((file) => file.path).join()); b.send(»a.files.map((file) => file.originalname).join()); });",
    "app.post('/', upload.fields([]), (a, b) => { b.send(a.files.photo[0].filename); b.send(»a.files.photo[0].originalname); });",
    "app.post('/', other, (a, b) => { b.send(a.files.photo[0].path); b.send(»a.files.photo[0].originalname); });",
    "app.post('/', other, (a, b) => { b.send(a.files.photo.md5); b.send(»a.files.photo.name); });",
  ],
  {
    wrap: (source) =>
      `import express from "express"; import multer from "multer"; const [app, upload] = [express(), multer()];\n${source}`,
  },
);

cases(
  "formidable, multiparty and busboy",
  RAW,
  [
    'import { Formidable } from "formidable";\nconst [fields, files] = await new Formidable().parse(req); res.send(fields); res.send(files.a[0].newFilename); res.send(»fields.a[0]); res.send(»files.a[0].originalFilename);',
    'import formidable from "formidable";\nformidable().parse(req, (error, fields, files) => { res.send(files.a[0].filepath); res.send(»files.a[0].originalFilename); });',
    'import formidable from "formidable";\nformidable().on("field", (name, value) => res.send(»value)).on("file", (name, file) => { res.send(file.filepath); res.send(»file.originalFilename); });',
    'import { Form } from "multiparty";\nnew Form().on("part", (part) => res.send(»part.filename)).on("progress", (bytes) => res.send(bytes));',
    'import busboy from "busboy";\nbusboy({}).on("file", (name, stream, info) => { res.send(stream.path); res.send(»info.filename); }).on("close", () => res.send(»x));',
    'import Busboy from "busboy";\nnew Busboy({}).on("file", (name, stream, filename, encoding, type) => { res.send(»filename); res.send(»type); });',
    'import formidable from "formidable";\nnew formidable.IncomingForm().parse(req, (error, fields, files) => { res.send(files.a.path); res.send(»files.a.name); });',
    'import { Busboy } from "@fastify/busboy";\nnew Busboy({}).on("file", (name, stream, filename) => { res.send(stream.path); res.send(»filename); });',
  ],
  { wrap: inHandler },
);

cases(
  "co-body",
  "no-untrusted-context",
  [
    'import parse from "co-body";\nres.render("a", »await parse(req)); res.render("a", »await parse.json(req)); res.render("a", { b: await parse.text(req) });',
  ],
  { wrap: inHandler },
);

cases("Uploads in Fastify and Koa", RAW, [
  'import Fastify from "fastify"; Fastify().post("/", async (a, b) => { const part = await a.file(); b.type("text/html").send(part.type); b.send(»part.filename); });',
  'import Fastify from "fastify"; Fastify().post("/", async (a, b) => { for await (const part of a.parts()) b.type("text/html").send(»part.value); });',
  'import Koa from "koa"; new Koa().use((c) => { c.body = c.request.files.a.newFilename; c.body = »c.request.files.a.originalFilename; });',
  'import Koa from "koa"; import multer from "@koa/multer"; new Koa().use(multer().any()).use((c) => { c.body = c.files[0].filename; c.body = »c.request.files[0].originalname; });',
]);
