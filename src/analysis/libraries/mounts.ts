// A file that mounts every router of an application would have to load all of it. Those routers matter
// to it only if its middleware gives them input, so they are opened only then.

import { ts } from "../../lint/typescript.js";
import { evaluate } from "../interpreter/expressions.js";
import type { Scope } from "../interpreter/scope.js";
import { memberOf } from "../models/api.js";
import { objectValue, type Value } from "../values/value.js";

export function takesRouters({ objects: [receiver] }: Value, method: string): boolean {
  const api = (method === "use" || method === "route") && receiver?.library?.api;
  return api ? memberOf(api, method)?.route !== undefined : false;
}

/** Stands in for an imported name whose file plainly declares it as a router. */
export function unopenedRouter(scope: Scope, node: ts.Expression): Value | undefined {
  const imported =
    ts.isIdentifier(node) && !scope.parent ? scope.file.index.imports.get(node.text) : undefined;
  if (!imported || !/^\w+$/.test(imported.name) || scope.run.models.isBuiltIn(imported.specifier))
    return undefined;
  const text = scope.run.project.textImportedBy(scope.file, imported.specifier) ?? "";
  const isDefault = imported.name === "default";
  const local = isDefault ? /^export default (\w+);?\s*$/m.exec(text)?.[1] : imported.name;
  const declaration = `^${isDefault ? "" : "export "}const ${local}(: [\\w.]+)? = (new )?(express\\.)?(Router|Hono)\\b`;
  if (local === undefined || !new RegExp(declaration, "m").test(text)) return undefined;

  const standIn = scope.run.newObject();
  standIn.openRouter = () => evaluate(scope, node).objects[0]?.router;
  return objectValue(standIn);
}
