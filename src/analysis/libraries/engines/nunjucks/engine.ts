// How Nunjucks renders: its options, its names and its filters.

import type { NunjucksSyntax } from "../../../../views/nunjucks/parse.js";
import { readNunjucks } from "../../../../views/nunjucks/read.js";
import { regexOf } from "../../../interpreter/builtins/replace.js";
import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callMethod, invoke } from "../../../interpreter/calls.js";
import { elementsOf, entriesOf, ownField, readKey } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { textFrom } from "../../../values/text.js";
import { CLEAN, constant, join, joinAll, stringOf, UNDEFINED } from "../../../values/value.js";
import type { Apis } from "../../kit/api.js";
import { givesHarmless, keepsArgument, passesAllOn } from "../../kit/common.js";
import { escapedFor } from "../../kit/outlets.js";
import type { Engine, Render, ViewCall } from "../../kit/views/engine.js";
import { filterNamed, markedSafe } from "../../kit/views/runtime.js";
import { flagOf } from "../../kit/views/settings.js";
import { variableOf } from "../../kit/views/variables.js";
import {
  filter,
  givesBatches,
  givesGroups,
  givesItem,
  givesJson,
  givesPlainText,
  INTRINSICS,
  onSubject,
  orDefault,
  plain,
  replacedEverywhere,
} from "../jinja.js";

const ESCAPED = "&<>\"'`\\";

export const USUAL_TAGS = {
  blockStart: "{%",
  blockEnd: "%}",
  variableStart: "{{",
  variableEnd: "}}",
  commentStart: "{#",
  commentEnd: "#}",
};

/** On a function that `markSafe` has wrapped, whose results are safe strings. */
export const GIVES_SAFE = "\0gives safe";

const filters: Apis = {
  safe: filter((_, subject) => markedSafe(subject)),
  "escape e": filter((_, subject) => markedSafe(escapedFor(subject, ESCAPED))),
  forceescape: filter((_, subject) => markedSafe(escapedFor(plain(subject), ESCAPED))),
  "default d": filter((call) =>
    orDefault(call, (one) => (flagOf(argument(call, 2)) === false ? one === undefined : !one)),
  ),
  "abs length round wordcount": givesHarmless,
  "int float": filter((call) => join(CLEAN, argument(call, 1))),
  // These keep a string safe. `striptags` leaves a tag that is not closed, so it cleans nothing.
  "capitalize center nl2br striptags title truncate": passesAllOn,
  "indent string": keepsArgument,
  trim: filter((call) => onSubject(call, "trim", NONE)),
  replace: filter((call, subject) => {
    const [sought, put] = [argument(call, 1), argument(call, 2)];
    if (regexOf(sought)) return plain(onSubject(call, "replace"));
    return call.args.length > 3 ? onSubject(call, "replace") : replacedEverywhere(call, subject, sought, put);
  }),
  lower: filter((call) => plain(onSubject(call, "toLowerCase", NONE))),
  upper: filter((call) => plain(onSubject(call, "toUpperCase", NONE))),
  "sum urlize": givesPlainText,
  urlencode: filter((_, subject) => plain(textFrom(subject, Kind.URL_ENCODING))),
  dump: givesJson,
  join: filter((call, subject) => {
    const { scope, args } = call;
    const list = args[2] ? scope.run.newList(readKey(scope, elementsOf(scope, subject), args[2])) : subject;
    return plain(callMethod(amended(call, { args: [args[1] ?? constant("")], nodes: NONE }), list, "join"));
  }),
  "list reject rejectattr reverse select selectattr sort": keepsArgument,
  "first last random": givesItem,
  "batch slice": givesBatches,
  groupby: givesGroups,
  dictsort: filter(({ scope }, subject) => scope.run.newList(entriesOf(scope, subject))),
};

export const engine: Engine = {
  name: "Nunjucks",
  extensions: [".njk", ".nunjucks", ".nunj", ".nj"],
  packages: ["nunjucks", "express-nunjucks", "koa-nunjucks-2"],
  syntax: (option): NunjucksSyntax => ({
    tags: Object.fromEntries(
      Object.keys(USUAL_TAGS).map((tag) => [tag, stringOf(option(`tags.${tag}`)) || undefined]),
    ),
    trimBlocks: flagOf(option("trimBlocks")),
    lstripBlocks: flagOf(option("lstripBlocks")),
  }),
  read: readNunjucks,
  escaper(option) {
    const autoescape = option("autoescape");
    return flagOf(autoescape) === false && !autoescape?.constants.includes(null) ? undefined : ESCAPED;
  },
  cures: {
    text: "Leave out `| safe`, put `| escape` on the input itself, or sanitise it first",
    script: 'Write `{{ value | dump | replace("<", "\\\\u003c") | safe }}`, with no quotes round it',
    handler:
      "Write `{{ value | dump | forceescape }}`, with no quotes round it, or read it from a `data-` attribute",
  },
  lookUp,
  filters,
  intrinsics: {
    ...INTRINSICS,
    filter: (call, { render }) => filterOf(call.scope, render, stringOf(call.args[0]) ?? ""),
  },
};

function lookUp(name: string, view: ViewCall): Value | undefined {
  const { run } = view.scope;
  if (name === "loop") return CLEAN;
  // An imported view has no variables, and still sees the globals.
  const own = variableOf(view, name) ?? view.render.registered("globals", name);
  if (own) return withSafeResults(view.scope, own);
  if (name === "caller") return UNDEFINED;
  if (name === "range") return run.newFunction(() => run.newList(CLEAN));
  if (name === "joiner")
    return run.newFunction(({ args }) => run.newFunction(() => joinAll([CLEAN, ...args])));
  return undefined;
}

export function filterOf(scope: Scope, render: Pick<Render, "registered">, name: string): Value {
  const waits = render.registered("async-filters", name);
  if (waits) return scope.run.newFunction((call) => awaited(call, waits));
  return withSafeResults(scope, filterNamed(scope, engine, render, name));
}

/** An asynchronous filter gives its result to a callback, which comes after its arguments. */
function awaited(call: Call, callee: Value): Value {
  let result = NOTHING;
  const done = call.scope.run.newFunction(
    (inner) => ((result = join(result, argument(inner, 1))), UNDEFINED),
  );
  invoke(amended(call, { args: [...call.args, done] }), callee);
  return result === NOTHING ? textFrom(joinAll(call.args)) : result;
}

function withSafeResults({ run }: Scope, value: Value): Value {
  const isMarked = value.objects.some((object) => object.isFunction) && ownField(value, GIVES_SAFE);
  return isMarked ? run.newFunction((call) => markedSafe(invoke(call, value))) : value;
}
