// Next.js, Astro, SvelteKit, Remix and React Router, which find a handler by its file and its export's name.

import { amended, argument, type Call } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { ownField } from "../../interpreter/members.js";
import type { Scope } from "../../interpreter/scope.js";
import { NONE, type Value } from "../../values/heap.js";
import type { Site } from "../../values/taint.js";
import { CLEAN, UNKNOWN } from "../../values/value.js";
import type { Api, ExportedHandler, Signature } from "../kit/api.js";
import {
  BODY,
  chains,
  classOf,
  environment,
  gives,
  HEADERS,
  keepsArgument,
  listsHandlers,
  ownAddress,
  packages,
  PARAMS,
  QUERY,
  text,
} from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { checkSink } from "../kit/sinks.js";
import { cookies, fetchHandler, fetchRequest, jsonResponse, METHODS, RESPONSE_CLASS } from "./fetch.js";
import { loaded, pageProps } from "./loaders.js";
import { incomingMessage, serverResponse } from "./node-http.js";

const params: Api = { holds: PARAMS };
const query: Api = { holds: QUERY };

/** What SvelteKit, Astro and Remix pass to a handler. */
const event: Api = { members: { request: fetchRequest, "url originPathname": ownAddress, params, cookies } };
const eventHandler: Signature = { parameters: [event] };
const svelteHook: Signature = {
  parameters: [{ members: { event, resolve: { behaviour: transformPage } } }],
};

/** An export called `GET` gets a request in Next.js, and an event elsewhere. */
const methodExport: Signature = {
  parameters: [{ members: { ...event.members, ...fetchRequest.members } }, { members: { params } }],
};

const apiRequest: Api = {
  ...incomingMessage,
  members: { ...incomingMessage.members, query, "body cookies": { holds: BODY } },
};

/** Unlike Express's, this `send` sets no type for a string. */
const apiResponse: Api = {
  members: {
    ...serverResponse.members,
    status: chains,
    send: { responds: { body: 0, defaultType: "sniffed" } },
  },
};

const apiRoute: Signature = { parameters: [apiRequest, apiResponse] };
const pageContext: Api = {
  members: { req: apiRequest, res: serverResponse, query, params, resolvedUrl: text },
};
const serverSideProps: Signature = { parameters: [pageContext] };
const page: Signature = { parameters: [{ members: { params, searchParams: query } }] };

const NEXT = ["next"];
const REMIX = ["react-router", "@remix-run/node", "@remix-run/cloudflare", "@remix-run/server-runtime"];

const FILE_ROUTES: readonly ExportedHandler[] = [
  { platform: "the Fetch API", paths: METHODS, signature: methodExport },
  { platform: "Next.js", paths: ["getServerSideProps"], signature: serverSideProps },
  {
    platform: "Next.js",
    paths: ["default"],
    signature: apiRoute,
    file: /^(src\/)?pages\/api(\/|\.\w+$)/,
    dependencies: NEXT,
  },
  {
    platform: "Next.js",
    paths: ["default"],
    signature: (scope) => pageProps(scope, serverSideProps),
    file: /^(src\/)?pages\/(?!api[/.]|_)/,
    dependencies: NEXT,
  },
  {
    platform: "Next.js",
    paths: ["default"],
    signature: page,
    file: /^(src\/)?app\/(.*\/)?(page|layout|default)\.\w+$/,
    dependencies: NEXT,
  },
  {
    platform: "Next.js",
    paths: ["default", "middleware", "proxy"],
    signature: fetchHandler,
    file: /^(src\/)?(middleware|proxy)\.\w+$/,
    dependencies: NEXT,
  },
  {
    platform: "Astro",
    paths: ["ALL"],
    signature: eventHandler,
    file: /^src\/pages\//,
    dependencies: ["astro"],
  },
  {
    platform: "Astro",
    paths: ["onRequest"],
    signature: eventHandler,
    file: /^src\/middleware(\/index)?\.\w+$/,
    dependencies: ["astro"],
  },
  {
    platform: "React Router",
    paths: ["loader", "action", "middleware"],
    signature: eventHandler,
    dependencies: REMIX,
  },
  {
    platform: "React Router",
    paths: ["default"],
    signature: fetchHandler,
    file: /(^|\/)entry\.server\.\w+$/,
    dependencies: REMIX,
  },
  {
    platform: "React Router",
    paths: ["default"],
    signature: routeProps,
    file: /^(?!.*entry\.server)/,
    dependencies: ["react-router"],
  },
  // SvelteKit is usually a development dependency, and its file names are telling enough.
  {
    platform: "SvelteKit",
    paths: ["fallback", "load", "actions.*"],
    signature: eventHandler,
    file: /\/\+(\w+\.)?server\.\w+$/,
  },
  // A universal `load` runs on the server too.
  { platform: "SvelteKit", paths: ["load"], signature: eventHandler, file: /\/\+(page|layout)\.\w+$/ },
  {
    platform: "SvelteKit",
    paths: ["handle", "handleError", "handleFetch"],
    signature: svelteHook,
    file: /\/hooks\.server(\/index)?\.\w+$/,
  },
];

const eventTypes: Api["members"] = {
  "APIContext RequestEvent ServerLoadEvent LoaderFunctionArgs ActionFunctionArgs": classOf(event),
  "APIRoute MiddlewareHandler RequestHandler ServerLoad Action LoaderFunction ActionFunction MiddlewareFunction":
    {
      handler: eventHandler,
    },
};

export const fileRouters: Library = {
  packages: {
    next: {
      members: {
        NextApiRequest: { instance: apiRequest },
        NextApiResponse: { instance: apiResponse },
        NextApiHandler: { handler: apiRoute },
        GetServerSidePropsContext: { instance: pageContext },
        GetServerSideProps: { handler: serverSideProps },
      },
    },
    "next/server": {
      members: {
        NextRequest: { instance: fetchRequest },
        NextResponse: RESPONSE_CLASS,
        "NextMiddleware NextProxy": { handler: fetchHandler },
      },
    },
    // A client component is rendered on the server first.
    "next/navigation": { members: { useSearchParams: { returns: { source: QUERY } } } },
    "next/router": { members: { useRouter: gives({ members: { query, asPath: ownAddress } }) } },
    "next/headers": { members: { headers: { returns: { source: HEADERS } }, cookies: gives(cookies) } },
    astro: { members: eventTypes },
    ...packages([...REMIX, "@remix-run/react", "react-router-dom"].join(" "), {
      members: {
        ...eventTypes,
        "json data defer": jsonResponse,
        redirect: gives({}),
        useLoaderData: { behaviour: ({ scope }) => loaded(scope, "loader", eventHandler) },
        useActionData: { behaviour: ({ scope }) => loaded(scope, "action", eventHandler) },
      },
    }),
    ...packages("astro:middleware astro/middleware", {
      members: {
        defineMiddleware: { ...keepsArgument, handler: eventHandler },
        sequence: listsHandlers(eventHandler),
      },
    }),
    "@sveltejs/kit": { members: { ...eventTypes, Handle: { handler: svelteHook }, text: RESPONSE_CLASS } },
    "@sveltejs/kit/hooks": { members: { sequence: listsHandlers(svelteHook) } },
    "$app/server": { members: { getRequestEvent: gives(event) } },
    ...packages("$env/static/private astro:env/server", environment),
    "$env/dynamic/private": { members: { env: environment } },
  },
  exportedHandlers: FILE_ROUTES,
};

function routeProps(scope: Scope): Value {
  const [loaderData, actionData] = [
    loaded(scope, "loader", eventHandler),
    loaded(scope, "action", eventHandler),
  ];
  const props = scope.run.newRecord({ loaderData, actionData });
  props.objects[0]!.rest.value = UNKNOWN;
  return props;
}

/** SvelteKit's `resolve(event, { transformPageChunk })`. What that function returns is the page. */
function transformPage(call: Call): Value {
  const { scope } = call;
  const transform = ownField(argument(call, 1), "transformPageChunk");
  if (!transform) return UNKNOWN;
  const chunk = scope.run.newRecord({ html: UNKNOWN, done: CLEAN });
  const onReturn = (value: Value, { file, node }: Site): void =>
    checkSink("markup", { scope: scope.run.modules.get(file)!.scope, node, value }, { name: "the page" });
  scope.run.flow.maybe(() => invoke(amended(call, { args: [chunk], nodes: NONE, onReturn }), transform));
  return UNKNOWN;
}
