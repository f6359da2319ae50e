// The errors that routes leave for an app's error handler, which runs once their own writes have been undone.

import { kindsWithin } from "../../interpreter/interest.js";
import type { Run } from "../../interpreter/run.js";
import type { Outcome } from "../../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import { changed, isSingle, joinAll, objectValue, UNKNOWN } from "../../values/value.js";

const MOST_GROUPS = 6;

/** A copy of each error that holds input, with the fields that it had on these paths, or else has now. */
export function lasting(run: Run, errors: Value, paths: readonly Outcome[]): Value {
  if (errors.objects.length === 0) return errors;
  const objects = errors.objects.map((error) => {
    if (error.isFunction || error.library || error.born < run.entryTime) return error;
    const copy = run.newObject(error.kind);
    copy.prototype = error.prototype;
    copy.rest.value = error.restValue;
    for (const [key, cell] of error.fields ?? NONE) {
      const written = paths.flatMap(({ writes }) => writes.get(cell) ?? []);
      copy.define(key, written.length > 0 ? joinAll(written) : cell.value);
    }
    return kindsWithin(objectValue(copy)) === 0 ? error : copy;
  });
  return changed(errors, { objects });
}

/** Sorts errors by the flags that they carry, so that the branch which a flag picks sees only their messages. */
export function byFlags(errors: Value): Value[] {
  const groups = new Map<string, HeapObject[]>([["", []]]);
  for (const error of errors.objects) {
    const flags = kindsWithin(objectValue(error)) === 0 ? "" : flagsOf(error);
    const key = groups.has(flags) || groups.size < MOST_GROUPS ? flags : "";
    groups.set(key, [...(groups.get(key) ?? NONE), error]);
  }
  return [...groups].map(([flags, objects]) => {
    // Code out of sight may have added other fields.
    for (const error of flags ? objects : NONE) if (error.restValue === NOTHING) error.rest.value = UNKNOWN;
    return changed(flags ? NOTHING : errors, { objects });
  });
}

function flagsOf({ fields }: HeapObject): string {
  return [...(fields ?? NONE)]
    .flatMap(([key, { value }]) =>
      isSingle(value) && value.constants[0] != null ? `${key}=${value.constants[0]}` : [],
    )
    .join();
}
