// Reads a class whose fields carry class-validator's decorators as a schema.

import { ts } from "../../../../project/typescript.js";
import { partsOf } from "../../../interpreter/annotations.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { elementsOf } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { writtenName } from "../../../source/syntax.js";
import { kindsRuledOut, readRegex } from "../../../values/characters.js";
import { type HeapObject, NONE, type Value } from "../../../values/heap.js";
import { UNKNOWN } from "../../../values/value.js";
import type { Modelled } from "../../kit/api.js";
import { type Use, usesOn } from "../../kit/decorators.js";
import type { Schema } from "../../kit/schemas.js";

type Fields = readonly (readonly [string, Schema])[];

/** Counts base classes and nested ones alike. A class may hold itself, so each level multiplies the work. */
const DEEPEST_CLASS = 4;
const ANY_OBJECT: Schema = { fields: new Map(), isOpen: true };

/** The fields of each class that `PartialType` or one of its kin has made. */
const mappedFields = new WeakMap<HeapObject, (depth: number) => Fields>();

/** `PartialType(Base)`, `PickType(Base, keys)`, `OmitType(Base, keys)` and `IntersectionType(...bases)`. */
export function mappedType(call: Call, { path }: Modelled): Value {
  const made = call.scope.run.newFunction(() => UNKNOWN);
  mappedFields.set(made.objects[0]!, (depth) => {
    const fields = call.args.flatMap(({ objects: [base] }) => fieldsOfClass(base, depth));
    // A field that is left out loses its checks.
    const keys = elementsOf(call.scope, argument(call, 1));
    if (path.endsWith(".PickType"))
      return fields.filter(([name]) => keys.varies || keys.constants.includes(name));
    return path.endsWith(".OmitType") ? fields.filter(([name]) => !keys.constants.includes(name)) : fields;
  });
  return made;
}

/** A class without any checks gives none. Nor does a list of a class, unless something checks that it `isList`. */
export function schemaOfType(
  scope: Scope,
  type: ts.TypeNode,
  isList: boolean,
  depth = 0,
): Schema | undefined {
  const [part] = partsOf(scope, type);
  if (typeof part !== "object" || "members" in part) return undefined;
  if ("elements" in part) {
    if (!isList || part.isTable) return undefined;
    return { element: schemaOfType(part.scope, part.elements, false, depth) ?? {} };
  }
  const fields = fieldsOfClass(part.value.objects[0], depth);
  return fields.length > 0 ? { fields: new Map(fields), isOpen: true } : undefined;
}

/** A class's own fields come last, to take the place of those that it inherits. */
function fieldsOfClass(object: HeapObject | undefined, depth: number): Fields {
  if (!object || depth >= DEEPEST_CLASS) return NONE;
  if (!object.classInfo) return mappedFields.get(object)?.(depth) ?? NONE;
  const { node, scope, parent } = object.classInfo;
  const fields = new Map(fieldsOfClass(parent?.objects[0], depth + 1));
  for (const member of node.members) {
    const name = member.name && writtenName(member.name);
    if (name === undefined || !ts.isPropertyDeclaration(member)) continue;
    const schema = schemaOfField(scope, member, depth);
    if (schema) fields.set(name, { ...fields.get(name), ...schema });
  }
  return [...fields];
}

function schemaOfField(scope: Scope, member: ts.PropertyDeclaration, depth: number): Schema | undefined {
  const uses = usesOn(scope, member).filter(({ target }) => target?.library?.api?.decorator);
  const clears = uses.reduce((all, use) => all | kindsCleared(use), 0);
  const demands = uses.filter(({ decorator }) => decorator.requires);
  const nested = member.type && schemaOfType(scope, member.type, demands.length > 0, depth + 1);
  if (nested?.fields) return nested;
  if (nested?.element ?? demands.some(({ decorator }) => decorator.requires === "list"))
    return { element: clears ? { clears } : (nested?.element ?? {}) };
  if (clears) return { clears };
  if (demands.length > 0) return ANY_OBJECT;
  return uses.length > 0 ? {} : undefined;
}

function kindsCleared({ decorator, call }: Use): number {
  const regex = decorator.matches ? argument(call(), 0).objects[0]?.regex : undefined;
  const reading = regex && readRegex(regex.pattern, regex.flags);
  return reading?.anchored ? kindsRuledOut(reading.alphabet) : (decorator.clears ?? 0);
}
