// Remembers what a render found, so that many routes which give a view the same kind of values cost one run of it.
// All that a render takes from outside is read by name. A later one is the same if those names give alike values.

import type { Gap } from "../../../../project/findings.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { type CallStack, perRun, type Run } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { ViewFile } from "../../../source/view-file.js";
import { type HeapObject, NONE, type Value } from "../../../values/heap.js";
import { STORED } from "../../../values/kinds.js";
import { doubtIn } from "../../../values/outline.js";
import { derived, type Identity, inHole, type Step, stepped, type Taint } from "../../../values/taint.js";
import { mapTaints, provedKinds } from "../../../values/value.js";
import { coverageOf } from "../coverage.js";
import { distinct, type Sighting, sightingsOf } from "../sightings.js";
import { type Hit, hitsOf } from "../sinks.js";

/** Gives a value that a render takes from outside, such as `variable:title`. */
export type Inputs = (key: string) => Value | undefined;

export interface Outcome {
  readonly output: Value;
  readonly layout: Argument | undefined;
  readonly files: ReadonlySet<ViewFile>;
  readonly usedNames: boolean;
}

interface Entry extends Outcome {
  readonly keys: readonly string[];
  readonly signature: string;
  /** The input among the values that it read, in the order in which a signature meets it. */
  readonly taints: readonly Taint[];
  readonly stack: CallStack | undefined;
  readonly hits: readonly Hit[];
  readonly sightings: readonly Sighting[];
  readonly gaps: readonly Gap[];
  readonly words: ReadonlySet<string>;
}

const MOST_ENTRIES = 24;
const MOST_OBJECTS = 400;

/** For results that rest on a function of one run, whose variables a signature does not show. */
const ownEntries = perRun(() => new Map<string, Entry[]>());

export function remembered(
  scope: Scope,
  key: string,
  inputs: Inputs,
  render: (inputs: Inputs) => Outcome,
): Outcome {
  const { run } = scope;
  const shared = run.project.disk.remember("renders", () => new Map<string, Entry[]>());
  for (const entry of [...(ownEntries(run).get(key) ?? NONE), ...(shared.get(key) ?? NONE)]) {
    const now = new Signature(run, entry.keys.map(inputs), entry.usedNames ? undefined : entry.words);
    if (now.text === entry.signature && entry.hits.every((hit) => isCurrent(run, hit, entry)))
      return replayed(scope, entry, now.taints);
  }

  const read = new Map<string, Value | undefined>();
  const { gaps } = coverageOf(run);
  const [hitsBefore, gapsBefore, sightedBefore] = [hitsOf(run).length, gaps.length, sightingsOf(run).length];
  // The view may change the objects that it is given, which must not show in the signature or in another view.
  const mark = run.flow.mark();
  const outcome = render((name) => (read.has(name) ? read : read.set(name, inputs(name))).get(name));
  run.flow.rewind(mark);

  const words = wordsIn(outcome.files);
  const { text, taints, isWhole, isPortable } = new Signature(
    run,
    [...read.values()],
    outcome.usedNames ? undefined : words,
  );
  const table = isPortable && !outcome.layout?.value.taints.length ? shared : ownEntries(run);
  const entries = table.get(key) ?? [];
  if (isWhole && entries.length < MOST_ENTRIES) {
    const found = {
      hits: hitsOf(run).slice(hitsBefore),
      gaps: gaps.slice(gapsBefore),
      sightings: distinct(sightingsOf(run).slice(sightedBefore)),
    };
    table.set(key, [
      ...entries,
      { ...outcome, ...found, keys: [...read.keys()], signature: text, taints, stack: run.stack, words },
    ]);
  }
  return outcome;
}

/** A script that a helper is in may have been dropped from memory since, and parsed again. */
function isCurrent({ project }: Run, hit: Hit, entry: Entry): boolean {
  const files = [hit.site.file];
  for (let call = hit.stack; call && call.node !== entry.stack?.node; call = call.caller)
    files.push(call.file);
  return files.every((file) => file instanceof ViewFile || project.open(file.path) === file);
}

const wordsOfFile = new WeakMap<ViewFile, ReadonlySet<string>>();

/** The strings in the views' code. A view can tell no other from the next, except by where it prints it. */
function wordsIn(files: ReadonlySet<ViewFile>): ReadonlySet<string> {
  const all = new Set<string>();
  for (const file of files) {
    if (!wordsOfFile.has(file))
      wordsOfFile.set(
        file,
        new Set(Array.from(file.text.matchAll(/(?=["'`]([^"'`\n]{1,60})["'`])/g), ([, word]) => word!)),
      );
    for (const word of wordsOfFile.get(file)!) all.add(word);
  }
  return all;
}

/** Describes values closely enough that a view does the same with any that have the same description. */
class Signature {
  readonly text: string;
  readonly taints: Taint[] = [];
  isWhole = true;
  isPortable = true;
  private readonly seen = new Map<HeapObject, number>();

  /** Without `words`, every string counts as it is. */
  constructor(
    private readonly run: Run,
    values: readonly (Value | undefined)[],
    private readonly words: ReadonlySet<string> | undefined,
  ) {
    this.text = values.map((value) => (value ? this.ofValue(value) : "-")).join("\n");
  }

  private ofValue(given: Value): string {
    const { taints, objects, constants, varies, unknown, shape, outline } = this.run.flow.settle(given);
    this.taints.push(...taints);
    const inputs = taints.map(
      ({ kinds, identity, origin }) =>
        `${kinds}${kinds & STORED ? identity.name : ""}${origin ? "" : "!"}${this.ofProofs(identity)}`,
    );
    const literals = constants.map((one) =>
      typeof one === "string"
        ? this.ofText(one)
        : typeof one === "number"
          ? `#${Math.sign(one)}`
          : String(one),
    );
    const start =
      taints.length > 0 && shape !== undefined ? JSON.stringify(shape) : shape && this.ofText(shape);
    return `(${inputs.join()}|${literals.join()}|${+varies}${+unknown}${doubtIn(outline)}${start}|${objects.map((one) => this.ofObject(one)).join()})`;
  }

  /** Of other text, only its punctuation matters: it may start an address, or open a tag. */
  private ofText(text: string): string {
    return JSON.stringify(this.words?.has(text) === false ? text.replace(/[^<>"'`:/?#=\\&\0]+/g, "a") : text);
  }

  /** A guard on `query.page` holds in a view that is given `query`. */
  private ofProofs(identity: Identity): string {
    const { proofs } = this.run.flow;
    if (proofs.length === 0) return "";
    const fields = [...identity.readFields].map(([name, field]) => [
      name,
      `${provedKinds(proofs, field) || ""}${this.ofProofs(field)}`,
    ]);
    return fields.map(([name, proved]) => (proved ? `{${name}:${proved}}` : "")).join("");
  }

  private ofObject(object: HeapObject): string {
    if (this.seen.has(object)) return `@${this.seen.get(object)}`;
    this.seen.set(object, this.seen.size);
    if (this.seen.size > MOST_OBJECTS) return ((this.isWhole = false), "");
    const { closure, library, regex, kind } = object;
    const isConstant = closure
      ? closure.isCarried === true || !closure.scope.parent
      : !object.isFunction && !object.lookup;
    if (!isConstant || object.prototype) this.isPortable = false;
    const code =
      closure ??
      object.classInfo ??
      object.prototype?.fields?.values().next().value?.value.objects[0]?.closure;
    const own = `${kind}${code ? `${code.scope.file.path}:${code.node.pos}` : ""}${library?.path ?? ""}${regex?.pattern ?? ""}`;
    // A package's members are made as they are read, and are the same whoever reads them.
    const fields = [...(library && !object.exchange ? NONE : (object.fields ?? NONE))].filter(
      ([, { value }]) => !value.objects[0]?.router,
    );
    return `${own}{${fields.map(([key, { value }]) => JSON.stringify(key) + this.ofValue(value)).join()}${this.ofValue(object.restValue)}${this.ofValue(object.keysValue)}}`;
  }
}

function replayed({ run }: Scope, entry: Entry, taints: readonly Taint[]): Outcome {
  const coverage = coverageOf(run);
  for (const { path, isInline } of entry.files) if (!isInline) coverage.views.add(path);
  coverage.gaps.push(...entry.gaps);

  const rebased = (taint: Taint): Taint => {
    const steps: Step[] = [];
    for (let step = taint.path; step; step = step.previous) {
      const counterpart = taints[entry.taints.findIndex(({ path }) => path === step)];
      if (counterpart)
        return steps.reduceRight(
          (all, one) => (one.action === "joined" ? inHole(all, one) : stepped(all, one.action, one)),
          derived(counterpart, taint.kinds),
        );
      steps.push(step);
    }
    const counterpart = taints[entry.taints.findIndex(({ origin }) => origin === taint.origin)];
    return counterpart ? derived(counterpart, taint.kinds) : taint;
  };
  const restacked = (stack: CallStack | undefined): CallStack | undefined => {
    if (!stack || stack === entry.stack) return run.stack;
    // The first view is entered at the render call, which is another one this time.
    const { file, node } = stack.node === entry.stack?.node ? run.stack! : stack;
    return { ...stack, file, node, caller: restacked(stack.caller) };
  };

  for (const hit of entry.hits)
    hitsOf(run).push({ ...hit, taint: hit.taint && rebased(hit.taint), stack: restacked(hit.stack) });
  for (const sighting of entry.sightings) sightingsOf(run).push(sighting);
  run.effects += entry.hits.length;
  return { ...entry, output: mapTaints(entry.output, rebased) };
}
