// Pug, and Jade as it was once called. `render` takes its variables and its options in one object.

import { MIXINS, readPug } from "../../../../views/pug/read.js";
import { globalValue } from "../../../interpreter/builtins/globals.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { elementsOf } from "../../../interpreter/members.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import { CLEAN, constant, objectValue, UNKNOWN } from "../../../values/value.js";
import type { Api } from "../../kit/api.js";
import { chains, escapesForDoubleQuotes } from "../../kit/common.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { argumentAt } from "../../kit/sinks.js";
import type { Engine, ViewCall } from "../../kit/views/engine.js";
import { foldersIn } from "../../kit/views/finding.js";
import { configure, takesFile, takesSource } from "../../kit/views/models.js";
import { viewsNamed } from "../../kit/views/reading.js";
import { flagOf, note, noteEach, optionsIn, SHARED, VIEWS } from "../../kit/views/settings.js";
import { sharedVariables } from "../../kit/views/shared.js";
import { variableOf, variableOrGlobal } from "../../kit/views/variables.js";
import { attributeIntrinsics } from "./attributes.js";

const runtime: Api = { members: { escape: escapesForDoubleQuotes } };

/** Express hands the engine one object, so there an option is among the variables. */
function optionOf(view: ViewCall, name: string): Value | undefined {
  return view.render.option(name) ?? variableOf(view, name);
}

function lookUp(name: string, view: ViewCall): Value {
  const { scope, variables } = view;
  if (name === MIXINS) return objectValue(scope.run.newObject());
  if (name === "pug" || name === "jade") return libraryObject(scope.run, runtime, name);
  if (name === "locals") return variables;
  const self = optionOf(view, "self");
  if (name === "self" && self?.objects.length === 0 && self.taints.length === 0) return variables;
  return flagOf(view.render.option("self")) ? globalValue(scope, name) : variableOrGlobal(view, name);
}

function foldersFor(name: string, view: ViewCall): readonly string[] {
  const { scope, file, render } = view;
  if (!name.startsWith("/")) {
    const filename = file.isInline ? optionOf(view, "filename") : undefined;
    return filename ? foldersIn(scope.run, file, [filename]).map((path) => `${path}/..`) : [file.directory];
  }
  const base = optionOf(view, "basedir");
  return [...(base ? foldersIn(scope.run, file, [base]) : []), ...render.folders];
}

/** The text of an included file that is no view. It may open a tag that the view goes on to fill. */
function rawFile(call: Call, view: ViewCall): Value {
  const search = (name: string) => ({ folders: foldersFor(name, view), extensions: [] });
  const [path] = viewsNamed(argumentAt(call, 0), search, true);
  const text = path === undefined ? undefined : call.scope.run.project.disk.read(path).text;
  return text === undefined ? CLEAN : constant(text);
}

const pugEngine: Engine = {
  name: "Pug",
  extensions: [".pug"],
  packages: ["pug", "koa-pug"],
  read: (text) => readPug(text),
  escaper: () => '&<>"',
  cures: {
    text: "Write it with `=` or `#{…}`, which escape it as `!=`, `!{…}` and `&attributes` do not, or sanitise it first",
    apostrophe:
      "Put the attribute's value in double quotes, or write the tag in Pug, as in `input(value=text)`",
    unquoted: "Put the value in double quotes, or write the tag in Pug, as in `input(value=text)`",
    script:
      'Write it outside any quotes as `!{JSON.stringify(value).replaceAll("<", "\\\\u003c")}`, or pass it in a `data-` attribute',
    handler:
      'Pass it in a `data-` attribute, or write it as in `onclick="use(" + JSON.stringify(value) + ")"`',
  },
  lookUp,
  foldersFor,
  intrinsics: { ...attributeIntrinsics, file: rawFile, filtered: () => CLEAN },
};

const jadeEngine: Engine = {
  ...pugEngine,
  name: "Jade",
  extensions: [".jade"],
  packages: ["jade"],
  read: (text) => readPug(text, true),
};

/** What is compiled for a browser is not rendered here. */
function forBrowser(kind: "template-source" | "template-name"): Api {
  return {
    sinks: [
      { kind, argument: 0 },
      { kind: "options", argument: 1 },
    ],
  };
}

function exportsOf(engine: Engine): Api {
  return {
    members: {
      render: takesSource(() => engine, { variables: 1, options: [1] }),
      "renderFile __express": takesFile(() => engine, { variables: 1, options: [1] }),
      compile: takesSource(() => engine, { options: [1] }),
      compileFile: takesFile(() => engine, { options: [1] }),
      "compileClient compileClientWithDependenciesTracked": forBrowser("template-source"),
      compileFileClient: forBrowser("template-name"),
      runtime,
    },
  };
}

const koaInstance: Api = {
  members: {
    render: takesFile(() => pugEngine, { variables: 1, options: [2] }),
    locals: sharedVariables,
    use: chains,
  },
};

/** `new KoaPug(settings)`. */
function setUpKoa(call: Call): Value {
  const { scope } = call;
  const settings = argument(call, 0);
  const option = optionsIn([settings]);
  const folder = option("viewPath") ?? (settings.varies ? UNKNOWN : constant("."));
  note(scope, VIEWS, "folders", folder);
  note(scope, VIEWS, "extension", constant("pug"));
  note(scope, pugEngine.name, "options", settings);
  noteEach(scope, SHARED, elementsOf(scope, option("helperPath") ?? NOTHING));
  noteEach(scope, SHARED, option("locals") ?? NOTHING);
  return configure(libraryObject(scope.run, koaInstance, "koa-pug"), settings, folder);
}

const koaPug: Api = { behaviour: setUpKoa, instance: koaInstance };

export const pug: Library = {
  name: pugEngine.name,
  engine: pugEngine,
  setsUpViews: /["']koa-pug["']/,
  packages: {
    pug: exportsOf(pugEngine),
    "pug-runtime": runtime,
    "koa-pug": { ...koaPug, members: { KoaPug: koaPug } },
  },
};

export const jade: Library = {
  name: jadeEngine.name,
  engine: jadeEngine,
  packages: { jade: exportsOf(jadeEngine) },
};
