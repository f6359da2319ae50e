// Works out what the holes of a template show, given its variables.

import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { ownField, readMember, valuesOf } from "../../../interpreter/members.js";
import { perRun } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { propertyNode } from "../../../source/syntax.js";
import { NONE, type Value } from "../../../values/heap.js";
import { flatten } from "../../../values/text.js";
import { stringOf, UNKNOWN } from "../../../values/value.js";
import { holesIn } from "./patterns.js";
import {
  EACH,
  type Expression,
  type HelperCall,
  type Hole,
  SECTION,
  type TemplateSyntax,
  type Variable,
} from "./syntax.js";

export interface Variables {
  readonly given: Argument;
  /** What a framework adds for the names that are not given, such as `res.locals`. */
  readonly locals?: Argument;
}

export interface FilledHole extends Hole {
  readonly shown: Argument;
}

export function holdInput({ given, locals }: Variables): boolean {
  return [given, locals].some((part) => part && flatten(part.value).taints.length > 0);
}

/** The holes that show their value unescaped. The helpers of the others run too, for their own raw hatches. */
export function unescapedHoles(text: string, syntax: TemplateSyntax, variables: Variables): FilledHole[] {
  return holesIn(text, syntax)
    .map((hole) => ({ ...hole, shown: evaluateHole(hole.expression, variables) }))
    .filter(({ output }) => output !== "escaped");
}

function evaluateHole(expression: Expression | undefined, variables: Variables): Argument {
  if (!expression) return { ...variables.given, value: UNKNOWN };
  return "path" in expression ? readVariable(expression, variables) : callHelper(expression, variables);
}

function readVariable({ path, otherwise }: Variable, variables: Variables): Argument {
  const { given, locals } = variables;
  const { scope } = given;
  let { node, value } =
    locals && !ownField(given.value, path[0] ?? "") && given.value.taints.length === 0 ? locals : given;
  for (const key of path) {
    if (key === EACH || key === SECTION) {
      if (key === EACH || value.objects[0]?.kind === "list") value = valuesOf(scope, value);
      continue;
    }
    if (otherwise && lacks(value, key)) return readVariable(otherwise, variables);
    node = propertyNode(node, key);
    value = readMember(scope, value, key);
  }
  return { scope, node, value };
}

function lacks(holder: Value, key: string): boolean {
  if (holder.unknown || holder.taints.length > 0 || ownField(holder, key)) return false;
  return holder.objects.every(
    (object) => !object.isOpaque && !object.isFunction && !object.prototype && !object.restValue.varies,
  );
}

export const settingsOf = perRun(() => new Map<string, Value>());

const helperKey = (name: string): string => `template helper ${name}`;

function callHelper({ helper, args }: HelperCall, variables: Variables): Argument {
  const { scope, node } = variables.given;
  const target = settingsOf(scope.run).get(helperKey(helper));
  const given = args.map((one) => evaluateHole(one, variables));
  const input = given.find(({ value }) => flatten(value).taints.length > 0);
  if (!target || !input) return { scope, node, value: UNKNOWN };
  const values = given.map(({ value }) => value);
  const call = newCall(scope, input.node, values, NONE, UNKNOWN, UNKNOWN);
  return { ...input, value: scope.run.flow.maybe(() => invoke(call, target)) };
}

/** `registerHelper(name, helper)`, `registerHelper(table)`, or a table in the first argument's `option`. */
export function registerHelpers(call: Call, option: true | string): void {
  const first = argument(call, 0);
  const name = stringOf(first);
  if (name !== undefined) return register(call.scope, name, argument(call, 1));
  for (const table of (option === true ? first : ownField(first, option))?.objects ?? NONE)
    for (const [key, { value }] of table.allFields()) register(call.scope, key, value);
}

function register({ run }: Scope, name: string, helper: Value): void {
  settingsOf(run).set(helperKey(name), helper);
  run.effects++;
}
