// Makes values, asks about them, and joins them.
//
// Nearly every step of a check comes through here and `flow.ts`. Their hot functions loop where they could
// `filter`: a function that holds a closure allocates on each call, even one that returns at its first line.

import { placeOf, START } from "../../views/places/index.js";
import { type HeapObject, HOLE, NONE, NOTHING, type Primitive, type Proof, type Value } from "./heap.js";
import { DANGERS, HTML, STORED_DATA, TEXT } from "./kinds.js";
import { doubtIn, either, isUnproven, type Outline, statesAfter, unproven } from "./outline.js";
import { isStored, newTaint, type Site, type Step, stepped, type Taint } from "./taint.js";

const MOST_CONSTANTS = 12;
export const MOST_OBJECTS = 48;
const MOST_TAINTS = 8;
const MOST_HOLES = 48;

/** A number, a boolean or text that the author wrote. */
export const CLEAN: Value = changed(NOTHING, { varies: true });
export const UNKNOWN: Value = changed(CLEAN, { unknown: true });
export const UNDEFINED = constant(undefined);

export function constant(primitive: Primitive): Value {
  return plain(NONE, [primitive]);
}

export function objectValue(object: HeapObject): Value {
  return plain([object], NONE);
}

function plain(objects: Value["objects"], constants: Value["constants"]): Value {
  return {
    taints: NONE,
    objects,
    constants,
    varies: false,
    unknown: false,
    shape: undefined,
    outline: undefined,
    facts: undefined,
  };
}

export function tainted(taints: readonly Taint[], unknown = false): Value {
  const kept = dangerous(taints);
  if (kept.length === 0) return unknown ? UNKNOWN : CLEAN;
  return withTaints(unknown ? UNKNOWN : CLEAN, thinned(kept));
}

export function dangerous(taints: readonly Taint[]): readonly Taint[] {
  return taints.every(isDangerous) ? taints : taints.filter(isDangerous);
}

function isDangerous(taint: Taint): boolean {
  return (taint.kinds & DANGERS) !== 0;
}

/**
 * A copy with some parts replaced. A spread would give each copy a hidden class of its own, and reading
 * values of many classes takes several times as long.
 */
export function changed(value: Value, parts: Partial<Value>): Value {
  return Object.assign(withTaints(value, value.taints), parts);
}

function withTaints(
  { objects, constants, varies, unknown, shape, outline, facts }: Value,
  taints: Value["taints"],
): Value {
  return { taints, objects, constants, varies, unknown, shape, outline, facts };
}

/** An unknown value of its own, about which a guard can say something that holds for no other. */
export function freshUnknown(): Value {
  return withTaints(UNKNOWN, NONE);
}

export function mapTaints(value: Value, change: (taint: Taint) => Taint): Value {
  if (value.taints.length === 0) return value;
  return withTaints(value, dangerous(mapped(value.taints, change)));
}

export function withStep(value: Value, action: Step["action"], site: Site): Value {
  if (value.taints.length === 0) return value;
  const taints = value.taints.slice();
  for (let at = 0; at < taints.length; at++) taints[at] = stepped(taints[at]!, action, site);
  return withTaints(value, taints);
}

export function kindsOf(value: Value): number {
  let kinds = 0;
  for (let at = 0; at < value.taints.length; at++) kinds |= value.taints[at]!.kinds;
  return kinds;
}

/** It may be an object that is not a function, as a request is. */
export function mayBeData(value: Value | undefined): boolean {
  return value !== undefined && value.objects.some((object) => !object.isFunction);
}

export function mayBeTruthy(value: Value): boolean {
  return value.varies || value.objects.length > 0 || value.constants.some(Boolean);
}

export function mayBeFalsy(value: Value): boolean {
  return value.varies || !value.constants.every(Boolean);
}

/** Tells whether the value is certainly `constants[0]`. */
export function isSingle(value: Value): boolean {
  return value.constants.length === 1 && !value.varies && value.objects.length === 0;
}

/** The one string that the value is known to be. */
export function stringOf(value: Value | undefined): string | undefined {
  if (!value || value.constants.length !== 1 || value.unknown || value.taints.length > 0) return undefined;
  return typeof value.constants[0] === "string" ? value.constants[0] : undefined;
}

export function shapeOf(value: Value): string {
  return value.shape ?? (isSingle(value) ? String(value.constants[0]) : HOLE);
}

/** Rendered markup, which starts with a tag and leaves none open. */
export const MARKUP_SHAPE = `<${HOLE}`;

export function outlineOf(value: Value): Outline {
  const { outline, shape, constants } = value;
  if (outline !== undefined) return outline;
  if (shape !== undefined) return shape === MARKUP_SHAPE ? HOLE : shape;
  if (constants.length === 0) return HOLE;
  let all: Outline = String(constants[0]);
  for (let at = 1; at < constants.length; at++) all = either(all, String(constants[at]));
  return value.unknown || value.taints.length > 0 ? either(all, HOLE) : all;
}

/** For a value that code out of sight may have replaced: no branch is ruled out by it. */
export function loosened(value: Value): Value {
  if (value.varies) return value;
  const { taints, objects, constants, unknown, shape, outline, facts } = value;
  return { taints, objects, constants, varies: true, unknown, shape, outline, facts };
}

export function joinAll(values: Iterable<Value>): Value {
  let all = NOTHING;
  for (const value of values) all = join(all, value);
  return all;
}

/** Either value. */
export function join(a: Value, b: Value): Value {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING) return b;
  const constants = union(a.constants, b.constants);
  const overflows = constants.length > MOST_CONSTANTS;
  const objects = union(a.objects, b.objects);
  const isShaped = a.shape !== undefined || b.shape !== undefined;
  return {
    taints: joinTaints(a.taints, b.taints),
    objects: objects.length > MOST_OBJECTS ? objects.slice(0, MOST_OBJECTS) : objects,
    constants: overflows ? NONE : constants,
    varies: a.varies || b.varies || overflows,
    unknown: a.unknown || b.unknown,
    shape: isShaped ? joinShapes(shapeOf(a), shapeOf(b)) : undefined,
    outline: isShaped ? either(outlineOf(a), outlineOf(b)) : joinDoubts(a, b),
    facts: (a.facts ?? b.facts) && {
      truthy: joinFacts(a, b, "truthy", mayBeTruthy),
      falsy: joinFacts(a, b, "falsy", mayBeFalsy),
    },
  };
}

export function joinTaints(a: readonly Taint[], b: readonly Taint[]): readonly Taint[] {
  if (a.length === 0) return b;
  if (b.length === 0 || a === b) return a;
  let all = a;
  for (const taint of b) if (!holdsTaint(a, taint)) all = appended(all, taint);
  return all === a ? a : thinned(all);
}

function holdsTaint(taints: readonly Taint[], { identity, kinds, lead }: Taint): boolean {
  for (const other of taints)
    if (other.identity === identity && other.kinds === kinds && other.lead === lead) return true;
  return false;
}

/** The proofs that hold on both of two paths. */
export function commonProofs(a: readonly Proof[], b: readonly Proof[]): readonly Proof[] {
  if (a === b) return a;
  if (a.length === 0 && b.length === 0) return NONE;
  const common: Proof[] = [];
  for (const proof of a) {
    const { subject } = proof;
    if (proof.isLasting) {
      if (!common.includes(proof)) common.push(proof);
      continue;
    }
    const kinds = provedKinds(a, subject) & provedKinds(b, subject);
    if (kinds & ~provedKinds(common, subject))
      common.push(kinds === proof.kinds ? proof : { subject, kinds });
  }
  for (const proof of b) if (proof.isLasting && !common.includes(proof)) common.push(proof);
  // Most paths that meet have only what they had when they parted, and sameness is quick to test.
  return isSameList(common, a) ? a : isSameList(common, b) ? b : common;
}

function isSameList<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

export function provedKinds(proofs: readonly Proof[], subject: Proof["subject"]): number {
  let kinds = 0;
  for (let at = 0; at < proofs.length; at++) if (proofs[at]!.subject === subject) kinds |= proofs[at]!.kinds;
  return kinds;
}

function joinFacts(
  a: Value,
  b: Value,
  side: "truthy" | "falsy",
  may: (value: Value) => boolean,
): readonly Proof[] {
  const ofA = a.facts?.[side] ?? NONE;
  const ofB = b.facts?.[side] ?? NONE;
  if (!may(a)) return ofB;
  return may(b) ? commonProofs(ofA, ofB) : ofA;
}

function joinDoubts(a: Value, b: Value): Outline | undefined {
  return doubtIn(a.outline) || doubtIn(b.outline) ? unproven(doubtOf(a) | doubtOf(b)) : undefined;
}

/** The kinds that its text of unknown origin may still have. */
export function doubtOf({ outline, unknown }: Pick<Value, "outline" | "unknown">): number {
  return doubtIn(outline) | (unknown && !isUnproven(outline) ? TEXT : 0);
}

function joinShapes(a: string, b: string): string {
  if (a === b) return a;
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return a.slice(0, shared) + HOLE;
}

/** One example of each mix of kinds in each kind of place is enough to report it, so a long list keeps those first. */
function thinned(taints: readonly Taint[]): readonly Taint[] {
  return taints.length <= MOST_TAINTS ? taints : examplesFirst(taints);
}

function examplesFirst(taints: readonly Taint[]): readonly Taint[] {
  const classes = new Set<string>();
  const holes = new Set<unknown>();
  const examples: Taint[] = [];
  const others: Taint[] = [];
  for (const taint of taints) {
    const count = classes.size + holes.size;
    classes.add(`${taint.kinds} ${placeClass(taint)}`);
    // Stored text is reported hole by hole.
    if (taint.path?.hole && isStored(taint) && holes.size < MOST_HOLES) holes.add(taint.path.hole.node);
    (classes.size + holes.size > count ? examples : others).push(taint);
  }
  return [...examples, ...others.slice(0, Math.max(0, MOST_TAINTS - examples.length))];
}

/** Text that nothing has escaped is harmful in any place. */
function placeClass({ kinds, lead }: Taint): string {
  if (lead === "" || (kinds & HTML) === HTML) return "";
  const { kind, quote, syntax } = placeOf(statesAfter([START], lead)[0]!);
  return kind === "text" ? kind : `${kind} ${quote} ${syntax}`;
}

function union<Item>(a: readonly Item[], b: readonly Item[]): readonly Item[] {
  if (a.length === 0) return b;
  if (b.length === 0 || a === b) return a;
  let all = a;
  for (const item of b) if (!a.includes(item)) all = appended(all, item);
  return all;
}

/** As `map`, whose result changes its kind once V8 optimises the caller, which undoes the readers' code. */
export function mapped<Item>(list: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  const copy = list.slice();
  for (let at = 0; at < copy.length; at++) copy[at] = change(copy[at]!);
  return copy;
}

/** A longer copy. `push` would reserve room for sixteen more, and most lists here hold one or two. */
export function appended<Item>(list: readonly Item[], item: Item): readonly Item[] {
  if (list.length === 0) return [item];
  return list.length === 1 ? [list[0]!, item] : [...list, item];
}

/** The kinds of what came with this request, or is a secret. */
export function freshKindsOf(value: Value): number {
  let kinds = 0;
  for (const taint of value.taints) if (!isStored(taint)) kinds |= taint.kinds;
  return kinds;
}

/** Tells whether all that is known of the value is that it came from a store. */
export function isOnlyStored({ taints, objects }: Value): boolean {
  return taints.length > 0 && objects.length === 0 && taints.every(isStored);
}

/** What a store gives. It stays unknown too, since that may be anything. */
export function storedValue(site: Site | undefined, kinds = STORED_DATA): Value {
  return tainted([newTaint(kinds, site)], true);
}
