// Koa and its router. A string body is HTML when it starts with `<`, and plain text otherwise.

import type { Call } from "../../interpreter/call.js";
import { throwValue } from "../../interpreter/statements.js";
import { NOTHING, type Value } from "../../values/heap.js";
import type { Api, Signature } from "../kit/api.js";
import {
  accepts,
  BODY,
  chains,
  classOf,
  harmless,
  HEADERS,
  httpError,
  next,
  ownAddress,
  ownHost,
  packages,
  PARAMS,
  QUERY,
  session,
  text,
} from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { rendersPage } from "../kit/views/models.js";
import { localVariables } from "../kit/views/shared.js";
import { formFiles, multerFile } from "../middleware/uploads.js";
import { assert } from "../platform/assertions.js";
import { incomingMessage, serverResponse } from "./node-http.js";

const state: Api = localVariables();
const render = rendersPage(state);

const requestMembers: Api["members"] = {
  query: { holds: QUERY },
  "headers header": { holds: HEADERS },
  params: { holds: PARAMS },
  "url originalUrl href path querystring search origin URL": ownAddress,
  "host hostname subdomains": ownHost,
  get: { returns: { source: HEADERS, keyed: 0 } },
  // `ip` and `protocol` are left unknown: with `app.proxy`, they are a header's text, unchecked.
  "method secure": harmless,
  "accepts acceptsCharsets acceptsEncodings acceptsLanguages": { behaviour: accepts },
  file: multerFile,
  files: formFiles,
};

const responseMembers: Api["members"] = {
  body: { assigned: { responds: { body: 0, defaultType: "sniffed", buffered: true, keepsType: true } } },
  type: { assigned: { responds: { type: 0 } } },
  attachment: { responds: { download: true } },
  "set append": { responds: { headers: true } },
};

const context: Api = {
  members: {
    ...requestMembers,
    ...responseMembers,
    request: { members: { ...requestMembers, body: { holds: BODY }, rawBody: text } },
    response: { members: { ...responseMembers, render } },
    cookies: { members: { get: { returns: { source: PARAMS, keyed: 0 } } } },
    render,
    throw: { behaviour: throwHttpError },
    assert: { behaviour: assert },
    req: incomingMessage,
    res: serverResponse,
    state,
    session,
  },
};

const middleware: Signature = {
  parameters: [context, next],
  params: ["params"],
  awaitsNext: true,
  inherits: ["context"],
};
const signature = (): Signature => middleware;

const koaRouter: Api = {
  members: {
    "get post put patch delete del options head": { route: { signature }, returns: "self" },
    all: { route: { signature, everyMethod: true }, returns: "self" },
    use: { route: { signature, middleware: true }, returns: "self" },
    param: {
      route: { signature: () => ({ ...middleware, namedParameter: "first" }), middleware: true },
      returns: "self",
    },
    "routes middleware prefix": chains,
  },
};

const types: Api["members"] = {
  "Context ParameterizedContext BaseContext ExtendableContext DefaultContext RouterContext IRouterContext": {
    instance: context,
  },
  "Middleware RouterMiddleware IMiddleware": { handler: middleware },
};

export const koa: Library = {
  name: "Koa",
  packages: packages("koa @koa/router koa-router", {
    ...classOf(koaRouter),
    members: { ...types, Router: classOf(koaRouter) },
  }),
  framework: {
    packages: ["koa"],
    app: koaRouter,
    handler: middleware,
    parameterNames: /^ctx(,next)?$/,
  },
};

function throwHttpError(call: Call): Value {
  throwValue(call.scope.run, httpError(call));
  return NOTHING;
}
