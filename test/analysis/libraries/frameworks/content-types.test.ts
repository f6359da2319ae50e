import { cases, dependsOn, inHandler } from "../../support.js";

cases(
  "Express's content types",
  "no-raw-untrusted-input",
  [
    'res.type("html").json(»{ x });',
    'res.type("html").send(»{ x });',
    'res.type("html").json(»req.query);',
    'res.type("html").json({ x: Number(x) });',
    'app.enable("json escape");\n---\nres.type("html").json({ x });',
    'if (req.xhr) res.type("html"); res.json({ x });',
    'res.type("xml").send(»`<r>${x}</r>`);',
    'res.set("Content-Type", "text/xml; charset=utf-8").send(»`<r>${x}</r>`);',
    'res.type("application/rss+xml").send(`<r>${x}</r>`);',
    'res.attachment("a.xml").send(`<r>${x}</r>`);',
    'res.set({ "Content-Type": "image/svg+xml", "Content-Disposition": `attachment; filename=${x}` }).send(x);',
    'res.set("Content-Disposition", "inline").send(»x);',
    "if (req.xhr) res.attachment(); res.send(»x);",
    'res.writeHead(200, ["X-A", "1", "Content-Type", "text/plain"]); res.end(x);',
    'res.writeHead(200, ["X-A", "1", "Content-Type", "text/html"]); res.end(»`a${x}`);',
    'res.writeHead(200, ["X-A", "Content-Type", "text/plain", "1"]); res.end(»x);',
  ],
  { wrap: inHandler },
);

cases(
  "Koa's second body",
  "no-raw-untrusted-input",
  [
    'ctx.body = "<p>Wait"; ctx.body = »`Hello ${ctx.query.x}`;',
    'ctx.body = "none"; ctx.body = `<p>${ctx.query.x}`;',
    'ctx.body = "none"; ctx.type = "html"; ctx.body = »`<p>${ctx.query.x}`;',
    'ctx.body = "none"; ctx.body = null; ctx.body = »`<p>${ctx.query.x}`;',
    'if (ctx.query.y) ctx.body = "none"; ctx.body = »`<p>${ctx.query.x}`;',
  ],
  { wrap: (source) => `import Koa from "koa";\nnew Koa().use((ctx) => { ${source} });` },
);

cases(
  "Hono's renderers",
  "no-raw-untrusted-input",
  [
    'app.get("/", (c) => c.render(»c.req.query("x")));',
    'app.use(jsxRenderer(({ children }) => <p>{children}</p>)); app.get("/", (c) => c.render(c.req.query("x")));',
    'app.get("/in/*", jsxRenderer()); app.get("/out", (c) => c.render(»c.req.query("x")));',
    'app.use(jsxRenderer(({ title }) => <p dangerouslySetInnerHTML={{ __html: »title }} />)); app.get("/", (c) => c.render("", { title: c.req.query("x") }));',
    'app.use((c, next) => { c.setRenderer((body) => c.html(»`<p>${body}`)); return next(); }); app.get("/", (c) => c.render(c.req.query("x")));',
    'app.get("/", (c) => c.render(c.req.query("x")));\n// file: layout.tsx\nimport { jsxRenderer } from "hono/jsx-renderer";\nexport default jsxRenderer();' +
      dependsOn("hono"),
    'app.get("/", (c) => { c.header("Content-Type", "text/html"); return c.json({ x: c.req.query("x") }); });',
    'app.get("/", (c) => c.json(»{ x: c.req.query("x") }, 200, { "Content-Type": "text/html" }));',
  ],
  {
    wrap: (source) =>
      `import { Hono } from "hono";\n${source.includes("app.use(jsx") || source.includes("/in/") ? 'import { jsxRenderer } from "hono/jsx-renderer";' : ""}\nconst app = new Hono();\n${source}`,
  },
);

const showsErrors = (shown) =>
  `app.use((e, req, res, next) => { if (e.asJson) return res.json({ text: e.message }); res.send(${shown}); });`;

cases(
  "flags on an error",
  "no-raw-untrusted-input",
  [
    `app.get("/a", (req, res, next) => { const e = new Error(req.query.x); e.asJson = true; next(e); });
     app.get("/b", (req, res, next) => next(new Error("closed")));
     ${showsErrors("e.message")}`,
    `class ApiError extends Error { asJson = true; }
     app.get("/a", (req, res) => { if (req.query.x) throw new ApiError(req.query.x); res.end(); });
     ${showsErrors("e.message")}`,
    `app.get("/a", (req, res, next) => next(Object.assign(new Error(req.query.x), { asJson: true })));
     app.get("/b", (req, res, next) => next(new Error(req.query.y)));
     ${showsErrors("»e.message")}`,
    `app.get("/a", (req, res) => { const e = new Error("No"); e.detail = req.query.x; throw e; });
     ${showsErrors("»e.detail")}`,
  ],
  { wrap: (source) => `import express from "express";\nconst app = express();\n${source}` },
);
