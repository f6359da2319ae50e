// A file that mounts every router of an application would have to load all of it. Those routers matter
// to it only if its middleware gives them input, so they are opened only then.

import { ts } from "../../../project/typescript.js";
import { evaluate } from "../../interpreter/expressions.js";
import type { Run } from "../../interpreter/run.js";
import type { Scope } from "../../interpreter/scope.js";
import type { Unit } from "../../source/module-index.js";
import type { Value } from "../../values/heap.js";
import { objectValue } from "../../values/value.js";
import { young } from "../../values/young.js";
import { type Api, memberOf } from "./api.js";
import { routerOf } from "./routes.js";

export function takesRouters({ objects: [receiver] }: Value, method: string): boolean {
  const api = (method === "use" || method === "route") && receiver?.library?.api;
  return api ? memberOf(api, method)?.route !== undefined : false;
}

/**
 * Leaves the statements that only put routes on an imported router for when its layers are read,
 * and gives the others.
 */
export function postponeRoutes(
  run: Run,
  { objects }: Value,
  units: readonly Unit[],
  runUnits: (units: readonly Unit[]) => void,
): readonly Unit[] {
  const object = objects.length === 1 ? objects[0] : undefined;
  const api = object?.library?.api;
  // A second name for a router may add to it as well, and then the order of its layers must hold.
  if (!api || object.router) return units;
  const routes = units.filter((unit) => onlyRegisters(api, unit));
  if (routes.length === 0) return units;
  routerOf(run, object).fill = young(() => runUnits(routes));
  return units.filter((unit) => !routes.includes(unit));
}

/** `router.get(…)`, or a chain of such calls. A Fastify plugin may also decorate the app. */
function onlyRegisters(api: Api, unit: Unit): boolean {
  if (!ts.isExpressionStatement(unit)) return false;
  let link = unit.expression;
  while (ts.isCallExpression(link) && ts.isPropertyAccessExpression(link.expression)) {
    const method = memberOf(api, link.expression.name.text);
    if (!method?.route || method.behaviour) return false;
    link = link.expression.expression;
  }
  return ts.isIdentifier(link);
}

/** Stands in for an imported name whose file plainly declares it as a router. */
export function unopenedRouter(scope: Scope, node: ts.Expression): Value | undefined {
  const imported =
    ts.isIdentifier(node) && !scope.parent ? scope.file.index.imports.get(node.text) : undefined;
  if (!imported || !/^\w+$/.test(imported.name) || scope.run.libraries.models.describes(imported.specifier))
    return undefined;
  const text = scope.run.project.textImportedBy(scope.file, imported.specifier) ?? "";
  const isDefault = imported.name === "default";
  const local = isDefault ? /^export default (\w+);?\s*$/m.exec(text)?.[1] : imported.name;
  const declaration = `^${isDefault ? "" : "export "}const ${local}(: [\\w.]+)? = (new )?(express\\.)?(Router|Hono)\\b`;
  if (local === undefined || !new RegExp(declaration, "m").test(text)) return undefined;

  const standIn = scope.run.newObject();
  standIn.openRouter = young(() => evaluate(scope, node).objects[0]?.router);
  return objectValue(standIn);
}
