// Turns values into text and joins them, keeping track of where in the markup each piece lands.

import { type HeapObject, HOLE, NONE, type Value } from "./heap.js";
import * as Kind from "./kinds.js";
import { derived, revived, type Site, stepped, type Taint, withKinds } from "./taint.js";
import {
  changed,
  CLEAN,
  constant,
  isSingle,
  join,
  joinTaints,
  mapped,
  objectValue,
  shapeOf,
  tainted,
  UNKNOWN,
} from "./value.js";

const DEEPEST_FIELD = 8;
const MOST_OBJECTS = 500;
const LONGEST_CONSTANT = 4000;
const SHAPE_HEAD = 40;
const SHAPE_TAIL = 240;

/** Everything in a value, its fields and its elements, as one value without objects. */
export function flatten(value: Value, enters?: (object: HeapObject, isElement: boolean) => boolean): Value {
  if (value.objects.length === 0) return value;
  let taints: readonly Taint[] = NONE;
  let unknown = false;
  const seen = new Set<HeapObject>();

  function visit(part: Value, depth: number, isElement: boolean): void {
    if (part.taints.length > 0) taints = joinTaints(taints, part.taints);
    unknown ||= part.unknown;
    for (const object of part.objects) {
      if (seen.has(object) || seen.size >= MOST_OBJECTS || (enters && !enters(object, isElement))) continue;
      seen.add(object);
      if (object.library ?? object.lookup) unknown = true;
      if (object.isFunction || object.library || depth === DEEPEST_FIELD) continue;
      const isList = object.kind === "list";
      if (object.fields) for (const cell of object.fields.values()) visit(cell.value, depth + 1, isList);
      visit(object.restValue, depth + 1, isList);
      visit(object.keysValue, depth + 1, false);
    }
  }

  visit(value, 0, false);
  return tainted(taints, unknown);
}

/** New text made from all that `value` holds, less the kinds that making it clears. */
export function textFrom(value: Value, clears = 0): Value {
  const { taints, unknown } = flatten(value);
  if (taints.length === 0) return unknown && !(clears & Kind.MARKUP) ? UNKNOWN : CLEAN;
  const lost = clears | Kind.OBJECT | Kind.CONTAINER | Kind.CHARACTER;
  // All the headers at once include the secret ones.
  const kept = mapped(taints, (taint) =>
    derived(taint, (taint.kinds | (taint.kinds & Kind.HEADERS ? Kind.SECRET : 0)) & ~lost),
  );
  return tainted(kept, unknown && !(clears & Kind.MARKUP));
}

/** Undoes escaping: whatever the visitor wrote may come back. */
export function decoded(value: Value, site: Site): Value {
  const { taints, unknown } = textFrom(value);
  const restored = mapped(taints, (taint) =>
    taint.kinds & Kind.ENCODED && (taint.kinds & Kind.TEXT) !== Kind.TEXT
      ? stepped(revived(taint, taint.kinds | Kind.TEXT), "decoded", site)
      : taint,
  );
  // Escaped text of unknown origin looks like any harmless value, and decoding it is not harmless.
  return tainted(restored, unknown || (value.varies && taints.length === 0));
}

/** What `String(value)` gives: a list shows its elements, and a plain object shows nothing of itself. */
export function stringified(value: Value): Value {
  if (value.objects.length === 0 && value.taints.length === 0) return value;
  let secrets: Value = CLEAN;
  const shown = flatten(value, (object) => {
    // A query string encodes what it holds, which hides no secret.
    if (object.isQuery) secrets = join(secrets, textFrom(objectValue(object), Kind.UNTRUSTED));
    return !object.isQuery && (object.kind === "list" || !isPlainRecord(object));
  });
  return changed(textFrom(secrets.taints.length > 0 ? join(shown, secrets) : shown), { shape: value.shape });
}

function isPlainRecord(object: HeapObject): boolean {
  return (
    !object.library &&
    !object.prototype &&
    !object.lookup &&
    !object.restValue.varies &&
    !object.fields?.has("toString")
  );
}

export function concatenate(leftValue: Value, rightValue: Value): Value {
  const left = stringified(leftValue);
  const right = stringified(rightValue);
  const before = shapeOf(left);
  const shape = before + shapeOf(right);
  if (isSingle(left) && isSingle(right) && shape.length <= LONGEST_CONSTANT) return constant(shape);
  const placed = right.taints.length > 0 ? mapped(right.taints, (taint) => placeAfter(before, taint)) : NONE;
  return changed(tainted(joinTaints(left.taints, placed), left.unknown || right.unknown), {
    shape: shortened(shape),
  });
}

function shortened(shape: string): string {
  if (shape.length <= SHAPE_HEAD + SHAPE_TAIL) return shape;
  return shape.trimStart().slice(0, SHAPE_HEAD) + HOLE + shape.slice(1 - SHAPE_TAIL);
}

const OPEN_TAG = /<[a-z][^<>]*$/i;
const OPEN_SCRIPT_ADDRESS = /^<script\s(?:[^<>]*\s)?src\s*=\s*["']?[^"'\s?#]*$/i;

/** Text that cannot open a tag may still be dangerous in the place where it lands. */
function placeAfter(before: string, taint: Taint): Taint {
  let kinds = taint.kinds;
  const first = before.trimStart()[0];
  if (first === "<") kinds &= ~Kind.AFTER_PLAIN_TEXT;
  else if (first !== undefined && first !== HOLE) kinds |= Kind.AFTER_PLAIN_TEXT;

  const tag = kinds & Kind.MARKUP ? undefined : OPEN_TAG.exec(before.slice(-SHAPE_TAIL))?.[0];
  if (tag !== undefined && kinds & Kind.ADDRESS && OPEN_SCRIPT_ADDRESS.test(tag)) {
    return revived(taint, kinds | Kind.MARKUP | Kind.IN_SCRIPT_ADDRESS);
  }
  if (tag !== undefined && breaksOutOf(tag, kinds)) return revived(taint, kinds | Kind.MARKUP);
  if (/[?#][^\s"'<>]*$/.test(before.slice(-SHAPE_TAIL))) kinds &= ~Kind.ADDRESS;
  return kinds === taint.kinds ? taint : withKinds(taint, kinds);
}

function breaksOutOf(openTag: string, kinds: number): boolean {
  const quote = /["']/.exec(openTag.replace(/"[^"]*"|'[^']*'|(["'][^]*)/g, "$1"))?.[0];
  return (quote === '"' && (kinds & Kind.QUOTE) !== 0) || (quote === "'" && (kinds & Kind.APOSTROPHE) !== 0);
}
