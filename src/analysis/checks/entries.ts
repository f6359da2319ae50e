// Runs a file: its top level, then its exports, its routes, and any function that nothing has called.

import { ts } from "../../project/typescript.js";
import { amended, newCall } from "../interpreter/call.js";
import { invoke } from "../interpreter/calls.js";
import { sampleOf } from "../interpreter/classes.js";
import { Module } from "../interpreter/modules.js";
import { perRun, type Run } from "../interpreter/run.js";
import { assumedSignature } from "../libraries/kit/assumed-handlers.js";
import { conventionalHandlers } from "../libraries/kit/conventions.js";
import { Exchange } from "../libraries/kit/exchange.js";
import { runHandler } from "../libraries/kit/handlers.js";
import { runRouter } from "../libraries/kit/requests.js";
import { routersOf } from "../libraries/kit/routes.js";
import { isSelfContained } from "../source/browser-script.js";
import { decoratorsOf, hasModifier } from "../source/syntax.js";
import { type Cell, type HeapObject, NONE, NOTHING, type Value } from "../values/heap.js";
import { SECRET, UNTRUSTED } from "../values/kinds.js";
import type { Site } from "../values/taint.js";
import { flatten } from "../values/text.js";
import { changed, freshKindsOf, join, kindsOf, objectValue, UNKNOWN } from "../values/value.js";

const DEEPEST_EXPORT = 4;
const MOST_COPIES = 200;

/** The functions that were run as code out of sight would call them. */
export const calledBlind = perRun(() => new Set<ts.Node>());

export function runFile(run: Run): void {
  // A vendored script can take longer than all of the server that it is sent by.
  if (run.file.isForBrowser && isSelfContained(run.file.text)) return;
  const module = Module.of(run, run.file);
  for (const unit of run.file.index.units) run.attempt(module.scope.site(unit), () => module.runUnit(unit));

  const entries = new Entries(run);
  conventionalHandlers(module);
  entries.runAll(module.exportedValues());
  // One handler may store what another one shows, whichever of them comes first in the file.
  if (entries.sharedStateGrew) entries.runAgain();
}

class Entries {
  private readonly run: Run;
  private readonly done = new Set<ts.Node>();
  private readonly history: (() => void)[] = [];
  /** What routes have stored outside their own request. */
  private readonly stored = new Map<Cell, Value>();
  private storedTaint = false;
  private storedUnknown = false;

  constructor(run: Run) {
    this.run = run;
  }

  get sharedStateGrew(): boolean {
    return this.storedTaint || (this.storedUnknown && this.run.reliesOnConstants);
  }

  runAll(exported: readonly Value[]): void {
    const { run } = this;
    const seen = new Set<HeapObject>();
    for (const value of exported) this.runReachable(value, seen, 0);
    for (let more = true; more;) {
      this.runRouters();
      // A named helper waits for its callers, which know what it is given.
      const waiting = [...run.functions].filter(([node]) => !run.entered.has(node) && !this.done.has(node));
      const [helpers, others] = [
        waiting.filter(([node]) => isHelper(node)),
        waiting.filter(([node]) => !isHelper(node)),
      ];
      for (const [node, object] of others.length > 0 ? others : helpers.reverse()) {
        if (!run.entered.has(node)) this.runReachable(objectValue(object), new Set(), 0, true);
        this.done.add(node);
      }
      more = waiting.length > 0;
    }
    this.runHandedOverHandlers();
  }

  /** A wrapper or a router that is out of sight has called these, with nothing to say what it gave them. */
  private runHandedOverHandlers(): void {
    const { run } = this;
    for (const [node, object] of [...run.functions]) {
      const { closure } = object;
      if (!closure || closure.registered || this.done.has(node) || run.givenObject.has(node)) continue;
      if (assumedSignature(closure)) this.runFunction(object);
    }
  }

  runAgain(): void {
    this.run.summaries.clear();
    for (const entry of [...this.history]) entry();
  }

  /** Runs every function of this file that code out of sight could get from `value`. */
  private runReachable(value: Value, seen: Set<HeapObject>, depth: number, evenIfRegistered = false): void {
    for (const object of value.objects) {
      if (seen.has(object) || object.library || depth > DEEPEST_EXPORT) continue;
      seen.add(object);
      const { closure, classInfo } = object;
      if (object.fields && !object.isFunction)
        for (const adopts of this.run.libraries.models.catalogue.adopters)
          adopts(object, Module.of(this.run, this.run.file).scope);
      const inner: Value[] = NONE.slice();
      if (object.fields) for (const cell of object.fields.values()) inner.push(cell.value);
      if (closure?.scope.file === this.run.file && !this.done.has(closure.node)) {
        const isHidden = closure.registered === true || isPrivate(closure.node);
        if (evenIfRegistered || !isHidden) inner.push(this.runFunction(object));
      }
      if (classInfo?.scope.file === this.run.file) {
        this.run.attempt(classInfo.scope.site(classInfo.node), () => inner.push(sampleOf(classInfo)));
      }
      if (object.prototype) inner.push(objectValue(object.prototype));
      inner.push(object.restValue, object.wraps ?? UNKNOWN);
      for (const part of inner) if (part.objects.length > 0) this.runReachable(part, seen, depth + 1);
    }
  }

  private runFunction(object: HeapObject): Value {
    const { run } = this;
    const { node, scope, owner, props } = object.closure!;
    const signature = object.closure!.signature ?? assumedSignature(object.closure!);
    this.done.add(node);
    if (!object.closure!.registered && decoratorsOf(node).length === 0) calledBlind(run).add(node);
    let result = UNKNOWN;
    const entry = (): void =>
      this.keepingEffects(scope.site(node), () => {
        const self = owner?.();
        if (signature) runHandler({ scope, signature }, { object, node }, new Exchange(run), {});
        else if (
          !run.libraries.models.catalogue.libraries.some(({ runsMethod }) => runsMethod?.(object, self))
        ) {
          result = invoke(
            amended(newCall(scope, node, props ? [props()] : NONE, NONE, UNKNOWN, self), { isEntry: true }),
            objectValue(object),
          );
        }
      });
    this.history.push(entry);
    entry();
    return result;
  }

  /** Runs an entry point that may or may not be called, so older state keeps what it held as well. */
  private keepingEffects(site: Site, action: () => void): void {
    const { run } = this;
    const mark = run.flow.mark();
    const time = (run.entryTime = run.tick());
    run.attempt(site, action);
    const { writes } = run.flow.capture(mark);
    run.flow.rewind(mark);
    for (const [cell, value] of writes) {
      if (cell.born < time) this.store(cell, value);
      else cell.value = value;
    }
  }

  private store(cell: Cell, value: Value): void {
    const [before, added] = [flatten(cell.value), flatten(value)];
    const kindsIn = this.run.file.mayShowText ? kindsOf : freshKindsOf;
    // Secrets in clients and settings are everywhere, and showing them takes no second request.
    this.storedTaint ||=
      (kindsIn(added) & ~kindsIn(before) & (UNTRUSTED | (value.taints.length > 0 ? SECRET : 0))) !== 0;
    this.storedUnknown ||= added.unknown && !before.unknown;
    cell.value = join(cell.value, value);
  }

  private runRouters(): void {
    const { run } = this;
    const fresh = new Set(routersOf(run).filter((router) => router.isFresh));
    for (const router of fresh) router.isFresh = false;
    // A router that this file mounts runs as part of its parent.
    const mountedHere = new Set(
      [...fresh].flatMap(({ layers }) =>
        layers
          .filter((layer) => layer.isOwn)
          .flatMap(({ handlers }) => handlers.map(({ object }) => object.router)),
      ),
    );
    const roots = [...fresh].filter((router) => !mountedHere.has(router));
    for (const router of roots.length > 0 ? roots : fresh) {
      const entry = (): void => {
        const time = (run.entryTime = run.tick());
        const isolate = (site: Site, action: () => void): void => this.isolate(site, time, action);
        isolate({ file: run.file, node: run.file.tree }, () => runRouter(run, router, isolate));
        for (const [cell, value] of this.stored) this.store(cell, value);
        this.stored.clear();
      };
      this.history.push(entry);
      entry();
    }
  }

  /** Undoes what `action` did to its request, and notes what it did to state older than `time`. */
  private isolate(site: Site, time: number, action: () => void): void {
    const { flow } = this.run;
    const mark = flow.mark();
    this.run.attempt(site, action);
    const copies = new Map<HeapObject, HeapObject>();
    for (const [cell, value] of flow.capture(mark).writes) {
      // An object that outlives the request keeps what the request put in it.
      if (cell.born < time)
        this.stored.set(cell, join(this.stored.get(cell) ?? NOTHING, frozen(this.run, value, time, copies)));
    }
    flow.rewind(mark);
  }
}

/** A copy of the young objects in `value`, which undoing the request's writes cannot reach. */
function frozen(run: Run, value: Value, time: number, copies: Map<HeapObject, HeapObject>): Value {
  if (value.objects.length === 0) return value;
  const objects = value.objects.map((object) => {
    if (object.born < time || object.isFunction || object.isOpaque || object.regex) return object;
    let copy = copies.get(object);
    if (copy || copies.size >= MOST_COPIES) return copy ?? object;
    copies.set(object, (copy = run.newObject(object.kind)));
    copy.prototype = object.prototype;
    for (const [key, cell] of object.fields ?? NONE) copy.define(key, frozen(run, cell.value, time, copies));
    copy.rest.value = frozen(run, object.restValue, time, copies);
    copy.keys.value = object.keysValue;
    return copy;
  });
  return changed(value, { objects });
}

function isPrivate(node: ts.FunctionLikeDeclaration): boolean {
  return (
    hasModifier(node, ts.SyntaxKind.PrivateKeyword) ||
    (node.name !== undefined && ts.isPrivateIdentifier(node.name))
  );
}

function isHelper(node: ts.Node): boolean {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassLike(node) ||
    ts.isVariableDeclaration(node.parent) ||
    isPrivate(node as ts.FunctionLikeDeclaration)
  );
}
