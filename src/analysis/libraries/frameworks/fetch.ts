// The Fetch API, and the platforms whose handlers take its `Request`. `new Response` sends plain text
// unless its headers say otherwise.

import { ts } from "../../../project/typescript.js";
import { argument, newCall } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import type { Closure } from "../../interpreter/functions.js";
import type { Scope } from "../../interpreter/scope.js";
import { type HeapObject, NONE } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { objectValue, UNKNOWN } from "../../values/value.js";
import type { Api, Signature } from "../kit/api.js";
import { isUntyped, parameterNamesOf, readsOfFirst } from "../kit/assumed-handlers.js";
import { callModel } from "../kit/call.js";
import {
  BODY,
  environment,
  ENVIRONMENT,
  escapesHtml,
  harmless,
  HEADERS,
  ownAddress,
  packages,
  PARAMS,
  QUERY,
} from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { deliver, message } from "../kit/messages.js";
import { libraryObject } from "../kit/objects.js";
import { resultOf } from "../kit/results.js";
import { optionsIn } from "../kit/views/settings.js";

export const METHODS: readonly string[] = ["GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"];

export const cookies: Api = { members: { "get getAll": { returns: { source: PARAMS, keyed: 0 } } } };

export const fetchRequest: Api = {
  members: {
    "url referrer nextUrl": ownAddress,
    headers: { holds: HEADERS },
    "json formData": { returns: { source: BODY } },
    text: { returns: { source: Kind.TEXT } },
    "arrayBuffer bytes blob": { returns: { source: Kind.TEXT | Kind.BINARY } },
    body: { holds: Kind.TEXT | Kind.BINARY },
    params: { holds: PARAMS },
    method: harmless,
    clone: { returns: "self" },
    cookies,
  },
};

const headers: Api = { members: { "set append": { responds: { headers: true } } } };

export const HEADERS_CLASS: Api = {
  responds: { headers: true, standalone: true },
  returns: { object: headers },
};

const response: Api = { members: { headers } };

/** Holds what a response was made from, which a framework may parse again for a component. No program can name it. */
export const JSON_DATA = "\0data";

export const jsonResponse: Api = {
  responds: { body: 0, json: "all", headers: true, buffered: true, standalone: true },
  behaviour(call, part, exchange) {
    const made = resultOf({ object: response }, call, part, exchange);
    made.objects[0]!.define(JSON_DATA, argument(call, 0));
    return made;
  },
};

export const RESPONSE_CLASS: Api = {
  responds: { body: 0, defaultType: "text", headers: true, buffered: true, standalone: true },
  returns: { object: response },
  members: { json: jsonResponse },
};

export const fetchEvent: Api = { members: { request: fetchRequest } };

export const fetchHandler: Signature = { platform: "the Fetch API", parameters: [fetchRequest] };

/** `serve(handler)`, `serve(options, handler)` and `serve({ fetch, routes })`. */
export const serve: Api = {
  route: {
    signature: () => fetchHandler,
    alternatives: true,
    options: ["middleware", "fetch", "handler", "routes.*", ...METHODS],
  },
};

/** Bun's also takes the listeners of its WebSockets. */
const bunServe: Api = {
  ...serve,
  behaviour(call, part) {
    const listener = optionsIn(call.args)("websocket.message");
    if (listener) deliver(call, listener, [UNKNOWN, message()]);
    return callModel(call, { ...part, api: serve }, undefined);
  },
};

export const BUN: Api = {
  members: {
    serve: bunServe,
    env: environment,
    escapeHTML: escapesHtml,
    BunRequest: { instance: fetchRequest },
  },
};

export const DENO: Api = {
  members: {
    serve,
    ServeHandler: { handler: fetchHandler },
    env: {
      members: {
        get: { returns: { source: ENVIRONMENT, keyed: 0 } },
        toObject: { returns: { source: ENVIRONMENT } },
      },
    },
  },
};

export const fetchPlatforms: Library = {
  recognises: fetchStyle,
  adopts: adoptRoutes,
  packages: {
    bun: BUN,
    "@hono/node-server": { members: { serve } },
    ...packages("srvx srvx/node srvx/bun srvx/deno srvx/cloudflare srvx/generic", {
      members: {
        serve,
        FastResponse: RESPONSE_CLASS,
        ServerRequest: { instance: fetchRequest },
        "ServerHandler ServerMiddleware": { handler: fetchHandler },
      },
    }),
    ...packages("undici @cloudflare/workers-types", {
      members: { Request: { instance: fetchRequest }, Response: RESPONSE_CLASS, Headers: HEADERS_CLASS },
    }),
  },
};

/** Bun serves the `routes` of a default export. */
function adoptRoutes(record: HeapObject, scope: Scope): void {
  const [routes] = record.fields?.get("routes")?.value.objects ?? NONE;
  if (![...(routes?.fields?.keys() ?? NONE)].some((path) => path.startsWith("/"))) return;
  if (!scope.module.exported("default")?.objects.includes(record)) return;
  const call = newCall(scope, scope.file.tree, [objectValue(record)], NONE);
  invoke(call, libraryObject(scope.run, bunServe, "Bun.serve"));
}

/** Routers add the parsed query to the request, or put both in a context. */
const routedRequest: Api = { members: { ...fetchRequest.members, query: { holds: QUERY } } };
const routedContext: Api = {
  members: {
    "request req": routedRequest,
    "query searchParams": { holds: QUERY },
    params: { holds: PARAMS },
    headers: { holds: HEADERS },
    body: { holds: BODY },
    url: ownAddress,
  },
};

const INPUT = /^(req|request|query|params|searchParams)$/;
const ONLY_IN_FETCH = /^(headers\.get|formData|json|text|arrayBuffer)$/;

/** Behind a router without a model: it makes a `Response`, or reads what only a Fetch `Request` has. */
function fetchStyle(closure: Closure): Signature | undefined {
  const text = closure.scope.file.textOf(closure.node);
  const answers = /\bnew \w*Response\(/.test(text);
  if (!answers && !/\breq(uest)?\??\.(url|headers|formData|json|text)\b/.test(text)) return undefined;
  if (!isUntyped(closure)) return undefined;

  const reads = [...readsOfFirst(closure)];
  const isRequest = /^_?req(uest)?(,|$)/.test(parameterNamesOf(closure));
  const ofRequest = isRequest ? reads : reads.flatMap((path) => /^req(?:uest)?\.(.+)/.exec(path)?.[1] ?? []);
  const parsesUrl =
    ofRequest.includes("url") && /new URL\([\w.?!]*\.url\b(\s*(\?\?|\|\|)[^,)]*)?\)/.test(text);
  const readsRequest = parsesUrl || ofRequest.some((path) => ONLY_IN_FETCH.test(path));
  const { parent } = closure.node;
  const isHandedOver =
    ts.isCallExpression(parent) || ts.isPropertyAssignment(parent) || ts.isObjectLiteralExpression(parent);
  const readsInput = isRequest || reads.some((path) => (isHandedOver ? INPUT : /^req(uest)?$/).test(path));
  if (!readsRequest && !(answers && readsInput)) return undefined;
  return { ...fetchHandler, parameters: isRequest ? [routedRequest] : [routedContext] };
}
