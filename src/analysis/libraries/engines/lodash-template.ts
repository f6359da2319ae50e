// `template` in lodash and in Underscore. `<%= %>` is raw and `<%- %>` escapes: the reverse of EJS.

import { readLodash, readUnderscore } from "../../../views/lodash/read.js";
import { globalValue } from "../../interpreter/builtins/globals.js";
import { amended, argument } from "../../interpreter/call.js";
import type { Value } from "../../values/heap.js";
import { join, stringOf } from "../../values/value.js";
import type { Apis } from "../kit/api.js";
import type { Library } from "../kit/library.js";
import { packageValue } from "../kit/packages.js";
import { defaultOption, patternsIn, templateSettings, withPatterns } from "../kit/views/defaults.js";
import type { Engine, ViewCall } from "../kit/views/engine.js";
import { takesSource } from "../kit/views/models.js";
import { printer, variableOf } from "../kit/views/variables.js";
import { scriptletCures } from "./scriptlet-cures.js";

const TAGS = ["escape", "interpolate", "evaluate"];
const SETTINGS = [...TAGS, "variable", "imports", "sourceURL"];

function engineOf(name: string, read: Engine["read"], escaped: string): Engine {
  return {
    name,
    extensions: [],
    // Few of the projects that depend on one of them render with it.
    packages: [],
    syntax: (option) => patternsIn(option, TAGS),
    read: withPatterns(read),
    escaper: () => escaped,
    cures: scriptletCures("<%- … %>", "<%= … %>"),
    lookUp: (variable, view) => lookUp(variable, view, name.toLowerCase()),
  };
}

function lookUp(name: string, view: ViewCall, ownPackage: string): Value {
  const { scope, render, variables } = view;
  const holder = stringOf(render.option("variable"))?.trim();
  const own = holder ? undefined : variableOf(view, name);
  if (own) return own;
  if (name === (holder || "obj")) return variables;
  if (name === "print") return printer(view);
  return (
    render.option(`imports.${name}`) ??
    (name === "_" ? packageValue(scope.run, ownPackage) : globalValue(scope, name))
  );
}

/** The members of the package that concern templates. */
function membersFor(engine: Engine): Apis {
  const compiles = takesSource(() => engine, { options: [1] });
  const renders = takesSource(() => engine, { variables: 1, options: [2] });
  return {
    template: {
      ...compiles,
      // Before lodash 3 and Underscore 1.7, a second argument was the variables, and a third the settings.
      behaviour(call, part) {
        const keys = argument(call, 1).objects.flatMap((object) => [...object.allFields().keys()]);
        const isOld = keys.length > 0 && !keys.some((key) => SETTINGS.includes(key));
        const settings = keys.length === 0 && call.args[2]?.objects.length ? call.args[2] : argument(call, 1);
        const compiled = compiles.behaviour!(
          amended(call, { args: [argument(call, 0), settings] }),
          part,
          undefined,
        );
        return isOld ? join(compiled, renders.behaviour!(call, part, undefined)) : compiled;
      },
    },
    templateSettings: {
      ...templateSettings(engine, TAGS),
      members: { imports: { ...defaultOption(engine), otherMembers: defaultOption(engine, "imports") } },
    },
  };
}

const lodash = engineOf("lodash", readLodash, "&<>\"'");
const underscore = engineOf("Underscore", readUnderscore, "&<>\"'`");

export const lodashMembers: Apis = membersFor(lodash);
export const underscoreMembers: Apis = membersFor(underscore);

export const lodashTemplate: Library = { engine: lodash, setsUpViews: /\btemplateSettings\b/, packages: {} };
export const underscoreTemplate: Library = { engine: underscore, packages: {} };
