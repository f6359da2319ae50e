// Lays the user's models over a project file's own exports, so that they hold under any alias.

import { findField } from "../../interpreter/members.js";
import type { Module } from "../../interpreter/modules.js";
import type { Run } from "../../interpreter/run.js";
import { NOTHING, type Value } from "../../values/heap.js";
import { newTaint } from "../../values/taint.js";
import { changed, tainted } from "../../values/value.js";
import { young } from "../../values/young.js";
import { type Api, memberOf } from "./api.js";
import { callLibrary } from "./call.js";
import { libraryObject } from "./objects.js";

export function applyToExport({ run, file }: Module, name: string, value: Value): Value {
  const model = run.libraries.models.ofFile(file);
  const api = model && memberOf(model, name);
  return api ? apply(run, api, name, value) : value;
}

/** For the file's own use of its exports, and for `require`, which sees them all at once. */
export function applyToLocals(module: Module): void {
  const { run, file, scope, commonJs } = module;
  const model = run.libraries.models.ofFile(file);
  if (!model) return;
  for (const [name, local] of file.index.exports) {
    const cell = typeof local === "string" ? scope.variables?.get(local) : undefined;
    if (cell && cell.value !== NOTHING) cell.value = applyToExport(module, name, cell.value);
  }
  if (!module.isCommonJs) return;
  const whole = commonJs.fields!.get("exports")!;
  whole.value = applyToExport(module, "default", apply(run, model, "", whole.value));
}

function apply(run: Run, api: Api, path: string, value: Value): Value {
  if (api.members) {
    for (const object of value.objects) {
      for (const name of Object.keys(api.members)) {
        const holder = findField(object, name) ? object : object.classInfo?.prototype;
        const member = holder && findField(holder, name);
        if (member) holder.define(name, apply(run, memberOf(api, name)!, name, member));
      }
    }
    if (!api.sinks) return value;
  }
  const model = libraryObject(run, api, path);
  const functions = value.objects.filter((object) => object.closure);
  for (const object of functions) object.native = young((call) => callLibrary(call, model.objects[0]!));
  if (functions.length > 0) return value;
  return api.holds === undefined
    ? model
    : changed(tainted([newTaint(api.holds)]), { objects: model.objects });
}
