// The records that a view reads its variables from.

import { globalValue } from "../../../interpreter/builtins/globals.js";
import { findField, readMember } from "../../../interpreter/members.js";
import type { Run } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { type HeapObject, NOTHING, type Value } from "../../../values/heap.js";
import { isOnlyStored, join, objectValue, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import type { ViewCall } from "./engine.js";

/** A record whose fields are worked out as they are read. Middleware out of sight may have added any other. */
export function lazyRecord(
  run: Run,
  read: (name: string) => Value | undefined,
  names?: () => Iterable<string>,
): Value {
  const record = run.newObject();
  record.lookup = read;
  record.lookupNames = names;
  record.rest.value = UNKNOWN;
  return objectValue(record);
}

/** One record over several: a field comes from the first that is sure to have it, and from those before that may. */
export function layered(scope: Scope, records: readonly Value[]): Value {
  return lazyRecord(
    scope.run,
    young((name) => fieldIn(scope, records, name)),
    young(() => namesIn(records)),
  );
}

export function namesIn(records: readonly Value[]): string[] {
  return records.flatMap(({ objects }) =>
    objects.flatMap((one) => (one.library ? [] : [...one.allFields().keys()])),
  );
}

export function fieldIn(scope: Scope, records: readonly Value[], name: string): Value | undefined {
  let found: Value | undefined;
  for (const record of records) {
    const has = record.objects.map((object) => findField(object, name) !== undefined);
    const isOpen =
      record.taints.length > 0 || record.objects.some(({ restValue }) => restValue.taints.length > 0);
    if (!has.includes(true) && !isOpen) continue;
    const value = readMember(scope, record, name);
    // A row that stands for the variables may have any field, but hardly one that the app also defines.
    found =
      has.includes(true) && found && isGuess(found, records, name) ? value : join(found ?? NOTHING, value);
    if (has.length > 0 && !has.includes(false) && !value.constants.includes(undefined)) break;
  }
  return found;
}

/** Tells whether `value` is a field of a row among `records`, which no code has named. */
export function isGuess(value: Value, [given]: readonly Value[], name: string): boolean {
  // A lazy record keeps each field that was read from it, named or not.
  const isNamed = (record: HeapObject): boolean =>
    [...(record.lookupNames?.() ?? record.allFields().keys())].includes(name);
  return isOnlyStored(value) && !given!.objects.some(isNamed);
}

/** The variable of that name, as an engine's `lookUp` gives it. */
export function variableOf({ scope, variables }: ViewCall, name: string): Value | undefined {
  return fieldIn(scope, [variables], name);
}

/** For an engine whose views are JavaScript, and so see its globals behind their variables. */
export function variableOrGlobal(view: ViewCall, name: string): Value {
  return variableOf(view, name) ?? globalValue(view.scope, name);
}

/** A function that writes its arguments to the page as they are. */
export function printer({ scope, render }: ViewCall): Value {
  return scope.run.newFunction((call) => {
    for (const value of call.args) render.write({ scope: call.scope, node: call.node, value }, false);
    return UNDEFINED;
  });
}
