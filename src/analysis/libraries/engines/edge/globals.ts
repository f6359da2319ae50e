// The functions that every Edge view has, and a component's `$props`.

import { argument, type Call } from "../../../interpreter/call.js";
import { tupleOf } from "../../../interpreter/calls.js";
import { elementsOf, readKey } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { copyFields } from "../../../interpreter/writes.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { concatenate, textFrom } from "../../../values/text.js";
import { CLEAN, constant, join, joinAll, objectValue, stringOf } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import type { Api } from "../../kit/api.js";
import { escapesHtml, givesHarmless, passesOn, sanitizesHtml } from "../../kit/common.js";
import { escapedFor } from "../../kit/outlets.js";
import { attributesText, classNames } from "../../kit/views/attributes.js";
import { markedSafe } from "../../kit/views/runtime.js";

export const ESCAPED = "&<>\"'`";

export const marksSafe: Api = { behaviour: (call) => markedSafe(argument(call, 0)) };
const stringifies: Api = { returns: { from: [0], clears: Kind.SCRIPT_JSON } };

/** Edge 6 puts each value in quotes, and escapes none. */
function attributes(call: Call, record: Value): Value {
  return markedSafe(
    attributesText(call, record, (name, value) => (name === "class" ? classNames(call.scope, value) : value)),
  );
}

/** Edge 5 escapes them. */
function serialized(call: Call, record: Value): Value {
  return markedSafe(attributesText(call, record, (_, value) => escapedFor(value, ESCAPED)));
}

/** `route(name, parameters, { qs })` gives a path of the app. Only its query is taken to be encoded. */
function route({ args: [, parameters = NOTHING, options = NOTHING] }: Call): Value {
  return [textFrom(parameters), constant("?"), textFrom(options, Kind.URL_ENCODING)].reduce(
    concatenate,
    constant("/a/"),
  );
}

/** Those without a namespace are Edge 5's. `route` is AdonisJS's. */
export const globals: Api = {
  members: {
    html: {
      members: {
        escape: escapesHtml,
        safe: marksSafe,
        classNames: { behaviour: ({ scope, args }) => classNames(scope, joinAll(args)) },
        attrs: { behaviour: (call) => attributes(call, argument(call, 0)) },
      },
    },
    js: { members: { stringify: stringifies } },
    e: escapesHtml,
    safe: marksSafe,
    stringify: stringifies,
    excerpt: sanitizesHtml,
    inspect: { behaviour: (call) => markedSafe(textFrom(argument(call, 0), Kind.TAG_STRIPPING)) },
    "nl2br truncate capitalCase titleCase pluralize sentence toSentence": passesOn,
    "camelCase snakeCase dashCase pascalCase dotCase": { returns: { from: [0], clears: Kind.PAGE } },
    "sentenceCase noCase": { returns: { from: [0], clears: Kind.PAGE & ~Kind.SPACE } },
    "prettyMs toMs prettyBytes toBytes ordinal ordinalize": givesHarmless,
    "route signedRoute": {
      behaviour: route,
    },
  },
};

function merged(scope: Scope, ...records: Value[]): Value {
  const all = scope.run.newObject();
  for (const record of records) copyFields(scope, all, record);
  return objectValue(all);
}

/** The record with only these keys, or without them. */
function picked({ scope, args: [keys = NOTHING] }: Call, record: Value, keeps: boolean): Value {
  const names = (tupleOf(keys) ?? [elementsOf(scope, keys)]).map(stringOf);
  if (keeps && !names.includes(undefined))
    return scope.run.newRecord(
      Object.fromEntries(names.map((name) => [name!, readKey(scope, record, constant(name))])),
    );
  const copy = merged(scope, record);
  if (!keeps) for (const name of names) if (name !== undefined) copy.objects[0]!.fields?.delete(name);
  return copy;
}

const PROPS: Readonly<Record<string, (call: Call, record: Value) => Value>> = {
  all: (_, record) => record,
  has: () => CLEAN,
  get({ scope, args: [key = NOTHING, fallback = NOTHING] }, record) {
    const path = stringOf(key)?.split(".").map(constant) ?? [key];
    return join(
      path.reduce((holder, step) => readKey(scope, holder, step), record),
      fallback,
    );
  },
  only: (call, record) => propsOf(call.scope, picked(call, record, true)),
  except: (call, record) => propsOf(call.scope, picked(call, record, false)),
  merge: ({ scope, args: [more = NOTHING] }, record) => propsOf(scope, merged(scope, more, record)),
  mergeIf: mergeMaybe,
  mergeUnless: mergeMaybe,
  toAttrs: attributes,
  serialize: (call, record) => serialized(call, merged(call.scope, record, argument(call, 0))),
  serializeOnly: (call, record) =>
    serialized(call, merged(call.scope, picked(call, record, true), argument(call, 1))),
  serializeExcept: (call, record) =>
    serialized(call, merged(call.scope, picked(call, record, false), argument(call, 1))),
};

function mergeMaybe(call: Call, record: Value): Value {
  return propsOf(call.scope, merged(call.scope, argument(call, 1), record));
}

export function propsOf(scope: Scope, record: Value): Value {
  const props = merged(scope, record);
  props.objects[0]!.lookup = young((name) =>
    Object.hasOwn(PROPS, name) ? scope.run.newFunction((call) => PROPS[name]!(call, record)) : undefined,
  );
  return props;
}
