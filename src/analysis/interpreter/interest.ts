// Quick looks into a call's arguments, to decide how much effort the call deserves.

import { memberOf } from "../models/api.js";
import type { HeapObject } from "../values/heap.js";
import { UNTRUSTED } from "../values/kinds.js";
import { kindsOf, type Value } from "../values/value.js";
import type { Call } from "./call.js";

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

/** Tells whether a call hands over anything that could lead to a finding. */
export function isOfInterest({ args, self }: Call): boolean {
  return args.some((value) => someWithin(value, matters)) || (self?.objects.some(holdsInput) ?? false);
}

function matters({ taints, objects }: Value): boolean {
  return taints.length > 0 || objects.some(leadsSomewhere);
}

/** A request, an app to put routes on, or a function of the checked file. */
function leadsSomewhere({ exchange, router, library, closure, wraps }: HeapObject): boolean {
  if (closure) return closure.scope.file === closure.scope.run.file;
  if (exchange ?? router ?? (library?.api && memberOf(library.api, "get")?.route)) return true;
  return wraps?.objects.some(leadsSomewhere) ?? false;
}

/** A service's secrets do not count: they would make every one of its methods worth following. */
function holdsInput({ prototype, fields }: HeapObject): boolean {
  if (!prototype || !fields) return false;
  for (const { value } of fields.values()) {
    if (value.objects[0]?.exchange ?? kindsOf(value) & UNTRUSTED) return true;
    if (value.objects[0]?.kind === "list" && kindsOf(value.objects[0].restValue) & UNTRUSTED) return true;
  }
  return false;
}
