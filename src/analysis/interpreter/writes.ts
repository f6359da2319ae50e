// Writes fields, and copies them from one object to another.

import type { ts } from "ts-morph";
import { type Cell, type HeapObject, HOLE, NONE, type Value } from "../values/heap.js";
import * as Kind from "../values/kinds.js";
import { derived, fieldOf } from "../values/taint.js";
import { flatten } from "../values/text.js";
import {
  changed,
  constant,
  join,
  kindsOf,
  mapTaints,
  objectValue,
  shapeOf,
  tainted,
  UNKNOWN,
  withStep,
} from "../values/value.js";
import { newCall } from "./call.js";
import { invoke } from "./calls.js";
import { findField, missingField, namesOf, readField } from "./members.js";
import type { Scope } from "./scope.js";

const NOT_EMPTY = constant(1);

/** The two sides of an assignment that the program wrote. */
export interface Assignment {
  readonly target: ts.Node;
  readonly value: ts.Node;
}

/**
 * `holder[key] = value`. Where the holder is input or unknown there is no object to write to, so this
 * makes one and returns it, for the caller to put in the holder's place.
 */
export function writeKey(
  scope: Scope,
  holder: Value,
  key: Value,
  given: Value,
  assignment?: Assignment,
): Value | undefined {
  const value = assignment ? withStep(given, "assigned", scope.site(assignment.target)) : given;
  const names = namesOf(key);
  if (assignment && names) scope.run.libraries.assigned(scope, assignment.target, holder, names, value);
  if (holder.objects.length > 0) {
    const replaces = holder.objects.length === 1 && names?.length === 1;
    for (const object of holder.objects) {
      if (!names) addUnderUnknownKey(scope, object, key, value);
      for (const name of names ?? NONE) {
        if (assignment && intercept(scope, object, name, given, assignment)) continue;
        writeField(scope, object, name, value, replaces);
      }
    }
    return undefined;
  }
  if (holder.taints.length === 0 && value.taints.length === 0 && value.objects.length === 0) return undefined;
  if (kindsOf(holder) & Kind.ENVIRONMENT) return undefined;

  const rewritten = holder.taints.filter(({ identity }) =>
    key.taints.some((own) => own.identity.descendsFrom(identity) && own.identity.isKey),
  );
  if (rewritten.length > 0) {
    // The key is one of the input's own, so this is a loop that rewrites every field.
    const kinds = Kind.TEXT & ~kindsOf(flatten(value));
    scope.run.flow.prove(rewritten.map(({ identity }) => ({ subject: identity, kinds, isLasting: true })));
    return undefined;
  }
  if (names?.length === 1) {
    // Other copies of the input cannot see the new object, but they can learn that this field is cured.
    const kinds = Kind.UNTRUSTED & ~kindsOf(flatten(value));
    scope.run.flow.prove(holder.taints.map((taint) => ({ subject: taint.identity.field(names[0]!), kinds })));
  }
  const object = scope.run.newObject();
  copyFields(scope, object, holder.varies ? holder : UNKNOWN);
  writeKey(scope, objectValue(object), key, value);
  return objectValue(object);
}

/** Runs a setter, and tells whether that took the place of the write. */
function intercept(
  scope: Scope,
  object: HeapObject,
  name: string,
  value: Value,
  assignment: Assignment,
): boolean {
  const call = newCall(scope, assignment.target, [value], [assignment.value], undefined, objectValue(object));
  if (object.library) scope.run.libraries.assign(call, object, name);
  const setter = object.prototype && findField(object.prototype, name)?.objects[0]?.setter;
  if (setter) invoke(call, objectValue(setter));
  return setter !== undefined;
}

export function writeField(
  scope: Scope,
  object: HeapObject,
  key: string,
  value: Value,
  replaces = true,
): void {
  const { run } = scope;
  if (object.kind === "list" && !object.fields?.has(key)) object.isResized = true;
  const cell = cellOf(scope, object, key);
  if (value.taints.length > 0 || value.objects.length > 0) run.summaries.noteWrite(object.born, value);
  if (object.size) run.flow.write(object.size, NOT_EMPTY);
  if (replaces) run.flow.write(cell, value);
  else run.flow.add(cell, value);
}

/** A new field starts with what reading it gave, so that a branch which does not set it keeps that. */
function cellOf(scope: Scope, object: HeapObject, key: string): Cell {
  const before =
    findField(object, key) ??
    (object.library ? scope.run.libraries.member(scope.run, object, key) : missingField(scope, object, key));
  return object.fields?.get(key) ?? object.define(key, before);
}

/** What a key may have besides input and still name any option, or any event attribute. `sort_${by}` cannot. */
const FREE_KEY = /^(on)?$/i;

export function addUnderUnknownKey(scope: Scope, object: HeapObject, key: Value, value: Value): void {
  const { flow } = scope.run;
  if (object.kind !== "list") {
    const isFree = FREE_KEY.test(shapeOf(key).replaceAll(HOLE, ""));
    const chosen = key.taints.map((taint) =>
      derived(taint, isFree && taint.kinds & Kind.NAME ? taint.kinds | Kind.OBJECT : taint.kinds),
    );
    flow.add(object.keys, tainted(chosen, key.unknown));
  }
  addElement(scope, object, value);
}

export function addElement({ run }: Scope, object: HeapObject, value: Value): void {
  run.summaries.noteWrite(object.born, value);
  object.pushes = null;
  if (object.size) run.flow.write(object.size, NOT_EMPTY);
  run.flow.add(object.rest, run.flow.settle(value));
}

/** `{ ...source }` and `Object.assign(target, source)`. */
export function copyFields(scope: Scope, target: HeapObject, source: Value): void {
  const { flow } = scope.run;
  const spill = (rest: Value, keys: Value): void => {
    // Any field that the target has may be overwritten.
    for (const [key, cell] of rest.taints.length > 0 || rest.unknown ? (target.fields ?? NONE) : NONE) {
      flow.add(
        cell,
        flow.settle(
          changed(
            mapTaints(rest, (taint) => fieldOf(taint, key)),
            { objects: NONE },
          ),
        ),
      );
    }
    addElement(scope, target, rest);
    flow.add(target.keys, keys);
  };

  if (source.taints.length > 0 || source.unknown) {
    const opaque = tainted(source.taints, source.unknown);
    spill(opaque, opaque);
  }
  const isCertain = source.objects.length === 1 && !source.varies && source.constants.length === 0;
  for (const object of source.objects) {
    if (object.isOpaque) spill(UNKNOWN, UNKNOWN);
    if (object.library || object === target) continue;
    if (object.restValue.varies || object.restValue.objects.length > 0)
      spill(object.restValue, object.keysValue);
    for (const key of object.allFields().keys()) {
      const value = flow.settle(readField(scope, object, key));
      const mayBeAbsent = !isCertain || value.constants.includes(undefined);
      const known = target.fields?.get(key)?.value;
      writeField(scope, target, key, mayBeAbsent && known ? join(known, value) : value);
    }
  }
}
