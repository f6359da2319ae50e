// The Fetch API, and the platforms whose handlers take its `Request`. `new Response` sends plain text
// unless its headers say otherwise.

import * as Kind from "../values/kinds.js";
import type { Api, ExportedHandler, Library, Signature } from "./api.js";
import { BODY, ENVIRONMENT, harmless, HEADERS, packages, PARAMS, text } from "./common.js";

export const cookies: Api = { members: { "get getAll": { returns: { source: PARAMS, keyed: 0 } } } };

export const fetchRequest: Api = {
  members: {
    "url referrer nextUrl": text,
    headers: { holds: HEADERS },
    "json formData": { returns: { source: BODY } },
    text: { returns: { source: Kind.TEXT } },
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

const handler: Signature = { parameters: [fetchRequest] };
const worker: Signature = { parameters: [fetchRequest, { holds: ENVIRONMENT }] };

export const WORKER: ExportedHandler = { paths: ["default.fetch"], signature: worker };

/** `serve(handler)`, `serve(options, handler)` and `serve({ fetch, routes })`. */
export const serve: Api = {
  route: {
    signature: () => handler,
    options: ["fetch", "handler", "routes.*", "GET", "POST", "PUT", "PATCH", "DELETE"],
  },
};

export const fetchPlatforms: Library = {
  ...packages("bun @hono/node-server srvx", { members: { serve, BunRequest: { instance: fetchRequest } } }),
  ...packages("undici @cloudflare/workers-types", {
    members: { Request: { instance: fetchRequest }, Response: RESPONSE_CLASS, Headers: HEADERS_CLASS },
  }),
};
