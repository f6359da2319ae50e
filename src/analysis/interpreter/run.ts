// The state of one file's analysis. Nothing in it outlives the check, which is why no result can
// depend on the order in which files are linted.

import type { ts } from "ts-morph";
import type { Project } from "../source/project.js";
import type { SourceFile } from "../source/source-file.js";
import { Flow, type Mark, type Outcome } from "../values/flow.js";
import { HeapObject, type Value } from "../values/heap.js";
import type { Site } from "../values/taint.js";
import { objectValue } from "../values/value.js";
import type { TypePart } from "./annotations.js";
import type { Call } from "./call.js";
import { DeadEnds } from "./dead-ends.js";
import type { Libraries } from "./libraries.js";
import type { Module } from "./modules.js";
import { Summaries } from "./summaries.js";

/** The calls that led here, the latest first. */
export interface CallStack extends Site {
  readonly caller: CallStack | undefined;
  readonly callee: ts.Node | undefined;
  readonly depth: number;
  /** A library made the call, as a router does with a handler. */
  readonly isEntry?: boolean;
  /** The calls that this activation has made of its own function. */
  recursion?: { calls: number; result: Value };
}

/** The nearest `try`, which takes what is thrown. */
export interface Catcher {
  readonly mark: Mark;
  readonly outcomes: Outcome[];
  thrown: Value;
}

export interface Hooks {
  /** In steps, where a run deserves fewer than a file's own check. */
  readonly budget?: number;
  readonly onEnter?: (node: ts.Node, args: readonly Value[]) => void;
}

/** A place where the analysis gave up. */
export interface Unfinished extends Site {
  readonly cause: "steps" | "call depth" | "nesting" | "fault";
  /** For a fault of the analysis itself. */
  readonly error?: string;
}

export class BudgetExceeded extends Error {}

/** In steps, each about one expression. A typical handler takes a few thousand. */
export const BUDGET_PER_ENTRY = 1_500_000;
export const BUDGET_PER_FILE = 6_000_000;

export class Run {
  readonly file: SourceFile;
  readonly project: Project;
  readonly libraries: Libraries;
  readonly hooks: Hooks;

  flow = new Flow();
  stack: CallStack | undefined;
  catcher: Catcher | undefined;
  /** How many calls in a row have entered other files with nothing of interest. */
  idleDepth = 0;
  /** The step at which the first of them began. */
  idleSince = 0;
  idleSteps = 0;
  /** An imported module's top level is running. */
  loading = false;
  /** When the entry point that is running began. Older state may have been changed by any other one. */
  entryTime = 0;
  /** A longer list is not taken item by item. */
  longestUnrolled = 5;
  private clock = 1;

  readonly modules = new Map<SourceFile, Module>();
  readonly builtIns = new Map<string, Value>();
  readonly types = new Map<ts.Node, readonly TypePart[]>();
  /** What `perRun` has made. */
  readonly states = new Map<unknown, unknown>();
  /** `globalThis`, once the program names it. */
  globals: HeapObject | undefined;
  readonly summaries = new Summaries();
  readonly deadEnds = new DeadEnds();
  /** The latest value of each function and class in the checked file, and those that have run. */
  readonly functions = new Map<ts.Node, HeapObject>();
  readonly entered = new Set<ts.Node>();
  /** Those of them that have had an object for their first argument, as a handler does. */
  readonly givenObject = new Set<ts.Node>();
  /** Counts what a call does besides returning, which a summary could not repeat. */
  effects = 0;
  /** Some `safe()` was accepted because its argument was constant. */
  reliesOnConstants = false;
  readonly unfinished: Unfinished[] = [];
  /** The calls that may have had more callees than a value holds. */
  readonly crowded: Site[] = [];

  steps = 0;
  private readonly budget: number;
  private limit: number;

  constructor(file: SourceFile, project: Project, libraries: Libraries, hooks: Hooks) {
    this.hooks = hooks;
    this.limit = this.budget = hooks.budget ?? BUDGET_PER_FILE;
    this.file = file;
    this.project = project;
    this.libraries = libraries;
  }

  /** The time of birth for something new. */
  get now(): number {
    return this.loading ? 0 : this.clock;
  }

  /** Gives a time that is later than the birth of everything so far. */
  tick(): number {
    return ++this.clock;
  }

  get spent(): number {
    return this.steps + (this.flow.effort >> 2);
  }

  step(): void {
    this.steps++;
    if (this.spent > this.limit) throw new BudgetExceeded();
  }

  /** Runs an entry point within its share of the budget. If that runs out, the others still get theirs. */
  attempt(site: Site, action: () => void): void {
    const { flow, stack, catcher, idleDepth, loading, limit } = this;
    const allowance = site.file.text.length * 4;
    this.limit = Math.min(this.spent + BUDGET_PER_ENTRY, this.budget) + allowance;
    try {
      action();
    } catch (error) {
      // A fault of the engine must not end an editor's session or hide the rest of the file, so it is named too.
      const cause = error instanceof BudgetExceeded ? "steps" : isStackOverflow(error) ? "nesting" : "fault";
      this.unfinished.push({ ...site, cause, error: String(error) });
    }
    Object.assign(this, { flow, stack, catcher, idleDepth, loading, limit });
    flow.live = true;
  }

  newObject(kind?: HeapObject["kind"]): HeapObject {
    return new HeapObject(this.now, kind);
  }

  newList(elements: Value): Value {
    const list = this.newObject("list");
    list.rest.value = elements;
    return objectValue(list);
  }

  newTuple(elements: readonly Value[]): Value {
    const list = this.newObject("list");
    for (const [index, element] of elements.entries()) list.define(String(index), element);
    return objectValue(list);
  }

  newRecord(fields: Readonly<Record<string, Value>>): Value {
    const record = this.newObject();
    for (const [key, value] of Object.entries(fields)) record.define(key, value);
    return objectValue(record);
  }

  newFunction(native: (call: Call) => Value, wraps?: Value): Value {
    const object = this.newObject();
    object.native = native;
    object.wraps = wraps;
    return objectValue(object);
  }
}

/** Declares state of which each run has its own, made when it is first asked for. */
export function perRun<State>(make: (run: Run) => State): (run: Run) => State {
  return (run) => {
    let state = run.states.get(make) as State | undefined;
    if (state === undefined) run.states.set(make, (state = make(run)));
    return state;
  };
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}
