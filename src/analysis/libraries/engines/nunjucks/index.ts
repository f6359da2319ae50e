// Nunjucks' environments, and the packages that set one up for a framework. It does not sandbox a template.
//
// The latest `configure` is noted under the engine's name, since the package's own `render` uses it, and so does a
// framework that is given the package. An environment that serves the framework is noted for all views, and comes first.

import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callBack, isCallable } from "../../../interpreter/calls.js";
import { namesOf, ownField } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import {
  changed,
  CLEAN,
  constant,
  mayBeTruthy,
  objectValue,
  stringOf,
  UNDEFINED,
  UNKNOWN,
} from "../../../values/value.js";
import type { Api, Behaviour, EscapingOption } from "../../kit/api.js";
import { chains, escapesHtml, rawHatch } from "../../kit/common.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { resultOf } from "../../kit/results.js";
import { dotted } from "../../kit/views/finding.js";
import { configure, safeString, settingsOf, takesFile, takesSource } from "../../kit/views/models.js";
import { flagOf, note, noted, noteEach, optionsIn, VIEWS } from "../../kit/views/settings.js";
import { share } from "../../kit/views/shared.js";
import { register } from "../jinja.js";
import { engine, filterOf, GIVES_SAFE, USUAL_TAGS } from "./engine.js";

const off = (argument: number, ...path: string[]): EscapingOption => ({
  argument,
  option: [...path, "autoescape"],
  offWhen: false,
});

/** A method that gives its environment back. */
const chained = (act: (call: Call, self: HeapObject | undefined) => void): Api => ({
  behaviour: (call, part) => (act(call, part.holder), resultOf("self", call, part, undefined)),
});

const render = takesFile(() => engine, { variables: 1 });
const renderString = takesSource(() => engine, { variables: 1 });

const environment: Api = {
  takesSettings: true,
  members: {
    render,
    renderString,
    getTemplate: takesFile(() => engine, {}),
    express: chained(({ scope }, self) => serve(scope, self)),
    addGlobal: chained((call) => {
      for (const name of namesOf(argument(call, 0)) ?? [""]) share(call, name, 1, `${engine.name} globals`);
    }),
    addFilter: chained((call) =>
      register(call, `${engine.name} ${flagOf(call.args[2]) ? "async-" : ""}filters`),
    ),
    getFilter: {
      behaviour({ scope, args }) {
        const registered = (table: string, name: string): Value | undefined =>
          noted(scope.run, `${engine.name} ${table}`, name)[0];
        return filterOf(scope, { registered }, stringOf(args[0]) ?? "");
      },
    },
    "addExtension addTest": chains,
    filters: { members: engine.filters },
    opts: {
      members: { autoescape: { assigned: { escaping: [{ argument: 0, option: [], offWhen: false }] } } },
    },
  },
};

/** Folders, loaders and lists of them, as one list. A loader is its folders. */
function foldersOf(value: Value, depth = 0): Value[] {
  const lists = depth > 2 ? NONE : value.objects.filter(({ kind }) => kind === "list");
  if (lists.length === 0) return [value.objects.length > 0 ? UNKNOWN : value];
  const items = lists.flatMap((list) => [
    ...[...list.allFields().values()].map((cell) => cell.value),
    list.restValue,
  ]);
  return [changed(value, { objects: NONE }), ...items].flatMap((item) =>
    mayBeTruthy(item) ? foldersOf(item, depth + 1) : [],
  );
}

const orFolder = (value: Value | undefined, usual: string): Value =>
  value && mayBeTruthy(value) ? value : constant(usual);

function newEnvironment({ run }: Scope, folders: Value, options: Value): Value {
  const made = libraryObject(run, environment, "nunjucks.Environment");
  return configure(made, options, run.newTuple(foldersOf(folders)));
}

function serve(scope: Scope, served: HeapObject | undefined): void {
  const { folders, options } = settingsOf(served);
  const tags = scope.run.newRecord(
    Object.fromEntries(Object.entries(USUAL_TAGS).map(([tag, text]) => [tag, constant(text)])),
  );
  // What it leaves unsaid must not be taken from another environment.
  const usual = scope.run.newRecord({ autoescape: constant(true), tags });
  for (const one of [usual, ...options]) note(scope, VIEWS, "options", one);
  for (const one of folders) note(scope, VIEWS, "folders", one);
  note(scope, VIEWS, "engine", constant("nunjucks"));
}

/** `configure(folders, options)`, either of which may be left out. */
function configureDefault({ scope, args: [first = UNDEFINED, second = UNDEFINED] }: Call): Value {
  const isOptions = first.objects.some(({ kind }) => kind === "record");
  const options = isOptions ? first : second;
  const made = newEnvironment(scope, orFolder(isOptions ? undefined : first, "."), options);
  note(scope, engine.name, "options", options);
  note(scope, engine.name, "folders", settingsOf(made.objects[0]).folders[0]!);
  if (mayBeTruthy(ownField(options, "express") ?? UNDEFINED)) serve(scope, made.objects[0]);
  return made;
}

function defaultEnvironment(scope: Scope): HeapObject | undefined {
  const [options = UNDEFINED] = noted(scope.run, engine.name, "options");
  return configure(objectValue(scope.run.newObject()), options).objects[0];
}

/** A function of the package, as the method of the environment that it uses. */
function using(method: Api, environmentOf: (call: Call) => HeapObject | undefined): Api {
  const behaviour: Behaviour = (call, part, exchange) =>
    method.behaviour!(call, { ...part, holder: environmentOf(call) }, exchange);
  return { ...method, behaviour };
}

const compile = using(
  takesSource(() => engine, {}),
  (call) => (argument(call, 1).unknown ? defaultEnvironment(call.scope) : argument(call, 1).objects[0]),
);

const markSafe: Api = {
  ...rawHatch,
  behaviour(call, part) {
    const given = argument(call, 0);
    const functions = given.objects.filter((object) => object.isFunction);
    for (const object of functions) object.define(GIVES_SAFE, CLEAN);
    return functions.length > 0 ? given : resultOf(rawHatch.returns!, call, part, undefined);
  },
};

const library: Api = {
  members: {
    render: using(render, ({ scope }) => defaultEnvironment(scope)),
    renderString: using(renderString, ({ scope }) => defaultEnvironment(scope)),
    configure: {
      behaviour: configureDefault,
      escaping: [off(0), off(1)],
      sinks: [{ kind: "options", argument: 1 }],
    },
    Environment: {
      behaviour: (call) => newEnvironment(call.scope, orFolder(call.args[0], "views"), argument(call, 1)),
      instance: environment,
      escaping: [off(0), off(1)],
      sinks: [{ kind: "options", argument: 1 }],
    },
    FileSystemLoader: { behaviour: ({ args }) => orFolder(args[0], ".") },
    "compile Template": compile,
    precompileString: { sinks: [{ kind: "template-source", argument: 0 }] },
    runtime: { members: { SafeString: safeString, markSafe } },
    lib: { members: { escape: escapesHtml } },
  },
};

/** koa-nunjucks-2's `middleware(settings)`. */
function setUpKoa(call: Call): Value {
  const { scope } = call;
  const option = optionsIn([argument(call, 0)]);
  const made = newEnvironment(scope, orFolder(option("path"), "."), option("nunjucksConfig") ?? UNDEFINED);
  const extension = stringOf(option("ext")) || "njk";
  serve(scope, made.objects[0]);
  note(scope, VIEWS, "extension", constant(extension));
  note(scope, VIEWS, dotted(extension), constant("nunjucks"));
  const prepare = option("configureEnvironment");
  if (prepare && isCallable(prepare)) callBack(amended(call, { args: [prepare] }), 0, [made]);
  return UNKNOWN;
}

/** express-nunjucks' `setUp(app, options)`, which takes its folders from the app. */
function setUpExpress({ scope, args: [, options = NOTHING] }: Call): Value {
  const env = configure(libraryObject(scope.run, environment, "nunjucks.Environment"), options);
  serve(scope, env.objects[0]);
  for (const table of ["filters", "globals"])
    noteEach(scope, `${engine.name} ${table}`, ownField(options, table) ?? NOTHING);
  return scope.run.newRecord({ env });
}

const forExpress: Api = { behaviour: setUpExpress, escaping: [off(1)] };

export const nunjucks: Library = {
  name: engine.name,
  engine,
  setsUpViews: /["'](nunjucks|express-nunjucks|koa-nunjucks-2)["']|\.add(Filter|Global)\(/,
  packages: {
    nunjucks: library,
    "koa-nunjucks-2": { behaviour: setUpKoa, escaping: [off(0, "nunjucksConfig")] },
    "express-nunjucks": { ...forExpress, members: { expressNunjucks: forExpress } },
  },
};
