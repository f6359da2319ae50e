import { cases } from "../../support.js";

const RAW = "no-raw-untrusted-input";
const HTML = "{ headers: { 'Content-Type': 'text/html' } }";

/** A package with one dependency, and these files. */
function project(dependency: string, files: Record<string, string>): string {
  return Object.entries({ ...files, "package.json": JSON.stringify({ dependencies: { [dependency]: "*" } }) })
    .map(([name, text]) => `// file: ${name}\n${text}\n`)
    .join("");
}

const page = (mark: string): string =>
  `export default async function Page({ searchParams }) { const { q } = await searchParams; return <p dangerouslySetInnerHTML={{ __html: ${mark}q }} />; }`;
const apiRoute = (mark: string): string =>
  `export default (a, b) => { b.json(a.query); b.status(200).send(${mark}\`<p>\${a.query.q}\`); };`;
const loader = (name: string, mark: string): string =>
  `export const ${name} = ({ params }) => new Response(${mark}params.id, ${HTML});`;

cases("Next.js", RAW, [
  project("next", { "pages/api/a.js": apiRoute("»"), "lib/pages/api/a.js": apiRoute("") }),
  project("other", { "pages/api/a.js": apiRoute("") }),
  project("next", { "src/app/a/page.tsx": page("»"), "src/app/a/card.tsx": page("") }),
  project("next", { "proxy.ts": `export const proxy = (r) => new Response(»r.nextUrl.pathname, ${HTML});` }),
  "export async function getServerSideProps({ query, res, locale }) { res.write(`<p>${locale}`); res.end(»`<p>${query.q}`); }",
  'import type { NextApiHandler } from "next"; export const h: NextApiHandler = (a, b) => { b.send(`Hi ${a.body.q}`); b.send(»a.body.q); };',
  `export async function OPTIONS(r, { params }) { return new Response(»(await params).id, ${HTML}); }`,
  `import { cookies, headers } from "next/headers"; export async function f() { new Response((await cookies()).get("a").value); new Response(»(await cookies()).get("a").value, ${HTML}); new Response(»(await headers()).get("from"), ${HTML}); }`,
]);

cases("Astro", RAW, [
  project("astro", { "src/pages/a.ts": loader("ALL", "»"), "src/a.ts": loader("ALL", "") }),
  `import { defineMiddleware } from "astro:middleware"; export const onRequest = defineMiddleware((c) => { new Response(c.routePattern, ${HTML}); return new Response(»c.originPathname, ${HTML}); });`,
]);

cases("Remix and React Router", RAW, [
  project("react-router", { "a.ts": loader("loader", "»"), "b.ts": loader("other", "") }),
  project("@remix-run/node", { "a.ts": loader("action", "»") }),
  project("redux", { "a.ts": loader("action", "") }),
]);

cases("SvelteKit", RAW, [
  project("other", { "src/routes/+server.ts": loader("fallback", "»"), "src/a.ts": loader("fallback", "") }),
  project("other", {
    "src/routes/+page.server.ts":
      'import { raw } from "hono/html"; export const actions = { default: async ({ request }) => raw(»await request.text()) };',
  }),
  project("other", {
    "src/hooks.server.ts": `export const handle = ({ event }) => new Response(»event.url.pathname, ${HTML});`,
  }),
  `import { text } from "@sveltejs/kit"; export const GET = ({ params }) => (flag ? text(params.id) : text(»params.id, ${HTML}));`,
]);

cases("SvelteKit's environment", "no-secret-in-template", [
  `import { API_SECRET, SITE_NAME } from "$env/static/private"; export const GET = () => [new Response(SITE_NAME, ${HTML}), new Response(»API_SECRET, ${HTML})];`,
  `import { env } from "$env/dynamic/private"; export const GET = () => [new Response(env.SITE_NAME, ${HTML}), new Response(»env.API_SECRET, ${HTML})];`,
]);

cases("More places where a framework finds a handler", RAW, [
  project("next", { "pages/api.js": apiRoute("»"), "pages/apiary.js": apiRoute("") }),
  project("astro", {
    "src/middleware/index.ts": loader("onRequest", "»"),
    "src/a.ts": loader("onRequest", ""),
  }),
  `import { sequence } from "astro:middleware"; const show = (c) => new Response(»c.params.id, ${HTML}); export const onRequest = sequence(show);`,
  project("react-router", {
    "app/a.ts": `export const middleware = [({ params }) => new Response(»params.id, ${HTML})];`,
    "app/entry.server.tsx": `export default (r) => new Response(»r.url, ${HTML});`,
  }),
  project("other", { "src/routes/+page.ts": loader("load", "»"), "src/routes/page.ts": loader("load", "") }),
  project("other", {
    "src/hooks.server/index.ts": `export const handleFetch = ({ event }) => new Response(»event.url.pathname, ${HTML});`,
  }),
  `import { getRequestEvent } from "$app/server"; export const show = () => new Response(»getRequestEvent().params.id, ${HTML});`,
]);

cases(
  "SvelteKit's transformPageChunk",
  RAW,
  [
    "({ event, resolve }) => resolve(event, { transformPageChunk: ({ html }) => »html.replace('%theme%', event.cookies.get('theme')) })",
    "({ event, resolve }) => resolve(event, { transformPageChunk: ({ html }) => html.replace('%theme%', event.cookies.get('theme') === 'dark' ? 'dark' : 'light') })",
  ],
  {
    wrap: (hook) =>
      `import { sequence } from "@sveltejs/kit/hooks"; export const handle = sequence(${hook});`,
  },
);

cases("Astro's environment", "no-secret-in-template", [
  `import { API_SECRET, SITE_NAME } from "astro:env/server"; export const GET = () => [new Response(SITE_NAME, ${HTML}), new Response(»API_SECRET, ${HTML})];`,
]);
