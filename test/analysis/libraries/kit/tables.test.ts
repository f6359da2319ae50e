import { cases, dependsOn } from "../../support.js";

const app = (head, call) =>
  `const app = require("express")(), fs = require("fs"), path = require("path");\n${head}\napp.get("/", (req, res) => res.send(${call}));${dependsOn("express")}`;
const file = (name, text) => `\n// file: ${name}\n${text}\n`;
const PAGES =
  file("pages/raw.js", "exports.show = (x) => `<p>${x}`;") +
  file("pages/plain.js", "exports.show = () => '<p>';");
const SAFE_PAGES =
  file("pages/number.js", "exports.show = (x) => `<p>${Number(x)}`;") +
  file("raw.js", "exports.show = (x) => x;");
const LOADER = `const pages = {};
  for (const name of fs.readdirSync(path.join(__dirname, "pages"))) pages[path.basename(name, ".js")] = require(path.join(__dirname, "pages", name));`;
const MANY = [...Array(60).keys()];
const REGISTRY =
  "const all = {}; exports.add = (name, page) => { all[name] = page; }; exports.show = (name, x) => all[name](x);";

cases(
  "calls through factories and tables",
  "no-raw-untrusted-input",
  [
    app('const make = require("./make"); const show = make({});', "»show(req.query.x)") +
      file("make.js", "module.exports = (options) => (x) => `<p>${x}`;"),
    app(
      'const pages = {}; for (const page of [new (require("./a"))()]) pages[page.name] = page;',
      "»pages[req.query.p].show(req.query.x)",
    ) + file("a.js", "module.exports = class { name = 'a'; show(x) { return `<p>${x}`; } };"),
    app('const { Pages } = require("./pages");', "»Pages.show(req.query.p, req.query.x)") +
      file(
        "pages.js",
        `class A { name = "a"; show(x) { return x; } }
         class Pages {
           static all = {};
           static init() { this.all = {}; for (const page of [new A()]) this.all[page.name] = page; }
           static show(name, x) { if (this.all[name]) return this.all[name].show(x); throw new Error("No"); }
         }
         module.exports = { Pages };`,
      ),
    app('const pages = require("./pages");', "»pages.show(req.query.p, req.query.x)") +
      file(
        "pages.js",
        `const all = new Map();
         exports.init = () => { all.set("a", (x) => x); };
         exports.show = (name, x) => all.get(name)(x);`,
      ),
    app('const pages = require("./pages");', "»pages.show(process.env.PAGE, req.query.x)") +
      file("pages.js", REGISTRY) +
      file("a.js", 'require("./pages").add("a", (x) => `<p>${x}`);'),
    app('const pages = require("./pages");', "pages.show(process.env.PAGE, req.query.x)") +
      file("pages.js", REGISTRY) +
      file("a.js", 'require("./pages").add("a", (x) => `<p>${Number(x)}`);'),
    app('const pages = require("./pages");', "»pages.show(req.query.p, req.query.x)") +
      file(
        "pages.js",
        `const all = {};
         ${MANY.map((at) => `class P${at} { name = "p${at}"; show(x) { return ${at === 59 ? "x" : "''"}; } }`).join("")}
         exports.init = () => { for (const one of [${MANY.map((at) => `new P${at}()`)}]) all[one.name] = one; };
         exports.show = (name, x) => { const one = all[name]; return one.show(x); };`,
      ),
    app(LOADER, "»pages[req.query.p].show(req.query.x)") + PAGES,
    app(LOADER, "pages[req.query.p].show(req.query.x)") + SAFE_PAGES,
    app('const pages = require("./all");', "»pages[req.query.p].show(req.query.x)") +
      file(
        "all.js",
        `const fs = require("fs"), path = require("path");\n${LOADER}\nmodule.exports = pages;`,
      ) +
      PAGES,
    app("const page = require(`./pages/${process.env.PAGE}.js`);", "»page.show(req.query.x)") + PAGES,
    app(
      'const Page = require("./pages/" + process.env.PAGE); const page = new Page();',
      "»page.show(req.query.x)",
    ) + file("pages/a.js", "module.exports = class { show(x) { return `<p>${x}`; } };"),
    app(
      "const pages = {}; ['raw', 'plain'].forEach((name) => { pages[name] = require(`./pages/${name}`); });",
      "»pages.raw.show(req.query.x)",
    ) + PAGES,
  ],
  { file: "app.js" },
);

cases(
  "handlers that a factory makes or a loader registers",
  "no-raw-untrusted-input",
  [
    "module.exports = (services) => ({ show: (req, res) => res.send(»req.query.x) });" + dependsOn("express"),
    'module.exports = { method: "get", path: "/", run: async (req, res) => res.send(»req.query.x) };' +
      dependsOn("express"),
    'module.exports = (router) => { router.route("/").get((a, b) => b.send(»a.query.x)); };' +
      dependsOn("express"),
    'module.exports = (app) => { app.use("/", (a, b, next) => b.send(»a.query.x)); };' + dependsOn("express"),
    "module.exports = (app, base) => { app.get(`${base}/a`, (a, b) => b.send(»a.query.x)); };" +
      dependsOn("express"),
    "exports.show = (req, res, options) => res.send(»req.query.x);" + dependsOn("express"),
    "exports.show = (request, params, response) => response.sendPage(»`<p>${params.x}</p>`);",
    "exports.show = ({ query }, res) => res.send(»query.x);" + dependsOn("express"),
    'const app = require("express")(); for (const [method, path, run] of [["get", "/", (a, b) => b.send(»a.query.x)]]) app[method](path, run);',
    'const app = require("express")(); const table = { a: (a, b) => b.send(»a.query.x) }; exports.add = (method) => app[method]("/", table.a);',
  ],
  { file: "app.js" },
);
