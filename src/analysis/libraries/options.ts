// Library functions whose result depends on how they are called.

import { argument, type Call } from "../interpreter/call.js";
import { ownField } from "../interpreter/members.js";
import * as Kind from "../values/kinds.js";
import { newTaint } from "../values/taint.js";
import { textFrom } from "../values/text.js";
import { CLEAN, tainted, type Value } from "../values/value.js";
import { type Modelled, resultOf } from "./library-call.js";

/** A sanitiser that one of its options can switch off. */
export function curesUnlessOff(call: Call, part: Modelled): Value {
  const { offWith = {}, returns = "unknown" } = part.api;
  const isOff = Object.entries(offWith).some(([name, setting]) => {
    const given = ownField(argument(call, 1), name);
    return given?.constants.length === 1 && given.constants[0] === setting;
  });
  return isOff ? textFrom(argument(call, 0)) : resultOf(returns, call, part, undefined);
}

/** `accepts(...offers)` gives one of the offers. Without any, it lists what the visitor's header says. */
export function accepts({ scope, node, args }: Call): Value {
  return args.length > 0 ? CLEAN : scope.run.newList(tainted([newTaint(Kind.TEXT, scope.site(node))]));
}
