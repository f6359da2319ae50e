// Carries out what a model says about a call.

import { ts } from "../../project/typescript.js";
import { callBuiltInMethod } from "../builtins/methods.js";
import { test } from "../builtins/comparisons.js";
import { parsed } from "../builtins/strings.js";
import { amended, argument, type Call } from "../interpreter/call.js";
import { callBack, callUnknown, invoke } from "../interpreter/calls.js";
import { ownField, readKey, valuesOf } from "../interpreter/members.js";
import { propertyNode, unwrap } from "../interpreter/syntax.js";
import { type Api, resolveApi, type Result, type Signature, type Sink } from "../models/api.js";
import { isTextTransform } from "../models/text-transforms.js";
import { proofsAbout } from "../values/flow.js";
import type { HeapObject, LibraryPart } from "../values/heap.js";
import { newTaint } from "../values/taint.js";
import { decoded, textFrom } from "../values/text.js";
import {
  CLEAN,
  join,
  joinAll,
  mayBeTruthy,
  NONE,
  objectValue,
  stringOf,
  tainted,
  UNKNOWN,
  type Value,
} from "../values/value.js";
import { runBehaviour } from "./behaviours.js";
import { kindsProvedBy } from "./checks.js";
import { madeDecorator } from "./decorator-uses.js";
import { Exchange, libraryObject, requestFor, respond } from "./exchange.js";
import { attach, register } from "./routes.js";
import { callSchemaFunction } from "./schemas.js";
import { type Argument, argumentAt, checkSink } from "./sinks.js";
import { checkRender, setUpEngine } from "./views.js";
import { checkEscaping, useTemplate } from "./templates.js";

export type Modelled = LibraryPart & { readonly api: Api };

export function callLibrary(call: Call, target: HeapObject): Value {
  const part = target.library!;
  if (!part.api) return callUnmodelled(call, part);
  if (part.api.decorator && !part.api.returns) return madeDecorator(call, target);
  if (part.api.schemas) return callSchemaFunction(call, target, part.api.schemas);
  return callModel(call, { ...part, api: part.api, holder: part.holder ?? target }, target.exchange);
}

export function callModel(call: Call, part: Modelled, current: Exchange | undefined): Value {
  const { scope } = call;
  const { api, holder } = part;
  const exchange = api.responds?.standalone ? new Exchange(scope.run) : current;

  for (const sink of api.sinks ?? NONE) checkArguments(call, part, sink);
  for (const option of api.escaping ?? NONE) checkEscaping(call, option, nameOf(call, part));
  if (api.responds && exchange) respond(call, api.responds, exchange, nameOf(call, part));
  if (api.attaches && call.self && !api.behaviour) attach(scope, call.self, api.attaches);
  if (api.view ?? api.locals) checkRender(call, api, holder, exchange, nameOf(call, part));
  if (api.setsUp) setUpEngine(call, api.setsUp);
  if (api.behaviour) return runBehaviour(api.behaviour, call, part, exchange);

  const last = call.args.length - 1;
  const template = api.template ?? api.templateFile;
  const result = template
    ? useTemplate(call, template, !api.template, nameOf(call, part))
    : resultOf(returnsOf(call, api), call, part, exchange);
  if (api.route && holder) register(call, api.route, holder);
  else if (api.handler) markAsHandler(argument(call, 0), api.handler);
  else if (
    api.callsBack &&
    last >= 0 &&
    (api.callsBack.event ?? stringOf(call.args[0])) === stringOf(call.args[0])
  ) {
    const request = exchange ?? requestFor(scope.run, call.args)();
    const args = api.callsBack.args.map((given) => resultOf(given, call, part, request));
    if (call.args[last]!.objects.some((object) => object.isFunction))
      scope.run.flow.maybe(() => callBack(call, last, args, UNKNOWN));
  } else if (call.args.some((value) => value.objects.some((object) => object.closure))) callUnknown(call);
  return api.proves === undefined
    ? result
    : test(proofsAbout(argument(call, 0), kindsProvedBy(api, call.args)));
}

function markAsHandler({ objects }: Value, signature: Signature): void {
  for (const { closure } of objects) {
    if (!closure) continue;
    closure.signature ??= signature;
    closure.isWrapped = true;
  }
}

function returnsOf(call: Call, { returns = "unknown", without }: Api): Result {
  if (!without) return returns;
  const mayBeOn = (options: Value): boolean => {
    const option = ownField(options, without.option);
    return option ? mayBeTruthy(option) : options.unknown;
  };
  return call.args.some(mayBeOn) ? returns : without.returns;
}

/** What a message calls the callee: its last two names as written, or else its name in the package. */
export function nameOf({ node, scope }: Call, { path }: LibraryPart): string {
  const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
  const callee = isCall ? unwrap(node.expression) : node;
  const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
  const written = isName
    ? scope.file.textOf(callee).replace(/\s+|\([^]*\)\s*(?=\??\.)(\??\.\w+(?=\??\.))*/g, "")
    : path;
  const names = written.split(/\??\./);
  const name = names.length > 2 ? `${names[0]}.${names.at(-1)}` : written;
  return `\`${ts.isNewExpression(node) ? "new " : ""}${name}${isCall ? "()" : ""}\``;
}

function checkArguments(call: Call, part: Modelled, sink: Sink): void {
  const { scope } = call;
  const count = Math.max(call.args.length, call.others ? 1 : 0);
  for (let index = 0; index < count; index++) {
    if (sink.argument !== "all" && sink.argument !== index) continue;
    if (sink.unlessOption !== undefined && ownField(argument(call, index + 1), sink.unlessOption)) continue;
    let given: Argument = argumentAt(call, index);
    if (sink.field !== undefined) {
      const value = ownField(given.value, sink.field) ?? CLEAN;
      given = { scope, node: propertyNode(given.node, sink.field), value };
    }
    if (sink.eachField) given = { ...given, value: valuesOf(scope, given.value) };
    const isHatch = sink.kind === "trusted" || sink.kind === "markup";
    if (!isHatch && given.value.taints.length === 0 && given.value.objects.length === 0) continue;
    const reason = call.nodes[index + 1] && unwrap(call.nodes[index + 1] as ts.Expression);
    const hasReason =
      sink.kind === "trusted" &&
      reason !== undefined &&
      ts.isStringLiteralLike(reason) &&
      reason.text.trim() !== "";
    checkSink(sink.kind, given, { name: nameOf(call, part), isHatch, hasReason, call: call.node });
  }
}

export function resultOf(
  result: Result,
  call: Call,
  part: LibraryPart,
  exchange: Exchange | undefined,
): Value {
  const { scope } = call;
  if (result === "clean") return CLEAN;
  if (result === "unknown") return UNKNOWN;
  if (result === "self") return part.holder ? objectValue(part.holder) : UNKNOWN;
  if ("object" in result) return libraryObject(scope.run, resolveApi(result.object), part.path, exchange);
  if ("argument" in result) return argument(call, result.argument);
  if ("source" in result) {
    const key =
      result.keyed !== undefined && call.args[result.keyed]?.objects.length === 0
        ? call.args[result.keyed]
        : undefined;
    const site = scope.site(call.node);
    if (!exchange)
      return key
        ? readKey(scope, tainted([newTaint(result.source, site)]), key)
        : tainted([newTaint(result.source, site)]);
    // Asking twice gives the same data, so a guard on one answer holds for the other.
    const whole = exchange.source(part.path.slice(part.path.lastIndexOf(".")), result.source, site);
    return scope.run.flow.settle(key ? readKey(scope, whole, key) : whole);
  }
  const given = joinAll(
    result.from === "all"
      ? call.args.map((value) => textFrom(value))
      : result.from.map((index) => argument(call, index)),
  );
  const text = result.decodes ? decoded(given, scope.site(call.node)) : textFrom(given, result.clears);
  return result.parses ? parsed(text) : text;
}

function callUnmodelled(call: Call, { path, holder }: LibraryPart): Value {
  const name = path.slice(path.lastIndexOf(".") + 1);
  const isData =
    holder !== undefined && holder.library?.api === undefined && holder.library?.holder !== undefined;
  if (isData) return callBuiltInMethod(amended(call, { self: UNKNOWN }), name, undefined);

  const [first] = call.args;
  callUnknown(call);
  if (first?.objects.some((object) => object.closure) && !call.isNew) {
    // Most likely a wrapper, such as one that catches an async handler's errors.
    return call.scope.run.newFunction((inner) => join(invoke(inner, first), UNKNOWN), first);
  }
  return first && !call.isNew && isTextTransform(path) ? join(textFrom(first), UNKNOWN) : UNKNOWN;
}
