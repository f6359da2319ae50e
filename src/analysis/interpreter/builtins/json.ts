// What `JSON.stringify` shows of a value. It is how people keep a secret field out of a page.

import { type HeapObject, NONE, type Value } from "../../values/heap.js";
import { changed, isSingle, joinAll, objectValue } from "../../values/value.js";
import { amended, argument, type Call } from "../call.js";
import { callMethod, tupleOf } from "../calls.js";
import { kindsWithin } from "../interest.js";
import { findField } from "../members.js";

const DEEPEST_FIELD = 3;

export function serialised(call: Call): Value {
  const listed = tupleOf(argument(call, 1));
  const keys = listed?.every(isSingle) ? listed.map(({ constants: [key] }) => key) : undefined;

  function shown(value: Value, depth: number): Value {
    if (value.objects.length === 0 || depth === DEEPEST_FIELD || kindsWithin(value) === 0) return value;
    return joinAll([changed(value, { objects: NONE }), ...value.objects.map((one) => shownOf(one, depth))]);
  }

  function shownOf(object: HeapObject, depth: number): Value {
    if (object.isFunction || object.library || object.isQuery) return objectValue(object);
    if (findField(object, "toJSON")?.objects[0]?.closure)
      return callMethod(amended(call, { args: NONE, nodes: NONE }), objectValue(object), "toJSON");
    const fields = [...(object.fields ?? NONE)]
      .filter(([key]) => !key.startsWith("#") && (object.kind === "list" || (keys?.includes(key) ?? true)))
      .map(([, { value }]) => value);
    const parts = [...fields, object.restValue, object.keysValue];
    return joinAll(parts.map((part) => shown(part, depth + 1)));
  }

  return shown(argument(call, 0), 0);
}
