// celebrate, which checks a request against Joi schemas.

import { amended, argument, type Call } from "../../interpreter/call.js";
import { ownField, readMember } from "../../interpreter/members.js";
import { writeKey } from "../../interpreter/writes.js";
import { NONE, type Value } from "../../values/heap.js";
import { constant, objectValue, UNKNOWN } from "../../values/value.js";
import type { Library } from "../kit/library.js";
import { fromRules } from "../kit/route-schemas.js";
import { applySchema, proofsOf, withOptions } from "../kit/schemas.js";
import { joi } from "./dialects.js";

const SEGMENTS = ["headers", "params", "query", "cookies", "signedCookies", "body"];

export const celebrate: Library = {
  packages: {
    celebrate: {
      members: {
        celebrate: { behaviour: checksRequest },
        celebrator: { behaviour: (call) => curried(call, NONE) },
        Segments: { members: Object.fromEntries(SEGMENTS.map((name) => [name.toUpperCase(), { is: name }])) },
        Joi: { schemas: joi },
      },
    },
  },
};

/** `celebrator` takes the same three arguments in reverse, in as many calls as it likes. */
function curried(call: Call, earlier: readonly Value[]): Value {
  const args = [...earlier, ...call.args];
  if (args.length >= 3) return checksRequest(amended(call, { args: args.toReversed() }));
  return call.scope.run.newFunction((later) => curried(later, args));
}

/** `celebrate({ query: schema })`, which refuses a request that does not match, and replaces the parts that do. */
function checksRequest(call: Call): Value {
  const { scope } = call;
  const rules = argument(call, 0);
  return scope.run.newFunction((inner) => {
    const request = argument(inner, 0);
    for (const part of SEGMENTS) {
      const own = ownField(rules, part);
      // A rule under a key that is out of sight may be for any part.
      const given = own ?? readMember(scope, rules, part);
      for (const object of given.objects) {
        const schema = withOptions(fromRules(scope, objectValue(object)), argument(call, 1));
        const input = readMember(scope, request, part);
        scope.run.flow.prove(proofsOf(scope, schema, input, 0));
        if (own && schema.fields) writeKey(scope, request, constant(part), applySchema(inner, schema, input));
      }
    }
    return UNKNOWN;
  });
}
