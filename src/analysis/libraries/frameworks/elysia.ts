// Elysia. A string is sent as plain text. With @elysiajs/html, one that starts with `<` and ends with `>` is HTML.

import { amended, argument, type Call } from "../../interpreter/call.js";
import { callBack, invoke, isCallable } from "../../interpreter/calls.js";
import type { Argument } from "../../interpreter/libraries.js";
import { ownField } from "../../interpreter/members.js";
import { perRun } from "../../interpreter/run.js";
import { writeKey } from "../../interpreter/writes.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import type { Site } from "../../values/taint.js";
import { constant, objectValue, shapeOf, stringOf, UNDEFINED, UNKNOWN } from "../../values/value.js";
import type { Api, Modelled, Routing, Signature } from "../kit/api.js";
import { dependsOn } from "../kit/assumed-handlers.js";
import {
  BODY,
  chains,
  classOf,
  does,
  gives,
  harmless,
  HEADERS,
  ownAddress,
  PARAMS,
  QUERY,
} from "../kit/common.js";
import type { Exchange } from "../kit/exchange.js";
import type { Library } from "../kit/library.js";
import { deliver, message } from "../kit/messages.js";
import { libraryObject } from "../kit/objects.js";
import { respond, sendBody } from "../kit/responses.js";
import { nameOf, resultOf } from "../kit/results.js";
import { narrow } from "../kit/route-schemas.js";
import { listed, register } from "../kit/routes.js";
import { fromJsonSchema } from "../kit/schemas.js";
import { TYPEBOX } from "../validation/dialects.js";
import { fetchRequest } from "./fetch.js";

const TYPE_HEADERS = "content-type Content-Type Content-type";

const headers: Api = {
  members: { [TYPE_HEADERS]: { assigned: { responds: { type: 0 } } } },
  assigned: { responds: { headers: true } },
};

const context: Api = {
  members: {
    query: { holds: QUERY },
    // A cookie's text is its `value`.
    "body cookie": { holds: BODY },
    params: { holds: PARAMS },
    headers: { holds: HEADERS },
    path: ownAddress,
    route: harmless,
    request: fetchRequest,
    set: { members: { headers } },
    "status error": { behaviour: withStatus },
    redirect: gives({}),
    html: { responds: { body: 0, defaultType: "html" } },
  },
};

const handler: Signature = { parameters: [context], returnsBody: sendResult };
const ROUTE: Routing = { signature: () => handler };
const HOOK: Routing = { ...ROUTE, middleware: true };

const app: Api = {
  takesSettings: true,
  members: {
    "get post put patch delete options head all": does((call, holder) => addRoute(call, holder, 0)),
    route: does((call, holder) => addRoute(call, holder, 1)),
    "onRequest onTransform onBeforeHandle": does((call, holder) =>
      addHooks(call, holder, [early(call, call.args.at(-1))]),
    ),
    "derive resolve mapDerive mapResolve": does(addDerivation),
    onError: does(addErrorHandler),
    "group guard": does(addGroup),
    use: does(addPlugin),
    model: does(addModels),
    ws: does((call) =>
      deliver(call, ownField(argument(call, 1), "message") ?? NOTHING, [UNKNOWN, message()]),
    ),
    "state decorate error macro as listen mount headers env trace wrap onStart onStop onParse onAfterHandle onAfterResponse mapResponse":
      chains,
  },
};

export const elysia: Library = {
  name: "Elysia",
  packages: {
    elysia: {
      ...classOf(app),
      members: {
        Elysia: classOf(app),
        Context: { instance: context },
        Handler: { handler },
        status: { behaviour: withStatus },
        t: TYPEBOX,
      },
    },
  },
  framework: { packages: ["elysia"], app, handler, parameterNames: /^ctx$/ },
};

function sendResult(result: Argument, exchange: Exchange): void {
  const isDetected =
    /[>\0]$/.test(shapeOf(result.value).trimEnd()) && dependsOn(result.scope, ["@elysiajs/html"]);
  sendBody(
    result,
    { defaultType: isDetected ? "sniffed" : "text", json: "objects" },
    exchange,
    "the response",
  );
}

/** `status(code, body)`, whose body the HTML plugin does not see. */
function withStatus(call: Call, part: Modelled, exchange: Exchange | undefined): Value {
  if (exchange) respond(call, { body: 1, defaultType: "text" }, exchange, nameOf(call, part));
  return resultOf({ object: {} }, call, part, undefined);
}

function addRoute(call: Call, holder: HeapObject, pathAt: number): void {
  const steps = [...stepsOf(call, argument(call, pathAt + 2)), argument(call, pathAt + 1)];
  const nodes = [undefined, ...steps.map(() => call.nodes[pathAt + 1])];
  register(amended(call, { args: [argument(call, pathAt), ...steps], nodes }), ROUTE, holder);
}

function addHooks(call: Call, holder: HeapObject, steps: readonly Value[]): void {
  register(amended(call, { args: steps, nodes: NONE }), HOOK, holder);
}

/** The schemas that `model` has named. */
const modelsOf = perRun(() => new Map<string, Value>());

function addModels({ scope: { run }, args: [first = NOTHING, schema] }: Call): void {
  if (schema) modelsOf(run).set(stringOf(first) ?? "", schema);
  else for (const [name, { value }] of first.objects[0]?.allFields() ?? NONE) modelsOf(run).set(name, value);
}

/** What the options of a route or a guard put before the handler. */
function stepsOf(call: Call, options: Value): Value[] {
  const { scope } = call;
  const check = scope.run.newFunction((inner) => {
    for (const part of ["query", "params", "body", "headers"]) {
      const rule = ownField(options, part);
      const schema = rule && fromJsonSchema(scope, modelsOf(scope.run).get(stringOf(rule) ?? "") ?? rule);
      // Elysia drops the keys that a schema does not name, except among the headers.
      if (schema) narrow(inner, argument(inner, 0), part, { ...schema, isOpen: part === "headers" });
    }
    return UNDEFINED;
  });
  const hooks = listed(scope, ownField(options, "beforeHandle") ?? NOTHING);
  return [check, ...hooks.map((hook) => early(call, objectValue(hook)))];
}

/** A hook that returns anything has answered the request. */
function early({ scope: { run } }: Call, hook: Value = NOTHING): Value {
  return run.newFunction((call) => {
    const onReturn = (value: Value, site: Site): void => {
      call.onReturn?.(value, site);
      if (!value.constants.includes(undefined)) run.flow.live = false;
    };
    return invoke(amended(call, { onReturn }), hook);
  }, hook);
}

/** Each app's derivations, which it passes on to the apps that use it. */
const derivationsOf = perRun(() => new Map<HeapObject, Value[]>());

function addDerivation(call: Call, holder: HeapObject): void {
  const { scope } = call;
  const derive = call.args.at(-1) ?? NOTHING;
  const step = scope.run.newFunction((inner) => {
    const added = invoke(amended(inner, { onReturn: () => undefined }), derive);
    for (const object of added.objects)
      for (const [key, { value }] of object.library ? NONE : object.allFields())
        writeKey(scope, argument(inner, 0), constant(key), value);
    return UNDEFINED;
  }, derive);
  inherit(call, holder, [step]);
}

function inherit(call: Call, holder: HeapObject, steps: readonly Value[]): void {
  const all = derivationsOf(call.scope.run);
  const known = all.get(holder) ?? [];
  const added = steps.filter((step) => !known.includes(step));
  all.set(holder, [...known, ...added]);
  addHooks(call, holder, added);
}

function addErrorHandler(call: Call, holder: HeapObject): void {
  const { scope } = call;
  const own = call.args.at(-1) ?? NOTHING;
  const step = scope.run.newFunction((inner) => {
    writeKey(scope, argument(inner, 1), constant("error"), argument(inner, 0));
    return invoke(amended(inner, { args: inner.args.slice(1) }), own);
  }, own);
  register(amended(call, { args: [step] }), { signature: () => ({ ...handler, error: "first" }) }, holder);
}

/** Without a function, a guard holds for the routes that follow. */
function addGroup(call: Call, holder: HeapObject): void {
  const { run } = call.scope;
  const last = call.args.length - 1;
  const options = call.args.find(({ objects: [object] }) => object && !object.isFunction) ?? NOTHING;
  if (!isCallable(argument(call, last))) return addHooks(call, holder, stepsOf(call, options));
  const group = libraryObject(run, app, "group router");
  addHooks(call, group.objects[0]!, stepsOf(call, options));
  register(amended(call, { args: [group] }), HOOK, holder);
  callBack(call, last, [group]);
}

function addPlugin(call: Call, holder: HeapObject): void {
  for (const plugin of listed(call.scope, argument(call, 0))) {
    if (plugin.closure) invoke(amended(call, { args: [objectValue(holder)] }), objectValue(plugin));
    else inherit(call, holder, derivationsOf(call.scope.run).get(plugin) ?? NONE);
  }
}
