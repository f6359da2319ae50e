// Handlers that no visible call registers: those that a platform finds by an export's name, and
// routes on an app that arrives as an untyped parameter.

import { dirname, relative } from "node:path";
import { argument, type Call } from "../../interpreter/call.js";
import { callMethod } from "../../interpreter/calls.js";
import { ownField, valuesOf } from "../../interpreter/members.js";
import { apart, type Module } from "../../interpreter/modules.js";
import { perRun } from "../../interpreter/run.js";
import { NONE, type Value } from "../../values/heap.js";
import { objectValue, stringOf } from "../../values/value.js";
import { young } from "../../values/young.js";
import type { ExportedHandler, Framework } from "./api.js";
import { customarySignature } from "./assumed-handlers.js";
import { callModel } from "./call.js";
import { coverageOf } from "./coverage.js";
import { libraryObject } from "./objects.js";

export function conventionalHandlers(module: Module): void {
  const { conventions } = module.run.libraries.models.catalogue;
  for (const name of module.ownExportNames()) {
    for (const { handler, member } of conventions.get(name) ?? NONE) {
      if (!holdsIn(module, handler)) continue;
      let value = module.exported(name);
      if (value && member !== undefined)
        value = member === "*" ? valuesOf(module.scope, value) : ownField(value, member);
      // An Express controller may happen to export a `fetch` too.
      const closure = member === "fetch" ? value?.objects[0]?.closure : undefined;
      if (closure && customarySignature(closure)) continue;
      if (!value) continue;
      coverageOf(module.run).libraries.add(handler.platform);
      markHandlers(module, value, handler.signature, true);
    }
  }
}

/** An export may be a list of middleware. */
function markHandlers(
  module: Module,
  value: Value,
  signature: ExportedHandler["signature"],
  opensLists: boolean,
): void {
  for (const object of value.objects) {
    const { closure } = object.wraps?.objects[0] ?? object;
    if (closure && typeof signature === "function") closure.props ??= young(() => signature(module.scope));
    else if (closure && typeof signature === "object") closure.signature ??= signature;
    else if (opensLists && object.kind === "list")
      markHandlers(module, valuesOf(module.scope, objectValue(object)), signature, false);
  }
}

/** A name such as `default` or `action` marks a handler only in its framework's own files. */
function holdsIn(
  { run: { project }, file }: Module,
  { file: pattern, dependencies }: ExportedHandler,
): boolean {
  // These frameworks are bundled with the app, so many list them for development only.
  const installed = (): string[] => [
    ...project.dependenciesOf(file),
    ...project.dependenciesOf(file, "devDependencies"),
  ];
  if (dependencies && !installed().some((name) => dependencies.includes(name))) return false;
  if (!pattern) return true;
  const manifest = project.disk.nearest(file.directory, "package.json");
  const path = manifest === undefined ? file.path : relative(dirname(manifest), file.path);
  return pattern.test(path.replaceAll("\\", "/"));
}

/** Takes `app.get("/path", handler)` on an unknown `app` for a route. */
export function registerOnUnknown(call: Call, method: string): boolean {
  const { run, file } = call.scope;
  if (file !== run.file) return false;
  if (!/^(get|post|put|patch|delete|del|all)$/.test(method)) return false;
  const isRoute =
    stringOf(argument(call, 0))?.startsWith("/") &&
    call.args.slice(1).some(({ objects }) => objects.some((object) => object.isFunction));
  const app = isRoute ? assumedApps(run)[0] : undefined;
  if (app) callMethod(call, app, method);
  return app !== undefined;
}

/** Carries out a method of an unknown value that only one library's objects would be called with in this way. */
export function callTelltale(call: Call, method: string): boolean {
  for (const telltale of call.scope.run.libraries.models.catalogue.telltales.get(method) ?? NONE) {
    const api = telltale(call);
    if (!api) continue;
    callModel(call, { api, path: method, holder: undefined }, undefined);
    return true;
  }
  return false;
}

/** That call means different things in each framework, so the file or its package must use just one. */
const assumedApps = perRun((run): Value[] => {
  const among = (names: readonly string[]): Framework[] =>
    run.libraries.models.catalogue.frameworks.filter(
      ({ app, packages }) => app && packages.some((name) => names.includes(name)),
    );
  const mentioned = among(run.file.text.match(/(?<=(?:from\s|require\()\s*["'])[^"']+/g) ?? NONE);
  const [framework, other] = mentioned.length > 0 ? mentioned : among(run.project.dependenciesOf(run.file));
  return framework && !other
    ? [apart(run, () => libraryObject(run, framework.app, framework.packages[0]!))]
    : [];
});
