import { cases, dependsOn } from "../../support.js";

const RAW = "no-raw-untrusted-input";

const server = (body, options = "") =>
  `import restify from "restify";\nrestify.createServer({ ${options} }).get("/:x", (q, s, next) => { const x = q.params.x; ${body} });`;
const AS_HTML = 's.header("Content-Type", "text/html");';

cases("restify", RAW, [
  server("s.send(x);"),
  server(`${AS_HTML} s.send(200, x);`),
  server(`${AS_HTML} s.send(200, »x);`, "strictFormatters: false"),
  server("s.send(»x);", 'formatters: { "text/html": (q, s, body) => body }'),
  server("s.send({ x });", 'formatters: { "text/html": (q, s, body) => body }'),
  server("s.send(x);", 'formatters: { "text/html; q=0.1": (q, s, body) => encodeURIComponent(body) }'),
  server('s.sendRaw(200, »`a${x}`, { "Content-Type": "text/html" });'),
  server('s.sendRaw(x, { "Content-Type": "text/plain" });'),
  server(`${AS_HTML} s.end(»q.getQuery());`),
  'export const show = (req, res, next) => res.end(»req.header("x"));' + dependsOn("restify"),
  "export const show = (req, res, next) => res.send(req.params.x);" + dependsOn("restify"),
]);
