import { cases, dependsOn } from "../../support.js";

const RAW = "no-raw-untrusted-input";

const defined = (body) =>
  `import { defineEventHandler, getQuery, getRouterParam, readBody, readValidatedBody, getValidatedQuery, setHeader, html } from "h3";
   import { z } from "zod";
   export default defineEventHandler(async (e) => { ${body} });`;
const VERSION_2 = '\n// file: package.json\n{ "dependencies": { "h3": "^2.0.1" } }';

cases("h3", RAW, [
  defined("return »`Hello ${getQuery(e).x}`;"),
  defined('return »getRouterParam(e, "x");'),
  defined("return »e.context.params.x;"),
  defined("return { x: getQuery(e).x };"),
  defined("return await readBody(e);"),
  defined('setHeader(e, "Content-Type", "text/plain"); return getQuery(e).x;'),
  defined("if (!/^\\d+$/.test(getQuery(e).x)) return 'no'; return getQuery(e).x;"),
  defined("return (await readValidatedBody(e, z.object({ x: z.number() }).parse)).x;"),
  defined("return »(await readValidatedBody(e, z.object({ x: z.string() }).parse)).x;"),
  defined("return (await getValidatedQuery(e, z.object({ x: z.enum(['a']) }))).x;"),
  defined("return (await getValidatedQuery(e, (query) => /^\\d+$/.test(query.x))).x;"),
  defined("e.node.res.end(»e.path);"),
  defined("return getQuery(e).x;") + VERSION_2,
  defined('e.res.headers.set("content-type", "text/html"); return »e.url.searchParams.get("x");') + VERSION_2,
  defined("return »html`<p>${getQuery(e).x}`;") + VERSION_2,
  'import { createApp, getQuery } from "h3";\ncreateApp().use("/", (e) => »getQuery(e).x);',
]);

cases("Nuxt's server", RAW, [
  "export default defineEventHandler((e) => »getQuery(e).x);" + dependsOn("nuxt"),
  "export default defineEventHandler((e) => getQuery(e).x);" + dependsOn("vue"),
  'import { defineEventHandler, getQuery } from "#imports";\nexport default defineEventHandler((e) => »getQuery(e).x);' +
    dependsOn("nuxt"),
  "export default defineEventHandler((e) => »frame(getQuery(e).x));\n// file: server/utils/page.ts\nexport const frame = (x) => `<p>${x}`;" +
    dependsOn("nuxt"),
  "export default defineEventHandler((e) => frame(getQuery(e).x));\n// file: server/utils/frame.ts\nexport default (x) => `<p>${Number(x)}`;" +
    dependsOn("nuxt"),
]);
