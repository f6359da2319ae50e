import { cases } from "../support.js";

const RAW = "no-raw-untrusted-input";
const APP = 'import express from "express"; const app = express();';
const route = (imports: string, body: string) =>
  `${APP}\n${imports}\napp.get("/", async (req, res) => { const x = req.query.x; ${body} });\n`;
const VIEW = "export const page = (s) => `<p>${s}</p>`; export const quiet = (s) => encodeURIComponent(s);";

cases("imports are followed", RAW, [
  `${route('import { page as p, quiet } from "./view.js";', "res.send(quiet(x)); res.send(»p(x));")}// file: view.ts\n${VIEW}`,
  `${route('import * as v from "./view";', "res.send(»v.page(x));")}// file: view/index.tsx\n${VIEW}`,
  `${route('import page from "./view";', "res.send(»page(x));")}// file: view.ts\nexport default function (s) { return s; }`,
  `${route('import { p, all } from "./a";', "res.send(»p(x)); res.send(»all.page(x));")}// file: a.ts\nexport * from "./b";\n// file: b.ts\nexport { page as p } from "./view"; export * as all from "./view";\n// file: view.ts\n${VIEW}`,
  `${route("", 'const { page } = await import("./view.mjs"); res.send(»page(x));')}// file: view.mts\n${VIEW}`,
  `${route('const v = require("./view");', "res.send(v.quiet(x)); res.send(»v.page(x));")}// file: view.js\nexports.page = (s) => s; module.exports.quiet = encodeURIComponent;`,
  `${route('import page from "./view.cjs";', "res.send(»page(x));")}// file: view.cjs\nmodule.exports = function (s) { return s; };`,
  `${route('import v = require("./view");', "res.send(»v.page(x));")}// file: view.ts\nexport = { page: (s) => s };`,
  `${route('import { page } from "@/view";', "res.send(»page(x));")}// file: tsconfig.json\n{ "extends": "./config/base" } // shared\n// file: config/base.json\n{ "compilerOptions": { "paths": { "@/*": ["../src/*"] } } }\n// file: src/view.ts\n${VIEW}`,
  `${route('import { page } from "view";', "res.send(»page(x));")}// file: tsconfig.json\n{ "compilerOptions": { "baseUrl": "src" } }\n// file: src/view.ts\n${VIEW}`,
  `${route('import { page } from "#view";', "res.send(»page(x));")}// file: package.json\n{ "imports": { "#*": "./src/*.js" } }\n// file: src/view.ts\n${VIEW}`,
  `${route('import { clean } from "./clean";', "res.send(clean(x));")}// file: clean.ts\nexport { default as clean } from "escape-html";`,
  `${route('import { OK } from "./lists";', "if (OK.has(x)) res.send(x); else res.send(»x);")}// file: lists.ts\nexport const OK = new Set(); OK.add("a");`,
  `${route('import { a } from "./a";', "res.send(»a(x));")}// file: a.ts\nimport { b } from "./b"; export const a = (s) => b(s); export const id = (s) => s; export * from "./b";\n// file: b.ts\nimport { id } from "./a"; export const b = (s) => id(s); export * from "./a";`,
  `${route('import { gone } from "./missing";', "res.send(gone(x));")}`,
  `${route('import { pages } from "./pages";', "res.send(»pages.show(x));")}// file: pages.ts\nimport { Layout } from "./layout"; class Pages { constructor(private layout: Layout) {} show(s) { return this.layout.wrap(s); } } export const pages = new Pages(container.get());\n// file: layout.ts\nexport class Layout { wrap(s) { return s; } }`,
]);

const filling = (view: string) =>
  `${route('const v = require("./view");', "res.send(v.quiet(x)); res.send(»v.page(x));")}// file: view.js\n${view}`;
const FILL = "h.page = (s) => s; h.quiet = (s) => encodeURIComponent(s);";

cases("exports that are filled under a second name", RAW, [
  filling(`const h = module.exports; ${FILL}`),
  filling(`var h = exports; ${FILL}`),
  filling(`const h = (module.exports = {}); ${FILL}`),
  filling(`const all = module.exports; const h = all; ${FILL}`),
  filling(`const all = {}; const h = all; ${FILL} module.exports = all;`),
  filling("const h = exports; Object.assign(h, { page: (s) => s, quiet: encodeURIComponent });"),
  filling(
    "const h = exports; h.wrap = (s) => s; h.page = (s) => h.wrap(s); h.quiet = (s) => h.wrap(Number(s));",
  ),
  `${route('import { site } from "./view";', "res.send(site.pages.quiet(x)); res.send(»site.pages.page(x));")}// file: view.js\nexport const site = { pages: {} }; const h = site.pages; ${FILL}`,
]);

cases("a list's last items", RAW, [
  route("", 'const all = [x, "a"]; res.send(all[all.length - 1]); res.send(»all[all.length - 2]);'),
  route("", 'const all = ["a", x, "b"]; res.send(all.at(0)); res.send(all.at(-1)); res.send(»all.at(-2));'),
  route("", 'const all = [x, "a"]; res.send(all.pop()); res.send(»all.pop());'),
  route("", 'const all = [x, "a"]; all.pop(); res.send(»all[all.length - 1]);'),
  route("", 'const all = [x, "a"]; all.length = 1; res.send(»all.at(-1));'),
  route("", 'const all = [x, "a"]; all.length--; res.send(»all.at(-1));'),
  route("", 'const all = [x, "a"]; all.reverse(); res.send(»all.at(-1));'),
  route("", 'const all = [x, "a"]; all.splice(1); res.send(»all.at(-1));'),
  route("", 'const all = ["a"]; all.push(x); res.send(»all.at(-1));'),
  route("", 'const all = [x]; if (ready()) all[1] = "a"; res.send(»all.at(-1));'),
  route("", 'const all = [x, "a"]; const other = ["b"]; res.send(»all[other.length - 1]);'),
  route('import { trim } from "lists";', 'const all = [x, "a"]; trim(all); res.send(»all.at(-1));'),
  `${APP} function page(...args) { args[0].get("/", args[args.length - 1]); } page(app, (a, b) => b.send(»a.query.q));`,
]);

cases("a router that is mounted in itself is gone through once", RAW, [
  `${APP} const r = express.Router(); app.use(r); ${'r.use("/again", r); '.repeat(12)} r.get("/", (a, b) => b.send(»a.query.q));`,
]);

cases("a flow across files is reported once, in the handler that hands the value over", RAW, [
  `${route('import { reply } from "./reply";', 'reply(res, "ok"); reply(res, »x);')}// file: reply.ts\nexport function reply(to, body) { to.send(body); }`,
  `${route('import { reply } from "./reply";', "»reply(res, { x });")}// file: reply.ts\nimport type { Response } from "express"; export function reply(to: Response, data) { to.send(data.x); }`,
  `${APP} import { show } from "./show"; app.get("/", show);\n// file: show.js\nexport function show(a, b) { b.send(»a.query.q); }`,
  `${APP} import { show } from "./show"; app.get("/", show);\n// file: show.ts\nimport type { Request, Response } from "express"; export function show(a: Request, b: Response) { b.send(»a.query.q); }`,
  `${APP} import { show } from "./show"; app.get("/", show);\n// file: show.js\n/** @param {import("express").Request} a\n @param {import("express").Response} b */\nexport function show(a, b) { b.send(»a.query.q); }`,
  `${APP} import routes from "./routes"; app.use("/r", routes);\n// file: routes.ts\nimport { Router } from "express"; const r = Router(); r.get("/", (a, b) => b.send(»a.query.q)); export default r;`,
  `${APP} import routes from "./routes"; import { who } from "./who"; app.use(who); app.use("/r", routes);\n// file: routes.ts\nimport { Router } from "express"; const r = Router(); r.get("/", (a, b) => b.send(»a.who)); export default r;\n// file: who.ts\nexport const who = (a, b, next) => { a.who = a.query.who; next(); };`,
  `import { app } from "./server"; app.get("/", (a, b) => b.send(»a.who));\n// file: server.ts\nimport express from "express"; export const app = express(); app.use((a, b, next) => { a.who = a.query.who; next(); });`,
  `${APP} require("./routes")(app);\n// file: routes.js\nmodule.exports = (server) => { server.get(path, (a, b) => b.send(»a.query.q)); };`,
  `import type { Mine } from "./types"; export const show = (a: Mine) => a.res.send(»a.query.q);\n// file: types.d.ts\nimport { Request } from "express"; export type Mine = Request & { user: string };`,
]);

cases("an app that arrives untyped is taken for the package's one framework", RAW, [
  `module.exports = (app) => app.get("/", (a, b) => b.send(»a.query.q));\n// file: package.json\n{ "dependencies": { "express": "5" } }`,
  `module.exports = (app) => app.get("/", (a, b) => b.send(a.query.q));\n// file: package.json\n{ "dependencies": { "fastify": "5" } }`,
  `module.exports = (app) => app.get("/", (a, b) => b.send(a.query.q));\n// file: package.json\n{ "dependencies": { "express": "5", "fastify": "5" } }`,
]);

const config = (models: object) => `\n// file: lintel.config.json\n${JSON.stringify(models)}`;

cases("a project's own models", RAW, [
  route('import { read } from "queue";', "res.send(»read().text);") +
    config({ sources: [{ module: "queue", export: "read" }] }),
  route('import { Mailer } from "mail";', 'new Mailer().send("to", »x); new Mailer().send(x, "hi");') +
    config({ sinks: [{ module: "mail", export: "Mailer.send", argument: 1 }] }),
  route('import show from "panel";', "show(»x);") +
    config({ sinks: [{ module: "panel", export: "default" }] }),
  route('import { marked } from "marked";', "res.send(marked.parse(x));") +
    config({ sanitizers: [{ module: "marked", export: "marked.parse" }] }),
  `${route('import { quiet as q, page } from "./all";', "res.send(page(x));")}// file: all.ts\nexport * from "./view";\n// file: view.ts\n${VIEW}${config({ sanitizers: [{ module: "./view.js", export: "page" }] })}`,
  `${route('const { page } = require("./view");', "res.send(page(x));")}// file: view.js\nmodule.exports = { page: (s) => s };${config({ sanitizers: [{ module: "./view", export: "page" }] })}`,
  `${route('import { Db } from "./db";', "res.send(»(await new Db().comment()).text);")}// file: db.ts\nexport class Db { comment() { return query(); } }${config({ sources: [{ module: "./db.ts", export: "Db.comment" }] })}`,
  route("export function banner(s) {}", "banner(»x);") +
    config({ sinks: [{ module: "./app.tsx", export: "banner" }] }),
]);

const USES_UI = (name = "@acme/ui") =>
  `// file: apps/web/app.ts\n${route(`import { page, quiet } from "${name}";`, "res.send(quiet(x)); res.send(»page(x));")}// file: apps/web/package.json\n{}\n`;
const ui = (manifest: object, file: string) =>
  `// file: packages/ui/package.json\n${JSON.stringify({ name: "@acme/ui", ...manifest })}\n// file: packages/ui/${file}\n${VIEW}\n`;
const ROOT = '// file: package.json\n{ "workspaces": ["apps/*", "packages/*"] }\n';

cases("a workspace's packages are the project's own code", RAW, [
  USES_UI() + ROOT + ui({}, "index.js"),
  USES_UI() + ROOT + ui({ exports: { import: "./dist/esm/main.js" } }, "src/main.ts"),
  USES_UI() + ROOT + ui({ main: "lib/index.js" }, "lib/index.js"),
  USES_UI("@acme/ui/page") +
    ROOT +
    ui({ exports: { "./page": { types: "./p.d.ts", default: "./p.js" } } }, "p.js"),
  `${USES_UI()}// file: package.json\n{}\n// file: pnpm-workspace.yaml\npackages:\n  # ours\n  - 'packages/**'\ncatalog:\n  a: 1\n${ui({}, "src/index.ts")}`,
  `${USES_UI()}// file: pnpm-workspace.yaml\npackages: ["apps/*", packages/u*]\n${ui({}, "index.js")}`,
  USES_UI().replace("\n{}", '\n{ "dependencies": { "@acme/ui": "file:../../packages/ui" } }') +
    ui({}, "index.js"),
  // Left out of the workspace, it is a package without a model, whose every function passes its argument on.
  USES_UI().replace("quiet(x)", "»quiet(x)") + ROOT.replace("]", ', "!packages/ui"]') + ui({}, "index.js"),
  USES_UI().replace("»", "") +
    ROOT +
    ui({}, "index.js") +
    config({ sanitizers: [{ module: "@acme/ui", export: "page" }] }),
]);

cases("JavaScript that TypeScript emitted", RAW, [
  `var __awaiter = (this && this.__awaiter) || function () { return new Promise(() => {}); };
   const express_1 = require("tslib").__importDefault(require("express")); const all = require("./all");
   (0, express_1.default)().get("/", (req, res) => __awaiter(this, void 0, void 0, function* () {
     res.send(yield (0, all.quiet)(req.url)); res.send(»yield (0, all.page)(req.url)); }));
   // file: all.js
   require("tslib").__exportStar(require("./view"), exports);
   // file: view.js
   exports.page = (s) => s; exports.quiet = encodeURIComponent;`,
]);

cases("a function that gave nothing is still asked for another name", "no-secret-in-template", [
  `${route('import { setting } from "./settings";', `${'setting("TITLE").length;'.repeat(4)} res.send(»setting("API_KEY"));`)}// file: settings.ts\nexport function setting(name) { ${"log(name, 1, 2);".repeat(30)} return process.env[name]; }`,
]);

cases(
  "an imported module's options are read where a model or the project needs them",
  "no-secret-in-template",
  [
    `${route('import { client, own } from "./clients";', "res.send(client.name); res.send(»own.key);")}// file: clients.ts\nimport { Client } from "sdk"; const keep = (options) => options; export const client = new Client({ key: process.env.API_KEY }); export const own = keep({ key: process.env.API_KEY });`,
  ],
);
