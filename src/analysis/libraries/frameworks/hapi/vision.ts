// vision, which renders hapi's views with any engine that has a `compile`.

import { isAbsolute, join, parse } from "node:path";
import { amended, type Call, newCall } from "../../../interpreter/call.js";
import { callMethod, invoke, isCallable, tupleOf } from "../../../interpreter/calls.js";
import { elementsOf, ownField } from "../../../interpreter/members.js";
import { Module } from "../../../interpreter/modules.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import { constant, shapeOf, UNKNOWN } from "../../../values/value.js";
import type { Api } from "../../kit/api.js";
import { Exchange } from "../../kit/exchange.js";
import { libraryObject } from "../../kit/objects.js";
import { nameOf } from "../../kit/results.js";
import { argumentAt } from "../../kit/sinks.js";
import { dotted, foldersIn } from "../../kit/views/finding.js";
import { renderPage } from "../../kit/views/models.js";
import { note, noted, optionsIn, VIEWS } from "../../kit/views/settings.js";
import { joinPath } from "../../platform/files.js";

const TABLE = "vision";

/** `server.views(options)`, or the same options given to the plugin. */
export function setUpViews(call: Call, options: Value): void {
  const { scope } = call;
  const engines = ownField(options, "engines")?.objects.flatMap((table) => [...table.allFields()]) ?? NONE;
  for (const [extension, { value: given }] of engines) {
    const engine = ownField(given, "module") ?? given;
    const option = optionsIn(engine === given ? [options] : [given, options]);
    const folders = (name: string): Value | undefined => {
      const paths = option(name);
      return paths && within(call, option("relativeTo"), paths);
    };
    const tell = (table: string, key: string, value: Value | undefined): void =>
      value && note(scope, table, key, value);

    tell(VIEWS, dotted(extension), engine);
    tell(VIEWS, "extension", option("defaultExtension") ?? constant(extension));
    tell(VIEWS, "folders", folders("path"));
    tell(VIEWS, "layout folders", folders("layoutPath"));
    tell(VIEWS, "layout", option("layout")?.constants.includes(true) ? constant("layout") : option("layout"));
    tell(VIEWS, "options", option("compileOptions"));
    tell("Handlebars settings", "partial folders", folders("partialsPath"));
    for (const folder of foldersIn(scope.run, scope.file, [folders("helpersPath") ?? NOTHING]))
      registerHelpers(call, engine, folder);
    prepare(call, engine, {
      path: option("path"),
      relativeTo: option("relativeTo"),
      compileOptions: option("compileOptions"),
    });
  }
  const context = ownField(options, "context");
  if (context) note(scope, TABLE, "context", context);
}

function within(call: Call, base: Value | undefined, paths: Value): Value {
  const each = paths.objects.length > 0 ? (tupleOf(paths) ?? [elementsOf(call.scope, paths)]) : [paths];
  const placed = (path: Value): Value =>
    !base || isAbsolute(shapeOf(path)) ? path : joinPath(amended(call, { args: [base, path] }));
  return call.scope.run.newTuple(each.map(placed));
}

/** Each file is a helper of its own name. */
function registerHelpers(call: Call, engine: Value, folder: string): void {
  const { scope } = call;
  const { project } = scope.run;
  for (const { name: base } of project.disk.entries(folder)) {
    const file = /^[^.].*\.[cm]?[jt]s$/.test(base) ? project.open(join(folder, base)) : undefined;
    if (!file) continue;
    const { name } = parse(base);
    const module = Module.of(scope.run, file);
    const helper = [name, "default"].map((one) => module.exported(one)).find((one) => one && isCallable(one));
    if (helper)
      callMethod(amended(call, { args: [constant(name), helper], nodes: NONE }), engine, "registerHelper");
  }
}

/** A wrapper round an engine sets it up here, with its filters. */
function prepare(call: Call, engine: Value, settings: Readonly<Record<string, Value | undefined>>): void {
  const { run } = call.scope;
  const method = ownField(engine, "prepare");
  if (!method) return;
  const config = run.newRecord({ compileOptions: run.newRecord({}) });
  for (const [key, value] of Object.entries(settings)) if (value) config.objects[0]!.define(key, value);
  invoke(amended(call, { args: [config, UNKNOWN], nodes: NONE, isEntry: true }), method);
}

/** `h.view(name, context, options)`, which gives a response, and `render`, which gives the page. */
export function rendersView(request?: () => Api, response?: Api): Api {
  return {
    sinks: [
      { kind: "template-name", argument: 0 },
      { kind: "template-name", argument: 2, field: "layout" },
    ],
    behaviour(call, part, exchange) {
      const { scope } = call;
      const given = request && exchange ? libraryObject(scope.run, request(), "", exchange) : constant(null);
      const option = optionsIn(call.args.slice(2, 3));
      const path = option("path");
      const job = {
        call,
        name: nameOf(call, part),
        given: argumentAt(call, 1),
        options: call.args.slice(2, 3),
        folders: path && [within(call, option("relativeTo"), path)],
      };
      const locals = { value: sharedContext(call, given), unreported: NOTHING };
      const page = renderPage(job, argumentAt(call, 0), undefined, locals);
      return response ? libraryObject(scope.run, response, part.path, new Exchange(scope.run)) : page;
    },
  };
}

/** The variables of every view: a record, or a function of the request that gives one. */
function sharedContext(call: Call, request: Value): Value {
  const { run } = call.scope;
  const [context = NOTHING] = run.hooks.setups ? noted(run, TABLE, "context") : NONE;
  if (!isCallable(context)) return context;
  return run.flow.maybe(() => invoke(newCall(call.scope, call.node, [request], NONE), context));
}
