// A route's parameters: where a handler finds them, and what the route's own pattern proves about them.

import { newCall } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { readMember } from "../../interpreter/members.js";
import type { Scope } from "../../interpreter/scope.js";
import { captureGroups, kindsRuledOut, readRegex } from "../../values/characters.js";
import { proofsAbout } from "../../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import { stringOf } from "../../values/value.js";
import type { Signature } from "./api.js";

/** `:id(\d+)` in Express 4, Fastify and Koa, and `:id{[0-9]+}` in Hono. */
const CONSTRAINED = /:(\w+)(?:\(((?:[^()]|\([^()]*\))+)\)|\{((?:[^{}]|\{[\d,]*\})+)\})/g;

export function routeParameter(scope: Scope, signature: Signature, request: Value, name: string): Value {
  const all = (signature.params ?? NONE).reduce((holder, key) => readMember(scope, holder, key), request);
  const isMethod = all.objects[0]?.library !== undefined;
  return readMember(scope, isMethod ? invoke(newCall(scope, scope.file.tree, NONE, NONE), all) : all, name);
}

/** A step that narrows the parameters to what the path's patterns match, if it has any. */
export function patternCheck(scope: Scope, signature: Signature, path: Value): HeapObject | undefined {
  const patterns = signature.params ? patternsIn(path, signature.patterns) : NONE;
  if (patterns.length === 0) return undefined;
  return scope.run.newFunction(({ args: [request = NOTHING] }) => {
    for (const [name, pattern] of patterns) {
      const { alphabet } = readRegex(pattern, "i");
      // A router matches the path before it decodes the parameters.
      if (alphabet("%")) continue;
      const value = routeParameter(scope, signature, request, name);
      scope.run.flow.prove(proofsAbout(value, kindsRuledOut(alphabet)));
    }
    return NOTHING;
  }).objects[0];
}

function patternsIn(path: Value, style: Signature["patterns"]): (readonly [name: string, pattern: string])[] {
  const regex = path.objects[0]?.regex;
  if (regex) return captureGroups(regex.pattern).map(({ name, source }, at) => [name ?? String(at), source]);
  const text = stringOf(path);
  if (text === undefined || !/[({]/.test(text)) return [];
  return [...text.matchAll(CONSTRAINED)].flatMap(([, name, round, curly]) => {
    const pattern = style === "{}" ? curly : round;
    // Express 4 turns each `*` into `.*`.
    return pattern === undefined || round?.includes("*") ? [] : [[name!, pattern] as const];
  });
}
