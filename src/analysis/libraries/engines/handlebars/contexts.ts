// The stack of contexts that Handlebars and Mustache look names up in (see `views/handlebars/contexts.ts`).

import { PASSED_CONTEXT } from "../../../../views/handlebars/contexts.js";
import { amended, argument, type Call, newCall } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import { findField, readMember } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import {
  changed,
  constant,
  join,
  joinAll,
  kindsOf,
  loosened,
  objectValue,
  stringOf,
  tainted,
  UNKNOWN,
} from "../../../values/value.js";
import type { Engine, ViewCall } from "../../kit/views/engine.js";

export interface Context {
  /** What `this` is. */
  readonly value: Value;
  /** What `../` leads to. A block that keeps its context is no step. */
  readonly parent?: Context;
  /** The variables of the render. */
  readonly root: Value;
  /** The records that hold the names with `@`, the innermost first. */
  readonly data: readonly Value[];
  /** The partials that are written in views, each a function of a context. */
  partials: ReadonlyMap<string, Value>;
}

const contexts = new WeakMap<HeapObject, Context>();

/** What a view's code holds in the place of a context. */
export function handleOf({ run }: Scope, context: Context): Value {
  const handle = run.newObject();
  contexts.set(handle, context);
  return objectValue(handle);
}

/** The context that is the first argument. */
export function contextIn(call: Call): Context {
  const handle = call.args[0]?.objects.at(-1);
  return (handle && contexts.get(handle)) ?? rootContext(UNKNOWN);
}

/** The context that a view starts in. */
export function contextOf({ variables }: ViewCall): Context {
  const handle = variables.objects[0] && findField(variables.objects[0], PASSED_CONTEXT)?.objects[0];
  return (handle && contexts.get(handle)) ?? rootContext(variables);
}

function rootContext(value: Value): Context {
  return { value, root: value, data: NONE, partials: new Map() };
}

export function pushed(context: Context, value: Value, data?: Value): Context {
  const { objects, taints } = context.value;
  const isSame =
    value === context.value ||
    (objects.length > 0 &&
      objects.length === value.objects.length &&
      taints.length === value.taints.length &&
      objects.every((object) => value.objects.includes(object)));
  return {
    ...context,
    value,
    parent: isSame ? context.parent : context,
    data: data ? [data, ...context.data] : context.data,
  };
}

/** The value of a name in the innermost context that has it. */
export function findOutwards(call: Call, { value, parent }: Context, name: string): Value {
  const { scope, node } = call;
  if (!parent) return readMember(scope, value, name, node);
  const holders = value.objects.filter(
    (object) =>
      object.library || findField(object, name) || (object.kind === "record" && object.restValue.varies),
  );
  const inner = holders.map((object) => readMember(scope, objectValue(object), name, node));
  const isCertain =
    holders.length > 0 &&
    value.taints.length === 0 &&
    value.objects.every((object) => findField(object, name)?.constants.includes(undefined) === false);
  if (isCertain) return joinAll(inner);
  const outer = findOutwards(call, parent, name);
  // Input that is not known to be a record is most likely the text that the section asks about.
  const isShadowed =
    !(kindsOf(value) & Kind.STRUCTURED) && !outer.unknown && !outer.constants.includes(undefined);
  const records = isShadowed
    ? NONE
    : value.taints.filter(({ kinds }) => kinds & (Kind.OBJECT | Kind.STRUCTURED));
  if (records.length > 0 || value.unknown)
    inner.push(readMember(scope, tainted(records, value.unknown), name, node));
  return joinAll([...inner, outer]);
}

/** A function among the variables stands for what it gives. */
export function called(call: Call, value: Value, self: Value, args: readonly Value[] = NONE): Value {
  const functions = value.objects.filter(isFunction);
  if (functions.length === 0) return value;
  const others = changed(value, { objects: value.objects.filter((object) => !isFunction(object)) });
  const result = callHelper(call, changed(NOTHING, { objects: functions }), self, args);
  return others.varies || others.objects.length + others.constants.length > 0 ? join(others, result) : result;
}

export function isFunction({ isFunction, library }: HeapObject): boolean {
  return isFunction || (library?.api?.returns ?? library?.api?.behaviour) !== undefined;
}

/** A helper that throws ends one path, and the view is still read on. */
export function callHelper({ scope, node }: Call, helper: Value, self: Value, args: readonly Value[]): Value {
  const { flow } = scope.run;
  // Watching the returns makes the call run afresh: a summary would not show what it reads from `this`.
  const call = amended(newCall(scope, node, args, NONE, undefined, self), { onReturn: () => undefined });
  const mark = flow.mark();
  const result = invoke(call, helper);
  if (flow.live) return result === NOTHING ? UNKNOWN : result;
  flow.rewind(mark);
  return UNKNOWN;
}

/** For a test in which an empty list is false. */
export function emptyIsFalse(value: Value): Value {
  return value.objects.some(({ kind }) => kind === "list") ? loosened(value) : value;
}

export function fieldsOf(record: Value): [string, Value][] {
  return [...(record.objects[0]?.fields ?? NONE)].map(([name, { value }]) => [name, value]);
}

/** Renders a partial that is written in a view, and tells whether there is one. */
export function renderInline(call: Call, { render }: ViewCall, context: Context, name: string): boolean {
  const { scope, node } = call;
  const partial = context.partials.get(name);
  if (!partial) return false;
  const value = invoke(newCall(scope, node, [handleOf(scope, context)], NONE), partial);
  if (value.taints.length > 0) render.write({ scope, node, value }, false);
  // What it writes is an effect, which no summary of the function round it may skip.
  scope.run.effects++;
  return true;
}

export const CONTEXT_INTRINSICS: NonNullable<Engine["intrinsics"]> = {
  context: ({ scope }, view) => handleOf(scope, { ...contextOf(view) }),
  subject: (call) => emptyIsFalse(called(call, argument(call, 1), contextIn(call).value)),
  inline: (call, view) => constant(renderInline(call, view, contextIn(call), stringOf(call.args[1]) ?? "")),
};
