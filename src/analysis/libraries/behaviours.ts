// The library functions whose effect takes logic to state. Models refer to them by name.

import { globalValue, mergeObjects, newError } from "../builtins/globals.js";
import { reject } from "../builtins/promises.js";
import { amended, argument, type Call } from "../interpreter/call.js";
import { callBack, callUnknown, invoke } from "../interpreter/calls.js";
import { elementsOf, findField, readKey, readMember } from "../interpreter/members.js";
import { throwValue } from "../interpreter/statements.js";
import { writeKey } from "../interpreter/writes.js";
import { resolveApi } from "../models/api.js";
import type { Behaviour } from "../models/behaviour-names.js";
import * as Kind from "../values/kinds.js";
import { withKinds } from "../values/taint.js";
import { flatten, stringified, textFrom } from "../values/text.js";
import {
  changed,
  join,
  joinAll,
  mapTaints,
  NONE,
  NOTHING,
  stringOf,
  tainted,
  UNDEFINED,
  UNKNOWN,
  type Value,
} from "../values/value.js";
import * as assertions from "./assertions.js";
import { callElement, callMarkupTag, interpolate, markupFrom } from "./elements.js";
import { type Exchange, libraryObject } from "./exchange.js";
import * as files from "./files.js";
import { validatedData, validatorMiddleware } from "./hono-validators.js";
import { type Modelled, resultOf } from "./library-call.js";
import * as control from "./lintel-control.js";
import * as lodashCollections from "./lodash-collections.js";
import * as lodashFunctions from "./lodash-functions.js";
import * as lodashObjects from "./lodash-objects.js";
import * as middleware from "./middleware.js";
import * as options from "./options.js";
import { fastifyJwt } from "./fastify-jwt.js";
import * as markdown from "./markdown.js";
import { applyDecorators } from "./decorator-uses.js";
import { mappedType } from "./nest-dtos.js";
import { passportClass, passportGuard } from "./nest-passport.js";
import { argumentAt, checkSink } from "./sinks.js";
import * as streams from "./streams.js";
import { coroutine, importDefault } from "./tslib.js";
import { acceptFiles, listen, parseForm } from "./uploads.js";
import { celebrate, compileSchema, matchedData, validationChain, validationResult } from "./validators.js";
import * as zlib from "./zlib.js";

type Implementation = (call: Call, part: Modelled, exchange: Exchange | undefined) => Value;

const lastName = ({ path }: Modelled): string => path.split(/[./]/).at(-1)!;

// Built at its first use, because the modules that it draws on import this one.
let implementations: Readonly<Record<Behaviour, Implementation>> | undefined;

export function runBehaviour(
  name: Behaviour,
  call: Call,
  part: Modelled,
  exchange: Exchange | undefined,
): Value {
  implementations ??= {
    ...control,
    next: () => UNKNOWN,
    ...middleware,
    ...options,
    ...assertions,
    ...files,
    ...streams,
    ...zlib,
    ...lodashCollections,
    ...lodashFunctions,
    ...lodashObjects,
    passportClass,
    passportGuard,
    applyDecorators,
    mappedType,
    ...markdown,
    textTag,
    coroutine,
    importDefault,
    exportAll: (inner) => mergeObjects(amended(inner, { args: inner.args.toReversed(), nodes: NONE })),
    fastifyJwt,
    acceptFiles,
    listen,
    parseForm,
    emitter,
    httpError,
    throwHttpError: (inner) => (throwValue(inner.scope.run, httpError(inner)), NOTHING),
    celebrate,
    compileSchema,
    promisify,
    handlerClass,
    handlers(inner, { api }) {
      for (const { closure } of inner.args.flatMap((value) => value.objects))
        if (closure) closure.signature ??= api.handler;
      return inner.scope.run.newTuple(inner.args);
    },
    throw: ({ scope }) => (throwValue(scope.run, UNKNOWN), NOTHING),
    global: callGlobal,
    consume: (inner) => join(elementsOf(inner.scope, argument(inner, 0), inner.node), UNKNOWN),
    callsFirst: (inner) => callBack(inner, 0, NONE),
    storeGet: (inner, model, current) =>
      readKey(inner.scope, storeOf(inner, model, current), argument(inner, 0), inner.node),
    storeSet: (inner, model, current) =>
      writeKey(inner.scope, storeOf(inner, model, current), argument(inner, 0), argument(inner, 1)) ??
      UNDEFINED,
    validator: validatorMiddleware,
    validated: (inner, _, current) => validatedData(inner, current),
    validationChain,
    validationResult,
    matchedData,
    parameterDecorator: (inner) => inner.scope.run.newFunction(() => UNKNOWN, argument(inner, 0)),
    createRequire: ({ scope }) => globalValue(scope, "require"),
    element: (inner) => callElement(inner),
    builder: (inner, model) => callElement(inner, lastName(model)),
    markupTag: callMarkupTag,
    urlTag: (inner) => interpolate(inner, (hole) => textFrom(hole, Kind.HTML | Kind.SOURCE)),
    verbatimTag: (inner) =>
      mapTaints(
        interpolate(inner, (hole) => hole),
        (taint) => withKinds(taint, taint.kinds | Kind.VERBATIM),
      ),
    render,
    filter,
    merge: mergeObjects,
  };
  return implementations[name](call, part, exchange);
}

function callGlobal(call: Call, { api }: Modelled): Value {
  const [name, member] = api.builtIn!.split(".");
  const global = globalValue(call.scope, name!);
  return invoke(call, member === undefined ? global : readMember(call.scope, global, member));
}

/** The status, the message and the properties may come in any order. */
function httpError(call: Call): Value {
  return newError(call, joinAll(call.args.filter((value) => value.objects.length === 0)));
}

function promisify({ scope: { run }, args: [target = UNKNOWN] }: Call): Value {
  return run.newFunction((call) => {
    let result = NOTHING;
    const done = run.newFunction(
      (outcome) => ((result = join(result, argument(outcome, 1))), reject(outcome)),
    );
    invoke(amended(call, { args: [...call.args, done] }), target);
    return result === NOTHING || done.objects[0]!.escaped ? join(result, UNKNOWN) : result;
  });
}

/** The constructor of a base class whose subclasses answer requests. */
function handlerClass(call: Call, part: Modelled): Value {
  const prototype = call.self?.objects[0]?.prototype;
  for (const [name, signature] of Object.entries(part.api.calls ?? {})) {
    const closure = prototype && findField(prototype, name)?.objects[0]?.closure;
    if (closure) closure.signature ??= signature;
  }
  return resultOf(part.api.returns ?? "unknown", call, part, undefined);
}

function storeOf({ scope }: Call, { api }: Modelled, exchange: Exchange | undefined): Value {
  return typeof api.returns === "object" && "object" in api.returns
    ? libraryObject(scope.run, resolveApi(api.returns.object), "", exchange)
    : UNKNOWN;
}

/** Rendering escapes everything but the output of a format that has no escaping. */
function render(call: Call): Value {
  const node = argument(call, 0);
  const verbatim = flatten(node).taints.filter((taint) => taint.kinds & Kind.VERBATIM);
  if (verbatim.length > 0) return changed(tainted(verbatim), { shape: node.shape });
  checkSink("page", argumentAt(call, 0), { name: "the page" });
  return markupFrom([node]);
}

/** Given markup, a filter escapes its other arguments; given text, it passes everything on. */
function filter(call: Call): Value {
  const [subject = UNKNOWN, ...others] = call.args;
  if (subject.shape === markupFrom(NONE).shape) return markupFrom(call.args);
  return textFrom(
    joinAll([subject, ...others.filter((value) => value.taints.length > 0)].map((value) => textFrom(value))),
  );
}

/** A tag such as `dedent`, which leaves each hole where it stands in the markup. */
function textTag(call: Call, { api, path }: Modelled): Value {
  if (call.isTagged) return interpolate(call, (hole) => textFrom(hole));
  const first = argument(call, 0);
  if (call.args.length > 1) return textFrom(joinAll(call.args));
  // Given options, outdent makes another tag.
  const isOptions = !first.varies && first.objects[0]?.kind === "record";
  return isOptions ? libraryObject(call.scope.run, api, path) : stringified(first);
}

/** Node's `EventEmitter`. Its listeners also run for the events that code out of sight emits. */
function emitter({ scope: { run } }: Call): Value {
  const listeners: { event: string | undefined; listener: Value }[] = [];
  const on = run.newFunction((call) => {
    listeners.push({ event: stringOf(call.args[0]), listener: argument(call, 1) });
    callUnknown(call);
    return call.self ?? UNKNOWN;
  });
  const emit = run.newFunction((call) => {
    const sent = amended(call, { args: call.args.slice(1), nodes: call.nodes.slice(1) });
    for (const { event, listener } of listeners.filter((one) => one.event === stringOf(call.args[0]))) {
      if (event !== undefined) run.flow.maybe(() => invoke(sent, listener));
    }
    return UNKNOWN;
  });
  const record = run.newRecord({ on, once: on, addListener: on, emit });
  record.objects[0]!.rest.value = UNKNOWN;
  return record;
}
