// node:http. A response has no content type unless one is set, and a browser then sniffs it.

import * as Kind from "../../values/kinds.js";
import type { Api, Signature } from "../kit/api.js";
import { chains, gives, harmless, HEADERS, ownAddress, packages, text } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { pipeStream } from "../kit/streams.js";

/** A stream of what the visitor sends. */
export const inputStream: Api = {
  yields: Kind.TEXT,
  members: {
    "on once addListener": { callsBack: { event: "data", args: [{ source: Kind.TEXT }] }, returns: "self" },
    setEncoding: chains,
    read: { returns: { source: Kind.TEXT } },
    pipe: { behaviour: pipeStream },
  },
};

export const incomingMessage: Api = {
  ...inputStream,
  members: {
    ...inputStream.members,
    url: ownAddress,
    rawHeaders: text,
    "headers headersDistinct trailers": { holds: HEADERS },
    "method httpVersion": harmless,
  },
};

export const serverResponse: Api = {
  members: {
    "end write": { responds: { body: 0, defaultType: "sniffed" }, returns: "self" },
    "setHeader appendHeader setHeaders writeHead": { responds: { headers: true }, returns: "self" },
    statusCode: harmless,
    req: incomingMessage,
  },
};

export const nodeListener: Signature = {
  platform: "node:http",
  parameters: [incomingMessage, serverResponse],
};

const server: Api = {
  members: {
    "on once addListener": { route: { signature: () => nodeListener }, returns: "self" },
    listen: chains,
  },
};

export const nodeHttp: Library = {
  packages: packages("http https http2", {
    members: {
      "createServer createSecureServer Server": {
        ...gives(server),
        route: { signature: () => nodeListener },
        instance: server,
      },
      "IncomingMessage Http2ServerRequest": { instance: incomingMessage },
      "ServerResponse Http2ServerResponse": { instance: serverResponse },
      RequestListener: { handler: nodeListener },
    },
  }),
};
