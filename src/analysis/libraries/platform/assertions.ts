// Functions that throw unless a test passes, and checks whose answer is a number.

import { equalityProofs, negate } from "../../interpreter/builtins/comparisons.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { callMethod } from "../../interpreter/calls.js";
import { proofsAbout } from "../../values/flow.js";
import { NONE, type Value } from "../../values/heap.js";
import { changed, CLEAN, UNDEFINED } from "../../values/value.js";
import type { Modelled } from "../kit/api.js";

function passed({ scope }: Call, test: Value): Value {
  scope.run.flow.prove(test.facts?.truthy ?? NONE);
  return UNDEFINED;
}

function matches(call: Call): Value {
  return callMethod(amended(call, { args: call.args.slice(0, 1) }), argument(call, 1), "test");
}

export const assert = (call: Call): Value => passed(call, argument(call, 0));
export const assertMatch = (call: Call): Value => passed(call, matches(call));
export const assertNoMatch = (call: Call): Value => passed(call, negate(matches(call)));
export const assertEqual = (call: Call): Value =>
  passed(call, equalityProofs(argument(call, 0), argument(call, 1)));

/** As `net.isIP`, whose answer people compare with 0 as often as they test it. */
export function provesUnlessZero(call: Call, { api }: Modelled): Value {
  const truthy = proofsAbout(argument(call, 0), api.proves);
  return changed(CLEAN, { facts: { truthy, falsy: NONE, isCount: true } });
}
