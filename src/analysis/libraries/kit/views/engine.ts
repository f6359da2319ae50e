// How a library describes a template engine, and what the engine's own functions may ask of a render.

import type { Include, ViewNode } from "../../../../views/tree.js";
import type { Call } from "../../../interpreter/call.js";
import type { Argument } from "../../../interpreter/libraries.js";
import type { Scope } from "../../../interpreter/scope.js";
import type { ViewFile } from "../../../source/view-file.js";
import type { Value } from "../../../values/heap.js";
import type { Apis } from "../api.js";
import type { SinkDescription } from "../sinks.js";

export interface Engine {
  /** What messages and the coverage call it. It also names the table of its settings (see `settings.ts`). */
  readonly name: string;
  readonly extensions: readonly string[];
  /** The packages whose use shows that a project renders with it. The first is the engine itself. */
  readonly packages: readonly string[];
  /** Those of them that take the name of a layout from the variable `layout`. */
  readonly layoutPackages?: readonly string[];
  /** A variable that names the layout, whatever the framework. */
  readonly layoutVariable?: string;
  /** The options that change how a view is read, as plain data. */
  syntax?(options: Options): object;
  /** Throws a `ViewSyntaxError`. */
  read(text: string, syntax: object): readonly ViewNode[];
  /** The characters that an escaping hole replaces, or the function that it calls. Nothing if escaping is off. */
  escaper(options: Options): string | Value | undefined;
  /** What to write instead, by where a hole lands. */
  readonly cures: NonNullable<SinkDescription["cures"]>;
  /** The value of a name that the view has not bound itself. Without this, that is the variable of that name. */
  lookUp?(name: string, view: ViewCall): Value | undefined;
  /** The built-in filters. Any other that the project does not register passes its arguments on. */
  readonly filters?: Apis;
  /** Further members of `$view`, for what the engine's reader cannot say in JavaScript. */
  readonly intrinsics?: Readonly<Record<string, (call: Call, view: ViewCall) => Value>>;
  /** Runs when a view has ended, for an engine that then does more with it. */
  finish?(view: ViewCall): void;
  /** Where an included or extended view is sought, in order. Without this: the view folders, or its own for `./`. */
  foldersFor?(name: string, view: ViewCall): readonly string[];
  /** The file for an included view whose name is not its path. */
  fileFor?(name: string, view: ViewCall): string | undefined;
  /** The layout of a page for which the project names none. */
  usualLayout?(scope: Scope, options: Options): Value | undefined;
  /** Stands for a view that is not among the project's files, such as a registered partial or a package's macros. */
  otherView?(name: string, view: ViewCall): Value | undefined;
}

/** An option by its name, such as `delimiter` or `tags.variableStart`. */
export type Options = (path: string) => Value | undefined;

/** One call of one view: the page, or a view that it includes. */
export interface ViewCall {
  readonly scope: Scope;
  readonly file: ViewFile;
  /** The record of variables that it was given. */
  readonly variables: Value;
  readonly render: Render;
}

/** One render of a page, with all that it includes. */
export interface Render {
  readonly option: Options;
  /** The folders that hold the views. */
  readonly folders: readonly string[];
  /** What the project has registered with the engine, such as a filter. `shared` has the variables that every view sees. */
  registered(table: string, name: string): Value | undefined;
  /** Renders another view where this one has got to, and gives its markup. */
  include(call: Call, from: ViewCall, inclusion: Inclusion): Value;
  /** Runs another view for what it defines, and gives a record of that. */
  load(call: Call, from: ViewCall, inclusion: Inclusion): Value;
  /** Writes a value where the page has got to. */
  write(value: Argument, escapes: boolean): void;
  /** What an escaping hole makes of a value. */
  escape(call: Pick<Call, "scope" | "node">, value: Value): Value;
  /** Names the view that is wrapped round this page, once it is done. */
  layout: Argument | undefined;
}

export interface Inclusion extends Pick<Include, "sees" | "isOptional"> {
  readonly name: Value;
  readonly passes?: Value;
  /** Which blocks of the including view's program fill the other's, by their names there. */
  readonly blocks?: ReadonlyMap<string, number>;
}
