import { cases, dependsOn } from "../../support.js";

const RAW = "no-raw-untrusted-input";

const app = (chain) => `import { Elysia, t } from "elysia";\nexport default new Elysia()${chain};`;
const withHtml = (chain) => app(chain) + dependsOn("elysia", "@elysiajs/html");
const NUMBER = "t.Object({ x: t.Numeric() })";
const shows = (mark, options = "") =>
  `.get("/", ({ query }) => ${mark}\`<p>\${query.x}</p>\`, { ${options} })`;

cases("Elysia", RAW, [
  app(shows("")),
  app('.get("/", ({ params, set }) => { set.headers["content-type"] = "text/html"; return »params.x; })'),
  app(
    '.get("/", ({ cookie, set }) => { set.headers = { "Content-Type": "text/html" }; return »cookie.a.value; })',
  ),
  withHtml(shows("»")),
  withHtml('.get("/", ({ query }) => `Hello <b>${query.x}</b>`)'),
  withHtml('.get("/", ({ query }) => `<b>${query.x}</b>!`)'),
  withHtml('.post("/", ({ body, html }) => html(»`Hello ${body.x}`))'),
  withHtml('.get("/", ({ query, status }) => status(404, `<p>${query.x}</p>`))'),
  withHtml(shows("", `query: ${NUMBER}`)),
  withHtml(shows("»", "query: t.Object({ x: t.String() })")),
  withHtml(`.model({ n: ${NUMBER} })` + shows("", 'query: "n"')),
  withHtml(".model({ n: t.Object({ x: t.String() }) })" + shows("»", 'query: "n"')),
  withHtml(`.guard({ query: ${NUMBER} }, (inner) => inner${shows("")})${shows("»")}`),
  withHtml(`.group("/a", (inner) => inner${shows("»")})`),
  withHtml(shows("", 'beforeHandle({ query }) { if (!/^\\d+$/.test(query.x)) return "no"; }')),
  withHtml(
    '.use(new Elysia().derive({ as: "scoped" }, ({ headers }) => ({ who: headers.from }))).get("/", ({ who }) => »who)',
  ),
  withHtml(
    '.onError(({ error }) => »`<p>${error.message}</p>`).get("/", ({ query }) => { throw new Error(query.x); })',
  ),
  `export default (app) => app${shows("»")};` + dependsOn("elysia", "@elysiajs/html"),
]);
