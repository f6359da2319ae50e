// Tests, and what their outcomes prove.

import { kindsRuledOut } from "../../values/characters.js";
import { proofsAbout, provedIfFalsy } from "../../values/flow.js";
import { NONE, type Proof, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { flatten } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  freshKindsOf,
  isSingle,
  kindsOf,
  mayBeFalsy,
  mayBeTruthy,
  provedKinds,
  stringOf,
} from "../../values/value.js";
import { keysOf } from "../members.js";

/** A boolean that proves one thing when it is true and another when it is false. */
export function test(truthy: readonly Proof[], falsy: readonly Proof[] = NONE): Value {
  return truthy.length === 0 && falsy.length === 0 ? CLEAN : changed(CLEAN, { facts: { truthy, falsy } });
}

export function negate(value: Value): Value {
  const isDecided = mayBeTruthy(value) !== mayBeFalsy(value);
  const [truthy, falsy] = [provedIfFalsy(value), value.facts?.truthy ?? NONE];
  const facts = truthy.length + falsy.length > 0 ? { truthy, falsy } : undefined;
  if (isDecided) return changed(constant(mayBeFalsy(value)), { facts });
  return facts ? changed(CLEAN, { facts }) : CLEAN;
}

function isChosenByVisitor(value: Value): boolean {
  return (freshKindsOf(flatten(value)) & Kind.MARKUP) !== 0;
}

/** The result of `left === right`. */
export function equalityProofs(left: Value, right: Value, loose = false): Value {
  if (isSingle(left) && isSingle(right)) {
    const [a, b] = [left.constants[0], right.constants[0]];
    if (!loose || typeof a === typeof b) return constant(a === b);
    return a == null || b == null ? constant(a == null && b == null) : CLEAN;
  }
  const [one, other] = [oneSided(left, right), oneSided(right, left)];
  return test([...one.truthy, ...other.truthy], [...one.falsy, ...other.falsy]);
}

/** What `subject === other` proves about the subject, and about whatever the subject is a test of. */
function oneSided(subject: Value, other: Value): { truthy: readonly Proof[]; falsy: readonly Proof[] } {
  const isVouchedFor = !other.unknown || subject.taints.length > 0;
  // Text that equals a cured copy, as in `basename(name) === name`, needed no such cure.
  const shared = freshKindsOf(other) & Kind.MARKUP ? freshKindsOf(other) : 0;
  const own = isVouchedFor ? proofsAbout(subject, Kind.UNTRUSTED & ~shared) : NONE;
  if (subject.taints.length > 0 && stringOf(other)?.length === 1) {
    return { truthy: own, falsy: unlessCharacter(subject, other.constants) };
  }
  if (stringOf(other) === SCRIPT_SCHEME) return { truthy: NONE, falsy: unlessScriptScheme(subject) };
  if (!subject.facts || !isSingle(other)) return { truthy: own, falsy: NONE };

  const { truthy, falsy, found, missing = NONE } = subject.facts;
  const [expected] = other.constants;
  if (found) return expected === -1 ? { truthy: missing, falsy: found } : { truthy: found, falsy: NONE };
  if (subject.facts.isCount && expected === 0) return { truthy: falsy, falsy: truthy };
  if (expected === true) return { truthy, falsy };
  // A look-up or a match that is not its "nothing" has found something.
  if (expected === false || expected == null) return { truthy: [...own, ...falsy], falsy: truthy };
  return { truthy: [...own, ...(expected ? truthy : falsy)], falsy: NONE };
}

export function compareOrder(left: Value, right: Value, holds: (a: number, b: number) => boolean): Value {
  if (left.facts?.isCount && isSingle(right)) {
    const [none, some, many] = [0, 1, 2].map((count) => holds(count, Number(right.constants[0])));
    if (none !== some && some === many) return some ? left : negate(left);
  }
  const isIndexLeft = left.facts?.found !== undefined;
  const [index, bound] = isIndexLeft ? [left, right] : [right, left];
  const { found, missing = NONE } = index.facts ?? {};
  const limit = bound.constants[0];
  // Every comparison with NaN is false.
  if (!found || !isSingle(bound) || typeof limit !== "number") {
    return test([...ifNumeric(left, right), ...ifNumeric(right, left)]);
  }
  const at = (position: number): boolean => (isIndexLeft ? holds(position, limit) : holds(limit, position));
  const ifAbsent = at(-1) === at(0) ? NONE : missing;
  return at(-1) ? test(ifAbsent, found) : test(found, ifAbsent);
}

/** Comparing text with a number converts it. */
function ifNumeric(value: Value, other: Value): readonly Proof[] {
  const isConverted = value.taints.length > 0 && isSingle(other) && typeof other.constants[0] === "number";
  return isConverted ? proofsAbout(value) : (value.facts?.numeric ?? NONE);
}

/** The result of asking whether `collection` holds `item`, among its keys or its values. */
export function membershipProofs(collection: Value, item: Value, among: "keys" | "values"): Value {
  if (item.taints.length === 0 && !item.unknown) return CLEAN;
  const members = among === "keys" ? keysOf(collection) : collection;
  if (isChosenByVisitor(members) || (item.taints.length === 0 && flatten(members).unknown)) return CLEAN;
  if (item.taints[0]?.identity.startOf && holdsScriptScheme(members))
    return test(NONE, unlessScriptScheme(item));
  return test(proofsAbout(item), among === "keys" ? unlessCharacter(item, members.constants) : NONE);
}

/** The result of `typeof value === type`. What is neither a string nor an object holds no text. */
export function typeTest(value: Value, type: string, known: readonly Proof[]): Value {
  if (isSingle(value)) return constant(typeof value.constants[0] === type);
  if (type !== "string" && type !== "object") return test(proofsAbout(value));
  const ifNot = value.taints.map(({ identity: subject, kinds }): Proof => {
    if (type === "string")
      return { subject, kinds: kinds & Kind.OBJECT ? Kind.NOT_A_STRING : Kind.UNTRUSTED };
    return { subject, kinds: provedKinds(known, subject) & Kind.NOT_A_STRING ? Kind.UNTRUSTED : Kind.OBJECT };
  });
  return test(type === "string" ? proofsAbout(value, Kind.OBJECT) : NONE, ifNot);
}

/** What follows if `value` is none of these. Only a single character is ever compared with `"<"`. */
export function unlessCharacter(value: Value, characters: readonly unknown[]): readonly Proof[] {
  return proofsAbout(value, kindsRuledOut((character) => !characters.includes(character)) & Kind.HTML);
}

const SCRIPT_SCHEME = "javascript:";

function holdsScriptScheme({ objects }: Value): boolean {
  const items = objects.flatMap(({ fields, restValue }) => [
    restValue,
    ...[...(fields?.values() ?? NONE)].map((cell) => cell.value),
  ]);
  return items.some(({ constants }) => constants.includes(SCRIPT_SCHEME));
}

/** Only the URL parser's `protocol`, which holds nothing but a scheme, has one spelling for it. */
function unlessScriptScheme(value: Value): readonly Proof[] {
  return kindsOf(value) === Kind.SCHEME ? proofsAbout(value, Kind.SCHEME) : NONE;
}
