// Imports of packages, and the members of what they export.

import { amended, argument, type Call } from "../interpreter/call.js";
import { apart } from "../interpreter/modules.js";
import type { Run } from "../interpreter/run.js";
import { memberOf } from "../models/api.js";
import type { HeapObject } from "../values/heap.js";
import { newTaint } from "../values/taint.js";
import { changed, objectValue, stringOf, tainted, UNKNOWN, type Value } from "../values/value.js";
import { libraryObject } from "./exchange.js";
import { callModel } from "./library-call.js";
import { argumentAt, checkSink } from "./sinks.js";

/** Past this, a path into a package that has no model tells nothing. */
const LONGEST_PATH = 160;

export function packageValue(run: Run, specifier: string): Value {
  let value = run.packages.get(specifier);
  if (!value) {
    value = apart(run, () => libraryObject(run, run.models.ofPackage(specifier), specifier));
    // CommonJS packages are imported by default and as a namespace alike.
    value.objects[0]?.define("default", value);
    run.packages.set(specifier, value);
  }
  return value;
}

/** `require(specifier)`, whose `name` is `=`, and `import(specifier)`, whose name is `*`. */
export function requireModule(call: Call, name: "=" | "*"): Value {
  const specifier = stringOf(argument(call, 0));
  if (specifier !== undefined) return call.scope.module.importName({ specifier, name });
  checkSink("template-name", argumentAt(call, 0), { name: name === "=" ? "`require()`" : "`import()`" });
  return UNKNOWN;
}

export function libraryMember(run: Run, holder: HeapObject, key: string): Value {
  const { api: holderApi, path } = holder.library!;
  if (holder.restValue.taints.length > 0 && !(holderApi && memberOf(holderApi, key))) return holder.restValue;
  const api = holderApi?.schemas ? holderApi : holderApi && memberOf(holderApi, key);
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
