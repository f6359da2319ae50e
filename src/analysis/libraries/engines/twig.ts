// twig.js. Unlike the original, it escapes nothing unless `autoescape` is set.

import { readTwig } from "../../../views/twig/read.js";
import { identifierFor } from "../../../views/code.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { callBack, callMethod } from "../../interpreter/calls.js";
import { elementsOf, keysOf, ownField, readField, readKey } from "../../interpreter/members.js";
import { readVariable } from "../../interpreter/patterns.js";
import { copyFields } from "../../interpreter/writes.js";
import { NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { textFrom } from "../../values/text.js";
import {
  CLEAN,
  constant,
  join,
  joinAll,
  loosened,
  objectValue,
  stringOf,
  UNDEFINED,
  UNKNOWN,
} from "../../values/value.js";
import { young } from "../../values/young.js";
import type { Api, Apis, Behaviour } from "../kit/api.js";
import { givesHarmless, keepsArgument, passesOn } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { argumentAt, checkSink } from "../kit/sinks.js";
import type { Engine, ViewCall } from "../kit/views/engine.js";
import { foldersIn } from "../kit/views/finding.js";
import { configure, takesFile, takesSource } from "../kit/views/models.js";
import { markedSafe } from "../kit/views/runtime.js";
import { flagOf } from "../kit/views/settings.js";
import { lazyRecord, variableOf } from "../kit/views/variables.js";
import {
  filter,
  givesBatches,
  givesItem,
  givesJson,
  givesPlainText,
  INTRINSICS,
  onSubject,
  orDefault,
  plain,
  register,
  replacedEverywhere,
} from "./jinja.js";

/** What each of `escape`'s strategies clears. A CSS escape ends in a space. */
const STRATEGIES: ReadonlyMap<string | undefined, number> = new Map([
  ["html_attr", Kind.HTML | Kind.SPACE],
  ["js", Kind.NUMERIC_ESCAPING],
  ["css", Kind.NUMERIC_ESCAPING & ~Kind.SPACE],
  ["url", Kind.URL_ENCODING],
]);

const escape = filter((call, subject) => {
  const clears = STRATEGIES.get(stringOf(call.args[1])) ?? Kind.HTML;
  const text = plain(textFrom(subject, clears));
  // Automatic escaping leaves only what was escaped for HTML.
  return clears & Kind.CODE || clears & Kind.SOURCE ? text : markedSafe(text);
});

const filters: Apis = {
  raw: filter((_, subject) => markedSafe(subject)),
  "escape e": escape,
  nl2br: filter((_, subject) => markedSafe(textFrom(subject, Kind.HTML))),
  "abs length round number_format date_modify": givesHarmless,
  date: { returns: { from: [1] } },
  "upper lower capitalize title": passesOn,
  // `striptags` leaves a tag that is not closed, so it cleans nothing.
  "format striptags truncate spaceless": givesPlainText,
  trim: filter((call) => plain(onSubject(call, "trim", NONE))),
  "reverse sort slice": keepsArgument,
  default: filter((call) => orDefault(call, (one) => (one ?? "") === "")),
  "first last": givesItem,
  batch: givesBatches,
  keys: filter(({ scope }, subject) => scope.run.newList(keysOf(subject))),
  split: filter((call) => onSubject(call, "split")),
  join: filter((call, subject) =>
    subject.objects.some(({ kind }) => kind === "record")
      ? plain(textFrom(joinAll(call.args)))
      : plain(onSubject(call, "join")),
  ),
  json_encode: givesJson,
  // It encodes the first `'` only.
  url_encode: filter((_, subject) => plain(textFrom(subject, Kind.URL_ENCODING))),
  replace: filter((call, subject) => {
    const pairs = argument(call, 1);
    const record = pairs.objects.length === 1 && !pairs.varies ? pairs.objects[0] : undefined;
    if (!record) return plain(textFrom(join(subject, pairs)));
    const replace = (text: Value, key: string): Value =>
      replacedEverywhere(call, text, constant(key), readField(call.scope, record, key));
    return plain([...record.allFields().keys()].reduce(replace, subject));
  }),
  merge: filter(({ scope, args }) => {
    if (args.some(({ objects }) => objects[0]?.kind === "list"))
      return scope.run.newList(elementsOf(scope, joinAll(args)));
    const record = scope.run.newObject();
    for (const source of args) copyFields(scope, record, source);
    return objectValue(record);
  }),
};

const numbers = ({ scope }: Call): Value => scope.run.newList(CLEAN);

const FUNCTIONS: ReadonlyMap<string, (call: Call) => Value> = new Map([
  ["range", numbers],
  ["date", () => CLEAN],
  ["cycle", (call) => elementsOf(call.scope, argument(call, 0))],
  ["attribute", (call) => readKey(call.scope, argument(call, 0), argument(call, 1))],
  [
    "template_from_string",
    (call) => (
      checkSink("template-source", argumentAt(call, 0), { name: "template_from_string()" }),
      UNKNOWN
    ),
  ],
  ["source", (call) => (checkSink("template-name", argumentAt(call, 0), { name: "source()" }), UNKNOWN)],
]);

function lookUp(name: string, view: ViewCall): Value | undefined {
  const { scope, variables, render } = view;
  if (name === "loop") return CLEAN;
  if (name === "_context") return variables;
  if (name === "_self")
    return lazyRecord(
      scope.run,
      young((macro) => readVariable(scope, identifierFor(macro))),
    );
  const builtIn = FUNCTIONS.get(name);
  // A variable may bear a function's name, and middleware out of sight may have set it.
  return (
    variableOf(view, name) ??
    render.registered("functions", name) ??
    (builtIn && loosened(scope.run.newFunction(builtIn)))
  );
}

/** `text matches "/pattern/flags"`. */
function matches(call: Call): Value {
  const [, pattern, flags = ""] = /^(?:\/(.*)\/([a-z]*))?$/s.exec(stringOf(call.args[1]) ?? "") ?? [];
  if (pattern === undefined) return CLEAN;
  const regex = call.scope.run.newObject();
  regex.regex = { pattern, flags };
  return callMethod(amended(call, { args: call.args.slice(0, 1) }), objectValue(regex), "test");
}

const engine: Engine = {
  name: "Twig",
  extensions: [".twig", ".html.twig"],
  packages: ["twig"],
  read: readTwig,
  escaper(option) {
    const autoescape = option("autoescape");
    return autoescape && flagOf(autoescape) !== false ? "&<>\"'" : undefined;
  },
  cures: {
    text: "Add `| e`, since twig.js escapes nothing unless `autoescape` is set and nothing after `raw`, or sanitise it first",
    unquoted: 'Put the value in quotes, or add `| e("html_attr")`',
    script: 'Write `"{{ value | e("js") }}"`, with the quotes',
    handler: "Write `'{{ value | e(\"js\") }}'`, with the quotes, or read it from a `data-` attribute",
    style: 'Add `| e("css")`',
  },
  lookUp,
  filters,
  intrinsics: {
    ...INTRINSICS,
    range: numbers,
    matches,
    /** An empty list is false. */
    truthy: ({ args: [value = UNDEFINED] }) => (value.objects.length > 0 ? loosened(value) : value),
  },
  /** `@name/view` and `name::view` start in a namespace's folder. */
  fileFor(name, { scope, file, render }) {
    const [, first, second, rest] = /^(?:@([^/]+)\/|(\w+)::)(.*)/.exec(name) ?? [];
    const folder = rest === undefined ? undefined : render.option(`namespaces.${first ?? second}`);
    return folder && foldersIn(scope.run, file, [folder]).map((one) => `${one}/${rest}`)[0];
  },
  foldersFor: (name, { file, render }) =>
    /^\.\.?\//.test(name) ? [file.directory] : [...render.folders, file.directory],
};

const fromSource = takesSource(() => engine, { options: [1] });
const fromFile = takesFile(() => engine, { options: [1] });

/** `twig({ data })` or `twig({ path })`, with the options beside it. */
const newTemplate: Behaviour = (call, part, exchange) => {
  const parameters = argument(call, 0);
  const [source, path, load] = ["data", "path", "load"].map((name) => ownField(parameters, name));
  if (!source && !path) return UNKNOWN;
  const holder = configure(objectValue(call.scope.run.newObject()), parameters, ownField(parameters, "base"))
    .objects[0];
  const given = amended(call, { args: [source ?? path!] });
  const template = (source ? fromSource : fromFile).behaviour!(given, { ...part, holder }, exchange);
  template.objects[0]!.define("renderAsync", template);
  if (load) callBack(amended(call, { args: [load] }), 0, [template]);
  return template;
};

const registers = (table: string): Api => ({
  behaviour: (call) => (register(call, `${engine.name} ${table}`), UNDEFINED),
});

const library: Api = {
  takesSettings: true,
  members: {
    twig: {
      behaviour: newTemplate,
      sinks: [
        { kind: "template-source", argument: 0, field: "data" },
        { kind: "template-name", argument: 0, field: "path" },
      ],
      escaping: [{ argument: 0, option: ["autoescape"], offWhen: false }],
    },
    "renderFile __express": takesFile(() => engine, {
      variables: 1,
      moreOptions: (call) =>
        ownField(ownField(argument(call, 1), "settings") ?? NOTHING, "twig options") ?? UNDEFINED,
    }),
    compile: fromSource,
    extendFilter: registers("filters"),
    extendFunction: registers("functions"),
    extend: {
      behaviour: (call, { holder }) =>
        callBack(call, 0, [call.scope.run.newRecord({ exports: holder ? objectValue(holder) : UNKNOWN })]),
    },
    filters: { members: filters },
  },
};

export const twig: Library = {
  name: engine.name,
  engine,
  setsUpViews: /["']twig( options)?["']/,
  packages: { twig: library },
};
