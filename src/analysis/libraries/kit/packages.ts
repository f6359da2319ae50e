// Imports of packages, and the members of what they export.

import { amended, type Call } from "../../interpreter/call.js";
import { apart } from "../../interpreter/modules.js";
import { perRun, type Run } from "../../interpreter/run.js";
import type { HeapObject, Value } from "../../values/heap.js";
import { newTaint } from "../../values/taint.js";
import { changed, objectValue, tainted, UNKNOWN } from "../../values/value.js";
import { memberOf } from "./api.js";
import { callModel } from "./call.js";
import { coverageOf } from "./coverage.js";
import { libraryObject } from "./objects.js";

/** Past this, a path into a package that has no model tells nothing. */
const LONGEST_PATH = 160;

/** The packages that the run has imported. */
export const packagesOf = perRun(() => new Map<string, Value>());

export function packageValue(run: Run, specifier: string): Value {
  let value = packagesOf(run).get(specifier);
  if (!value) {
    value = apart(run, () => libraryObject(run, run.libraries.models.ofPackage(specifier), specifier));
    const name = run.libraries.models.nameOf(specifier);
    if (name !== undefined) coverageOf(run).libraries.add(name);
    // CommonJS packages are imported by default and as a namespace alike.
    value.objects[0]?.define("default", value);
    packagesOf(run).set(specifier, value);
  }
  return value;
}

export function libraryMember(run: Run, holder: HeapObject, key: string): Value {
  const { api: holderApi, path } = holder.library!;
  if (holder.restValue.taints.length > 0 && !(holderApi && memberOf(holderApi, key))) return holder.restValue;
  const api = holderApi?.schemas
    ? holderApi
    : holderApi && (memberOf(holderApi, key) ?? holderApi.addedMember?.(run, key));
  if (!api && path.length > LONGEST_PATH) return UNKNOWN;

  let value = libraryObject(run, api, `${path}.${key}`, holder.exchange, holder);
  if (holder.schema) value.objects[0]!.schema = holder.schema;
  // A user's source may be a value or a function, and the model does not say which.
  if (api?.holds && api.returns) value = changed(tainted([newTaint(api.holds)]), { objects: value.objects });
  return holder.define(key, value).value;
}

/** Carries out what assigning to a member does besides storing the value, as `ctx.body = …` does. */
export function assignLibraryMember(call: Call, holder: HeapObject, key: string): void {
  const { api: holderApi, path } = holder.library!;
  const assigned = holderApi && memberOf(holderApi, key)?.assigned;
  if (assigned)
    callModel(
      amended(call, { self: objectValue(holder) }),
      { api: assigned, path: `${path}.${key}`, holder },
      holder.exchange,
    );
}
