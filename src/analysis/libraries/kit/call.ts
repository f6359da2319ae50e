// Carries out what a model says about a call.

import { ts } from "../../../project/typescript.js";
import { stateAfter } from "../../../views/places/index.js";
import { test } from "../../interpreter/builtins/comparisons.js";
import { argument, type Call } from "../../interpreter/call.js";
import { callBack, callUnknown } from "../../interpreter/calls.js";
import type { Argument } from "../../interpreter/libraries.js";
import { ownField, valuesOf } from "../../interpreter/members.js";
import { propertyNode, unwrap } from "../../source/syntax.js";
import { proofsAbout } from "../../values/flow.js";
import { type HeapObject, NONE, type Value } from "../../values/heap.js";
import { CLEAN, mayBeTruthy, stringOf, UNKNOWN } from "../../values/value.js";
import type { Api, Modelled, Result, Signature, Sink } from "./api.js";
import { coverageOf } from "./coverage.js";
import { madeDecorator } from "./decorators.js";
import { checkEscaping } from "./escaping-options.js";
import { Exchange, requestFor } from "./exchange.js";
import { kindsProvedBy } from "./proofs.js";
import { respond } from "./responses.js";
import { nameOf, resultOf } from "./results.js";
import { attach, register } from "./routes.js";
import { callSchemaFunction } from "./schemas.js";
import { sight } from "./sightings.js";
import { argumentAt, checkSink, pageStart } from "./sinks.js";
import { callUnmodelled } from "./unseen/calls.js";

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

  for (const entry of api.entries ?? NONE) coverageOf(scope.run).entries.add(entry);
  for (const sink of api.sinks ?? NONE) checkArguments(call, part, sink);
  for (const option of api.escaping ?? NONE) checkEscaping(call, option, nameOf(call, part));
  if (api.responds && exchange) respond(call, api.responds, exchange, nameOf(call, part));
  if (api.attaches && call.self && !api.behaviour) attach(scope, call.self, api.attaches);
  if (api.behaviour) return api.behaviour(call, part, exchange);

  const last = call.args.length - 1;
  const result = resultOf(returnsOf(call, api), call, part, exchange);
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
    const reason = sink.kind === "trusted" ? reasonIn(call.nodes[index + 1]) : undefined;
    const { after, encodes } = sink;
    const name = nameOf(call, part);
    checkSink(sink.kind, given, {
      name,
      isHatch,
      hasReason: reason !== undefined,
      call: call.node,
      after,
      encodes,
    });
    if (!isHatch) continue;
    const form = sink.kind === "trusted" ? "safe()" : "hatch";
    sight(given, [stateAfter(pageStart(scope.run), after ?? "")], { form, name, encodes, reason });
  }
}

/** Only a literal counts, since a reviewer has to be able to read it there. */
export function reasonIn(node: ts.Node | undefined): string | undefined {
  const written = node && unwrap(node as ts.Expression);
  return (written && ts.isStringLiteralLike(written) && written.text.trim()) || undefined;
}
