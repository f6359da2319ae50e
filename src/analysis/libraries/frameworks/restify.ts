// restify. `res.send` hands its body to a formatter, and there is none for HTML unless the app adds one: the body
// then goes out as JSON, or as a download. `sendRaw` and `end` send what they are given.

import { amended, argument, type Call } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { kindsWithin } from "../../interpreter/interest.js";
import { ownField } from "../../interpreter/members.js";
import { NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { CLEAN, kindsOf, stringOf, UNDEFINED, UNKNOWN } from "../../values/value.js";
import type { Api, Modelled, Signature } from "../kit/api.js";
import { BODY, chains, HEADERS, next, ownAddress, QUERY, text } from "../kit/common.js";
import type { Exchange } from "../kit/exchange.js";
import type { Library } from "../kit/library.js";
import { isOnlyHtml, respond, sendBody, setHeaders } from "../kit/responses.js";
import { nameOf, resultOf } from "../kit/results.js";
import { argumentAt } from "../kit/sinks.js";
import { flagOf, note, noted } from "../kit/views/settings.js";
import { formFiles } from "../middleware/uploads.js";
import { incomingMessage, serverResponse } from "./node-http.js";

const TABLE = "restify";
const address: Api = { returns: { source: ownAddress.holds! } };

const request: Api = {
  ...incomingMessage,
  members: {
    ...incomingMessage.members,
    query: { holds: QUERY },
    // With `mapParams`, the query and the body are copied into the parameters.
    "body params cookies": { holds: BODY },
    rawBody: text,
    "header trailer": { returns: { source: HEADERS, keyed: 0 } },
    "getQuery getPath path getHref href getUrl absoluteUri": address,
    userAgent: { returns: { source: Kind.TEXT } },
    files: formFiles,
  },
};

const response: Api = {
  members: {
    ...serverResponse.members,
    "header set": { responds: { headers: true }, returns: "self" },
    contentType: { assigned: { responds: { type: 0 } } },
    send: { behaviour: sendFormatted },
    sendRaw: {
      behaviour(call, part, exchange) {
        const responding = { body: bodyIndex(call), defaultType: "sniffed", headers: true } as const;
        if (exchange) respond(call, responding, exchange, nameOf(call, part));
        return UNKNOWN;
      },
    },
    "charSet noCache": chains,
  },
};

const handler: Signature = { parameters: [request, response, next], params: ["params"] };
const signature = (): Signature => handler;

const server: Api = {
  members: {
    "get post put patch del head opts": { route: { signature } },
    "use pre": { route: { signature, middleware: true }, returns: "self" },
  },
};

export const restify: Library = {
  name: "restify",
  setsUpViews: /\b(strictF|f)ormatters\s*:/,
  packages: {
    restify: {
      members: {
        createServer: { behaviour: createServer },
        Server: { instance: server },
        Request: { instance: request },
        Response: { instance: response },
        RequestHandler: { handler },
      },
    },
  },
  framework: {
    packages: ["restify"],
    app: server,
    handler,
    parameterNames: /^_?req(uest)?,res(ponse)?(,_?next)?$/,
  },
};

function createServer(call: Call, part: Modelled): Value {
  const options = argument(call, 0);
  for (const [type, { value }] of ownField(options, "formatters")?.objects[0]?.fields ?? NONE)
    if (type.startsWith("text/html")) note(call.scope, TABLE, "HTML formatter", value);
  if (flagOf(ownField(options, "strictFormatters")) === false) note(call.scope, TABLE, "is lenient", CLEAN);
  return resultOf({ object: server }, call, part, undefined);
}

/** A status may come first. */
function bodyIndex({ args: [first, second] }: Call): number {
  const isText =
    first && (first.shape ?? first.taints[0] ?? first.objects[0] ?? stringOf(first)) !== undefined;
  return second && !isText ? 1 : 0;
}

function sendFormatted(call: Call, part: Modelled, exchange: Exchange | undefined): Value {
  const { run } = call.scope;
  const at = bodyIndex(call);
  const body = argumentAt(call, at);
  if (!exchange || kindsWithin(body.value) === 0) return UNKNOWN;
  setHeaders(call, at + 1, exchange);
  const [formatter] = noted(run, TABLE, "HTML formatter");
  const type = exchange.contentType.value;
  // With no type set, a browser's `Accept` picks that formatter for a string.
  const isString = body.value.objects.length === 0 && !(kindsOf(body.value) & Kind.STRUCTURED);
  if (formatter && (isOnlyHtml(type) || (type === UNDEFINED && isString))) {
    const value = invoke(
      amended(call, { args: [UNKNOWN, call.self ?? UNKNOWN, body.value], nodes: NONE }),
      formatter,
    );
    sendBody({ ...body, value }, { alwaysHtml: true }, exchange, nameOf(call, part), call.node);
  } else if (noted(run, TABLE, "is lenient").length > 0)
    sendBody(body, {}, exchange, nameOf(call, part), call.node);
  return UNKNOWN;
}
