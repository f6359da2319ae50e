// celebrate, which checks a request against Joi schemas.

import { ts } from "../../../project/typescript.js";
import { argument, type Call } from "../../interpreter/call.js";
import { evaluate } from "../../interpreter/expressions.js";
import { ownField, readMember } from "../../interpreter/members.js";
import { writeKey } from "../../interpreter/writes.js";
import { NONE, type Value } from "../../values/heap.js";
import { constant, objectValue, UNKNOWN } from "../../values/value.js";
import type { Library } from "../kit/library.js";
import { fromRules } from "../kit/route-schemas.js";
import { applySchema, proofsOf, withOptions } from "../kit/schemas.js";
import { joi } from "./dialects.js";

export const celebrate: Library = {
  packages: { celebrate: { members: { celebrate: { behaviour: checksRequest }, Joi: { schemas: joi } } } },
};

const SEGMENTS = ["headers", "params", "query", "cookies", "signedCookies", "body"];

/** `celebrate({ query: schema })`, which refuses a request that does not match, and replaces the parts that do. */
function checksRequest(call: Call): Value {
  const { scope } = call;
  const rules = argument(call, 0);
  const written = computedSegments(call);
  return scope.run.newFunction((inner) => {
    const request = argument(inner, 0);
    for (const part of SEGMENTS) {
      const own = written.get(part.toUpperCase()) ?? ownField(rules, part);
      // A rule under a key that is out of sight may be for any part.
      const given = own ?? (written.size > 0 ? UNKNOWN : readMember(scope, rules, part));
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

/** The rules that are written as `[Segments.BODY]: schema`, by the constant's name. */
function computedSegments({ scope, nodes: [rules] }: Call): Map<string, Value> {
  const found = new Map<string, Value>();
  for (const property of rules && ts.isObjectLiteralExpression(rules) ? rules.properties : NONE) {
    if (!ts.isPropertyAssignment(property) || !ts.isComputedPropertyName(property.name)) continue;
    const path = evaluate(scope, property.name.expression).objects[0]?.library?.path ?? "";
    const name = /\.Segments\.(\w+)$/.exec(path)?.[1];
    if (name) found.set(name, evaluate(scope, property.initializer));
  }
  return found;
}
