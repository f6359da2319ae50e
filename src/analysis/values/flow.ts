// The state along one path through the program. Branches share one heap: every write is logged,
// so a branch is run, noted and undone, and the notes of all branches are then joined.

import { type Cell, NONE, NOTHING, type Proof, type Value } from "./heap.js";
import { MARKUP, SCHEME, UNTRUSTED } from "./kinds.js";
import { derived, Identity, type Taint, withKinds } from "./taint.js";
import {
  appended,
  commonProofs,
  dangerous,
  join,
  kindsOf,
  loosened,
  mayBeFalsy,
  mayBeTruthy,
  provedKinds,
  UNKNOWN,
} from "./value.js";

export interface Mark {
  readonly length: number;
  readonly proofs: readonly Proof[];
}

/** How a path differs from the state at some mark. */
export interface Outcome {
  readonly writes: ReadonlyMap<Cell, Value>;
  readonly proofs: readonly Proof[];
}

const NO_WRITES: ReadonlyMap<Cell, Value> = new Map();
const MOST_PROOFS = 200;

export class Flow {
  /** False after `return`, `throw`, `break` or `continue`, until paths meet again. */
  live = true;
  /** What the guards on this path have proved. */
  proofs: readonly Proof[] = NONE;
  /** Counts the log entries that were copied, which is work that the budget must see. */
  effort = 0;
  private readonly cells: Cell[] = [];
  private readonly before: Value[] = [];

  write(cell: Cell, value: Value): void {
    if (cell.value === value) return;
    this.cells.push(cell);
    this.before.push(cell.value);
    cell.value = value;
  }

  /** Writes to a cell that may also keep what it holds. */
  add(cell: Cell, value: Value): void {
    this.write(cell, join(cell.value, value));
  }

  mark(): Mark {
    return { length: this.cells.length, proofs: this.proofs };
  }

  capture(mark: Mark): Outcome {
    if (this.cells.length <= mark.length) return { writes: NO_WRITES, proofs: this.proofs };
    const writes = new Map<Cell, Value>();
    for (let at = mark.length; at < this.cells.length; at++)
      writes.set(this.cells[at]!, this.cells[at]!.value);
    this.effort += this.cells.length - mark.length;
    return { writes, proofs: this.proofs };
  }

  /** Every value that a cell has had since `mark`: the state at some unknown point on the way. */
  captureAnyPoint(mark: Mark): Outcome {
    const writes = new Map(this.capture(mark).writes);
    for (let at = mark.length; at < this.cells.length; at++) {
      const cell = this.cells[at]!;
      writes.set(cell, join(writes.get(cell)!, this.before[at]!));
    }
    return { writes, proofs: mark.proofs };
  }

  /** What each cell that has been written since `mark` held then. */
  replacedSince(mark: Mark): ReadonlyMap<Cell, Value> {
    const first = new Map<Cell, Value>();
    for (let at = this.cells.length - 1; at >= mark.length; at--)
      first.set(this.cells[at]!, this.before[at]!);
    return first;
  }

  rewind(mark: Mark): void {
    while (this.cells.length > mark.length) this.cells.pop()!.value = this.before.pop()!;
    this.proofs = mark.proofs;
    this.live = true;
  }

  /** Goes back to `mark`, and on from the meeting of these paths and the current one. */
  meet(mark: Mark, others: readonly Outcome[]): void {
    if (others.length === 0) return;
    const outcomes = this.live ? appended(others, this.capture(mark)) : others;
    this.rewind(mark);
    if (outcomes.some(hasWrites)) this.joinWrites(mark, outcomes);
    this.proofs = outcomes[0]!.proofs;
    for (let at = 1; at < outcomes.length; at++)
      this.proofs = commonProofs(this.proofs, outcomes[at]!.proofs);
  }

  private joinWrites(mark: Mark, outcomes: readonly Outcome[]): void {
    const gains = outcomes.map((path) => gainedSince(mark, path.proofs));
    const joined = outcomes.length > 1 ? new Set<Cell>() : undefined;
    const joinCell = (_: Value, cell: Cell): void => {
      if (joined?.has(cell)) return;
      joined?.add(cell);
      let value = NOTHING;
      // What a path proved is about to be forgotten. Its values take the benefit now, and a flag
      // that it set keeps the proofs for when it is tested.
      for (let at = 0; at < outcomes.length; at++) {
        const { writes, proofs } = outcomes[at]!;
        const own = settle(writes.get(cell) ?? cell.value, proofs);
        value = join(value, own.varies ? own : withFacts(own, gains[at]!));
      }
      this.write(cell, value);
      this.effort += outcomes.length;
    };
    for (const { writes } of outcomes) writes.forEach(joinCell);
  }

  /** Runs each branch from the current state, and joins their states and their results. */
  fork(branches: readonly (() => Value | void)[]): Value {
    if (!this.live) return NOTHING;
    const mark = this.mark();
    let outcomes: readonly Outcome[] = NONE;
    let result = NOTHING;
    for (let at = 0; at < branches.length; at++) {
      if (at > 0) {
        if (this.live) outcomes = appended(outcomes, this.capture(mark));
        this.rewind(mark);
      }
      const value = branches[at]!();
      if (this.live && value) result = join(result, this.withProofsSince(mark, value));
    }
    this.meet(mark, outcomes);
    return result;
  }

  /** Runs code that the program may or may not run. */
  maybe(action: () => Value | void): Value {
    return this.fork([action, doNothing]);
  }

  /** Goes on only where `condition` has this truth, and tells whether that can be. */
  assume(condition: Value, truth: boolean): boolean {
    const possible = truth ? mayBeTruthy(condition) : mayBeFalsy(condition);
    if (!possible && (mayBeTruthy(condition) || mayBeFalsy(condition))) this.live = false;
    else this.prove(truth ? (condition.facts?.truthy ?? NONE) : provedIfFalsy(condition));
    return this.live;
  }

  prove(proofs: readonly Proof[]): void {
    if (proofs.length === 0) return;
    const all = this.proofs.concat(proofs);
    this.proofs = all.length > MOST_PROOFS ? all.slice(-MOST_PROOFS) : all;
  }

  /** Lets a result carry the proofs of its path, so that testing it later brings them back. */
  withProofsSince(mark: Mark, value: Value): Value {
    const gained = gainedSince(mark, this.proofs);
    if (gained.length === 0) return value;
    for (const object of value.objects) if (object.born > 0 && !object.prototype) object.madeUnder ??= gained;
    return withFacts(this.settle(value), gained);
  }

  /** Takes from a value the kinds that this path's guards have ruled out. */
  settle(value: Value): Value {
    return settle(value, this.proofs);
  }

  /**
   * Tells whether a write since `mark`, to a cell made before `time`, could change what another pass of a loop
   * does. A constant that changed is taken to change for ever, or counting would take a pass for each step.
   */
  widenSince(mark: Mark, time: number): boolean {
    let hasGrown = false;
    for (const [cell, before] of this.replacedSince(mark)) {
      if (cell.born >= time || !grew(before, cell.value)) continue;
      hasGrown = true;
      const isFlag = cell.value.constants.length <= 2 && cell.value.facts !== undefined;
      if (cell.value.objects.length === 0 && !isFlag) this.write(cell, loosened(cell.value));
    }
    return hasGrown;
  }
}

function doNothing(): void {}

function hasWrites({ writes }: Outcome): boolean {
  return writes.size > 0;
}

function gainedSince(mark: Mark, proofs: readonly Proof[]): readonly Proof[] {
  if (proofs === mark.proofs) return NONE;
  let gained: Proof[] | undefined;
  for (let at = 0; at < proofs.length; at++) {
    const proof = proofs[at]!;
    if (proof !== mark.proofs[at] && proof.kinds & ~provedKinds(mark.proofs, proof.subject))
      (gained ??= []).push(proof);
  }
  return gained ?? NONE;
}

/** A value that exists only where `proofs` hold, so testing it either way brings them back. */
export function withFacts(value: Value, proofs: readonly Proof[]): Value {
  if (proofs.length === 0 || value === NOTHING) return value;
  const { taints, objects, constants, varies, unknown, shape, outline, facts: known } = value;
  const facts = { truthy: inFront(proofs, known?.truthy), falsy: inFront(proofs, known?.falsy) };
  return { taints, objects, constants, varies, unknown, shape, outline, facts };
}

function inFront(proofs: readonly Proof[], known: readonly Proof[] = NONE): readonly Proof[] {
  const all = known.length === 0 ? proofs : proofs.concat(known);
  return all.length > MOST_PROOFS ? all.slice(0, MOST_PROOFS) : all;
}

function grew(before: Value, after: Value): boolean {
  return (
    (kindsOf(after) & ~kindsOf(before)) !== 0 ||
    (after.unknown && !before.unknown) ||
    (!before.varies && (after.varies || after.constants.length > before.constants.length)) ||
    (after.objects.length > 0 && before.objects.length === 0)
  );
}

function settle(value: Value, proofs: readonly Proof[]): Value {
  if (proofs.length === 0 || (value.taints.length === 0 && !value.unknown)) return value;
  const unknown = value.unknown && provedKinds(proofs, value) === 0;
  let taints: Taint[] | undefined;
  for (let at = 0; at < value.taints.length; at++) {
    const settled = settleTaint(value.taints[at]!, proofs);
    if (settled !== value.taints[at]) (taints ??= value.taints.slice())[at] = settled;
  }
  if (unknown === value.unknown && !taints) return value;
  const { objects, constants, varies, shape, outline, facts } = value;
  return {
    taints: dangerous(taints ?? value.taints),
    objects,
    constants,
    varies,
    unknown,
    shape,
    outline,
    facts,
  };
}

function settleTaint(taint: Taint, proofs: readonly Proof[]): Taint {
  let ruledOut = 0;
  for (let subject: Identity | undefined = taint.identity; subject; subject = subject.from) {
    ruledOut |= provedKinds(proofs, subject);
    if (subject.every) ruledOut |= provedKinds(proofs, subject.every);
  }
  if ((taint.kinds & ruledOut) === 0) return taint;
  // What is left keeps its identity, so that a second guard adds to the first.
  const kinds = taint.kinds & ~ruledOut;
  return kinds & UNTRUSTED ? withKinds(taint, kinds) : derived(taint, kinds);
}

/** Input that is falsy holds no text, unless the value may have been something else instead. */
export function provedIfFalsy(value: Value): readonly Proof[] {
  const known = value.facts?.falsy ?? NONE;
  const isJustInput = value.taints.length === 1 && value.constants.length === 0 && !value.unknown;
  return isJustInput ? [...known, ...proofsAbout(value)] : known;
}

/** What a guard proves by showing that `value` is free of `kinds`. No guard makes a secret public. */
export function proofsAbout(value: Value, kinds: number = UNTRUSTED): readonly Proof[] {
  if (kinds === 0) return NONE;
  const proofs: Proof[] = NONE.slice();
  for (const { identity } of value.taints) {
    proofs.push({ subject: identity, kinds });
    if (identity.startOf && kinds & SCHEME) proofs.push({ subject: identity.startOf, kinds: SCHEME });
  }
  if (value.unknown && value !== UNKNOWN && kinds & MARKUP) proofs.push({ subject: value, kinds });
  return proofs;
}

/** What `proofs` show about a whole list, given that they hold for any `item` of it. */
export function proofsAboutItems(list: Value, item: Value, proofs: readonly Proof[]): readonly Proof[] {
  if (item.taints.length === 0) return NONE;
  const kinds = item.taints.reduce((all, taint) => all & provedKinds(proofs, taint.identity), ~0);
  const stored = list.objects.flatMap((object) => [
    object.restValue,
    ...[...object.allFields().values()].map((cell) => cell.value),
  ]);
  const ofFields = proofs.flatMap(({ subject, kinds: proved }) => {
    const field = subject instanceof Identity ? subject : undefined;
    const isOfItem = item.taints.some(({ identity }) => field?.descendsFrom(identity));
    return isOfItem && field?.every ? [{ subject: field.every, kinds: proved }] : [];
  });
  return [...[list, ...stored].flatMap((value) => proofsAbout(value, kinds)), ...ofFields];
}
