// A library, as the index lists it.

import type { Call } from "../../interpreter/call.js";
import type { HeapObject, Value } from "../../values/heap.js";
import type { Api, Apis, ExportedHandler, Framework, JsxRuntime } from "./api.js";
import type { Engine } from "./views/engine.js";

export type Telltale = (call: Call) => Api | undefined;

/** A framework, an engine, a store or a sanitiser: all that the analysis knows of it. */
export interface Library {
  /** What the coverage calls a framework or an engine, once one of its packages is used. */
  readonly name?: string;
  /** By the names that they are imported by. */
  readonly packages: Apis;
  readonly framework?: Framework;
  readonly jsx?: readonly JsxRuntime[];
  readonly engine?: Engine;
  /** Matches the text of a file that may set views up with it. Such a file is run before any view is rendered. */
  readonly setsUpViews?: RegExp;
  /** By name, the methods that show an unknown receiver to be this library's. Each gives the model for a call that does. */
  readonly telltaleMethods?: Readonly<Record<string, Telltale>>;
  readonly exportedHandlers?: readonly ExportedHandler[];
  /** Runs a method that the library finds by its decorators, and tells whether it is one. */
  readonly runsMethod?: (method: HeapObject, self: Value | undefined) => boolean;
}
