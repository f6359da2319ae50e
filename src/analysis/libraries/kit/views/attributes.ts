// For engines that write a record as attributes, or a list as classes.

import type { Call } from "../../../interpreter/call.js";
import { elementsOf, keysOf, readField, valuesOf } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { NONE, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { concatenate } from "../../../values/text.js";
import { changed, constant, joinAll, kindsOf, loosened, objectValue } from "../../../values/value.js";
import { checkSink } from "../sinks.js";

const DEEPEST_LIST = 4;
/** Stands for an attribute whose name is not known. */
const ANY_NAME = "title";

/** The text of a value in which a list shows its items, and a record its keys. */
export function classNames(scope: Scope, value: Value, depth = 0): Value {
  if (value.objects.length === 0 || depth === DEEPEST_LIST) return value;
  const inner = value.objects.map((object) =>
    object.kind === "list"
      ? classNames(scope, elementsOf(scope, objectValue(object)), depth + 1)
      : keysOf(objectValue(object)),
  );
  return loosened(joinAll([changed(value, { objects: NONE }), ...inner]));
}

/** Each field as an attribute in double quotes. `shown` gives its text, after any escaping. */
export function attributesText(
  { scope, node }: Pick<Call, "scope" | "node">,
  record: Value,
  shown: (name: string, value: Value) => Value,
): Value {
  let text = constant("");
  const write = (name: string, value: Value): void => {
    text = [constant(` ${name}="`), shown(name, value), constant('"')].reduce(concatenate, text);
  };
  checkSink(
    "attributes",
    { scope, node, value: record },
    { name: "the attributes of a tag", isHidden: true },
  );
  for (const object of record.objects)
    for (const name of object.allFields().keys()) write(name, readField(scope, object, name));
  // The values of a record whose keys the visitor chose have just been reported with it.
  const own = changed(record, { objects: NONE });
  const others = record.objects.flatMap((one) => (one.keysValue.taints.length > 0 ? [] : one.restValue));
  const unnamed = joinAll(kindsOf(own) & Kind.OBJECT ? others : [...others, valuesOf(scope, own)]);
  if (unnamed.taints.length > 0) write(ANY_NAME, unnamed);
  return text;
}
