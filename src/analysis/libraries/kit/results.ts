// What a modelled call gives, and what a message calls it.

import { ts } from "../../../project/typescript.js";
import { parsed } from "../../interpreter/builtins/strings.js";
import { argument, type Call } from "../../interpreter/call.js";
import { readKey } from "../../interpreter/members.js";
import { unwrap } from "../../source/syntax.js";
import type { Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { asJson, decoded, textFrom } from "../../values/text.js";
import { CLEAN, joinAll, objectValue, storedValue, tainted, UNKNOWN } from "../../values/value.js";
import { type LibraryPart, resolveApi, type Result } from "./api.js";
import type { Exchange } from "./exchange.js";
import { libraryObject } from "./objects.js";

/** What a message calls the callee: its last two names as written, or else its name in the package. */
export function nameOf({ node, scope }: Call, { path }: LibraryPart): string {
  const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
  const callee = isCall ? unwrap(node.expression) : node;
  const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
  const written = isName
    ? scope.file.textOf(callee).replace(/\s+|\([^]*\)\s*(?=\??\.)(\??\.\w+(?=\??\.))*/g, "")
    : path;
  const names = written.split(/\??\./);
  const name = names.length > 2 ? `${names[0]}.${names.at(-1)}` : written;
  return `\`${ts.isNewExpression(node) ? "new " : ""}${name}${isCall ? "()" : ""}\``;
}

export function resultOf(
  result: Result,
  call: Call,
  part: LibraryPart,
  exchange: Exchange | undefined,
): Value {
  const { scope } = call;
  if (result === "clean") return CLEAN;
  if (result === "unknown") return UNKNOWN;
  if (result === "self") return part.holder ? objectValue(part.holder) : UNKNOWN;
  if ("object" in result) return libraryObject(scope.run, resolveApi(result.object), part.path, exchange);
  if ("argument" in result) return argument(call, result.argument);
  if ("source" in result) {
    const key =
      result.keyed !== undefined && call.args[result.keyed]?.objects.length === 0
        ? call.args[result.keyed]
        : undefined;
    const site = scope.site(call.node);
    if (result.source & Kind.STORED) return storedValue(site, result.source);
    if (!exchange)
      return key
        ? readKey(scope, tainted([newTaint(result.source, site)]), key)
        : tainted([newTaint(result.source, site)]);
    // Asking twice gives the same data, so a guard on one answer holds for the other.
    const whole = exchange.source(part.path.slice(part.path.lastIndexOf(".")), result.source, site);
    return scope.run.flow.settle(key ? readKey(scope, whole, key) : whole);
  }
  const given = joinAll(
    result.from === "all"
      ? [...call.args, call.others ?? CLEAN].map((value) => textFrom(value))
      : result.from.map((index) => argument(call, index)),
  );
  if (result.clears === Kind.JSON_ENCODING) return asJson(given, scope.site(call.node));
  const text = result.decodes ? decoded(given, scope.site(call.node)) : textFrom(given, result.clears);
  return result.parses ? parsed(text) : text;
}
