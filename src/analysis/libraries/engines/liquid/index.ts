// LiquidJS. It escapes nothing unless `outputEscape` is set.

import { readLiquid } from "../../../../views/liquid/read.js";
import { FLAG_OPTIONS, type LiquidSyntax, TEXT_OPTIONS } from "../../../../views/liquid/syntax.js";
import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { callMethod, invoke } from "../../../interpreter/calls.js";
import { elementsOf, entriesOf, ownField, readKey } from "../../../interpreter/members.js";
import { copyFields } from "../../../interpreter/writes.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { textFrom } from "../../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  isSingle,
  join,
  joinAll,
  loosened,
  objectValue,
  stringOf,
  UNDEFINED,
  UNKNOWN,
} from "../../../values/value.js";
import type { Api, Modelled } from "../../kit/api.js";
import { coverageOf, gapAt } from "../../kit/coverage.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { nameOf } from "../../kit/results.js";
import { argumentAt, checkSink } from "../../kit/sinks.js";
import type { Engine } from "../../kit/views/engine.js";
import { foldersIn } from "../../kit/views/finding.js";
import { configure, settingsOf, takesFile, takesSource } from "../../kit/views/models.js";
import { flagOf, note, optionsIn, VIEWS } from "../../kit/views/settings.js";
import { variableOf } from "../../kit/views/variables.js";
import { endOf, FILTERS, json } from "./filters.js";

const engine: Engine = {
  name: "Liquid",
  extensions: [".liquid"],
  packages: ["liquidjs"],
  syntax: (option): LiquidSyntax =>
    Object.fromEntries<string | boolean | undefined>(
      [
        ...TEXT_OPTIONS.map((name) => [name, stringOf(option(name)) || undefined] as const),
        ...FLAG_OPTIONS.map((name) => [name, flagOf(option(name))] as const),
      ].filter(([, value]) => value !== undefined),
    ),
  read: readLiquid,
  escaper(option) {
    const escape = option("outputEscape");
    if (!escape || flagOf(escape) === false) return undefined;
    return stringOf(escape) === "escape" ? "&<>\"'" : stringOf(escape) === "json" ? undefined : escape;
  },
  cures: {
    text: 'End it with `| escape`, or set `outputEscape: "escape"` and drop any `| raw`',
    script: 'Outside quotes, end it with `| json | replace: "<", "\\\\u003c" | raw`',
    handler: 'Put it in an attribute, as in `data-value="{{ … | escape }}"`, and read that from the handler',
  },
  lookUp: (name, view) =>
    name === "forloop" || name === "tablerowloop"
      ? CLEAN
      : (variableOf(view, name) ?? view.render.option(`globals.${name}`)),
  filters: FILTERS,
  intrinsics: {
    holds: ({ args: [value = UNKNOWN] }) =>
      value.constants.some((one) => one === "" || one === 0) ? loosened(value) : value,
    contains(call) {
      const [whole = UNKNOWN, part = UNKNOWN] = call.args;
      const isKnown = whole.taints.length > 0 || whole.objects.some(({ kind }) => kind === "list");
      return isKnown
        ? callMethod({ ...call, args: [part], nodes: call.nodes.slice(1) }, whole, "includes")
        : CLEAN;
    },
    end: ({ scope, node, args: [holder = UNKNOWN, key = UNKNOWN] }) =>
      holder.objects.some(({ kind }) => kind === "list")
        ? endOf(scope, holder, stringOf(key)!)
        : readKey(scope, holder, key, node),
    /** A loop takes a record as pairs of key and value. */
    items({ scope, args: [subject = UNKNOWN] }) {
      const records = changed(NOTHING, { objects: subject.objects.filter(({ kind }) => kind === "record") });
      const others = changed(subject, { objects: subject.objects.filter(({ kind }) => kind !== "record") });
      if (records.objects.length === 0) return scope.run.newList(orUnknown(elementsOf(scope, subject)));
      return scope.run.newList(
        join(
          entriesOf(scope, records),
          others.objects.length + others.taints.length > 0 ? elementsOf(scope, others) : NOTHING,
        ),
      );
    },
    variables: (_, { variables }) => variables,
    tag({ scope, node, args: [name, ...args] }) {
      // Given only the author's text, it is taken to write only that.
      if (args.every(isSingle)) return CLEAN;
      const message = `The tag "${stringOf(name)}" is the project's own, so it was taken to write its arguments and its body.`;
      coverageOf(scope.run).gaps.push(gapAt(scope.site(node), "view", `the tag ${stringOf(name)}`, message));
      return textFrom(joinAll([CLEAN, ...args]), Kind.SECRET);
    },
  },
  foldersFor(name, { scope, file, render }) {
    const named = foldersIn(
      scope.run,
      file,
      ["partials", "layouts"].flatMap((key) => render.option(key) ?? []),
    );
    return [...(/^\.\.?\//.test(name) ? [file.directory] : []), ...named, ...render.folders];
  },
};

/** `new Liquid(options)`. A framework's plugin may be handed the instance, and reads what is noted here. */
function construct(call: Call, { path }: Modelled): Value {
  const { scope } = call;
  const { run } = scope;
  const given = argument(call, 0);
  const escape = optionsIn([given])("outputEscape") ?? (given.unknown ? UNKNOWN : constant(false));
  const options = run.newObject();
  copyFields(scope, options, given);
  // Said outright, so that another instance's setting never stands in for this one's.
  options.define("outputEscape", stringOf(escape) === "json" ? libraryObject(run, json, "json") : escape);
  const root = ownField(given, "root");
  note(scope, engine.name, "options", objectValue(options));
  if (root) note(scope, engine.name, "folders", root);
  return configure(libraryObject(run, instance, path), objectValue(options), root);
}

const takesVariables = { variables: 1, options: [2] };

const instance: Api = {
  members: {
    "parseAndRender parseAndRenderSync": takesSource(() => engine, takesVariables),
    "renderFile renderFileSync renderFileToNodeStream": takesFile(() => engine, takesVariables),
    parse: takesSource(() => engine, {}),
    "parseFile parseFileSync": takesFile(() => engine, {}),
    "render renderSync renderToNodeStream": {
      behaviour(call, part) {
        const template = argument(call, 0);
        if (template.objects.some(({ native }) => native))
          return invoke({ ...call, args: call.args.slice(1, 2), nodes: call.nodes.slice(1) }, template);
        checkSink("context", argumentAt(call, 1), { name: nameOf(call, part) });
        return UNKNOWN;
      },
    },
    "evalValue evalValueSync": {
      sinks: [
        { kind: "template-source", argument: 0 },
        { kind: "context", argument: 1 },
      ],
    },
    registerFilter: {
      behaviour({ scope, args: [name = UNKNOWN, filter = UNKNOWN] }) {
        for (const one of name.constants)
          note(scope, `${engine.name} filters`, String(one), ownField(filter, "handler") ?? filter);
        return UNDEFINED;
      },
    },
    plugin: {
      behaviour: (call, { holder }) =>
        invoke({ ...call, args: [UNKNOWN], self: objectValue(holder!), isEntry: true }, argument(call, 0)),
    },
    express: {
      behaviour({ scope }, { holder, path }) {
        for (const options of settingsOf(holder).options) note(scope, VIEWS, "options", options);
        return libraryObject(scope.run, {}, path);
      },
    },
  },
};

export const liquid: Library = {
  name: engine.name,
  engine,
  setsUpViews: /\bnew (\w+\.)?Liquid\b|\.registerFilter\(/,
  packages: {
    liquidjs: {
      members: {
        Liquid: {
          instance,
          behaviour: construct,
          sinks: [{ kind: "options", argument: 0 }],
          escaping: [
            { argument: 0, option: ["outputEscape"], offWhen: "missing" },
            { argument: 0, option: ["outputEscape"], offWhen: "identity" },
          ],
        },
      },
    },
  },
};
