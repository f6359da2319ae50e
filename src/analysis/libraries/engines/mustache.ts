// Mustache, as mustache.js and Hogan render it. Escaping is a function, which can be replaced for one call or for all.

import { type MustacheSyntax, readMustache } from "../../../views/mustache/read.js";
import { argument, type Call } from "../../interpreter/call.js";
import { invoke, tupleOf } from "../../interpreter/calls.js";
import { ownField, readMember } from "../../interpreter/members.js";
import { NONE, type Value } from "../../values/heap.js";
import { CLEAN, join, stringOf, UNDEFINED, UNKNOWN } from "../../values/value.js";
import type { Api, Behaviour } from "../kit/api.js";
import { escapesHtml, packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { libraryObject } from "../kit/objects.js";
import { argumentAt, checkSink } from "../kit/sinks.js";
import type { Engine, Options } from "../kit/views/engine.js";
import { takesSource } from "../kit/views/models.js";
import { note } from "../kit/views/settings.js";
import {
  called,
  callHelper,
  CONTEXT_INTRINSICS,
  contextIn,
  fieldsOf,
  findOutwards,
  handleOf,
  isFunction,
} from "./handlebars/contexts.js";
import { findsPartials } from "./handlebars/partials.js";
import { sectionOfHelper, sectionOnValue } from "./handlebars/sections.js";

/** `$view.resolve(context, "a.b")` */
function resolveName(call: Call): Value {
  const context = contextIn(call);
  const name = stringOf(call.args[1])!;
  if (name === ".") return context.value;
  const [head = "", ...tail] = name.split(".");
  const value = tail.reduce(
    (holder, key) => readMember(call.scope, holder, key, call.node),
    findOutwards(call, context, head),
  );
  return called(call, value, context.value);
}

/** A function that a function gave is a lambda: it gets the section's source, and a function that renders source. */
function section(call: Call): Value {
  const { scope } = call;
  const context = contextIn(call);
  const value = argument(call, 1);
  if (!value.objects.some(isFunction)) return sectionOnValue(call, context, value);
  return sectionOfHelper(call, context, value, NONE, () => (body) => {
    const renderBody = (): Value => invoke({ ...call, args: [context.value] }, body);
    let isRendered = false;
    const render = scope.run.newFunction((inner) => {
      checkSink("template-source", argumentAt(inner, 0), { name: "the `render` function of a lambda" });
      isRendered = true;
      return renderBody();
    });
    const result = callHelper(call, value, context.value, [CLEAN, render]);
    // Hogan gives a lambda no such function, and renders what it returns.
    const takesRender = (value.objects[0]?.closure?.node.parameters.length ?? 0) > 1;
    return isRendered || takesRender ? result : join(result, renderBody());
  });
}

function tagsIn(option: Options): MustacheSyntax["tags"] {
  const given = option("tags") ?? option("delimiters") ?? UNDEFINED;
  const [open, close] = tupleOf(given)?.map(stringOf) ?? stringOf(given)?.trim().split(/\s+/) ?? [];
  return open && close ? [open, close] : undefined;
}

const engine: Engine = {
  name: "Mustache",
  extensions: [".mustache", ".mst", ".hjs"],
  packages: ["mustache", "mustache-express", "hogan.js", "hogan", "hogan-express", "hjs"],
  layoutPackages: ["hogan-express"],
  syntax: (option): MustacheSyntax => ({ tags: tagsIn(option) }),
  read: readMustache,
  escaper: (option) => option("escape") ?? "&<>\"'",
  cures: {
    text: "Write `{{…}}`, with two braces and no `&`, or sanitise it first",
    script: 'Put it in an attribute, as in `data-value="{{…}}"`, and read that from the script',
    handler: 'Put it in an attribute, as in `data-value="{{…}}"`, and read that from the handler',
  },
  intrinsics: {
    ...CONTEXT_INTRINSICS,
    resolve: resolveName,
    section,
    /** `$view.fill(context, blocks)`: the context of a parent. The blocks of an earlier child count most. */
    fill(call) {
      const context = contextIn(call);
      return handleOf(call.scope, {
        ...context,
        partials: new Map([...fieldsOf(argument(call, 1)), ...context.partials]),
      });
    },
  },
  ...findsPartials,
};

/** `Mustache.tags = […]` holds for every template. */
function globalOption(name: string): Behaviour {
  return ({ scope, args: [value = UNKNOWN] }) => {
    note(scope, engine.name, "defaults", scope.run.newRecord({ [name]: value }));
    return UNDEFINED;
  };
}

/** The options of `render(source, variables, partials, config)`, where `config` may be just the tags. */
function renderOptions(call: Call): Value {
  const { run } = call.scope;
  const config = argument(call, 3);
  const option = (name: string): Value => ownField(config, name) ?? UNDEFINED;
  return run.newRecord({
    partials: argument(call, 2),
    tags: tupleOf(config) ? config : option("tags"),
    escape: option("escape"),
  });
}

const library: Api = {
  members: {
    "render to_html": {
      ...takesSource(() => engine, { variables: 1, moreOptions: renderOptions }),
      sinks: [
        { kind: "template-source", argument: 0 },
        { kind: "template-source", argument: 2, eachField: true },
        { kind: "options", argument: 3 },
      ],
      escaping: [{ argument: 3, option: ["escape"], offWhen: "identity" }],
    },
    parse: { sinks: [{ kind: "template-source", argument: 0 }] },
    escape: {
      ...escapesHtml,
      assigned: {
        escaping: [{ argument: 0, option: [], offWhen: "identity" }],
        behaviour: globalOption("escape"),
      },
    },
    tags: { assigned: { behaviour: globalOption("tags") } },
  },
};

const hogan: Api = {
  members: {
    compile: takesSource(() => engine, {
      options: [1],
      moreOptions: (call) => call.scope.run.newRecord({ partials: argument(call, 1) }),
    }),
  },
};

/** `mustacheExpress(folder of partials, extension, tags)` */
const forExpress: Api = {
  behaviour(call, { path }) {
    const { run } = call.scope;
    note(
      call.scope,
      engine.name,
      "options",
      run.newRecord({ partialsDir: argument(call, 0), tags: argument(call, 2) }),
    );
    return libraryObject(run, {}, path);
  },
};

export const mustache: Library = {
  name: engine.name,
  engine,
  setsUpViews: /["']mustache-express["']|ustache\.(tags|escape)\s*=[^=]/,
  packages: {
    mustache: library,
    "mustache-express": forExpress,
    ...packages("hogan.js hogan hjs", hogan),
    "hogan-express": {},
  },
};
