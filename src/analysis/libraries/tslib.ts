// The helpers that TypeScript writes into the JavaScript that it emits, or imports there from tslib.

import { ts } from "../../project/typescript.js";
import { amended, argument, type Call } from "../interpreter/call.js";
import { invoke } from "../interpreter/calls.js";
import { findField, readMember } from "../interpreter/members.js";
import type { Scope } from "../interpreter/scope.js";
import { TSLIB } from "../models/platform.js";
import { memberOf } from "../models/api.js";
import type { Unit } from "../project/module-index.js";
import { NONE, type Value } from "../values/value.js";
import { packageValue } from "./packages.js";

/** For `var __awaiter = …` and its kin: the name, and the model that stands for the function. */
export function inlinedHelper(scope: Scope, unit: Unit): { name: string; value: Value } | undefined {
  const name = ts.isVariableDeclaration(unit) && ts.isIdentifier(unit.name) ? unit.name.text : "";
  if (!name.startsWith("__") || !memberOf(TSLIB, name)) return undefined;
  return { name, value: readMember(scope, packageValue(scope.run, "tslib"), name) };
}

/** Runs the last argument, a generator in which `yield` means `await`. */
export function coroutine(call: Call): Value {
  const generator = argument(call, call.args.length - 1);
  for (const { closure } of generator.objects) if (closure) closure.isCoroutine = true;
  return invoke(amended(call, { args: NONE, nodes: NONE, self: argument(call, 0) }), generator);
}

export function importDefault(call: Call): Value {
  const module = argument(call, 0);
  const hasDefault = module.objects.some((object) => findField(object, "default"));
  return hasDefault ? module : call.scope.run.newRecord({ default: module });
}
