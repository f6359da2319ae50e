// Express 4 and 5. `res.send` sends a string as HTML, and an object as JSON.

import { amended, argument, type Call } from "../../interpreter/call.js";
import { callBack } from "../../interpreter/calls.js";
import type { Closure } from "../../interpreter/functions.js";
import { NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { constant, stringOf, UNKNOWN } from "../../values/value.js";
import type { Api, Apis, Modelled, Signature } from "../kit/api.js";
import { frameworksNaming, isUntyped, parameterNamesOf } from "../kit/assumed-handlers.js";
import {
  accepts,
  BODY,
  chains,
  gives,
  givesHarmless,
  harmless,
  HEADERS,
  keepsArgument,
  next,
  ownAddress,
  ownHost,
  packages,
  PARAMS,
  QUERY,
  session,
  stored,
} from "../kit/common.js";
import type { Exchange } from "../kit/exchange.js";
import type { Library } from "../kit/library.js";
import { isOnlyHtml, respond, setContentType } from "../kit/responses.js";
import { nameOf, resultOf } from "../kit/results.js";
import { dotted } from "../kit/views/finding.js";
import { rendersPage } from "../kit/views/models.js";
import { flagOf, noted, noteFor, VIEWS } from "../kit/views/settings.js";
import { localVariables, sharedVariables } from "../kit/views/shared.js";
import { receiverOf, rendersOnUnknown } from "../kit/views/unidentified.js";
import { flash } from "../middleware/flash.js";
import { multerFile, multerFiles } from "../middleware/uploads.js";
import { incomingMessage, serverResponse } from "./node-http.js";

const locals: Api = localVariables();

export const expressRequest: Api = {
  yields: Kind.TEXT,
  members: {
    ...incomingMessage.members,
    query: { holds: QUERY },
    "body cookies signedCookies": { holds: BODY },
    params: { holds: PARAMS },
    "originalUrl path": ownAddress,
    "baseUrl hostname host subdomains": ownHost,
    "get header": { returns: { source: HEADERS, keyed: 0 } },
    param: { returns: { source: QUERY, keyed: 0 } },
    rawBody: { holds: Kind.TEXT | Kind.BINARY },
    // `ip` and `protocol` are left unknown: with `trust proxy`, they are a header's text, unchecked.
    "secure xhr": harmless,
    "accepts acceptsCharsets acceptsEncodings acceptsLanguages": { behaviour: accepts },
    "is csrfToken": givesHarmless,
    file: multerFile,
    files: multerFiles,
    session,
    user: stored,
    flash,
    res: () => expressResponse,
    app: () => expressApp,
  },
};

export const expressResponse: Api = {
  members: {
    ...serverResponse.members,
    send: { responds: { body: 0, defaultType: "html", json: "objects" }, returns: "self" },
    "json jsonp": { behaviour: sendJson },
    render: rendersPage(locals),
    // With `root`, Express refuses a path that leaves that folder.
    "sendFile sendfile": { sinks: [{ kind: "template-name", argument: 0, unlessOption: "root" }] },
    "type contentType": { responds: { type: 0 }, returns: "self" },
    attachment: { responds: { download: true }, returns: "self" },
    "set header append": { responds: { headers: true }, returns: "self" },
    "status sendStatus cookie clearCookie location links vary": chains,
    format: { behaviour: negotiate },
    locals,
    req: expressRequest,
  },
};

export const expressHandler: Signature = {
  parameters: [expressRequest, expressResponse, next],
  error: "optional",
  params: ["params"],
  inherits: ["request", "response"],
};
const signature = (): Signature => expressHandler;

const set: Api = {
  escaping: [{ named: "view options", argument: 1, option: ["escape"], offWhen: "identity" }],
  behaviour: setOption,
};
const engine: Api = { behaviour: setEngine };

/** The members of an app that concern its views. */
export const expressViews: Apis = { set, engine, render: rendersPage(), locals: sharedVariables };

const expressApp: Api = {
  members: {
    "get post put patch delete del options head": { route: { signature }, returns: "self" },
    all: { route: { signature, everyMethod: true }, returns: "self" },
    use: { route: { signature, middleware: true }, returns: "self" },
    param: {
      route: {
        signature: () => ({ ...expressHandler, error: undefined, namedParameter: "last" }),
        middleware: true,
      },
      returns: "self",
    },
    "route disable": chains,
    enable: {
      behaviour: (call, part) =>
        setOption(amended(call, { args: [argument(call, 0), constant(true)] }), part),
    },
    ...expressViews,
  },
};

const CUSTOMARY_NAMES = /^((err(or)?|e),(?=.+,.+,))?_?req(uest)?,res(p|ponse)?(,_?next)?$/;

const textBody = gives({ attaches: { body: Kind.TEXT } });

export const express: Library = {
  name: "Express",
  setsUpViews: /["']view(s| engine| options)["']|\.engine\(|\.locals(\.\w+)?\s*=[^=]|assign\(\s*\w+\.locals/,
  // Many projects set an app up in a function that is handed it.
  telltaleMethods: {
    set: (call) => (namesViewSetting(call) ? set : undefined),
    engine: ({ args }) =>
      args.length === 2 && /^\.?\w+$/.test(stringOf(args[0]) ?? "") ? engine : undefined,
    render: rendersOnUnknown(rendersPage()),
  },
  packages: {
    ...packages("express express-serve-static-core", {
      ...gives(expressApp),
      members: {
        "Router IRouter Express Application": { ...gives(expressApp), instance: expressApp },
        Request: { instance: expressRequest },
        Response: { instance: expressResponse },
        "RequestHandler Handler": { handler: expressHandler },
        ErrorRequestHandler: { handler: { ...expressHandler, error: "first" } },
        text: textBody,
      },
    }),
    ...packages("express-promise-router router connect polka", gives(expressApp)),
    "express-async-handler": { ...keepsArgument, handler: expressHandler },
    "body-parser": { members: { text: textBody } },
  },
  framework: {
    packages: ["express"],
    app: expressApp,
    handler: expressHandler,
    parameterNames: CUSTOMARY_NAMES,
  },
  recognises: connectStyle,
};

/** Express's `res.format({ html() {}, json() {} })`, which sets the type of the branch that it takes. */
function negotiate(call: Call, _: Modelled, exchange: Exchange | undefined): Value {
  const branches = argument(call, 0).objects.flatMap((object) => [...object.allFields()]);
  call.scope.run.flow.fork(
    branches.map(([type, { value }]) => () => {
      if (exchange && type !== "default") setContentType(call.scope, exchange, constant(type));
      return callBack(amended(call, { args: [value] }), 0, NONE, UNKNOWN);
    }),
  );
  return UNKNOWN;
}

/** `res.json` keeps a type that was set before. */
function sendJson(call: Call, part: Modelled, exchange: Exchange | undefined): Value {
  const isPage = exchange && isOnlyHtml(exchange.contentType.value);
  if (isPage && !flagOf(noted(call.scope.run, VIEWS, "json escape")[0]))
    respond(call, { body: 0, json: "all" }, exchange, nameOf(call, part));
  return resultOf("self", call, part, undefined);
}

/** With further parameters, or with a destructured request, a function's names say too little alone. */
const LOOSE_NAMES = /^(_?req(uest)?)?,res(p|ponse)?(,|$)/;
const ANSWERS = /\bres(p|ponse)?\.(end|write|writeHead|setHeader|send|render|type|status)\(/;

const bareMiddleware: Signature = { ...expressHandler, platform: "node:http" };
/** A project's own router may hand over the parameters that it has parsed. */
const withParameters: Signature = { parameters: [expressRequest, { holds: QUERY }, expressResponse] };
const bareHelper: Signature = { parameters: [expressRequest, expressResponse] };

/** Middleware in the style of Connect, in a package that leaves the server to its users, and helpers of routes. */
function connectStyle(closure: Closure): Signature | undefined {
  const names = parameterNamesOf(closure);
  if (/^req(uest)?,(req)?(params|query),res(ponse)?$/i.test(names) && isUntyped(closure))
    return withParameters;
  const isCustomary = CUSTOMARY_NAMES.test(names);
  if (!(isCustomary || LOOSE_NAMES.test(names)) || !isUntyped(closure)) return undefined;
  if (frameworksNaming(closure, "req,res").some(({ handler }) => handler !== expressHandler))
    return undefined;
  // An HTTP client's callbacks are also given a request and a response.
  const hasNext = isCustomary && /,_?next$/.test(names);
  if (!hasNext && !ANSWERS.test(closure.scope.file.textOf(closure.node))) return undefined;
  return isCustomary ? bareMiddleware : bareHelper;
}

const SETTINGS: ReadonlyMap<string | undefined, string> = new Map([
  ["views", "folders"],
  ["view engine", "extension"],
  ["view options", "options"],
  ["twig options", "options"],
  ["layout", "layout"],
  ["json escape", "json escape"],
]);

/** `views` and `layout` are keys that anything may have, so for them the receiver must be called an app. */
function namesViewSetting(call: Call): boolean {
  const name = stringOf(call.args[0]);
  return SETTINGS.has(name) && (name!.includes(" ") || /(app|server|express)$/i.test(receiverOf(call)));
}

/** `app.set(name, value)`. */
function setOption(call: Call, part: Modelled): Value {
  const key = SETTINGS.get(stringOf(call.args[0]));
  if (key !== undefined && call.args.length > 1) noteFor(call.scope, part.holder, key, argument(call, 1));
  return resultOf("self", call, part, undefined);
}

/** `app.engine(extension, render)`. */
function setEngine(call: Call, part: Modelled): Value {
  const extension = stringOf(call.args[0]);
  if (extension !== undefined) noteFor(call.scope, part.holder, dotted(extension), argument(call, 1));
  return resultOf("self", call, part, undefined);
}
