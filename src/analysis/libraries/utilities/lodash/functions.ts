// lodash's functions that make functions, and its chains.

import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callUnknown, invoke, tupleOf } from "../../../interpreter/calls.js";
import type { Run } from "../../../interpreter/run.js";
import { parametersOf } from "../../../source/syntax.js";
import { NONE, type Value } from "../../../values/heap.js";
import { UNKNOWN } from "../../../values/value.js";
import type { Modelled } from "../../kit/api.js";
import { callModel } from "../../kit/call.js";

/** lodash itself stands for an argument that comes later. */
const isPlaceholder = ({ objects }: Value): boolean => objects[0]?.library?.api?.members?.curry !== undefined;

/** The call with `bound` in front of its own arguments, which fill the placeholders first. */
function after(bound: readonly Value[], call: Call): Call {
  let next = 0;
  const taken = bound.map((value) => (isPlaceholder(value) && next < call.args.length ? next++ : -1));
  return amended(call, {
    args: [...bound.map((value, at) => call.args[taken[at]!] ?? value), ...call.args.slice(next)],
    nodes: [...taken.map((from) => call.nodes[from]), ...call.nodes.slice(next)],
  });
}

function whenComplete(call: Call, arity: number, finish: (call: Call) => Value): Value {
  const given = call.args.slice(0, arity).filter((value) => !isPlaceholder(value));
  if (given.length === arity || call.others) return finish(call);
  return call.scope.run.newFunction((inner) => whenComplete(after(call.args, inner), arity, finish));
}

export function curry(call: Call): Value {
  const target = argument(call, 0);
  const parameters = target.objects[0]?.closure && parametersOf(target.objects[0].closure.node);
  const optional = parameters?.findIndex((one) => one.initializer ?? one.dotDotDotToken) ?? -1;
  const arity = call.args[1]?.constants[0] ?? (optional < 0 ? parameters?.length : optional);
  if (typeof arity !== "number") return callUnknown(call);
  return call.scope.run.newFunction((inner) => whenComplete(inner, arity, (last) => invoke(last, target)));
}

/** A function of lodash/fp: it waits for `arity` arguments, and calls the plain one with the last of them first. */
export function curried(call: Call, part: Modelled, arity: number, keepsOrder: boolean): Value {
  const reordered = <Item>(list: readonly Item[]): Item[] =>
    keepsOrder ? list.slice(0, arity) : [list[arity - 1]!, ...list.slice(0, arity - 1)];
  return whenComplete(call, arity, (last) => {
    const args = reordered(Array.from({ length: arity }, (_, at) => argument(last, at)));
    return callModel(amended(last, { args, nodes: reordered(last.nodes) }), part, undefined);
  });
}

export function partial({ scope, args: [target = UNKNOWN, ...bound] }: Call): Value {
  return scope.run.newFunction((call) => invoke(after(bound, call), target));
}

export function partialRight({ scope, args: [target = UNKNOWN, ...bound] }: Call): Value {
  return scope.run.newFunction((call) => invoke(amended(call, { args: [...call.args, ...bound] }), target));
}

function composed(run: Run, [first = UNKNOWN, ...others]: readonly Value[]): Value {
  return run.newFunction((call) =>
    others.reduce(
      (value, step) => invoke(amended(call, { args: [value], nodes: NONE, others: undefined }), step),
      invoke(call, first),
    ),
  );
}

const stepsOf = ({ args }: Call): Value[] => args.flatMap((value) => tupleOf(value) ?? [value]);

export const flow = (call: Call): Value => composed(call.scope.run, stepsOf(call));
export const flowRight = (call: Call): Value => composed(call.scope.run, stepsOf(call).reverse());
