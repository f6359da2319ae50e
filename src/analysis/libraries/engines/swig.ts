// Swig, and its forks swig-templates and free-swig. All instances share one table of filters.

import { readSwig, type SwigSyntax } from "../../../views/swig/read.js";
import { argument, type Call } from "../../interpreter/call.js";
import { invoke, tupleOf } from "../../interpreter/calls.js";
import { ownField } from "../../interpreter/members.js";
import { NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { textFrom } from "../../values/text.js";
import { CLEAN, mayBeTruthy, objectValue, stringOf, UNDEFINED } from "../../values/value.js";
import type { Api, Apis, EscapingOption } from "../kit/api.js";
import { decodes, encodesUrl, givesHarmless, keepsArgument, packages, passesOn } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { libraryObject } from "../kit/objects.js";
import type { Engine, Options } from "../kit/views/engine.js";
import { foldersIn } from "../kit/views/finding.js";
import { configure, takesFile, takesSource } from "../kit/views/models.js";
import { filterNamed, markedSafe } from "../kit/views/runtime.js";
import { flagOf, note, noteEach } from "../kit/views/settings.js";
import {
  filter,
  givesGroups,
  givesItem,
  givesJson,
  INTRINSICS,
  onSubject,
  orDefault,
  register,
  replaced,
} from "./jinja.js";

/** `escape("js")` writes `\ & < > ' " = - ;` as numbers, and leaves brackets, spaces and backticks. */
const JS_ESCAPING = Kind.HTML | Kind.ANY_TAG | Kind.BACKSLASHING;

const filters: Apis = {
  "safe raw reverse sort uniq": keepsArgument,
  "escape e": filter((call, subject) =>
    textFrom(subject, stringOf(call.args[1]) === "js" ? JS_ESCAPING : Kind.HTML),
  ),
  addslashes: { returns: { from: [0], clears: Kind.BACKSLASHING } },
  // `striptags` leaves a tag that is not closed, so it cleans nothing.
  "capitalize lower upper title striptags": passesOn,
  date: { returns: { from: [1] } },
  default: filter((call) => orDefault(call, (one) => !one && typeof one !== "number")),
  "first last": givesItem,
  groupBy: givesGroups,
  join: filter((call) => onSubject(call, "join")),
  "json json_encode": givesJson,
  length: givesHarmless,
  replace: filter((call, subject) =>
    replaced(call, subject, stringOf(call.args[1]), stringOf(call.args[3]) ?? "", argument(call, 2)),
  ),
  url_encode: encodesUrl,
  url_decode: decodes,
};

const CONTROLS = { output: "varControls", tag: "tagControls", comment: "cmtControls" };

function syntax(option: Options): SwigSyntax {
  const pairs = Object.entries(CONTROLS).map(
    ([kind, name]) => [kind, tupleOf(option(name) ?? NOTHING)?.map(stringOf) ?? NONE] as const,
  );
  return Object.fromEntries(pairs.filter(([, [open, close]]) => open && close));
}

const engine: Engine = {
  name: "Swig",
  extensions: [".swig"],
  packages: ["swig", "swig-templates", "free-swig"],
  syntax,
  read: readSwig,
  escaper: (option) => (flagOf(option("autoescape")) === false ? undefined : "&<>\"'"),
  cures: {
    text: "Add `| escape`, since Swig does not escape a hole with `safe` or a call in it, or sanitise it first",
    script: 'Write `"{{ value | escape("js") | safe }}"`, with the quotes',
    handler: "Write `'{{ value | escape(\"js\") }}'`, with the quotes, or read it from a `data-` attribute",
  },
  filters,
  intrinsics: {
    ...INTRINSICS,
    loop({ scope, args: [key = CLEAN] }) {
      const loop = scope.run.newRecord({ key });
      loop.objects[0]!.rest.value = CLEAN;
      return loop;
    },
    filter({ scope, args }, { render }) {
      const callee = filterNamed(scope, engine, render, stringOf(args[0]) ?? "");
      const isSafe = mayBeTruthy(ownField(callee, "safe") ?? UNDEFINED);
      return isSafe ? scope.run.newFunction((call) => markedSafe(invoke(call, callee))) : callee;
    },
  },
  /** From the loader's base if it has one, and otherwise from the view that names it. */
  foldersFor(_, { scope, file, render }) {
    const base = render.option("loader");
    return [...(base ? foldersIn(scope.run, file, [base]) : []), file.directory];
  },
};

const off = (argument: number): EscapingOption[] => [{ argument, option: ["autoescape"], offWhen: false }];

/** What is set on the package or on an instance holds for the framework that is given its `renderFile`. */
function setDefaults({ scope, args: [options = UNDEFINED] }: Call, instance: Value): Value {
  const loader = ownField(options, "loader");
  note(scope, engine.name, "options", options);
  noteEach(scope, `${engine.name} globals`, ownField(options, "locals") ?? NOTHING);
  return configure(instance, options, loader && mayBeTruthy(loader) ? loader : undefined);
}

const members: Api["members"] = {
  render: { ...takesSource(() => engine, { variables: 1, field: "locals", options: [1] }), escaping: off(1) },
  "compile precompile": { ...takesSource(() => engine, { options: [1] }), escaping: off(1) },
  renderFile: takesFile(() => engine, { variables: 1 }),
  compileFile: { ...takesFile(() => engine, { options: [1] }), escaping: off(1) },
  setFilter: { behaviour: (call) => (register(call, `${engine.name} filters`), UNDEFINED) },
};

const instance: Api = { takesSettings: true, members };

const library: Api = {
  takesSettings: true,
  members: {
    ...members,
    setDefaults: {
      behaviour: (call, { holder }) => setDefaults(call, holder ? objectValue(holder) : NOTHING),
      escaping: off(0),
    },
    Swig: {
      behaviour: (call) => setDefaults(call, libraryObject(call.scope.run, instance, "swig.Swig")),
      instance,
      escaping: off(0),
    },
    loaders: { members: { fs: keepsArgument } },
  },
};

export const swig: Library = {
  name: engine.name,
  engine,
  setsUpViews: /["'](swig|swig-templates|free-swig)["']/,
  packages: packages(engine.packages.join(" "), library),
};
