// Hono. `c.html` sends a string as it is; `c.text` and `c.json` set their own types.

import { newError } from "../../../interpreter/builtins/globals.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { readKey } from "../../../interpreter/members.js";
import { throwValue } from "../../../interpreter/statements.js";
import { writeKey } from "../../../interpreter/writes.js";
import type { Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { textFrom } from "../../../values/text.js";
import { UNDEFINED } from "../../../values/value.js";
import type { Api, JsxRuntime, Modelled, Signature } from "../../kit/api.js";
import {
  BODY,
  chains,
  CLAIMS,
  classOf,
  ENVIRONMENT,
  gives,
  givesClaims,
  givesHarmless,
  harmless,
  HEADERS,
  keepsArgument,
  listsHandlers,
  next,
  ownAddress,
  packages,
  PARAMS,
  QUERY,
} from "../../kit/common.js";
import { elementFactory } from "../../kit/elements.js";
import type { Exchange } from "../../kit/exchange.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { resultOf } from "../../kit/results.js";
import { escapingTag, marksAsMarkup } from "../../kit/tags.js";
import { fetchRequest } from "../fetch.js";
import { jsxRenderer, render, setRenderer, SETS_RENDERER } from "./renderer.js";
import { validatedData, validatorMiddleware } from "./validators.js";

const variables: Api = { store: "request", members: { jwtPayload: { holds: CLAIMS } } };

const request: Api = {
  members: {
    "query queries": { returns: { source: QUERY, keyed: 0 } },
    param: { returns: { source: PARAMS, keyed: 0 } },
    header: { returns: { source: HEADERS, keyed: 0 } },
    "json parseBody formData": { returns: { source: BODY } },
    text: { returns: { source: Kind.TEXT } },
    "url path": ownAddress,
    "method routePath": harmless,
    valid: { behaviour: validatedData },
    raw: fetchRequest,
  },
};

const setsHeader: Api = { responds: { headers: true } };

const context: Api = {
  members: {
    req: request,
    render: { behaviour: render },
    setRenderer: { behaviour: setRenderer },
    json: { responds: { body: 0, json: "all", headers: true, standalone: true } },
    "body newResponse": { responds: { body: 0, defaultType: "text", headers: true } },
    // These replace a type that was set before, but not one that they are given.
    html: { responds: { body: 0, defaultType: "html", headers: true, standalone: true } },
    text: { responds: { body: 0, defaultType: "text", headers: true, standalone: true } },
    header: setsHeader,
    res: { members: { headers: { members: { "set append": setsHeader } } } },
    get: { behaviour: storeGet },
    set: { behaviour: storeSet },
    var: variables,
    env: { holds: ENVIRONMENT },
  },
};

const handler: Signature = { parameters: [context, next], params: ["req", "param"], patterns: "{}" };
const signature = (): Signature => handler;

const honoApp: Api = {
  members: {
    "get post put patch delete options on notFound openapi route": {
      route: { signature },
      returns: "self",
    },
    all: { route: { signature, everyMethod: true }, returns: "self" },
    use: { route: { signature, middleware: true }, returns: "self" },
    onError: { route: { signature: () => ({ parameters: [context], error: "first" }) }, returns: "self" },
    basePath: chains,
  },
};

const stream: Api = { members: { "write writeln": { responds: { body: 0, defaultType: "text" } } } };
const createMiddleware: Api = { ...keepsArgument, handler };
const jwtFunctions: Api["members"] = {
  "verify verifyWithJwks decode": { ...givesClaims, behaviour: quotesInError },
  sign: givesHarmless,
};
const validator: Api = {
  members: {
    "validator zValidator vValidator sValidator tbValidator arktypeValidator": {
      behaviour: validatorMiddleware,
    },
  },
};

const cures = {
  script:
    'Write it outside any quotes as `raw(JSON.stringify(value).replaceAll("<", "\\\\u003c"))`, or pass it in a `data-` attribute',
};
const htmlTag = escapingTag({ escapes: `&<>"'`, marksResult: true, cures });
const HONO_JSX: JsxRuntime = {
  sources: ["hono", "hono/jsx", "hono/jsx/jsx-runtime", "@hono/hono/jsx"],
  escapes: { text: `&<>"'`, attribute: `&<>"'` },
  checksStyles: true,
  cures,
};

export const hono: Library = {
  name: "Hono",
  setsUpViews: SETS_RENDERER,
  jsx: [HONO_JSX],
  packages: {
    ...packages("hono hono/tiny hono/quick hono/types @hono/zod-openapi", {
      members: {
        "Hono OpenAPIHono": classOf(honoApp),
        Context: { instance: context },
        HonoRequest: { instance: request },
        "Handler MiddlewareHandler NotFoundHandler": { handler },
      },
    }),
    "hono/factory": {
      members: {
        createMiddleware,
        createFactory: gives({
          members: {
            createMiddleware,
            createApp: gives(honoApp),
            createHandlers: listsHandlers(handler),
          },
        }),
      },
    },
    "hono/html": { members: { html: htmlTag, raw: marksAsMarkup } },
    "hono/jsx": {
      members: { "jsx createElement": elementFactory(HONO_JSX), memo: keepsArgument },
    },
    "hono/jsx-renderer": { members: { jsxRenderer: { behaviour: jsxRenderer } } },
    "hono/streaming": { members: { stream: { callsBack: { args: [{ object: stream }] } } } },
    "hono/cookie": { members: { "getCookie getSignedCookie": { returns: { source: BODY, keyed: 1 } } } },
    "hono/adapter": { members: { env: { returns: { source: ENVIRONMENT } } } },
    ...packages("hono/jwt hono/utils/jwt", {
      members: { ...jwtFunctions, Jwt: { members: jwtFunctions } },
    }),
    ...packages(
      "hono/validator @hono/zod-validator @hono/valibot-validator @hono/standard-validator @hono/typebox-validator @hono/arktype-validator",
      validator,
    ),
  },
  framework: {
    packages: ["hono"],
    app: honoApp,
    handler,
    parameterNames: /^(c|ctx)(,next)?$/,
  },
};

/** A function whose errors quote its first argument, as Hono's do with a token that they refuse. */
function quotesInError(call: Call, part: Modelled): Value {
  const { run } = call.scope;
  const quoted = textFrom(argument(call, 0));
  if (quoted.taints.length > 0) run.flow.maybe(() => throwValue(run, newError(call, quoted)));
  return resultOf(part.api.returns ?? "unknown", call, part, undefined);
}

function variablesOf({ scope }: Call, exchange: Exchange | undefined): Value {
  return libraryObject(scope.run, variables, "", exchange);
}

function storeGet(call: Call, _: Modelled, exchange: Exchange | undefined): Value {
  return readKey(call.scope, variablesOf(call, exchange), argument(call, 0), call.node);
}

function storeSet(call: Call, _: Modelled, exchange: Exchange | undefined): Value {
  return writeKey(call.scope, variablesOf(call, exchange), argument(call, 0), argument(call, 1)) ?? UNDEFINED;
}
