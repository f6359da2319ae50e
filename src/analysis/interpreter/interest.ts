// Quick looks into a call's arguments, to decide how much effort the call deserves.

import type { HeapObject, Value } from "../values/heap.js";
import { UNTRUSTED } from "../values/kinds.js";
import { holdsTag } from "../values/outline.js";
import { isStored } from "../values/taint.js";
import { freshKindsOf, kindsOf } from "../values/value.js";
import type { Call } from "./call.js";
import type { Run } from "./run.js";

/** These run for every call, so they look at the nearest objects only. */
const MOST_OBJECTS = 40;

/** Goes through a value and what it holds, the nearest first, until `test` passes. */
function someWithin(value: Value, test: (part: Value) => boolean): boolean {
  if (test(value)) return true;
  if (value.objects.length === 0) return false;
  const queue = [...value.objects];
  const visit = (part: Value): boolean => {
    for (const object of part.objects)
      if (queue.length < MOST_OBJECTS && !queue.includes(object)) queue.push(object);
    return test(part);
  };
  for (const object of queue) {
    if (object.library || object.isFunction) continue;
    if (visit(object.restValue)) return true;
    if (object.fields) for (const cell of object.fields.values()) if (visit(cell.value)) return true;
  }
  return false;
}

export function kindsWithin(value: Value): number {
  let kinds = 0;
  someWithin(value, (part) => ((kinds |= kindsOf(part)), false));
  return kinds;
}

/**
 * Tells whether a call hands over anything that could lead to a finding. Nearly every call in an app hands over
 * something stored, so that counts only if the callee `mayShowText`, or it is part of markup already.
 */
export function isOfInterest({ args, self, scope }: Call, mayShowText = false): boolean {
  const matters = ({ taints, objects }: Value): boolean =>
    taints.some((taint) => mayShowText || !isStored(taint) || holdsTag(taint.lead)) ||
    objects.some((object) => leadsSomewhere(scope.run, object));
  return args.some((value) => someWithin(value, matters)) || (self?.objects.some(holdsInput) ?? false);
}

/** A request, an app to put routes on, or a function of the checked file. */
function leadsSomewhere(run: Run, object: HeapObject): boolean {
  if (object.closure) return object.closure.scope.file === run.file;
  if (run.libraries.leadsSomewhere(object)) return true;
  return object.wraps?.objects.some((inner) => leadsSomewhere(run, inner)) ?? false;
}

/** A service's secrets do not count: they would make every one of its methods worth following. */
function holdsInput({ prototype, fields }: HeapObject): boolean {
  if (!prototype || !fields) return false;
  for (const { value } of fields.values()) {
    if (value.objects[0]?.exchange ?? freshKindsOf(value) & UNTRUSTED) return true;
    if (value.objects[0]?.kind === "list" && freshKindsOf(value.objects[0].restValue) & UNTRUSTED)
      return true;
  }
  return false;
}
