// doT. `{{= }}` is raw and `{{! }}` escapes.

import { readDot } from "../../../views/dot/read.js";
import { TAG_KINDS } from "../../../views/dot/tags.js";
import { globalValue } from "../../interpreter/builtins/globals.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { NOTHING, type Value } from "../../values/heap.js";
import { constant, objectValue, stringOf, UNDEFINED } from "../../values/value.js";
import { young } from "../../values/young.js";
import type { Api, Modelled } from "../kit/api.js";
import { escapesHtml, gives } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { patternsIn, templateSettings, withPatterns } from "../kit/views/defaults.js";
import type { Engine } from "../kit/views/engine.js";
import { configure, takesFile, takesSource } from "../kit/views/models.js";
import { flagOf, optionsIn } from "../kit/views/settings.js";
import { lazyRecord } from "../kit/views/variables.js";
import { scriptletCures } from "./scriptlet-cures.js";

const engine: Engine = {
  name: "doT",
  extensions: [".dot", ".jst"],
  packages: ["dot"],
  syntax: (option) => ({ ...patternsIn(option, TAG_KINDS), strip: flagOf(option("strip")) }),
  read: withPatterns(readDot),
  escaper: () => "&<>\"'/",
  cures: scriptletCures("{{! … }}", "{{= … }}"),
  lookUp(name, { scope, variables, render }) {
    const [holder] = (stringOf(render.option("varname")) ?? "it").split(",");
    if (name === holder!.trim()) return variables;
    if (name === "encodeHTML") return scope.run.newFunction((call) => render.escape(call, argument(call, 0)));
    return (name === "def" ? render.option("def") : undefined) ?? globalValue(scope, name);
  },
  foldersFor: (_, { file, render }) => [file.directory, ...render.folders],
  otherView(name, { render }) {
    const snippet = render.option(`def.${name.replace(/\.def$/, "")}`);
    // One that was read from a file has that file's text for its shape.
    return snippet?.shape === undefined ? snippet : constant(snippet.shape);
  },
};

/** `template(source, settings, snippets)`, or `compile(source, snippets)`. */
function compiles(settings: number | undefined, snippets: number): Api {
  const { behaviour, sinks } = takesSource(() => engine, { options: [1] });
  return {
    sinks,
    behaviour(call, part) {
      const { run } = call.scope;
      const holder = run.newObject();
      configure(objectValue(holder), run.newRecord({ def: argument(call, snippets) }));
      const args = [argument(call, 0), settings === undefined ? UNDEFINED : argument(call, settings)];
      return behaviour!(amended(call, { args }), { ...part, holder }, undefined);
    },
  };
}

/** `process({ path })` gives a function for each file in that folder. */
function compileFolder({ scope: { run }, args: [settings = NOTHING] }: Call, part: Modelled): Value {
  const option = optionsIn([settings]);
  const holder = run.newObject();
  configure(objectValue(holder), option("templateSettings") ?? NOTHING, option("path") ?? constant("."));
  const { behaviour } = takesFile(() => engine, { variables: 1 });
  const rendererOf = (name: string): Value =>
    run.newFunction((call) => {
      const inner = amended(call, {
        args: [constant(name), ...call.args],
        nodes: [undefined, ...call.nodes],
      });
      return behaviour!(inner, { ...part, holder }, undefined);
    });
  return lazyRecord(run, young(rendererOf));
}

export const dot: Library = {
  name: engine.name,
  engine,
  packages: {
    dot: {
      members: {
        template: compiles(1, 2),
        compile: compiles(undefined, 1),
        process: { behaviour: compileFolder },
        templateSettings: templateSettings(engine, TAG_KINDS),
        encodeHTMLSource: gives(escapesHtml),
      },
    },
  },
  setsUpViews: /\btemplateSettings\b/,
};
