// Values that hold for the length of one call.

import { argument, type Call } from "../../interpreter/call.js";
import { callBack } from "../../interpreter/calls.js";
import { kindsWithin } from "../../interpreter/interest.js";
import { ownField } from "../../interpreter/members.js";
import type { Value } from "../../values/heap.js";
import { DANGERS } from "../../values/kinds.js";
import { loosened, UNDEFINED, UNKNOWN } from "../../values/value.js";

/** lintel's `createContext`, and Node's `AsyncLocalStorage`. */
export function newContext(call: Call): Value {
  const { run } = call.scope;
  const holder = run.newObject();
  const current = holder.define("current", ownField(argument(call, 1), "default") ?? UNKNOWN);
  const get = run.newFunction(() => loosened(run.flow.settle(current.value)));
  const enter = run.newFunction((inner) => (run.flow.write(current, argument(inner, 0)), UNDEFINED));
  const runWith = run.newFunction((inner) => {
    const outer = current.value;
    if (kindsWithin(argument(inner, 0)) & ~kindsWithin(outer) & DANGERS) run.summaries.clear();
    run.flow.write(current, argument(inner, 0));
    const result = callBack(inner, 1, inner.args.slice(2));
    run.flow.write(current, outer);
    return result;
  });
  return run.newRecord({ run: runWith, get, getStore: get, enterWith: enter });
}
