// What Nunjucks, Swig and Twig have in common: the members of `$view` that their readers call, and kinds of filter.

import { globalValue } from "../../interpreter/builtins/globals.js";
import { orUnknown } from "../../interpreter/builtins/method-table.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { callMethod } from "../../interpreter/calls.js";
import { elementsOf, entriesOf, namesOf, readKey, valuesOf } from "../../interpreter/members.js";
import { NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { withKinds } from "../../values/taint.js";
import { textFrom } from "../../values/text.js";
import { changed, CLEAN, join, joinAll, mapTaints, objectValue, stringOf } from "../../values/value.js";
import type { Api } from "../kit/api.js";
import { coverageOf, gapAt } from "../kit/coverage.js";
import { tableOf } from "../kit/objects.js";
import type { Engine } from "../kit/views/engine.js";
import { note } from "../kit/views/settings.js";

/** No longer a safe string: escaping applies to it again. */
export function plain(value: Value): Value {
  return mapTaints(value, (taint) => withKinds(taint, taint.kinds & ~Kind.VERBATIM));
}

const isList = ({ objects }: Value): boolean =>
  objects.length > 0 && objects.every(({ kind }) => kind === "list");

export const INTRINSICS: NonNullable<Engine["intrinsics"]> = {
  plain: (call) => plain(argument(call, 0)),
  test: () => CLEAN,
  /** `item in list`, which is a guard if the list is the author's. */
  contains: (call) => (isList(argument(call, 0)) ? onSubject(call, "includes") : CLEAN),
  pairs({ scope, args: [subject = NOTHING] }) {
    if (isList(subject)) return subject;
    // Input may be a record, or a list of pairs.
    const other = changed(subject, { objects: subject.objects.filter(({ kind }) => kind === "list") });
    return join(other.objects.length > 0 ? other : NOTHING, scope.run.newList(entriesOf(scope, subject)));
  },
  addedTag({ scope, node, args: [tag, ...args] }) {
    const name = stringOf(tag) ?? "";
    const message = `The tag \`${name}\` is not one that lintel reads. It was taken to print its arguments and its body.`;
    coverageOf(scope.run).gaps.push(gapAt(scope.site(node), "view", `the tag ${name}`, message));
    return textFrom(joinAll(args));
  },
};

/** Calls a method of the first argument, with the others or with `args`. */
export function onSubject(call: Call, method: string, args: Call["args"] = call.args.slice(1)): Value {
  return callMethod(amended(call, { args, nodes: NONE }), argument(call, 0), method);
}

export const filter = (behaviour: (call: Call, subject: Value) => Value): Api => ({
  behaviour: (call) => behaviour(call, argument(call, 0)),
});

/** Text made from all its arguments, which is a plain string even if they were safe ones. */
export const givesPlainText = filter(({ args }) => plain(textFrom(joinAll(args))));
export const givesJson = filter((call, subject) =>
  plain(
    callMethod(amended(call, { args: [subject], nodes: NONE }), globalValue(call.scope, "JSON"), "stringify"),
  ),
);
export const givesItem = filter(({ scope }, subject) => orUnknown(valuesOf(scope, subject)));
export const givesBatches = filter(({ scope, args }, subject) =>
  scope.run.newList(args[2] ? join(subject, scope.run.newList(args[2])) : subject),
);
export const givesGroups = filter((call, subject) => {
  const groups = tableOf(call.scope.run, subject);
  groups.objects[0]!.keys.value = readKey(call.scope, elementsOf(call.scope, subject), argument(call, 1));
  return groups;
});

/** `subject.replace(new RegExp(pattern, flags), put)`. */
export function replaced(
  call: Call,
  subject: Value,
  pattern: string | undefined,
  flags: string,
  put: Value,
): Value {
  const regex = call.scope.run.newObject();
  if (pattern !== undefined) regex.regex = { pattern, flags };
  return onSubject(amended(call, { args: [subject] }), "replace", [objectValue(regex), put]);
}

export function replacedEverywhere(call: Call, subject: Value, sought: Value, put: Value): Value {
  return replaced(call, subject, stringOf(sought)?.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "g", put);
}

/** The subject, or the first argument in the place of a subject that `isMissing`. */
export function orDefault(call: Call, isMissing: (subject: unknown) => boolean): Value {
  const subject = argument(call, 0);
  const constants = subject.constants.filter((one) => !isMissing(one));
  if (!subject.varies && constants.length === subject.constants.length) return subject;
  const mayBeThere = subject.varies || constants.length > 0 || subject.objects.length > 0;
  return join(mayBeThere ? changed(subject, { constants }) : NOTHING, argument(call, 1));
}

/** Notes the second argument of `add(name, value)`, under each name that it may be given. */
export function register(call: Call, table: string): void {
  for (const name of namesOf(argument(call, 0)) ?? NONE) note(call.scope, table, name, argument(call, 1));
}
