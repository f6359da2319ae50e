// Turns values into text and joins them, keeping track of where in the markup each piece lands.

import { escapeText } from "../../runtime/escape/text.js";
import { type HeapObject, HOLE, NONE, type Value } from "./heap.js";
import * as Kind from "./kinds.js";
import { followedBy, holdsTag, type Outline, rewritten, unproven } from "./outline.js";
import {
  derived,
  inHole,
  newTaint,
  readAt,
  revived,
  type Site,
  stepped,
  type Taint,
  withKinds,
  withLead,
} from "./taint.js";
import {
  changed,
  CLEAN,
  constant,
  doubtOf,
  isSingle,
  join,
  joinTaints,
  mapped,
  mapTaints,
  objectValue,
  outlineOf,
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
  if (taints.length === 0) return withoutInput(value.outline, unknown, clears);
  const lost = clears | Kind.OBJECT | Kind.CONTAINER | Kind.CHARACTER;
  // All the headers at once include the secret ones.
  const kept = mapped(taints, (taint) => {
    const text = derived(taint, (taint.kinds | (taint.kinds & Kind.HEADERS ? Kind.SECRET : 0)) & ~lost);
    return clears & (Kind.HTML | Kind.BACKSLASHING) ? escaped(text, taint.kinds, clears) : text;
  });
  return tainted(kept, unknown && !(clears & Kind.MARKUP));
}

/** Unknown text stops being unknown once it can open no tag. Its outline keeps what else it may do in a page. */
function withoutInput(outline: Outline | undefined, unknown: boolean, clears: number): Value {
  const text = unknown && !(clears & Kind.MARKUP) ? UNKNOWN : CLEAN;
  const kinds = doubtOf({ outline, unknown }) & ~clears;
  return kinds === Kind.TEXT || !(kinds & Kind.PAGE) ? text : changed(text, { outline: unproven(kinds) });
}

/** An escaper also works on the author's text around the input, and on what an earlier one has left. */
function escaped(taint: Taint, before: number, clears: number): Taint {
  let { kinds } = taint;
  for (const [raw, form] of Kind.ESCAPED_FORMS) {
    // An entity is itself escaped by a second round, and gets no backslash.
    if (!(before & raw)) kinds = clears & raw ? kinds & ~form : kinds | (before & form);
  }
  if (taint.lead === "" || !(clears & Kind.HTML)) return withKinds(taint, kinds);
  const isReplaced = (character: string): number =>
    clears & (character === "<" ? Kind.MARKUP : character === '"' ? Kind.QUOTE : Kind.APOSTROPHE);
  const lead = rewritten(taint.lead, (text) =>
    text.replace(/[<"']/g, (character) => (isReplaced(character) ? escapeText(character) : character)),
  );
  return withLead(withKinds(taint, kinds), lead);
}

/** The value as JSON. Unless it is shown to be the author's own, it may hold a `</script>`. */
export function asJson(value: Value, site: Site): Value {
  const text = textFrom(value, Kind.JSON_ENCODING);
  if (!text.unknown || text.taints.some(({ kinds }) => kinds & Kind.MARKUP && !(kinds & Kind.STORED)))
    return text;
  return join(
    text,
    tainted([readAt(newTaint(Kind.MARKUP | Kind.ANY_TAG | Kind.STORED), site, "serialised")]),
  );
}

/** Undoes escaping: whatever the visitor wrote may come back. */
export function decoded(value: Value, site: Site): Value {
  const { taints, unknown } = textFrom(value);
  const restored = mapped(taints, (taint) => {
    const missing = taint.kinds & Kind.ENCODED ? Kind.TEXT & ~taint.kinds : 0;
    // An address was never escaped, though it has no spaces and starts as the server says.
    if (!(missing & ~Kind.NOT_IN_OWN_HOST)) return withLead(withKinds(taint, taint.kinds | missing), "");
    return stepped(revived(taint, taint.kinds | Kind.TEXT), "decoded", site);
  });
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
  const text = textFrom(secrets.taints.length > 0 ? join(shown, secrets) : shown);
  return changed(text, {
    shape: value.shape,
    outline: value.constants.length > 0 ? outlineOf(value) : value.outline,
  });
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
  const lead = outlineOf(left);
  const placed = right.taints.length > 0 ? placedAfter(before, lead, right.taints) : NONE;
  return changed(tainted(joinTaints(left.taints, placed), left.unknown || right.unknown), {
    shape: shortened(shape),
    outline: followedBy(lead, outlineOf(right)),
  });
}

/** The same, where the program writes `right` at `site`. Input that this puts in markup remembers the place. */
export function concatenateAt(left: Value, right: Value, site: Site): Value {
  const text = stringified(right);
  if (text.taints.length === 0 || !holdsTag(outlineOf(left))) return concatenate(left, text);
  return concatenate(
    left,
    mapTaints(text, (taint) => (taint.path?.hole && holdsTag(taint.lead) ? taint : inHole(taint, site))),
  );
}

function shortened(shape: string): string {
  if (shape.length <= SHAPE_HEAD + SHAPE_TAIL) return shape;
  return shape.trimStart().slice(0, SHAPE_HEAD) + HOLE + shape.slice(1 - SHAPE_TAIL);
}

function placedAfter(shape: string, lead: Outline, taints: readonly Taint[]): readonly Taint[] {
  const first = shape.trimStart()[0];
  return mapped(taints, (taint) => {
    let { kinds } = taint;
    if (first === "<") kinds &= ~Kind.AFTER_PLAIN_TEXT;
    else if (first !== undefined && first !== HOLE) kinds |= Kind.AFTER_PLAIN_TEXT;
    return withLead(kinds === taint.kinds ? taint : withKinds(taint, kinds), followedBy(lead, taint.lead));
  });
}
