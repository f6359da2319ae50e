// Library functions whose result depends on how they are called.

import { newError } from "../builtins/globals.js";
import { argument, type Call } from "../interpreter/call.js";
import { elementsOf, ownField, readMember } from "../interpreter/members.js";
import { throwValue } from "../interpreter/statements.js";
import { ENVIRONMENT } from "../models/common.js";
import * as Kind from "../values/kinds.js";
import { newTaint } from "../values/taint.js";
import { textFrom } from "../values/text.js";
import { CLEAN, joinAll, NOTHING, tainted, UNKNOWN, type Value } from "../values/value.js";
import { type Modelled, resultOf } from "./library-call.js";

/** A sanitiser that one of its options can switch off. */
export function curesUnlessOff(call: Call, part: Modelled): Value {
  const { offWith = {}, returns = "unknown" } = part.api;
  const isOff = Object.entries(offWith).some(([name, off]) => {
    const given = ownField(argument(call, 1), name);
    if (!given) return false;
    if (typeof off === "boolean") return given.constants.length === 1 && given.constants[0] === off;
    return elementsOf(call.scope, given).constants.some((entry) => off.test(String(entry)));
  });
  return isOff ? textFrom(argument(call, 0)) : resultOf(returns, call, part, undefined);
}

/** `accepts(...offers)` gives one of the offers. Without any, it lists what the visitor's header says. */
export function accepts({ scope, node, args }: Call): Value {
  return args.length > 0 ? CLEAN : scope.run.newList(tainted([newTaint(Kind.TEXT, scope.site(node))]));
}

/** A function whose errors quote its first argument, as Hono's do with a token that they refuse. */
export function quotesInError(call: Call, part: Modelled): Value {
  const { run } = call.scope;
  const quoted = textFrom(argument(call, 0));
  if (quoted.taints.length > 0) run.flow.maybe(() => throwValue(run, newError(call, quoted)));
  return resultOf(part.api.returns ?? "unknown", call, part, undefined);
}

/** NestJS's `config.get(path, fallback)`. `jwt.secret` says as much about its value as `JWT_SECRET` does. */
export function setting(call: Call): Value {
  const { scope, node, args } = call;
  const settings = tainted([newTaint(ENVIRONMENT, scope.site(node))]);
  const names = argument(call, 0).constants.map((path) => String(path).replace(/[.-]/g, "_"));
  // In the fallback's place, a record is the options.
  const fallback = args[1]?.objects.length === 0 ? args[1] : NOTHING;
  return joinAll([UNKNOWN, fallback, ...names.map((name) => readMember(scope, settings, name))]);
}
