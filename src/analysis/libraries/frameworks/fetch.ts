// The Fetch API, and the platforms whose handlers take its `Request`. `new Response` sends plain text
// unless its headers say otherwise.

import * as Kind from "../../values/kinds.js";
import type { Api, Signature } from "../kit/api.js";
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
} from "../kit/common.js";
import type { Library } from "../kit/library.js";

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

export const RESPONSE_CLASS: Api = {
  responds: { body: 0, defaultType: "text", headers: true, buffered: true, standalone: true },
  returns: { object: { members: { headers } } },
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

export const BUN: Api = {
  members: { serve, env: environment, escapeHTML: escapesHtml, BunRequest: { instance: fetchRequest } },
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
