// @fastify/view, once called point-of-view. Each registration has settings of its own, and adds its functions under
// the names that it is given.

import { amended, argument, type Call, newCall } from "../../../interpreter/call.js";
import { callMethod, callUnknown, invoke } from "../../../interpreter/calls.js";
import { findField, ownField } from "../../../interpreter/members.js";
import type { Run } from "../../../interpreter/run.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import { constant, objectValue, stringOf, UNKNOWN } from "../../../values/value.js";
import type { Api, EscapingOption } from "../../kit/api.js";
import { extensionsFor, findViews, foldersIn, namesOfView } from "../../kit/views/finding.js";
import { rendersPage, settingsOf } from "../../kit/views/models.js";
import {
  keepOn,
  keptOn,
  note,
  noted,
  noteEach,
  noteFor,
  optionsIn,
  SHARED,
} from "../../kit/views/settings.js";
import { addDecoration } from "./plugins.js";

/** The table of the registrations, by the names of their functions. */
const REGISTRATIONS = "@fastify/view";

/** Any other engine's files end in its name. */
const EXTENSIONS = new Map(Object.entries({ handlebars: "hbs", nunjucks: "njk" }));

/** It is called with the app and the settings. */
export const viewPlugin: Api = {
  behaviour: (call) => setUpViews(call, argument(call, 0), argument(call, 1)),
  escaping: [
    { argument: 1, option: ["options", "compileOptions", "noEscape"], offWhen: true },
    { argument: 1, option: ["options", "escape"], offWhen: "identity" },
    { argument: 1, option: ["options", "escapeFunction"], offWhen: "identity" },
  ],
};

/** `register` checks these whatever the plugin, which may be out of sight. */
export const AUTOESCAPE: readonly EscapingOption[] = ["autoescape", "autoEscape"].map((name) => ({
  argument: 1,
  option: ["options", name],
  offWhen: false,
}));

/** `register` on an app that is not known to be Fastify's own, such as a function's parameter. */
export const registersViews: Api = {
  behaviour: (call) =>
    isViewPlugin(argument(call, 0))
      ? invoke(amended(call, { args: [UNKNOWN, argument(call, 1)] }), argument(call, 0))
      : callUnknown(call),
  escaping: AUTOESCAPE,
};

export const isViewPlugin = ({ objects }: Value): boolean =>
  objects[0]?.library?.api?.behaviour === viewPlugin.behaviour;

export function setUpViews(call: Call, app: Value, settings: Value): Value {
  const { scope } = call;
  const option = optionsIn([settings]);
  const registration = scope.run.newObject();
  const set = (key: string, value: Value): void => noteFor(scope, registration, key, value);
  // What it leaves out must not be taken from another registration.
  for (const key of ["layout", "extension", "options"]) keepOn(registration, key, constant(false));

  const [type, engine] = [...(option("engine")?.objects[0]?.allFields() ?? NONE)][0] ?? [];
  if (type !== undefined) set("engine", constant(type));
  const instance = settingsOf(engine?.value.objects[0]);
  const isInSight = !settings.unknown && settings.objects.every(({ restValue }) => restValue === NOTHING);
  const root = option("root") ?? option("templates") ?? (isInSight ? constant(".") : UNKNOWN);
  for (const folder of [...instance.folders, root]) set("folders", folder);
  const extension =
    option("viewExt") ?? (type === undefined ? undefined : constant(EXTENSIONS.get(type) ?? type));
  const compileOptions = option("options.compileOptions");
  for (const [key, value] of Object.entries({ extension, layout: option("layout"), options: compileOptions }))
    if (value) set(key, value);

  // An instance of Eta or Liquid renders by its own settings, whatever the plugin's options say.
  const own = option("options");
  for (const options of instance.options.length > 0 || !own ? instance.options.toReversed() : [own])
    set("options", options);
  noteEach(scope, SHARED, option("defaultContext") ?? NOTHING);
  if (type !== undefined && engine && own) handOver(call, { type, engine: engine.value, root, options: own });

  const name = stringOf(option("propertyName")) ?? "view";
  for (const one of [name, stringOf(option("asyncPropertyName")) ?? `${name}Async`]) {
    note(scope, REGISTRATIONS, one, objectValue(registration));
    for (const holder of app.objects) addDecoration(scope, holder, keyOf(one), objectValue(registration));
  }
  return UNKNOWN;
}

const keyOf = (name: string): string => `\0${REGISTRATIONS} ${name}`;

/** What the plugin itself does with an engine as it starts. */
function handOver(
  call: Call,
  { type, engine, root, options }: Record<"engine" | "root" | "options", Value> & { type: string },
): void {
  const { scope, node } = call;
  const onConfigure = ownField(options, "onConfigure");
  if (type !== "nunjucks" || !onConfigure) return;
  // Without the options, which `register` has checked.
  const environment = callMethod(newCall(scope, node, [root], NONE), engine, "configure");
  scope.run.flow.maybe(() => invoke(newCall(scope, node, [environment], NONE), onConfigure));
}

/** `reply.view` or `app.view`, under this name. */
export function viewFunction(name: string, locals?: Api): Api {
  return rendersPage(locals, (call, apps) => registrationsFor(call, apps, name));
}

/** The function of that name, if some registration adds one. */
export function addedViewFunction(locals?: Api): (run: Run, name: string) => Api | undefined {
  return (run, name) => (noted(run, REGISTRATIONS, name).length > 0 ? viewFunction(name, locals) : undefined);
}

/** The one in whose reach the call is. With that out of sight, each one that has the view. */
function registrationsFor(call: Call, apps: readonly HeapObject[], name: string): (readonly HeapObject[])[] {
  const { run, file } = call.scope;
  const inReach = apps.map((app) => findField(app, keyOf(name))).find(Boolean);
  if (inReach) return [inReach.objects];
  const all = noted(run, REGISTRATIONS, name).map(({ objects }) => objects);
  if (all.length <= 1) return [all[0] ?? NONE];
  const fitting = all.filter((owners) => {
    const folders = foldersIn(run, file, keptOn(owners, "folders") ?? NONE);
    const search = { folders, extensions: extensionsFor(run, file, NONE, owners) };
    return namesOfView(argument(call, 0)).some((one) => findViews(run, one, search).length > 0);
  });
  return fitting.length > 0 ? fitting : all.slice(0, 1);
}
