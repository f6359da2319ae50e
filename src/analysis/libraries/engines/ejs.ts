// EJS, and the packages that add layouts to it. Without a third argument, `render` takes options from the variables.

import { basename, extname } from "node:path";
import { type EjsSyntax, readEjs } from "../../../views/ejs/read.js";
import { orUnknown } from "../../interpreter/builtins/method-table.js";
import { argument, type Call } from "../../interpreter/call.js";
import { elementsOf, readKey, valuesOf } from "../../interpreter/members.js";
import { NOTHING, type Value } from "../../values/heap.js";
import { CLEAN, constant, stringOf, UNDEFINED, UNKNOWN } from "../../values/value.js";
import type { Api, Behaviour, EscapingOption } from "../kit/api.js";
import { escapesHtml, givesHarmless, keepsArgument, likeGlobal, packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { argumentAt } from "../kit/sinks.js";
import { defaultOption } from "../kit/views/defaults.js";
import type { Engine, Render, ViewCall } from "../kit/views/engine.js";
import { dotted, findViews, foldersIn } from "../kit/views/finding.js";
import { takesFile, takesSource } from "../kit/views/models.js";
import { note, optionsIn, VIEWS } from "../kit/views/settings.js";
import { layered, variableOf, variableOrGlobal } from "../kit/views/variables.js";
import { scriptletCures } from "./scriptlet-cures.js";

const engine: Engine = {
  name: "EJS",
  extensions: [".ejs"],
  packages: ["ejs", "ejs-mate", "ejs-locals", "express-ejs-layouts", "koa-ejs", "@koa/ejs"],
  layoutPackages: ["express-ejs-layouts", "koa-ejs", "@koa/ejs"],
  layoutVariable: "_layoutFile",
  syntax: (option): EjsSyntax => ({
    openDelimiter: stringOf(option("openDelimiter")) || undefined,
    delimiter: stringOf(option("delimiter")) || undefined,
    closeDelimiter: stringOf(option("closeDelimiter")) || undefined,
    open: stringOf(option("open")) || undefined,
    close: stringOf(option("close")) || undefined,
  }),
  read: readEjs,
  escaper: (option) => option("escape") ?? option("escapeFunction") ?? "&<>\"'",
  cures: scriptletCures("<%= … %>", "<%- … %>"),
  lookUp,
  // Those of version 1. The others pass their text on.
  filters: {
    "size minus times divided_by": givesHarmless,
    json: likeGlobal("JSON.stringify"),
    get: { behaviour: (call) => readKey(call.scope, argument(call, 0), argument(call, 1)) },
    "first last": { behaviour: (call) => elementsOf(call.scope, argument(call, 0)) },
    "sort sort_by reverse": keepsArgument,
    map: {
      behaviour: (call) =>
        call.scope.run.newList(
          readKey(call.scope, elementsOf(call.scope, argument(call, 0)), argument(call, 1)),
        ),
    },
  },
  foldersFor(name, { scope, file, render }) {
    const root = name.startsWith("/") ? render.option("root") : undefined;
    const roots = root ? foldersIn(scope.run, file, [root]) : [];
    const views = foldersIn(scope.run, file, [render.option("views") ?? NOTHING]);
    return [...roots, ...(name.startsWith("/") ? [] : [file.directory]), ...views, ...render.folders];
  },
};

/** The functions that a view is given beside its variables. `partial`, `layout` and `block` are ejs-mate's. */
function lookUp(name: string, view: ViewCall): Value {
  const { scope, variables, render } = view;
  const { run } = scope;
  if (name === (stringOf(render.option("localsName")) ?? "locals")) return variables;
  const own = variableOf(view, name);
  if (own && name !== "layout") return own;
  if (name === stringOf(render.option("outputFunctionName")))
    return run.newFunction(
      (call) => (render.write({ ...argumentAt(call, 0), node: call.node }, false), UNDEFINED),
    );
  switch (name) {
    case "include":
      return run.newFunction((call) =>
        render.include(call, view, { name: argument(call, 0), sees: "variables", passes: argument(call, 1) }),
      );
    case "partial":
      return run.newFunction((call) => partial(call, view));
    case "layout":
      return own ?? run.newFunction((call) => ((render.layout = argumentAt(call, 0)), UNDEFINED));
    case "block":
      return run.newFunction((call) => newBlock(call, render));
    case "contentFor":
    case "defineContent":
      return run.newFunction(() => CLEAN);
    case "escapeFn":
      return run.newFunction((call) => render.escape(call, argument(call, 0)));
    default:
      return variableOrGlobal(view, name);
  }
}

/** ejs-mate's. Before version 3, it also takes one `object` or a `collection`, which the partial knows `as` some name. */
function partial(call: Call, view: ViewCall): Value {
  const { scope } = call;
  const [written, given] = [argument(call, 0), argument(call, 1)];
  const option = optionsIn([given]);
  const path = stringOf(written) ?? "";
  const isRecord = given.objects.some(({ kind }) => kind === "record");
  const list =
    option("collection") ?? (given.objects.some(({ kind }) => kind === "list") ? given : undefined);
  const item = list ? valuesOf(scope, list) : isRecord || call.args.length < 2 ? option("object") : given;
  const ownName = basename(path)
    .split(".")[0]!
    .replace(/^_/, "")
    .replace(/[^a-z\d]+(.?)/gi, (_, next: string) => next.toUpperCase());
  const named = item
    ? scope.run.newRecord({ [stringOf(option("as")) ?? ownName]: orUnknown(item) })
    : NOTHING;
  const passes = layered(scope, [named, isRecord ? given : NOTHING, option("locals") ?? NOTHING]);

  // A file whose name starts with an underscore comes first.
  const hidden = path.replace(/[^/]*$/, "_$&");
  const search = { folders: engine.foldersFor!(path, view), extensions: [extname(view.file.path)] };
  const name = findViews(scope.run, hidden, search).length > 0 ? constant(hidden) : written;
  return view.render.include(call, view, { name, sees: "variables", passes });
}

/** What is added to a block is printed raw by the layout, so it is judged as it is added. */
function newBlock(call: Call, render: Render): Value {
  const add = (inner: Call, index: number): Value => {
    render.write({ ...argumentAt(inner, index), node: inner.node }, false);
    return UNDEFINED;
  };
  add(call, 1);
  const { run } = call.scope;
  const append = run.newFunction((inner) => add(inner, 0));
  return run.newRecord({ append, prepend: append, replace: append, toString: run.newFunction(() => CLEAN) });
}

const escaping = (argument: number): EscapingOption[] =>
  ["escape", "escapeFunction"].map((name) => ({ argument, option: [name], offWhen: "identity" }));

/** `ejs.filters.name = filter`, in version 1. */
const addFilter: Behaviour = (call, { path }) => {
  note(call.scope, `${engine.name} filters`, path.slice(path.lastIndexOf(".") + 1), argument(call, 0));
  return UNDEFINED;
};

const rendersFile: Api = {
  ...takesFile(() => engine, { variables: 1, options: [2] }),
  escaping: escaping(2),
};

const library: Api = {
  members: {
    render: { ...takesSource(() => engine, { variables: 1, options: [2] }), escaping: escaping(2) },
    "renderFile __express": rendersFile,
    "compile Template": { ...takesSource(() => engine, { options: [1] }), escaping: escaping(1) },
    escapeXML: { ...escapesHtml, assigned: { escaping: [{ argument: 0, option: [], offWhen: "identity" }] } },
    "openDelimiter delimiter closeDelimiter open close localsName": defaultOption(engine),
    filters: { otherMembers: { assigned: { behaviour: addFilter } } },
  },
};

/** express-ejs-layouts is middleware, which wraps each view in `layout` unless the app or the call names another. */
const layouts: Api = {
  mounted(scope) {
    note(scope, VIEWS, "takes layout", CLEAN);
    note(scope, engine.name, "layout", constant("layout"));
  },
};

/** `render(app, settings)`. */
function setUpKoa({ scope, args: [, settings = NOTHING] }: Call): Value {
  const option = optionsIn([settings]);
  const extension = stringOf(option("viewExt")) ?? "html";
  note(scope, VIEWS, "folders", option("root") ?? UNKNOWN);
  note(scope, VIEWS, "extension", constant(extension));
  note(scope, VIEWS, dotted(extension), constant("ejs"));
  note(scope, VIEWS, "takes layout", CLEAN);
  note(scope, engine.name, "layout", option("layout") ?? constant("layout"));
  note(scope, engine.name, "options", settings);
  return UNDEFINED;
}

export const ejs: Library = {
  name: engine.name,
  engine,
  setsUpViews:
    /["'](express-ejs-layouts|koa-ejs|@koa\/ejs)["']|ejs\.(\w*[dD]elimiter|open|close|localsName|filters)\b/,
  packages: {
    ejs: library,
    ...packages("ejs-mate ejs-locals", rendersFile),
    "express-ejs-layouts": layouts,
    ...packages("koa-ejs @koa/ejs", { behaviour: setUpKoa, members: { ejs: library } }),
  },
};
