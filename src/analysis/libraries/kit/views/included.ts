// Finds the views that a view includes, extends or imports.

import { extname } from "node:path";
import type { Call } from "../../../interpreter/call.js";
import { elementsOf } from "../../../interpreter/members.js";
import type { ViewFile } from "../../../source/view-file.js";
import type { Value } from "../../../values/heap.js";
import { constant, stringOf } from "../../../values/value.js";
import { checkSink } from "../sinks.js";
import type { Engine, Inclusion, Options, Render, ViewCall } from "./engine.js";
import type { Search } from "./finding.js";
import { openView, viewsNamed } from "./reading.js";

/** What a render takes from the program that asks for it. */
export interface Surroundings {
  readonly engine: Engine;
  readonly search: Search;
  readonly option: Options;
  readonly registered: Render["registered"];
}

/** Each view that the name may stand for, or the value that the engine has in place of one. */
export function includedViews(
  surroundings: Surroundings,
  { scope, node }: Call,
  from: ViewCall,
  inclusion: Inclusion,
): ViewFile[] | Value {
  const { engine, option } = surroundings;
  checkSink(
    "template-name",
    { scope, node, value: inclusion.name },
    { name: "the name of an included view" },
  );
  // A name may be a list of names, of which the first that exists is taken.
  const isList = inclusion.name.objects.some(({ kind }) => kind === "list");
  const given = isList ? elementsOf(scope, inclusion.name) : inclusion.name;
  const path = stringOf(given) === undefined ? undefined : engine.fileFor?.(stringOf(given)!, from);
  const name = { scope, node, value: path === undefined ? given : constant(path) };

  const other =
    stringOf(name.value) === undefined ? undefined : engine.otherView?.(stringOf(name.value)!, from);
  const text = stringOf(other);
  const isOptional = inclusion.isOptional === true || isList || other !== undefined;
  const templates =
    text === undefined
      ? viewsNamed(name, (one) => searchFrom(surroundings, one, from), isOptional).map((path) => ({ path }))
      : [{ text, host: from.file }];
  if (other && templates.length === 0) return other;
  return templates.flatMap((template) => openView(name, template, engine, option) ?? []);
}

export function searchFrom({ engine, search }: Surroundings, name: string, from: ViewCall): Search {
  const usual = /^\.\.?\//.test(name) ? [from.file.directory] : search.folders;
  const own = from.file.isInline ? [] : [extname(from.file.path)];
  return {
    folders: engine.foldersFor?.(name, from) ?? usual,
    extensions: [...new Set([...own, ...search.extensions])],
    guessFrom: search.guessFrom && !name.startsWith(".") ? from.file : undefined,
  };
}
