// The mutable half of the analysed program: variables, and objects with their fields.

import type { ts } from "ts-morph";
import type { Call } from "../interpreter/call.js";
import type { ClassInfo } from "../interpreter/classes.js";
import type { Scope } from "../interpreter/scope.js";
import type { Exchange } from "../libraries/exchange.js";
import type { Router } from "../libraries/routes.js";
import type { Schema } from "../libraries/schemas.js";
import type { Api, Signature } from "../models/api.js";
import { NOTHING, type Proof, type Value } from "./value.js";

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

export type FunctionNode = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };

export interface Closure {
  readonly node: FunctionNode;
  readonly scope: Scope;
  /** The class that it is a method of. */
  readonly home?: ClassInfo;
  /** For a constructor: sets up the fields, which may use its parameter properties. */
  readonly beforeBody?: () => void;
  /** `this`, for a call whose caller is out of sight. */
  owner?: () => Value;
  /** What a type annotation says that a framework will call it with. */
  signature?: Signature;
  /** A library's wrapper has had it, as fastify-plugin does to share a plugin's hooks. */
  isWrapped?: boolean;
  /** A generator that is driven like an async function. */
  isCoroutine?: boolean;
  /** Given to a router, which will call it. */
  registered?: boolean;
}

/** Something that a package exports, or that such a thing gave out. */
export interface LibraryPart {
  readonly api: Api | undefined;
  /** How it was reached, such as `marked.parse`. */
  readonly path: string;
  /** The object that it was read from. */
  readonly holder: HeapObject | undefined;
}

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
  /** Code out of sight holds it, and may change it. */
  escaped = false;

  closure: Closure | undefined;
  /** A function that the analysis implements. */
  native: ((call: Call) => Value) | undefined;
  /** The function that this one was made from, by `bind` or by an unknown wrapper. */
  wraps: Value | undefined;
  /** A `URLSearchParams`, which encodes what it holds when it becomes text. */
  isQuery = false;
  isGetter = false;
  setter: HeapObject | undefined;
  classInfo: ClassInfo | undefined;
  regex: { readonly pattern: string; readonly flags: string } | undefined;

  library: LibraryPart | undefined;
  exchange: Exchange | undefined;
  router: Router | undefined;
  /** It stands for a router in a file that has not been loaded. */
  openRouter: (() => Router | undefined) | undefined;
  schema: Schema | undefined;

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
