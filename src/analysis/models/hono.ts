// Hono. `c.html` sends a string as it is; `c.text` and `c.json` set their own types.

import * as Kind from "../values/kinds.js";
import type { Api, Framework, Library, Signature } from "./api.js";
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
  next,
  packages,
  PARAMS,
  QUERY,
  rawHatch,
  text,
} from "./common.js";
import { fetchRequest } from "./fetch.js";

const variables: Api = { store: "request", members: { jwtPayload: { holds: CLAIMS } } };

const request: Api = {
  members: {
    "query queries": { returns: { source: QUERY, keyed: 0 } },
    param: { returns: { source: PARAMS, keyed: 0 } },
    header: { returns: { source: HEADERS, keyed: 0 } },
    "json parseBody formData": { returns: { source: BODY } },
    text: { returns: { source: Kind.TEXT } },
    "url path": text,
    "method routePath": harmless,
    valid: { behaviour: "validated" },
    raw: fetchRequest,
  },
};

const setsHeader: Api = { responds: { headers: true } };

const context: Api = {
  members: {
    req: request,
    render: { responds: { body: 0, alwaysHtml: true } },
    "body newResponse": { responds: { body: 0, defaultType: "text", headers: true } },
    // These replace a type that was set before, but not one that they are given.
    html: { responds: { body: 0, defaultType: "html", headers: true, standalone: true } },
    text: { responds: { body: 0, defaultType: "text", headers: true, standalone: true } },
    header: setsHeader,
    res: { members: { headers: { members: { "set append": setsHeader } } } },
    get: { behaviour: "storeGet", returns: { object: variables } },
    set: { behaviour: "storeSet", returns: { object: variables } },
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
  "verify verifyWithJwks decode": { ...givesClaims, behaviour: "quotesInError" },
  sign: givesHarmless,
};
const validator: Api = {
  members: {
    "validator zValidator vValidator sValidator tbValidator arktypeValidator": { behaviour: "validator" },
  },
};

export const hono: Library = {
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
          createHandlers: { behaviour: "handlers", handler },
        },
      }),
    },
  },
  "hono/html": { members: { html: { behaviour: "markupTag" }, raw: rawHatch } },
  "hono/jsx": { members: { "jsx createElement": { behaviour: "element" }, memo: keepsArgument } },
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
};

export const HONO: Framework = {
  name: "hono",
  app: honoApp,
  handler,
  parameterNames: /^(c|ctx)(,next)?$/,
};
