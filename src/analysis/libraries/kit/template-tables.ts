// Notices input that picks a template out of an object. Unlike a registry or a Map, an object also
// answers to `constructor` and `toString`, so testing what was found is no guard.

import { ts } from "../../../project/typescript.js";
import { invoke } from "../../interpreter/calls.js";
import { evaluate } from "../../interpreter/expressions.js";
import { namesOf, readKey, readMember } from "../../interpreter/members.js";
import type { Scope } from "../../interpreter/scope.js";
import { writtenName } from "../../source/syntax.js";
import { NOTHING, type Value } from "../../values/heap.js";
import { NAME } from "../../values/kinds.js";
import { join, kindsOf, loosened, MOST_OBJECTS, objectValue, shapeOf } from "../../values/value.js";
import { memberOf } from "./api.js";
import { checkSink } from "./sinks.js";
import { anyOf } from "./tables/choices.js";
import { fillTable } from "./tables/filling.js";

/** Reads `holder[key]`. Whether a function is a template shows only when it is called. */
export function readChosen(scope: Scope, given: Value, key: Value, node: ts.ElementAccessExpression): Value {
  // Filling a table may replace it.
  const holder = fillTable(scope, given, node.expression, node) ? evaluate(scope, node.expression) : given;
  const found = entryOf(scope, holder, key, node);
  if (!(kindsOf(key) & NAME) || holder.objects.some((table) => table.fields?.has("__proto__"))) return found;
  const functions = found.objects.filter((object) => object.isFunction && !(object.native && object.lookup));
  if (functions.length === 0 && !(found.unknown && namesComponent(node))) return found;

  const chosen = scope.run.newFunction((call) => {
    const candidates = functions.length > 0 ? functions.map(objectValue) : [found];
    const results = candidates.map((candidate) => call.scope.run.flow.maybe(() => invoke(call, candidate)));
    if (call.isComponent === true || results.some((result) => /<[a-z!\0]/i.test(shapeOf(result)))) {
      const argument = { scope, node: node.argumentExpression, value: key };
      checkSink("template-name", argument, { name: "a table of templates" });
    }
    return results.reduce(join, NOTHING);
  }, found);
  return loosened(chosen);
}

/** JSX takes only a capitalised name for a component. */
function namesComponent({ parent }: ts.Node): boolean {
  return ts.isVariableDeclaration(parent) && /^[A-Z]/.test(writtenName(parent.name) ?? "");
}

function entryOf(scope: Scope, holder: Value, key: Value, node: ts.Node): Value {
  const [table] = holder.objects;
  // Whichever method `app[method](path, handler)` picks, it adds a route.
  if (table?.library?.api && !namesOf(key) && memberOf(table.library.api, "get")?.route)
    return readMember(scope, holder, "get");
  const found = readKey(scope, holder, key, node);
  const isCrowded =
    found.objects.length === MOST_OBJECTS && found.objects[0]!.prototype && holder.objects.length === 1;
  return isCrowded
    ? anyOf(scope.run, () => [...table!.allFields().values()].map((cell) => cell.value))
    : found;
}
