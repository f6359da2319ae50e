import { cases, dependsOn } from "../../support.js";

const RAW = "no-raw-untrusted-input";

const page = (text) => `new Response(${text}, { headers: { "Content-Type": "text/html" } })`;
const routed = (handler) =>
  `import { route, type Call } from "some-router";\nexport const a = route("/", ${handler});`;

cases("a Fetch handler behind a router without a model", RAW, [
  routed(`(call) => ${page('»new URL(call.request?.url ?? "").searchParams.get("x")')}`),
  routed(`(call: Call) => ${page("»call.query.x")}`),
  routed(`({ params }) => ${page("»params.x")}`),
  routed(`(request) => ${page("»request.query.x")}`),
  routed(`async ({ req }) => answer(await req.text())`) + `\nconst answer = (text) => ${page("»text")};`,
  routed(`(call) => new Response(call.query.x)`),
  routed(`(call) => ${page("call.settings.banner")}`),
  `export const wrap = (file: { query: string }) => ${page("file.query")};`,
]);

cases("Bun's routes", RAW, [
  `export default { routes: { "/a/:x": (r) => send(r.params.x) } };\nconst send = (x) => ${page("»x")};`,
  `export default { routes: { "/a": { POST: async (r) => send(await r.text()) } } };\nconst send = (x) => ${page("»x")};`,
  `export default { routes: { first: (r) => send(r.params.x) } };\nconst send = (x) => ${page("x")};`,
  `Bun.serve({ routes: { "/a/:x": (r) => ${page("»r.params.x")} } });`,
]);

const result = (body, type = "text/html") =>
  `({ statusCode: 200, headers: { "Content-Type": "${type}" }, body: ${body} })`;

cases("AWS Lambda", RAW, [
  `exports.handler = async (event) => ${result("»event.queryStringParameters.x")};`,
  `exports.handler = async (event) => ${result("event.queryStringParameters.x", "application/json")};`,
  "exports.handler = async (event) => ({ statusCode: 200, body: event.body });",
  `export const run = async ({ pathParameters }) => ${result("»pathParameters.x")};`,
  `const page = (body) => ${result("body")};\nexport const handler = (event) => »page(event.headers.referer);`,
  `exports.show = (event, context, done) => { done(null, ${result("»event.rawQueryString")}); };`,
  `import middy from "@middy/core";\nexport const handler = middy().handler((event) => ${result("»event.body")});`,
  `import type { ALBEvent } from "aws-lambda";\nexport const show = (e: ALBEvent) => ${result("»e.body")};`,
  `import type { Handler } from "@netlify/functions";\nexport const show: Handler = (e) => ${result("»e.body")};`,
  `export const onClick = (event) => ({ headers: { "Content-Type": "text/html" }, body: event.body });`,
  'exports.handler = (event) => ({ statusCode: 200, multiValueHeaders: { "Content-Type": ["text/html"] }, isBase64Encoded: true, body: »btoa(event.body) });',
]);

cases(
  "messages on a socket",
  "no-untrusted-template-source",
  [
    'require("socket.io")(80).on("connection", (s) => s.on("a", (first, second) => ejs.render(»second.text)));',
    'const { Server } = require("socket.io"); new Server().of("/a").on("connection", (s) => ejs.render(»s.handshake.auth.x));',
    'const { Server } = require("socket.io"); new Server().use((s, next) => ejs.render(»s.handshake.query.x));',
    'require("socket.io")().on("connection", (s) => s.onAny((name, data) => ejs.render(»data)));',
    'require("socket.io")().on("connection", (s) => s.on("disconnect", (reason) => ejs.render(reason)));',
    'exports.add = (socket) => { socket.on("a", (data) => ejs.render(»data)); };' + dependsOn("socket.io"),
    'exports.add = (socket) => { socket.on("a", (data) => ejs.render(data)); };' + dependsOn("pg"),
    "exports.preview = async (socket, data) => ejs.render(»data.text);" + dependsOn("socket.io"),
    'const socket = io(); socket.on("a", (data) => ejs.render(data));' + dependsOn("socket.io"),
    'const { WebSocketServer } = require("ws"); new WebSocketServer().on("connection", (c) => c.on("message", (m) => ejs.render(»JSON.parse(m).x)));',
    'const WS = require("ws"); new WS.Server().on("connection", (c, r) => { ejs.render(»r.url); c.onmessage = (e) => ejs.render(»e.data); });',
    'const WS = require("ws"); new WS("ws://a").on("message", (m) => ejs.render(m));',
    "Bun.serve({ websocket: { message(c, m) { ejs.render(»m); } } });",
  ],
  { wrap: (source) => `const ejs = require("ejs");\n${source}`, file: "app.js" },
);
