import { cases } from "../../support.js";

const HTML = "{ headers: { 'Content-Type': 'text/html' } }";
const shows = (value: string): string => `new Response(${value}, ${HTML})`;

cases("Bun, Deno and srvx", "no-raw-untrusted-input", [
  `Bun.serve({ routes: { '/:id': { HEAD: (r) => ${shows("»r.params.id")}, OPTIONS: (r) => ${shows("»r.cookies.get('a')")} } } });`,
  `Bun.serve({ routes: { '/a/:id': (r) => { if (!/^\\d+$/.test(r.params.id)) throw new Error(); return ${shows("r.params.id")}; }, '/b/:id': (r) => ${shows("»r.params.id")} } });`,
  `import { escapeHTML, serve } from "bun"; import { safe } from "lintel"; serve({ fetch: (r) => ${shows("safe(escapeHTML(r.url))")} });`,
  `Deno.serve({ port: 80 }, (r) => ${shows("»r.url")}); Deno.serve({ handler: async (r) => ${shows("»new TextDecoder().decode(await r.arrayBuffer())")} });`,
  `Deno.serve((r) => (flag ? new Response(r.body) : ${shows("»r.body")}));`,
  `import { FastResponse, serve } from "srvx/node"; serve({ middleware: [(r) => ${shows("»r.url")}], fetch: (r) => new FastResponse(»r.url, ${HTML}) });`,
  `import type { ServerRequest } from "srvx"; export const show = (r: ServerRequest) => ${shows("»r.url")};`,
]);

cases("Workers", "no-raw-untrusted-input", [
  `export default { async fetch(r) { return ${shows("»r.url")}; } } satisfies ExportedHandler<Env>;`,
  `import { WorkerEntrypoint } from "cloudflare:workers"; export default class extends WorkerEntrypoint { fetch(r) { return ${shows("»r.url")}; } other(r) { return ${shows("r.url")}; } }`,
  `import { DurableObject } from "cloudflare:workers"; export class Room extends DurableObject { constructor(a, b) { super(a, b); } fetch(r) { return ${shows("»r.url")}; } }`,
  `// file: functions/[id].js
  export const onRequestGet = ({ params }) => ${shows("»params.id")}; export const onRequest = [log, ({ request }) => ${shows("»request.url")}];
  // file: lib/a.js
  export const onRequestGet = ({ params }) => ${shows("params.id")};
  // file: package.json
  {}`,
]);

cases("Each platform's environment", "no-secret-in-template", [
  `import { env } from "bun"; ${shows("env.TITLE")}; ${shows("»env.API_KEY")};`,
  `${shows("Deno.env.get('TITLE')")}; ${shows("»Deno.env.get('API_KEY')")}; ${shows("Deno.env.get(name)")};`,
  `const env = Deno.env.toObject(); ${shows("env.TITLE")}; ${shows("»env.API_KEY")};`,
  `import { env } from "cloudflare:workers"; ${shows("env.TITLE")}; ${shows("»env.API_KEY")};`,
  `import { WorkerEntrypoint } from "cloudflare:workers"; export default class extends WorkerEntrypoint { fetch() { return ${shows("»this.env.API_KEY")}; } }`,
]);
