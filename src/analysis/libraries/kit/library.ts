// A library, as the index lists it.

import type { Call } from "../../interpreter/call.js";
import type { UserComponents } from "../../../project/config/models.js";
import type { Closure } from "../../interpreter/functions.js";
import type { Scope } from "../../interpreter/scope.js";
import type { Project } from "../../source/project.js";
import type { SourceFile } from "../../source/source-file.js";
import type { HeapObject, Value } from "../../values/heap.js";
import type { Api, Apis, ExportedHandler, Framework, JsxRuntime, Signature } from "./api.js";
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
  /** The views that it ships, as a user would describe them. */
  readonly components?: readonly UserComponents[];
  /** Matches the text of a file that may set views up with it. Such a file is run before any view is rendered. */
  readonly setsUpViews?: RegExp;
  /** By name, the methods that show an unknown receiver to be this library's. Each gives the model for a call that does. */
  readonly telltaleMethods?: Readonly<Record<string, Telltale>>;
  readonly exportedHandlers?: readonly ExportedHandler[];
  /** How it would call a function that nothing registers, if the function's own code or its place shows that. */
  readonly recognises?: (closure: Closure) => Signature | undefined;
  /** Is shown each record that a file hands out, and registers those that describe routes. */
  readonly adopts?: (record: HeapObject, scope: Scope) => void;
  /** The files that may register a file's handlers by its name, without importing it. */
  readonly registrars?: (file: SourceFile, project: Project) => readonly string[];
  /** The value of a name that a file uses without importing it, where a build adds the import. */
  readonly autoImport?: (scope: Scope, name: string) => Value | undefined;
  /** Runs a method that the library finds by its decorators, and tells whether it is one. */
  readonly runsMethod?: (method: HeapObject, self: Value | undefined) => boolean;
}
