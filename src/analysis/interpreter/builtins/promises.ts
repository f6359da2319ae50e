// A promise stands for its outcome. These are the ways to make one.

import { NOTHING, type Value } from "../../values/heap.js";
import { CLEAN, join, objectValue, UNDEFINED, UNKNOWN } from "../../values/value.js";
import { argument, type Call } from "../call.js";
import { callBack } from "../calls.js";
import { elementsOf } from "../members.js";
import { throwValue } from "../statements.js";
import { orUnknown } from "./method-table.js";

export function newPromise(call: Call): Value {
  const { run } = call.scope;
  let result = NOTHING;
  const resolve = run.newFunction((inner) => ((result = join(result, argument(inner, 0))), UNDEFINED));
  run.flow.maybe(() => callBack(call, 0, [resolve, run.newFunction(reject)]));
  // A callback out of sight may resolve it too.
  return resolve.objects[0]!.escaped ? join(result, UNKNOWN) : orUnknown(result);
}

/** The promise is taken before it is resolved, so an object that shows its content stands for it. */
export function withResolvers({ scope: { run } }: Call): Value {
  const promise = run.newObject();
  promise.rest.value = UNKNOWN;
  const resolve = run.newFunction(
    (inner) => (inner.scope.run.flow.add(promise.rest, argument(inner, 0)), UNDEFINED),
  );
  return run.newRecord({ promise: objectValue(promise), resolve, reject: run.newFunction(reject) });
}

/** Rejecting a promise throws, at least where it is awaited. */
export function reject(call: Call): Value {
  const { run } = call.scope;
  run.flow.maybe(() => throwValue(run, argument(call, 0)));
  return CLEAN;
}

export function allSettled(call: Call): Value {
  const { run } = call.scope;
  const value = elementsOf(call.scope, argument(call, 0));
  return run.newList(run.newRecord({ status: CLEAN, value, reason: UNKNOWN }));
}
