// Calls one handler as its framework would, and goes on from the state in which it passed the request on.

import { amended, newCall } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import type { CallStack } from "../../interpreter/run.js";
import type { Frame } from "../../interpreter/scope.js";
import { throwValue } from "../../interpreter/statements.js";
import { parametersOf } from "../../source/syntax.js";
import type { Outcome } from "../../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import { TEXT } from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { CLEAN, join, objectValue, stringOf, tainted, UNKNOWN } from "../../values/value.js";
import { resolveApi } from "./api.js";
import { next } from "./common.js";
import { coverageOf } from "./coverage.js";
import { byFlags, lasting } from "./errors.js";
import type { Exchange } from "./exchange.js";
import { libraryObject } from "./objects.js";
import { bodySender } from "./responses.js";
import { routeParameter } from "./route-parameters.js";
import { attach, type Handler, type Layer } from "./routes.js";
import { shareHelpers } from "./views/shared.js";

export type Setting = Pick<Layer, "scope" | "signature"> & Partial<Pick<Layer, "path">>;

export interface Turn {
  readonly stack?: CallStack | undefined;
  /** Other handlers come after it. */
  readonly isHook?: boolean;
  /** What those have thrown. */
  readonly rejection?: Value;
}

export function takesError({ signature }: Setting, { closure, wraps }: HeapObject): boolean {
  if (signature.error !== "optional") return signature.error === "first";
  const declared = closure ?? wraps?.objects[0]?.closure;
  return declared !== undefined && parametersOf(declared.node).length > signature.parameters.length;
}

export function runHandler(setting: Setting, handler: Handler, exchange: Exchange, turn: Turn): void {
  if (!takesError(setting, handler.object)) return callHandler(setting, handler, exchange, turn);
  setting.scope.run.flow.fork(
    byFlags(exchange.errors).map((error) => () => callHandler(setting, handler, exchange, turn, error)),
  );
}

function callHandler(
  setting: Setting,
  { object, node }: Handler,
  exchange: Exchange,
  turn: Turn,
  error?: Value,
): void {
  const { scope, signature } = setting;
  const { run } = scope;
  const { flow } = run;
  const mark = flow.mark();
  const continued: Outcome[] = [];
  const goOn = run.newFunction(({ args: [passed] }) => {
    // `next(error)` skips the handlers that follow.
    if (!passed || passed.constants.some((primitive) => !primitive)) continued.push(flow.capture(mark));
    if (passed) exchange.errors = join(exchange.errors, lasting(run, flow.settle(passed), NONE));
    if (turn.rejection) flow.maybe(() => throwValue(run, turn.rejection!));
    return UNKNOWN;
  });
  const args = signature.parameters
    .map(resolveApi)
    .map((api) => (api === next ? goOn : libraryObject(run, api, "", exchange)));
  const request = args[0] ?? NOTHING;

  const attaches = object.library?.api?.attaches;
  if (attaches) attach(scope, request, attaches);
  if (object.library) return;

  if (signature.platform !== undefined) coverageOf(run).libraries.add(signature.platform);
  const onReturn = whatReturnDoes(setting, exchange, turn.isHook ? args[1]?.objects[0] : undefined);
  if (signature.namedParameter) {
    const value =
      setting.path === undefined
        ? tainted([newTaint(TEXT)])
        : routeParameter(scope, signature, request, setting.path);
    args.splice(signature.namedParameter === "first" ? 0 : args.length, 0, value);
  }
  if (error) args.unshift(error);

  const { stack: outer, catcher: outerCatcher } = run;
  const catcher = { mark, outcomes: [], thrown: NOTHING };
  run.stack = turn.stack;
  run.catcher = catcher;
  const call = newCall(scope, node, args, NONE, UNKNOWN, object.closure?.owner?.());
  invoke(amended(call, { isEntry: true, onReturn }), objectValue(object));
  if (!run.hooks.setups) shareHelpers(scope, exchange);
  run.stack = outer;
  run.catcher = outerCatcher;
  exchange.errors = join(exchange.errors, lasting(run, catcher.thrown, catcher.outcomes));
  if (continued.length > 0) {
    // A type that middleware sets after `await next()` is set before the response goes out.
    const { value: type } = exchange.contentType;
    const isLate = flow.live && stringOf(type) !== undefined && !signature.error && !signature.namedParameter;
    flow.live = false;
    flow.meet(mark, continued);
    if (isLate) flow.write(exchange.contentType, type);
  }
  flow.live = true;
}

/** `reply` is given for a hook. */
function whatReturnDoes(
  { scope: { run }, signature: { returnsBody, answered } }: Setting,
  exchange: Exchange,
  reply: HeapObject | undefined,
): Frame["onReturn"] {
  const send = returnsBody && bodySender(run, exchange, returnsBody);
  if (answered === undefined || !reply) return send;
  return (value, site) => {
    send?.(value, site);
    if (value.objects[0] === reply || reply.fields?.get(answered)?.value === CLEAN) run.flow.live = false;
  };
}
