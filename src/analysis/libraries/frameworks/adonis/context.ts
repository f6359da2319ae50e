// AdonisJS's `HttpContext`. A string body is HTML when it starts with `<`, and that holds for `response.json` too.

import { argument, type Call } from "../../../interpreter/call.js";
import { sampleOf } from "../../../interpreter/classes.js";
import { elementsOf, namesOf, readKey, readMember } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { copyFields } from "../../../interpreter/writes.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { constant, join, UNKNOWN } from "../../../values/value.js";
import type { Api, Modelled, Responding, Signature } from "../../kit/api.js";
import {
  BODY,
  chains,
  gives,
  givesHarmless,
  givesStored,
  harmless,
  HEADERS,
  next,
  ownAddress,
  ownHost,
  PARAMS,
  QUERY,
  stored,
  text,
  throws,
} from "../../kit/common.js";
import { Exchange } from "../../kit/exchange.js";
import { libraryObject } from "../../kit/objects.js";
import { sendBody } from "../../kit/responses.js";
import { resultOf } from "../../kit/results.js";
import { applySchema, schemaIn } from "../../kit/schemas.js";
import { rendersPage } from "../../kit/views/models.js";
import { note, VIEWS } from "../../kit/views/settings.js";
import { localVariables } from "../../kit/views/shared.js";
import { incomingMessage, serverResponse } from "../node-http.js";

const sources = (source: number, keyed?: 0): Api => ({ returns: { source, keyed } });

/** The query and the body together. Every method gives the same data, so that a guard on one holds for the others. */
function inputOf(call: Call, exchange: Exchange | undefined): Value {
  return (exchange ?? new Exchange(call.scope.run)).source("input", QUERY, call.scope.site(call.node));
}

const request: Api = {
  members: {
    input: {
      behaviour(call, _, exchange) {
        const given = readKey(call.scope, inputOf(call, exchange), argument(call, 0));
        return join(given, call.args[1] ?? NOTHING);
      },
    },
    "all body qs original except": {
      behaviour: (call, _, exchange) => call.scope.run.flow.settle(inputOf(call, exchange)),
    },
    only: { behaviour: pick },
    params: { behaviour: (call, _, exchange) => parametersIn(call.scope, exchange) },
    param: {
      behaviour: (call, _, exchange) =>
        readKey(call.scope, parametersIn(call.scope, exchange), argument(call, 0), call.node),
    },
    "headers header": sources(HEADERS, 0),
    // These give only what the server has signed.
    "cookie encryptedCookie": givesStored,
    "plainCookie cookiesList": sources(BODY, 0),
    "raw getPreviousUrl": sources(Kind.TEXT),
    "url completeUrl": sources(ownAddress.holds!),
    "host hostname subdomains": sources(ownHost.holds!),
    "method intended secure ajax pjax accepts is language charset encoding matchesRoute": givesHarmless,
    file: gives({ members: { "clientName fieldName": text, size: harmless } }),
    "validateUsing validate": { behaviour: validate },
    request: incomingMessage,
  },
};

const SENDS: Responding = { body: 0, defaultType: "sniffed", json: "objects", buffered: true };

const response: Api = {
  members: {
    "send json ok created accepted nonAuthoritativeInformation partialContent multipleChoices badRequest unauthorized paymentRequired forbidden notFound methodNotAllowed notAcceptable proxyAuthenticationRequired requestTimeout conflict gone lengthRequired preconditionFailed requestEntityTooLarge requestUriTooLong unsupportedMediaType requestedRangeNotSatisfiable expectationFailed unprocessableEntity tooManyRequests internalServerError notImplemented badGateway serviceUnavailable gatewayTimeout httpVersionNotSupported":
      { responds: SENDS },
    abort: { responds: SENDS, behaviour: throws.behaviour },
    type: { responds: { type: 0 }, returns: "self" },
    "header append safeHeader": { responds: { headers: true }, returns: "self" },
    "status safeStatus vary location cookie plainCookie encryptedCookie clearCookie removeHeader": chains,
    response: serverResponse,
  },
};

const locals = localVariables();
const rendersView = rendersPage(locals);

const view: Api = {
  members: {
    "render renderSync": {
      ...rendersView,
      behaviour(call, part, exchange) {
        note(call.scope, VIEWS, "folders", FOLDER);
        note(call.scope, VIEWS, "extension", EXTENSION);
        shareRequest(call.scope, exchange);
        return rendersView.behaviour!(call, part, exchange);
      },
    },
    "renderRaw renderRawSync": { sinks: [{ kind: "template-source", argument: 0 }] },
    share: {
      behaviour(call, part, exchange) {
        copyFields(
          call.scope,
          libraryObject(call.scope.run, locals, "", exchange).objects[0]!,
          argument(call, 0),
        );
        return resultOf("self", call, part, exchange);
      },
    },
  },
};

const [FOLDER, EXTENSION] = [constant("resources/views"), constant("edge")];

export const context: Api = {
  members: {
    request,
    response,
    view,
    params: { holds: PARAMS },
    subdomains: ownHost,
    auth: { members: { user: stored, "authenticate getUserOrFail": givesStored } },
    session: { members: { "get pull all": givesStored } },
  },
};

/** A route's own function, or a controller's method. Neither is given `next`. */
export const action: Signature = {
  parameters: [context],
  returnsBody: (result, exchange) =>
    sendBody(result, { ...SENDS, buffered: undefined }, exchange, "the response"),
};

export const middleware: Signature = { parameters: [context, next] };

export function parametersIn(scope: Scope, exchange: Exchange | undefined): Value {
  return readMember(scope, libraryObject(scope.run, context, "", exchange), "params");
}

/** Every view can read the request. */
function shareRequest(scope: Scope, exchange: Exchange | undefined): void {
  const [shared] = libraryObject(scope.run, locals, "", exchange).objects;
  if (!shared!.fields?.has("request"))
    shared!.define("request", libraryObject(scope.run, request, "request", exchange));
}

function pick(call: Call, _: Modelled, exchange: Exchange | undefined): Value {
  const { scope } = call;
  const input = inputOf(call, exchange);
  const names = namesOf(elementsOf(scope, argument(call, 0)));
  return names
    ? scope.run.newRecord(Object.fromEntries(names.map((name) => [name, readMember(scope, input, name)])))
    : input;
}

/** Version 6 is given a validator. Version 5 is given `{ schema }`, or a class whose instances have one. */
function validate(call: Call, _: Modelled, exchange: Exchange | undefined): Value {
  const { scope } = call;
  const given = argument(call, 0);
  const info = given.objects[0]?.classInfo;
  const rules = schemaIn(given) ? given : readMember(scope, info ? sampleOf(info) : given, "schema");
  const schema = schemaIn(rules);
  return schema ? applySchema(call, schema, inputOf(call, exchange)) : UNKNOWN;
}
