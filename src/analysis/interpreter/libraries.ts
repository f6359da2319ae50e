// All that the interpreter asks about code that it does not run. It knows no package by name: a run is handed this table.

import type { ts } from "../../project/typescript.js";
import type { Unit } from "../source/module-index.js";
import type { HeapObject, Value } from "../values/heap.js";
import type { Call } from "./call.js";
import type { Closure } from "./functions.js";
import type { Module } from "./modules.js";
import type { Run } from "./run.js";
import type { Frame, Scope } from "./scope.js";

/** Gives an argument's value without running it, where that is enough. */
export type Shortcut = (scope: Scope, node: ts.Expression) => Value | undefined;

/** Gives a value of a library's type. Those of one function's parameters belong together, as `req` and `res` do. */
export type Instances = (type: HeapObject) => Value | undefined;

/** A value, and the expression that gave it. */
export interface Argument {
  readonly scope: Scope;
  readonly node: ts.Node;
  readonly value: Value;
}

/** An element, however it is written. */
export interface Element {
  readonly node: ts.Node;
  readonly tag: Argument;
  readonly props: Value;
  /** Where each attribute is written, if it is. */
  readonly attributes: ReadonlyMap<string, ts.Node>;
  readonly spreads: readonly Argument[];
  readonly children: readonly Argument[];
}

export interface Libraries extends ModuleHooks, ObjectHooks, CodeHooks {}

interface ModuleHooks {
  /** A model comes before a file, so that an alias which points at a package's own source does not hide it. */
  describes(specifier: string): boolean;
  exportsName(specifier: string, name: string): boolean;
  packageValue(run: Run, specifier: string): Value;
  global(scope: Scope, name: string): Value | undefined;
  /** The model that stands for a top-level declaration, as for a helper that a compiler has written into the file. */
  replacement(scope: Scope, unit: Unit): { name: string; value: Value } | undefined;
  afterUnit(module: Module): void;
  /** What other files get for an export, which the project's configuration may describe. */
  exported(module: Module, name: string, value: Value): Value;
  /** Keeps those of the statements that change `value` which can wait, and gives the others. */
  postpone(
    run: Run,
    value: Value,
    units: readonly Unit[],
    runUnits: (units: readonly Unit[]) => void,
  ): readonly Unit[];
}

interface ObjectHooks {
  isModelled(object: HeapObject): boolean;
  /** Calling it with an unknown value may be a finding. */
  isSink(object: HeapObject): boolean;
  /** A call that is given it is worth following, as one that is given a request or an app is. */
  leadsSomewhere(object: HeapObject): boolean;
  member(run: Run, holder: HeapObject, key: string): Value;
  /** What iterating over it gives, if a model says. */
  elements(scope: Scope, object: HeapObject, node: ts.Node | undefined): Value | undefined;
  /** Carries out what assigning to a member does besides storing the value. */
  assign(call: Call, holder: HeapObject, key: string): void;
  call(call: Call, target: HeapObject): Value;
  shortcut(receiver: Value, method: string): Shortcut | undefined;
}

interface CodeHooks {
  /** A method of an unknown value is called. Tells whether a model took that for its own. */
  claims(call: Call, method: string): boolean;
  /** Code out of sight is called, as a method of this name or by itself. Gives the result. */
  unseen(call: Call, method: string | undefined): Value;
  /** A function of the project's own is not followed. Gives the result. */
  unfollowed(call: Call): Value;
  /** The program assigns to fields of `holder`. */
  assigned(scope: Scope, target: ts.Node, holder: Value, names: readonly string[], value: Value): void;
  /** Pieces of text have been joined. Gives what goes on. */
  joined(scope: Scope, node: ts.Node, text: Value): Value;
  /** `holder[key]`. */
  readChosen(scope: Scope, holder: Value, key: Value, node: ts.ElementAccessExpression): Value;
  /** `require()` or `import()` is given a name that is not known. */
  loadChosen(call: Call, name: "=" | "*"): Value;
  /** `read` takes an entry from a table, which code that has not run may fill. */
  fillTable(scope: Scope, table: Value, holder: ts.Expression, read: ts.Node): boolean;
  element(element: Element): Value;
  fragment(children: readonly Argument[]): Value;
  /** A type of the platform's own, such as `Request` or `Deno.ServeHandler`. */
  globalType(scope: Scope, name: string, path: readonly string[]): Value | undefined;
  instancesAmong(run: Run, values: readonly Value[]): Instances;
  /** An annotation gives the function one of these types. */
  declare(closure: Closure, types: readonly HeapObject[]): void;
  /** A function is called from outside with these parameters. Gives what becomes of its results. */
  entered(closure: Closure, parameters: readonly Value[]): Frame["onReturn"];
}
