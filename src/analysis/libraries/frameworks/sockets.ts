// socket.io and ws. Whatever a client sends is input. A `WebSocket` that the program opens itself is no client's.

import { ts } from "../../../project/typescript.js";
import { argument } from "../../interpreter/call.js";
import { callUnknown } from "../../interpreter/calls.js";
import type { Run } from "../../interpreter/run.js";
import { writtenName } from "../../source/syntax.js";
import type { Value } from "../../values/heap.js";
import { UNTRUSTED } from "../../values/kinds.js";
import { stringOf, UNDEFINED } from "../../values/value.js";
import { type Api, type Behaviour, memberOf } from "../kit/api.js";
import { dependsOn, noteLibrary } from "../kit/assumed-handlers.js";
import { BODY, chains, classOf, gives, harmless, HEADERS, ownAddress, QUERY } from "../kit/common.js";
import { Exchange } from "../kit/exchange.js";
import type { Library, Telltale } from "../kit/library.js";
import { deliver, message } from "../kit/messages.js";
import { libraryObject } from "../kit/objects.js";
import { resultOf } from "../kit/results.js";
import { receiverOf } from "../kit/views/unidentified.js";
import { incomingMessage } from "./node-http.js";

/** What a listener is given, by its event. Nothing for an event that brings no input. */
type Events = (event: string | undefined, run: Run) => readonly Value[] | undefined;

function listens(events: Events): Api["members"] {
  const behaviour: Behaviour = (call, part) => {
    const args = events(stringOf(call.args[0]), call.scope.run);
    if (args) deliver(call, argument(call, 1), args);
    else callUnknown(call);
    return resultOf("self", call, part, undefined);
  };
  return { "on once addListener prependListener": { behaviour } };
}

/** A method whose first argument is a listener. */
function givesTo(args: (run: Run) => readonly Value[]): Api {
  return {
    behaviour(call, part) {
      deliver(call, argument(call, 0), args(call.scope.run));
      return resultOf("self", call, part, undefined);
    },
  };
}

function connection(run: Run, api: Api): Value {
  return libraryObject(run, api, "socket", new Exchange(run));
}

/** An event may have any number of arguments. The last may be a callback, which is as unknown as any input is. */
const messages = (): Value[] => [message(), message(), message(), message()];

const RESERVED = /^(connect|connect_error|disconnect|disconnecting|error|newListener|removeListener)$/;

/** A socket that has these is more likely one of node:net. */
const NET_EVENTS = /^(data|end|close|timeout|drain|lookup|secureConnect)$/;

const ioSocket: Api = {
  members: {
    ...listens((event) => (RESERVED.test(event ?? "") ? undefined : messages())),
    "onAny prependAny": givesTo(messages),
    use: givesTo((run) => [run.newList(message())]),
    handshake: {
      members: {
        query: { holds: QUERY },
        auth: { holds: BODY },
        headers: { holds: HEADERS },
        url: ownAddress,
      },
    },
    request: incomingMessage,
    data: { store: "request" },
    id: harmless,
  },
};

const namespace: Api = {
  takesSettings: true,
  members: {
    ...listens((event, run) =>
      /^connect(ion)?$/.test(event ?? "") ? [connection(run, ioSocket)] : undefined,
    ),
    use: givesTo((run) => [connection(run, ioSocket)]),
    of: gives(() => namespace),
    sockets: () => namespace,
    "listen attach adapter path": chains,
  },
};

export const socketIo: Library = {
  name: "socket.io",
  packages: {
    "socket.io": {
      ...gives(namespace),
      members: { "Server Namespace listen": classOf(namespace), Socket: { instance: ioSocket } },
    },
  },
  framework: {
    packages: ["socket.io"],
    handler: { parameters: [ioSocket, { holds: UNTRUSTED }] },
    parameterNames: /^socket,(data|payload|params|message|msg)(,(callback|cb|ack))?$/,
  },
  telltaleMethods: { on: onParameter("socket.io", /^socket$/, ioSocket, (event) => !NET_EVENTS.test(event)) },
};

const dataEvent = (run: Run): Value[] => [run.newRecord({ data: message() })];

const webSocket: Api = {
  members: {
    ...listens((event) => (event === "message" ? [message()] : undefined)),
    addEventListener: {
      behaviour(call) {
        if (stringOf(call.args[0]) !== "message") return callUnknown(call);
        deliver(call, argument(call, 1), dataEvent(call.scope.run));
        return UNDEFINED;
      },
    },
    onmessage: { assigned: givesTo(dataEvent) },
  },
};

const accepted = (run: Run): Value[] => [connection(run, webSocket), connection(run, incomingMessage)];

const webSocketServer: Api = {
  takesSettings: true,
  members: {
    ...listens((event, run) => (event === "connection" ? accepted(run) : undefined)),
    handleUpgrade: {
      behaviour: (call) => (deliver(call, argument(call, 3), accepted(call.scope.run)), UNDEFINED),
    },
  },
};

const servers: Api["members"] = { "Server WebSocketServer": classOf(webSocketServer) };

export const ws: Library = {
  name: "ws",
  packages: { ws: { members: { ...servers, WebSocket: { members: servers } } } },
  telltaleMethods: { on: onParameter("ws", /^(ws|socket)$/, webSocket, (event) => event === "message") },
};

/** `socket.on(event, listener)` on an untyped parameter. A browser's code makes its own socket, and is not given one. */
function onParameter(name: string, written: RegExp, api: Api, fits: (event: string) => boolean): Telltale {
  return (call) => {
    const { node, scope } = call;
    const receiver = receiverOf(call);
    if (!written.test(receiver) || !fits(stringOf(call.args[0]) ?? "")) return undefined;
    const declares = (outer: ts.Node): boolean =>
      ts.isFunctionLike(outer) &&
      outer.parameters.some((parameter) => writtenName(parameter.name) === receiver);
    if (!ts.findAncestor(node, declares) || !dependsOn(scope, [name])) return undefined;
    noteLibrary(scope, name);
    return memberOf(api, "on");
  };
}
