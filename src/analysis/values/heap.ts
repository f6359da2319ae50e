// What the analysed program holds. A value is immutable; a variable or a field holds one, and may be given another.

import type { Outline } from "./outline.js";
import type { Identity, Taint } from "./taint.js";

export type Primitive = string | number | boolean | null | undefined;

/** That `subject` is free of `kinds`. A value of unknown origin is its own subject. */
export interface Proof {
  readonly subject: Identity | Value;
  readonly kinds: number;
  /** It also holds on the paths that skipped it, as with a loop that cleans each field there is. */
  readonly isLasting?: true;
}

/** What testing a value would prove about other values. */
export interface Facts {
  readonly truthy: readonly Proof[];
  readonly falsy: readonly Proof[];
  /** For the result of `indexOf`: what holds unless it is -1, and what holds if it is. */
  readonly found?: readonly Proof[];
  readonly missing?: readonly Proof[];
  /** The value is a count, so `> 0` tests it as truthiness does. */
  readonly isCount?: true;
  /** For a number made from text: what holds unless it is NaN. */
  readonly numeric?: readonly Proof[];
}

/** What the analysis knows about an expression: everything that it may be, on any path. */
export interface Value {
  readonly taints: readonly Taint[];
  readonly objects: readonly HeapObject[];
  readonly constants: readonly Primitive[];
  /** May be a primitive other than `constants`. */
  readonly varies: boolean;
  /** May hold text whose origin the analysis cannot see. */
  readonly unknown: boolean;
  /** The literal parts of a string, with `HOLE` for the rest. */
  readonly shape: string | undefined;
  /** The same in full, with every branch, where `shape` had to leave something out. */
  readonly outline: Outline | undefined;
  readonly facts: Facts | undefined;
}

export const HOLE = "\0";

/** Cut from a longer list, since V8 takes `[]` for a list of small integers, and then sees two kinds of list. */
export const NONE: readonly never[] = [HOLE as never].slice(1);

/** No value at all: the result of code that never finishes. */
export const NOTHING: Value = {
  taints: NONE,
  objects: NONE,
  constants: NONE,
  varies: false,
  unknown: false,
  shape: undefined,
  outline: undefined,
  facts: undefined,
};

/** A variable or a field. Once it is set up, it is written only through `Flow`, which can undo that. */
export class Cell {
  value: Value;
  /** The run's clock when it was made. Module state has 0. */
  readonly born: number;
  /** A `let` or `var`, which a function that runs at some other time may change. */
  reassignable = false;

  constructor(value: Value, born: number) {
    this.value = value;
    this.born = born;
  }
}

/** What an object may be besides data. The layers above say what each role holds, by merging into this. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Roles {}

type Role<Name extends string> = (Roles extends Record<Name, infer Held> ? Held : never) | undefined;

const NO_FIELDS: ReadonlyMap<string, Cell> = new Map();

/** Any object. The optional parts say what else it is. */
export class HeapObject {
  readonly born: number;
  readonly kind: "record" | "list" | "map";
  fields: Map<string, Cell> | undefined;
  private restCell: Cell | undefined;
  private keysCell: Cell | undefined;
  prototype: HeapObject | undefined;
  /** Gives a field that is worked out only when it is first read. */
  lookup: ((key: string) => Value | undefined) | undefined;
  /** The fields that `lookup` can give, where they can be listed. */
  lookupNames: (() => Iterable<string>) | undefined;
  /** What was proved where it was returned, as `{ ok: true }` is. Testing one of its flags brings that back. */
  madeUnder: readonly Proof[] | undefined;
  /** For one that began empty, such as a list of errors: 0 until something is put in it. */
  size: Cell | undefined;
  /** For a list made from a record's fields: its elements apart, and as they were joined. */
  items: { readonly each: readonly Value[]; readonly joined: Value } | undefined;
  /** For a list: some path has changed its length, so its last field may not be its last item. */
  isResized = false;
  /** For a list: the order in which it was filled, or `null` once anything but `push` has added to it. */
  pushes: Cell | null | undefined;
  /** Code out of sight holds it, and may change it. */
  escaped = false;

  closure: Role<"closure">;
  /** A function that the analysis implements. */
  native: Role<"native">;
  /** The function that this one was made from, by `bind` or by an unknown wrapper. */
  wraps: Value | undefined;
  /** A `URLSearchParams`, which encodes what it holds when it becomes text. */
  isQuery = false;
  isGetter = false;
  setter: HeapObject | undefined;
  classInfo: Role<"classInfo">;
  regex: { readonly pattern: string; readonly flags: string } | undefined;

  library: Role<"library">;
  exchange: Role<"exchange">;
  router: Role<"router">;
  /** It stands for a router in a file that has not been loaded. */
  openRouter: Role<"openRouter">;
  schema: Role<"schema">;

  constructor(born: number, kind: HeapObject["kind"] = "record") {
    this.born = born;
    this.kind = kind;
  }

  /** What is stored under keys that the analysis does not know. */
  get rest(): Cell {
    return (this.restCell ??= new Cell(NOTHING, this.born));
  }

  /** Those keys. */
  get keys(): Cell {
    return (this.keysCell ??= new Cell(NOTHING, this.born));
  }

  get restValue(): Value {
    return this.restCell?.value ?? NOTHING;
  }

  get keysValue(): Value {
    return this.keysCell?.value ?? NOTHING;
  }

  get isFunction(): boolean {
    return this.closure !== undefined || this.native !== undefined || this.classInfo !== undefined;
  }

  /** Its own fields, with those that were waiting to be read. */
  allFields(): ReadonlyMap<string, Cell> {
    for (const name of this.lookupNames?.() ?? []) {
      const value = this.fields?.has(name) ? undefined : this.lookup?.(name);
      if (value) this.define(name, value);
    }
    return this.fields ?? NO_FIELDS;
  }

  /** It has fields that cannot be listed. */
  get isOpaque(): boolean {
    return this.library !== undefined || (this.lookup !== undefined && !this.lookupNames);
  }

  /** Sets a field up, with nothing to undo. */
  define(key: string, value: Value): Cell {
    const cell = new Cell(value, this.born);
    (this.fields ??= new Map()).set(key, cell);
    return cell;
  }
}
