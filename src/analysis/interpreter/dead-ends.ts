// Many functions end in a database or a network, and so give an unknown value whatever they are asked.
// Once one has done that for long enough, its calls that carry no input are not followed again.

import type { HeapObject, Value } from "../values/heap.js";
import { STORED_DATA } from "../values/kinds.js";
import type { Taint } from "../values/taint.js";
import { storedValue, stringOf, UNKNOWN } from "../values/value.js";
import type { Call } from "./call.js";
import type { Closure } from "./functions.js";

/** In steps. A short look-up, such as one of a setting by its name, never gets this far. */
const PATIENCE = 200;

interface Trials {
  readonly receiver: HeapObject | undefined;
  steps: number;
  /** What it gave came from a store. */
  isStore: boolean;
  /** The strings that it has been called with, since one may name a secret. Missing once it gave something. */
  keys: Set<string> | undefined;
}

export class DeadEnds {
  private readonly trials = new Map<Closure, Trials>();

  skipOr(call: Call, closure: Closure, enter: () => Value): Value {
    const { run } = call.scope;
    const receiver = call.self?.objects[0];
    let trials = this.trials.get(closure);
    if (!trials || trials.receiver !== receiver) {
      this.trials.set(closure, (trials = { receiver, steps: 0, isStore: false, keys: new Set() }));
    }
    const key = trials.keys && keyOf(call);
    if (key === undefined) return enter();
    if (trials.steps > PATIENCE && trials.keys?.has(key))
      return trials.isStore ? storedValue(call.scope.site(call.node)) : UNKNOWN;

    const { steps } = run;
    const result = enter();
    trials.steps += run.steps - steps;
    trials.isStore ||= result.taints.length > 0;
    if (run.flow.live && isBlank(result)) trials.keys?.add(key);
    else trials.keys = undefined;
    return result;
  }
}

function isBlank({ unknown, objects, taints, facts }: Value): boolean {
  return unknown && objects.length === 0 && taints.every(isWholeRow) && facts === undefined;
}

function isWholeRow({ kinds, identity }: Taint): boolean {
  return kinds === STORED_DATA && identity.name === undefined;
}

/** Missing if the call hands over a function, which may give anything. */
function keyOf({ args, scope }: Call): string | undefined {
  // A deeper call is cut short sooner, so its result says nothing about a shallower one.
  let key = `${scope.run.idleDepth} `;
  for (const value of args) {
    const object = value.objects[0];
    // Stored text may come back out.
    if (value.taints.some(({ lead }) => lead !== "")) return undefined;
    if (object && (object.isFunction || object.library)) return undefined;
    key += `${stringOf(value) ?? value.objects.length}\0`;
  }
  return key;
}
