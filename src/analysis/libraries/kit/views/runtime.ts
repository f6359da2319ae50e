// `$view`: what the program of a view calls (see `views/program.ts`), and what every reader's code may use.

import { nameBehind } from "../../../../views/code.js";
import type { Piece } from "../../../../views/program.js";
import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { callBack, invoke, tupleOf } from "../../../interpreter/calls.js";
import { elementsOf, keysOf, ownField, valuesOf } from "../../../interpreter/members.js";
import { readVariable } from "../../../interpreter/patterns.js";
import type { Scope } from "../../../interpreter/scope.js";
import { copyFields } from "../../../interpreter/writes.js";
import { NONE, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { unproven } from "../../../values/outline.js";
import { stringified } from "../../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  doubtOf,
  kindsOf,
  loosened,
  objectValue,
  stringOf,
  UNDEFINED,
  UNKNOWN,
} from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { type Api, memberOf } from "../api.js";
import { markupFrom } from "../elements.js";
import { libraryObject } from "../objects.js";
import { verbatim } from "../outlets.js";
import type { Engine, Inclusion, Render, ViewCall } from "./engine.js";
import type { Activation, Rendering } from "./rendering.js";
import { flagOf } from "./settings.js";

type Intrinsic = (call: Call, render: Rendering, view: Activation) => Value;

/** Marks the record that holds a call's named arguments. No template can spell it. */
const NAMED = "\0named";

const pieceOf = ({ args }: Call, { file }: ViewCall): Piece =>
  file.program.pieces[args[0]!.constants[0] as number]!;

function blocksIn(namesAndIndexes: readonly Value[]): Map<string, number> {
  const blocks = new Map<string, number>();
  for (let at = 0; at < namesAndIndexes.length; at += 2)
    blocks.set(stringOf(namesAndIndexes[at])!, namesAndIndexes[at + 1]!.constants[0] as number);
  return blocks;
}

const inclusionIn = (call: Call): Inclusion => ({
  name: argument(call, 0),
  sees: stringOf(call.args[1]) as Inclusion["sees"],
  passes: argument(call, 2),
  isOptional: flagOf(call.args[3]),
  blocks: blocksIn(call.args.slice(4)),
});

const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  text(call, { page }, view) {
    const piece = pieceOf(call, view);
    if (piece.kind === "text") page.addText(piece.text);
    return UNDEFINED;
  },
  output(call, render, view) {
    const piece = pieceOf(call, view);
    const { scope, node } = call;
    if (piece.kind === "output")
      render.write({ scope, node, value: argument(call, 1) }, piece.escapes, piece);
    return UNDEFINED;
  },
  include(call, render, view) {
    const value = render.include(call, view, inclusionIn(call));
    if (value.taints.length > 0) render.write({ scope: call.scope, node: call.node, value }, false);
    return UNDEFINED;
  },
  /** `$view.load(name, sees)`: the record of what another view defines. */
  load: (call, render, view) => render.load(call, view, inclusionIn(call)),
  extend: (call, render, view) => (render.extend(call, view), UNDEFINED),
  block(call, render, view) {
    const all = view.blocks.get(stringOf(call.args[0]) ?? "") ?? NONE;
    const own = all.findIndex(
      ({ file, index }) => file === view.file && index === call.args[1]?.constants[0],
    );
    // Only a child fills a block. Other blocks of that name, as in two included views, each show their own body.
    const value = render.fill(
      call,
      view,
      all.filter(({ isOfChild }, at) => isOfChild || at >= own),
    );
    if (value.taints.length > 0) render.write({ scope: call.scope, node: call.node, value }, false);
    return markupFrom(NONE);
  },
  super: (call, render, view) => markedSafe(render.fill(call, view, view.older)),
  capture: (call, { page }) => page.captured(flagOf(call.args[1]) === true, () => callBack(call, 0, NONE)),
  macro: (call, render) => newMacro(call, render),
  /** Starts a macro's body: what it binds stays its own, and the named arguments that it does not list are variables. */
  enter({ scope }) {
    const { self } = scope.frame;
    scope.supplies = young((name) => ownField(self, nameBehind(name)) ?? readVariable(scope.parent!, name));
    return UNDEFINED;
  },
  /** `$view.named({ a: 1 })`: the named arguments of a call, after the others. */
  named(call) {
    for (const record of argument(call, 0).objects) record.define(NAMED, CLEAN);
    return argument(call, 0);
  },
  /** `$view.filter(name)`: the project's own filter of that name, or else the engine's. */
  filter: (call, render) => filterNamed(call.scope, render.engine, render, stringOf(call.args[0]) ?? ""),
  /** `$view.safe(value)`: a value that escaping leaves as it is. */
  safe: (call) => markedSafe(argument(call, 0)),
  /** `$view.truthy(value)`: a test in a language where `[]` is false, or `""` is true. */
  truthy: (call) => loosened(argument(call, 0)),
  entries({ scope, args: [subject = UNKNOWN] }) {
    // A field of the input is taken for the list that the view expects there.
    const isRecord =
      subject.objects.some(({ kind }) => kind !== "list") || kindsOf(subject) & Kind.STRUCTURED;
    const pair = [isRecord ? keysOf(subject) : CLEAN, orUnknown(valuesOf(scope, subject))];
    return scope.run.newList(scope.run.newTuple(pair));
  },
};

export function runtimeOf(render: Rendering, view: Activation): Value {
  const { run } = view.scope;
  const runtime = run.newObject();
  runtime.define("maybe", CLEAN);
  runtime.lookup = young((name) => {
    const own = render.engine.intrinsics?.[name];
    return run.newFunction((call) => (own ? own(call, view) : INTRINSICS[name]!(call, render, view)));
  });
  return objectValue(runtime);
}

export function markedSafe(value: Value): Value {
  const text = verbatim(value.objects.length > 0 ? stringified(value) : value);
  const doubt = doubtOf(text);
  // Unknown text has no taint to carry the mark.
  return doubt && text.taints.length === 0
    ? changed(text, { outline: unproven(doubt | Kind.VERBATIM) })
    : text;
}

export function isNamedArguments({ objects }: Value): boolean {
  return objects[0]?.fields?.has(NAMED) === true;
}

function newMacro(definition: Call, { page }: Rendering): Value {
  const body = argument(definition, 0);
  const list = argument(definition, 1);
  const names = (tupleOf(list) ?? elementsOf(definition.scope, list).constants.map(constant)).map(stringOf);
  return definition.scope.run.newFunction((call) => {
    const { scope } = call;
    const given = call.args.filter((value) => !isNamedArguments(value));
    const named = scope.run.newObject();
    for (const record of call.args.filter(isNamedArguments)) copyFields(scope, named, record);
    const self = objectValue(named);
    const args = names.map((name, at) => given[at] ?? ownField(self, name ?? "") ?? call.others ?? UNDEFINED);
    const inner = newCall(scope, call.node, args, NONE, undefined, self);
    return markedSafe(page.rendered(() => scope.run.flow.fork([() => invoke(inner, body)])));
  });
}

export function filterNamed(
  scope: Scope,
  engine: Engine,
  render: Pick<Render, "registered">,
  name: string,
): Value {
  const own = render.registered("filters", name);
  const api = own ? undefined : memberOf(filtersOf(engine), name);
  return own ?? (api ? libraryObject(scope.run, api, name) : UNKNOWN);
}

const filterTables = new WeakMap<Engine, Api>();

function filtersOf(engine: Engine): Api {
  if (!filterTables.has(engine)) filterTables.set(engine, { members: engine.filters });
  return filterTables.get(engine)!;
}
