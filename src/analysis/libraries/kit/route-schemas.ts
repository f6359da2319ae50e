// The schemas in a route's options, which a framework checks before it calls the handler.

import type { Call } from "../../interpreter/call.js";
import { ownField, readMember } from "../../interpreter/members.js";
import type { Scope } from "../../interpreter/scope.js";
import { writeField } from "../../interpreter/writes.js";
import { proofsAbout } from "../../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Proof, type Value } from "../../values/heap.js";
import { OBJECT } from "../../values/kinds.js";
import { changed, UNKNOWN } from "../../values/value.js";
import type { RouteValidation } from "./api.js";
import { applySchema, fromJsonSchema, proofsOf, type Schema } from "./schemas.js";

/** A step that narrows the request's data to what the schemas allow, if the options have any. */
export function schemaCheck(
  scope: Scope,
  options: Value,
  { option, parts, lenient }: RouteValidation,
): HeapObject | undefined {
  const schemas = ownField(options, option);
  if (!schemas) return undefined;
  const isLenient = ownField(options, lenient.option)?.constants.includes(true) === true;
  return scope.run.newFunction((call) => {
    const [request = NOTHING] = call.args;
    const set = (member: string, value: Value): void => {
      for (const object of request.objects) writeField(scope, object, member, value);
    };
    const passed: Proof[] = [];
    for (const [key, member] of Object.entries(parts)) {
      const json = ownField(schemas, key);
      if (!json) continue;
      const [schema, input] = [fromJsonSchema(scope, json), readMember(scope, request, member)];
      if (isLenient) {
        passed.push(...proofsOf(scope, schema, input, 0));
        if (schema.fields && !schema.isOpen) passed.push(...proofsAbout(input, OBJECT));
      } else narrow(call, request, member, schema);
    }
    // The data is then as the visitor sent it, until the handler finds that there is no error.
    if (isLenient) set(lenient.error, changed(UNKNOWN, { facts: { truthy: NONE, falsy: passed } }));
    return NOTHING;
  }).objects[0];
}

/** A schema, or a plain record of them, which Joi takes for an object's. */
export function fromRules(scope: Scope, given: Value): Schema {
  const [object] = given.objects;
  if (!object || object.isOpaque) return fromJsonSchema(scope, given);
  const fields = [...object.allFields()].map(
    ([key, cell]) => [key, fromJsonSchema(scope, cell.value)] as const,
  );
  return { fields: new Map(fields) };
}

/** Replaces a part of the request with what the schema makes of it. */
export function narrow(call: Call, request: Value, member: string, schema: Schema): void {
  const { scope } = call;
  const input = readMember(scope, request, member);
  const output = applySchema(call, schema, input);
  for (const object of request.objects) writeField(scope, object, member, output);
}
