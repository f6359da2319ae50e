// Remembers what a costly function gave for arguments of one shape. Without this, helpers that each
// call the next one twice would take exponential time.

import type { ts } from "ts-morph";
import { type HeapObject, NONE, type Value } from "../values/heap.js";
import { DANGERS, UNTRUSTED } from "../values/kinds.js";
import { derived, inHole, withLead } from "../values/taint.js";
import { flatten } from "../values/text.js";
import { changed, isSingle, kindsOf, loosened, mapTaints } from "../values/value.js";
import type { Call } from "./call.js";
import type { Closure } from "./functions.js";
import { kindsWithin } from "./interest.js";

/** A cheaper call is simply run again, which is exact. */
const COSTLY_STEPS = 120;
/** Once another file's function has taken this many steps in all, its calls are told apart only by their taint. */
const EXHAUSTED_STEPS = 4000;
/** The same for a function of the checked file, which deserves more patience. */
const EXHAUSTED_OWN_STEPS = 12_000;
const DEEPEST_SHAPE = 3;
const WIDEST_SHAPE = 40;

interface Summary {
  readonly result: Value;
  readonly returns: boolean;
  /** The arguments that it was made for. */
  readonly args: readonly Value[];
}

interface History {
  steps: number;
  readonly summaries: Map<string, Summary>;
}

export class Summaries {
  private readonly known = new Map<ts.Node, History>();
  private readonly ids = new Map<HeapObject | Closure, number>();
  /** The birth of the oldest object, other than module state, that the running call has put taint in. */
  private oldestWrite = Infinity;

  noteWrite(born: number, value: Value): void {
    if (born === 0 || born >= this.oldestWrite || (value.taints.length === 0 && value.objects.length === 0))
      return;
    if (kindsWithin(value) & UNTRUSTED) this.oldestWrite = born;
  }

  /** Shared state is no part of a summary's key, so new taint in it makes them all stale. */
  clear(): void {
    for (const { summaries } of this.known.values()) summaries.clear();
  }

  /** With `isNested`, the function also depends on the variables around it, and only a rough summary will do. */
  reuseOr(call: Call, closure: Closure, isNested: boolean, enter: () => Value): Value {
    const { run } = call.scope;
    const history = this.known.get(closure.node);
    const isRough =
      history !== undefined &&
      history.steps > (closure.scope.file === run.file ? EXHAUSTED_OWN_STEPS : EXHAUSTED_STEPS);
    const key = isRough ? roughKey(call) : history && !isNested ? this.keyOf(call, closure) : undefined;
    const summary = key === undefined ? undefined : history?.summaries.get(key);
    const reused = summary && (adapt(summary, call.args) ?? (isRough ? summary.result : undefined));
    if (reused) {
      run.flow.live = summary.returns;
      return reused;
    }

    const { steps, effects, flow } = run;
    const { proofs } = flow;
    const outerWrite = this.oldestWrite;
    const time = run.tick();
    this.oldestWrite = Infinity;
    const result = enter();
    const provesNothing = flow.proofs.length <= proofs.length;
    const isPure = run.effects === effects && this.oldestWrite >= time && (provesNothing || isRough);
    this.oldestWrite = Math.min(outerWrite, this.oldestWrite);

    const cost = run.steps - steps;
    if (cost < COSTLY_STEPS) return result;
    if (!history) this.known.set(closure.node, { steps: cost, summaries: new Map() });
    else {
      history.steps += cost;
      // A rough summary stands for calls that differ, so it must not end a path or rule a branch out.
      const kept = isRough ? { result: loosened(result), returns: true } : { result, returns: flow.live };
      if (key !== undefined && isPure) history.summaries.set(key, { ...kept, args: call.args });
    }
    return result;
  }

  private keyOf(call: Call, closure: Closure): string {
    const parts = [call.self, call.others, ...call.args].map((value) => value && this.shapeOf(value, 0));
    return `${this.idOf(closure)} ${call.scope.run.idleDepth}|${parts.join("|")}`;
  }

  private idOf(thing: HeapObject | Closure): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  private shapeOf(value: Value, depth: number): string {
    // Only flags and short words tend to choose a branch.
    const constants = value.varies
      ? ""
      : value.constants.map((primitive) => String(primitive).slice(0, 12)).join();
    const [only, other] = value.objects;
    const objects = other ? `~${kindsWithin(value)}` : only && this.objectShape(only, depth);
    return `${kindsOf(value)}${value.unknown ? "?" : ""}:${constants}:${objects}`;
  }

  private objectShape(object: HeapObject, depth: number): string {
    if (object.isFunction || object.library || object.prototype) {
      const taint = object.prototype ? kindsOf(flatten(object.restValue)) + taintedFields(object) : "";
      return `#${this.idOf(object)}${taint}`;
    }
    const fields = [...(object.fields ?? NONE)];
    if (depth === DEEPEST_SHAPE || fields.length > WIDEST_SHAPE) return taintedFields(object);
    const shapes = fields.map(([name, cell]) => `${name}=${this.shapeOf(cell.value, depth + 1)}`);
    return `{${shapes.join()};${this.shapeOf(object.restValue, depth + 1)}}`;
  }
}

function roughKey({ args, self, scope }: Call): string {
  const kinds = args.map((value) => kindsWithin(value) & DANGERS);
  const carriesTaint = kinds.some(Boolean);
  const parts = args.map((value, index) => {
    const [first] = value.objects;
    // The checked file's own callbacks must run, so each one makes a different call.
    if (first?.closure?.scope.file === scope.run.file) return `f${first.closure.node.pos}`;
    return carriesTaint ? `${kinds[index]}${flagOf(value)}${first ? roughFields(first) : ""}` : "";
  });
  return `~${self?.objects[0]?.prototype ? taintedFields(self.objects[0]) : ""}~${parts.join()}`;
}

/** Which fields are tainted, and the flags that may say whether to escape them. */
function roughFields({ fields, kind, library }: HeapObject): string {
  if (!fields || library || kind !== "record" || fields.size > WIDEST_SHAPE) return "";
  const marks = [...fields].map(([name, { value }]) =>
    kindsWithin(value) || flagOf(value) ? name + flagOf(value) : "",
  );
  return marks.join("");
}

function flagOf(value: Value): string {
  return isSingle(value) && typeof value.constants[0] === "boolean" ? String(value.constants[0]) : "";
}

function taintedFields(object: HeapObject): string {
  return [...(object.fields ?? NONE)]
    .map(([name, { value }]) => (value.taints.length > 0 ? name + kindsOf(value) : ""))
    .join("");
}

/** Restates a summary for new arguments, unless its result is bound to the old ones. */
function adapt({ result, args: before }: Summary, args: readonly Value[]): Value | undefined {
  if (result.facts && result.facts.truthy.length + result.facts.falsy.length > 0) return undefined;
  if (flatten(changed(result, { taints: NONE })).taints.length > 0) return undefined;
  const [old, current] = [before, args].map((values) => values.flatMap((value) => flatten(value).taints));
  return mapTaints(result, (taint) => {
    // Two fields of one row have the same origin.
    const own = old!.findIndex(
      ({ identity }) => taint.identity === identity || taint.identity.descendsFrom(identity),
    );
    const at = own >= 0 ? own : old!.findIndex(({ origin }) => origin === taint.origin);
    const made = withLead(derived(current![at] ?? taint, taint.kinds), taint.lead);
    if (taint.identity.name !== old![at]?.identity.name) made.identity.name = taint.identity.name;
    const hole = taint.path?.hole;
    return hole && at >= 0 && hole !== old![at]!.path?.hole ? inHole(made, hole) : made;
  });
}
