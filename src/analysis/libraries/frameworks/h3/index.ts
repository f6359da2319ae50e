// h3, and Nitro and Nuxt, which are built on it. In h3 1 a returned string is sent as HTML; in h3 2, as plain text.

import { asRecord } from "../../../../project/disk.js";
import { interpolate } from "../../../interpreter/builtins/joining.js";
import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callBack } from "../../../interpreter/calls.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { ownField } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { UNKNOWN } from "../../../values/value.js";
import { type Api, memberOf, type Modelled, type Signature } from "../../kit/api.js";
import { callModel } from "../../kit/call.js";
import {
  BODY,
  classOf,
  gives,
  harmless,
  HEADERS,
  ownAddress,
  ownHost,
  packages,
  PARAMS,
  QUERY,
} from "../../kit/common.js";
import { Exchange, requestFor } from "../../kit/exchange.js";
import type { Library } from "../../kit/library.js";
import { deliver, message } from "../../kit/messages.js";
import { sendBody } from "../../kit/responses.js";
import { nameOf } from "../../kit/results.js";
import { applySchema } from "../../kit/schemas.js";
import { argumentAt } from "../../kit/sinks.js";
import { fetchRequest, RESPONSE_CLASS } from "../fetch.js";
import { incomingMessage, nodeListener, serverResponse } from "../node-http.js";
import { nitroImport } from "./nitro.js";

const setsHeaders: Api = { responds: { headers: true } };

const event: Api = {
  members: {
    node: { members: { req: incomingMessage, res: serverResponse } },
    // Node's own objects in h3 1, and the Fetch API's in h3 2.
    req: { ...incomingMessage, members: { ...incomingMessage.members, ...fetchRequest.members } },
    res: { members: { ...serverResponse.members, headers: { members: { "set append": setsHeaders } } } },
    "path url": ownAddress,
    headers: { holds: HEADERS },
    method: harmless,
    context: { store: "request", members: { params: { holds: PARAMS } } },
  },
};

const handler: Signature = { parameters: [event], returnsBody: sendResult, params: ["context", "params"] };
const signature = (): Signature => handler;
const options = ["onRequest", "middleware", "handler"];

const app: Api = {
  members: {
    "get post put patch delete head options add on": { route: { signature, options }, returns: "self" },
    all: { route: { signature, options, everyMethod: true }, returns: "self" },
    // An app's `use` also adds its routes, so what one of them sets holds for no other.
    use: { route: { signature, options }, returns: "self" },
  },
};

/** A function that is given the event, and then does what `api` says with its other arguments. */
function withEvent(api: Api, path?: string): Api {
  return {
    behaviour(call, part) {
      const rest = amended(call, { args: call.args.slice(1), nodes: call.nodes.slice(1) });
      return callModel(
        rest,
        { ...part, api, path: path ?? part.path },
        requestFor(call.scope.run, call.args)(),
      );
    },
  };
}

/** Functions that share a `part` give the same data, so that a guard on one holds for the other. */
function reads(part: string, source: number, keyed?: 0): Api {
  return withEvent({ returns: { source, keyed } }, `.${part}`);
}

/** `getValidatedQuery(event, check)`. What the check gives is the data, unless that is just `true`. */
function validated(reader: Api): Api {
  return {
    behaviour(call, part) {
      const input = callModel(
        amended(call, { args: call.args.slice(0, 1) }),
        { ...part, api: reader },
        undefined,
      );
      const check = argument(call, 1);
      const [given] = check.objects;
      if (given?.schema && given.library?.path === "schema") return applySchema(call, given.schema, input);
      const result = callBack(call, 1, [input]);
      if (!result.facts || result.objects.length > 0 || result.taints.length > 0) return result;
      call.scope.run.flow.assume(result, true);
      return call.scope.run.flow.settle(input);
    },
  };
}

const [query, body, params] = [reads("query", QUERY), reads("body", BODY), reads("params", PARAMS)];

const definesHandler: Api = {
  behaviour(call) {
    const given = argument(call, 0);
    const own = ownField(given, "handler") ?? given;
    for (const { closure } of own.objects) if (closure) closure.signature ??= handler;
    return own;
  },
};

const functions: Api = {
  members: {
    "defineEventHandler eventHandler defineHandler defineMiddleware defineCachedEventHandler cachedEventHandler defineCachedHandler defineRequestMiddleware":
      definesHandler,
    "createApp createRouter H3": classOf(app),
    H3Event: { instance: event },
    EventHandler: { handler },
    getQuery: query,
    "readBody readFormData readMultipartFormData": body,
    readRawBody: reads("raw", Kind.TEXT),
    getRouterParams: params,
    getRouterParam: reads("params", PARAMS, 0),
    "getHeaders getRequestHeaders": reads("headers", HEADERS),
    "getHeader getRequestHeader": reads("headers", HEADERS, 0),
    parseCookies: reads("cookies", PARAMS),
    "getCookie getChunkedCookie": reads("cookies", PARAMS, 0),
    "getRequestURL getRequestPath": reads("address", ownAddress.holds!),
    getRequestHost: reads("host", ownHost.holds!),
    getValidatedQuery: validated(query),
    readValidatedBody: validated(body),
    getValidatedRouterParams: validated(params),
    toWebRequest: withEvent(gives(fetchRequest)),
    "setHeader setHeaders setResponseHeader setResponseHeaders appendHeader appendHeaders appendResponseHeader appendResponseHeaders":
      withEvent(setsHeaders),
    defaultContentType: withEvent({ responds: { type: 0 } }),
    send: withEvent({ responds: { body: 0, type: 1, defaultType: "sniffed" } }),
    html: { behaviour: sendHtml },
    HTTPResponse: RESPONSE_CLASS,
    "defineNodeListener defineNodeHandler defineNodeMiddleware fromNodeMiddleware fromNodeHandler": {
      behaviour(call) {
        for (const { closure } of argument(call, 0).objects) if (closure) closure.signature ??= nodeListener;
        return UNKNOWN;
      },
    },
    "defineWebSocketHandler defineWebSocket": {
      behaviour: (call) => (
        deliver(call, ownField(argument(call, 0), "message") ?? NOTHING, [UNKNOWN, message()]),
        UNKNOWN
      ),
    },
  },
};

export const h3: Library = {
  name: "h3",
  packages: packages("h3 nitro/h3 #imports", functions),
  autoImport: (scope, name) => nitroImport(scope, name, memberOf(functions, name) !== undefined),
};

function sendResult(result: Argument, exchange: Exchange): void {
  const defaultType = isVersion2(result.scope) ? "text" : "html";
  sendBody(result, { defaultType, json: "objects" }, exchange, "the response");
}

function isVersion2({ run: { project }, file }: Scope): boolean {
  const manifest = project.disk.json(project.disk.nearest(file.directory, "package.json"));
  const { h3: range, nitro } = { ...asRecord(manifest.devDependencies), ...asRecord(manifest.dependencies) };
  const major = /\d+/.exec(String(range))?.[0];
  return major === undefined ? nitro !== undefined || /\bnew H3\(/.test(file.text) : Number(major) >= 2;
}

/** h3 2's `html`, as a function or as a tag. */
function sendHtml(call: Call, part: Modelled): Value {
  const { scope, node } = call;
  const page = call.isTagged
    ? { scope, node, value: interpolate(call, (hole) => hole) }
    : argumentAt(call, call.args.length - 1);
  sendBody(page, { alwaysHtml: true }, new Exchange(scope.run), nameOf(call, part), node);
  return UNKNOWN;
}
