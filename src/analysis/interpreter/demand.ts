// Another file's code that no input is near runs only for the value that it gives: its own faults are
// found when that file is checked. So whatever cannot change that value is left out.

import type { Value } from "../values/heap.js";
import { readsArguments } from "./builtins/methods.js";
import { findField } from "./members.js";
import type { Scope } from "./scope.js";

export function runsForValue({ run, file }: Scope): boolean {
  return (run.loading || run.idleDepth > 0) && file !== run.file;
}

/** Tells whether calling `callee` gives the same whatever an object of options holds. */
export function ignoresOptions({ run }: Scope, { objects }: Value): boolean {
  return objects.every((object) => object.library && !run.libraries.isModelled(object));
}

/** The same for a method of `receiver`. */
export function methodIgnoresOptions({ run }: Scope, { taints, objects }: Value, name: string): boolean {
  if (taints.length > 0 || readsArguments(name)) return false;
  return objects.every((object) =>
    object.library
      ? !run.libraries.isModelled(object) && !object.fields?.get(name)?.value.objects[0]?.isFunction
      : (object.classInfo ?? object.prototype) !== undefined && findField(object, name) === undefined,
  );
}
