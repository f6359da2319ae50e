// What hapi gives a handler. A string is sent as HTML, a buffer as bytes, and anything else as JSON.

import type { Api, Signature } from "../../kit/api.js";
import {
  BODY,
  chains,
  gives,
  givesStored,
  harmless,
  HEADERS,
  ownAddress,
  ownHost,
  PARAMS,
  QUERY,
  stored,
  text,
} from "../../kit/common.js";
import { resultOf } from "../../kit/results.js";
import { incomingMessage, serverResponse } from "../node-http.js";
import { rendersView } from "./vision.js";

const setsType: Api = { responds: { type: 0 }, returns: "self" };

export const response: Api = {
  members: {
    type: setsType,
    header: { responds: { headers: true }, returns: "self" },
    // A browser does not show the body of a redirect.
    redirect: { responds: { download: true }, returns: "self" },
    "code message vary etag bytes location created compressed replacer space suffix escape passThrough temporary permanent rewritable encoding charset ttl state unstate takeover":
      chains,
  },
};

const responds: Api = {
  responds: { body: 0, defaultType: "html", json: "objects", buffered: true, standalone: true },
  ...gives(response),
};

export const request: Api = {
  members: {
    query: { holds: QUERY },
    "payload state orig": { holds: BODY },
    "params paramsArray": { holds: PARAMS },
    headers: { holds: HEADERS },
    "url path": ownAddress,
    info: {
      members: {
        referrer: text,
        "host hostname": ownHost,
        "id received remoteAddress remotePort": harmless,
      },
    },
    method: harmless,
    raw: { members: { req: incomingMessage, res: serverResponse } },
    auth: { members: { credentials: stored } },
    yar: { members: { "get flash": givesStored } },
    app: { store: "request" },
    pre: { store: "request" },
    generateResponse: responds,
    render: rendersView(() => request),
  },
};

export const toolkit: Api = {
  returnsBody: "html",
  // Before version 17, it was a function called `reply`.
  responds: responds.responds,
  behaviour: (call, part, exchange) => resultOf({ object: response }, call, part, exchange),
  members: {
    response: responds,
    view: rendersView(() => request, response),
    "redirect file": { ...gives(response), responds: { standalone: true } },
    request,
  },
};

export const lifecycleMethod: Signature = { parameters: [request, toolkit], returnsBody: "html" };
