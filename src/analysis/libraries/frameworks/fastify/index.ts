// Fastify, with @fastify/view, @fastify/multipart and @fastify/jwt. A string is sent as plain text unless a type is set.

import { argument } from "../../../interpreter/call.js";
import * as Kind from "../../../values/kinds.js";
import type { Api, Routing, Signature } from "../../kit/api.js";
import {
  BODY,
  chains,
  CLAIMS,
  gives,
  givesClaims,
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
  verifiesToken,
} from "../../kit/common.js";
import type { Library } from "../../kit/library.js";
import { localVariables } from "../../kit/views/shared.js";
import { rendersOnUnknown } from "../../kit/views/unidentified.js";
import { fastifyFile } from "../../middleware/uploads.js";
import { TYPEBOX } from "../../validation/dialects.js";
import { incomingMessage, serverResponse } from "../node-http.js";
import { fastifyJwt } from "./jwt.js";
import { decorate, registerPlugin } from "./plugins.js";
import {
  addedViewFunction,
  AUTOESCAPE,
  isViewPlugin,
  registersViews,
  viewFunction,
  viewPlugin,
} from "./view.js";

const locals: Api = localVariables();

const request: Api = {
  members: {
    query: { holds: QUERY },
    "body cookies": { holds: BODY },
    params: { holds: PARAMS },
    headers: { holds: HEADERS },
    "url originalUrl": ownAddress,
    "hostname host": ownHost,
    // `ip` and `protocol` are left unknown: with `trustProxy`, they are a header's text, unchecked.
    "id method": harmless,
    file: gives(fastifyFile),
    "files parts": gives({ yields: Kind.TEXT }),
    saveRequestFiles: gives({ files: fastifyFile }),
    formData: { returns: { source: BODY } },
    jwtVerify: { ...verifiesToken, attaches: { user: CLAIMS } },
    jwtDecode: givesClaims,
    raw: incomingMessage,
    session,
    user: stored,
    server: () => fastifyApp,
  },
};

const answers: Api = { attaches: { sent: 0 }, returns: "self" };

const reply: Api = {
  returnsBody: "text",
  addedMember: addedViewFunction(locals),
  members: {
    send: { responds: { body: 0, defaultType: "text" }, ...answers },
    "redirect callNotFound": answers,
    html: { responds: { body: 0, alwaysHtml: true }, returns: "self" },
    type: { responds: { type: 0 }, returns: "self" },
    "header headers": { responds: { headers: true }, returns: "self" },
    view: viewFunction("view", locals),
    viewAsync: viewFunction("viewAsync", locals),
    render: viewFunction("render", locals),
    "code status setCookie cookie clearCookie removeHeader hijack": chains,
    raw: serverResponse,
    locals,
    request,
  },
};

const handler: Signature = { parameters: [request, reply], returnsBody: "text" };
const hook: Signature = { parameters: [request, reply, next], params: ["params"], answered: "sent" };
const plugin: Signature = { parameters: [() => fastifyApp] };

const route: Routing = {
  signature: () => ({ ...handler, ...hook }),
  options: ["onRequest", "preParsing", "preValidation", "preHandler", "handler"],
  validates: {
    option: "schema",
    parts: { querystring: "query", query: "query", params: "params", body: "body", headers: "headers" },
    before: "preHandler",
    lenient: { option: "attachValidation", error: "validationError" },
  },
};

const jwtFunctions: Api = { members: { verify: verifiesToken, decode: givesClaims, sign: givesHarmless } };

const fastifyApp: Api = {
  addedMember: addedViewFunction(),
  members: {
    "get post put patch delete all options head route setNotFoundHandler": { route, returns: "self" },
    setErrorHandler: { route: { signature: () => ({ ...handler, error: "first" }) }, returns: "self" },
    addHook: { route: { signature: () => hook, middleware: true }, returns: "self" },
    register: {
      behaviour: registerPlugin,
      route: { signature: () => hook, middleware: true },
      escaping: AUTOESCAPE,
    },
    "decorate decorateRequest decorateReply": {
      behaviour: decorate,
      route: { signature: () => hook, middleware: true },
    },
    "withTypeProvider addSchema setValidatorCompiler setSerializerCompiler after": chains,
    view: viewFunction("view"),
    // With namespaces, each of them has these functions.
    jwt: { ...jwtFunctions, otherMembers: jwtFunctions },
  },
};

const pluginType: Api = { handler: plugin };
const jwtPlugin: Api = { behaviour: fastifyJwt };

export const fastify: Library = {
  name: "Fastify",
  setsUpViews: /["'](@fastify\/view|point-of-view)["']/,
  telltaleMethods: {
    register: (call) => (isViewPlugin(argument(call, 0)) ? registersViews : undefined),
    view: rendersOnUnknown(viewFunction("view")),
    viewAsync: rendersOnUnknown(viewFunction("viewAsync")),
  },
  packages: {
    fastify: {
      ...gives(fastifyApp),
      members: {
        "fastify Fastify": gives(fastifyApp),
        FastifyInstance: { instance: fastifyApp },
        FastifyRequest: { instance: request },
        FastifyReply: { instance: reply },
        "RouteHandler RouteHandlerMethod": { handler },
        "preHandlerHookHandler preHandlerAsyncHookHandler onRequestHookHandler onRequestAsyncHookHandler": {
          handler: hook,
        },
        "FastifyPluginAsync FastifyPluginCallback FastifyPlugin": pluginType,
      },
    },
    "fastify-plugin": {
      ...keepsArgument,
      ...pluginType,
      members: { fastifyPlugin: { ...keepsArgument, ...pluginType } },
    },
    ...packages("@fastify/view point-of-view", { ...viewPlugin, members: { fastifyView: viewPlugin } }),
    "@fastify/jwt": { ...jwtPlugin, members: { fastifyJwt: jwtPlugin } },
    "@fastify/type-provider-typebox": { members: { FastifyPluginAsyncTypebox: pluginType, Type: TYPEBOX } },
    "fastify-type-provider-zod": { members: { FastifyPluginAsyncZod: pluginType } },
  },
  framework: {
    packages: ["fastify"],
    app: fastifyApp,
    handler,
    parameterNames: /^req(uest)?,(reply|res)$/,
  },
};
