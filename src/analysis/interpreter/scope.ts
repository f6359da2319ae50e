// Where a name is looked up, and the function call that the code is running in.

import type { ts } from "ts-morph";
import type { SourceFile } from "../source/source-file.js";
import type { Mark, Outcome } from "../values/flow.js";
import { Cell, NOTHING, type Value } from "../values/heap.js";
import type { Site } from "../values/taint.js";
import type { ClassInfo } from "./classes.js";
import type { Module } from "./modules.js";
import type { Run } from "./run.js";

/** A place that `break`, `continue` or `return` jumps to. */
export interface JumpTarget {
  readonly mark: Mark;
  readonly outcomes: Outcome[];
}

export interface Breakable {
  readonly labels: readonly string[];
  /** Whether a `break` without a label stops here. */
  readonly isNearestBreak: boolean;
  readonly breaks: JumpTarget;
  continues: JumpTarget | undefined;
}

/** One call of a function, or a module's top level. */
export class Frame {
  readonly self: Value;
  readonly home: ClassInfo | undefined;
  readonly returns: JumpTarget;
  readonly breakables: Breakable[] = [];
  result = NOTHING;
  yielded = NOTHING;
  isCoroutine = false;
  /** Sees each returned value in the state in which it is returned. */
  onReturn: ((value: Value, site: Site) => void) | undefined;

  constructor(self: Value, home: ClassInfo | undefined, mark: Mark) {
    this.self = self;
    this.home = home;
    this.returns = { mark, outcomes: [] };
  }
}

export class Scope {
  readonly run: Run;
  readonly file: SourceFile;
  readonly module: Module;
  readonly parent: Scope | undefined;
  readonly frame: Frame;
  variables: Map<string, Cell> | undefined;
  /** Gives the first value of any name that is not declared here, as the object of a `with` statement would. */
  supplies: ((name: string) => Value) | undefined;

  constructor(module: Module, parent: Scope | undefined, frame: Frame) {
    this.run = module.run;
    this.file = module.file;
    this.module = module;
    this.parent = parent;
    this.frame = frame;
  }

  child(frame: Frame = this.frame): Scope {
    return new Scope(this.module, this, frame);
  }

  site(node: ts.Node): Site {
    return { file: this.file, node };
  }

  declare(name: string, value: Value): Cell {
    const cell = new Cell(value, this.parent ? this.run.now : 0);
    (this.variables ??= new Map()).set(name, cell);
    return cell;
  }

  /** The scope that declares `name`; missing for a global. */
  ownerOf(name: string): Scope | undefined {
    if (this.variables?.has(name)) return this;
    if (this.supplies) return (this.declare(name, this.supplies(name)), this);
    if (this.parent) return this.parent.ownerOf(name);
    return this.module.load(name) ? this : undefined;
  }
}
