// What Pug's runtime makes of an attribute's value.

import { argument, type Call } from "../../../interpreter/call.js";
import { keysOf, valuesOf } from "../../../interpreter/members.js";
import type { HeapObject, Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { concatenate, textFrom } from "../../../values/text.js";
import { changed, constant, joinAll, objectValue } from "../../../values/value.js";
import { attributesText, classNames } from "../../kit/views/attributes.js";
import type { Engine } from "../../kit/views/engine.js";

/** An instance may have a `toJSON` that gives a plain string, as a URL has. */
const isData = (object: HeapObject): boolean => !object.library && !object.prototype && !object.isFunction;

/** The value, with each of its records and lists replaced. */
function withData(value: Value, replace: (data: Value) => Value): Value {
  const data = value.objects.filter(isData);
  if (data.length === 0) return value;
  const others = changed(value, { objects: value.objects.filter((object) => !isData(object)) });
  return joinAll([others, ...data.map((object) => replace(objectValue(object)))]);
}

/** Data is written as JSON, in quotes that it cannot end. */
function attribute(value: Value): Value {
  return withData(value, (data) => textFrom(data, Kind.JSON_ENCODING | Kind.HTML));
}

function style({ scope }: Call, value: Value): Value {
  return withData(value, (data) =>
    [constant(":"), valuesOf(scope, data), constant(";")].reduce(concatenate, keysOf(data)),
  );
}

export const attributeIntrinsics: Engine["intrinsics"] = {
  attribute: (call) => attribute(argument(call, 0)),
  classes: (call) => classNames(call.scope, argument(call, 0)),
  style: (call) => style(call, argument(call, 0)),
  /** A record comes through as it is, since its text holds nothing to escape. */
  escape(call, { render }) {
    const value = argument(call, 0);
    const records = value.objects.filter((object) => isData(object) && object.kind === "record");
    const others = changed(value, { objects: value.objects.filter((object) => !records.includes(object)) });
    return joinAll([render.escape(call, others), ...records.map(objectValue)]);
  },
  /** `&attributes`, which escapes nothing. */
  attributes: (call) =>
    attributesText(call, argument(call, 0), (name, value) =>
      name === "class"
        ? classNames(call.scope, value)
        : name === "style"
          ? style(call, value)
          : attribute(value),
    ),
};
