// Fastify's plugins, and what they add to an app.

import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callBack, invoke, isCallable } from "../../../interpreter/calls.js";
import { readMember } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { writeField, writeKey } from "../../../interpreter/writes.js";
import type { HeapObject, Value } from "../../../values/heap.js";
import { constant, objectValue, stringOf, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import type { Modelled } from "../../kit/api.js";
import { libraryObject } from "../../kit/objects.js";
import { register, routerOf } from "../../kit/routes.js";

/** Fastify's `register(plugin, options)`. A plugin's hooks stay its own, unless fastify-plugin wraps it. */
export function registerPlugin(call: Call, { api, holder }: Modelled): Value {
  const { scope } = call;
  if (!holder?.library || !api.route) return UNKNOWN;
  const given = argument(call, 0);
  const target = given.objects.some((object) => object.lookupNames)
    ? readMember(scope, given, "default")
    : given;
  if (target.objects.some((object) => object.library?.api?.behaviour)) {
    invoke(amended(call, { args: [objectValue(holder), argument(call, 1)] }), target);
  } else if (target.objects.some((object) => object.library)) {
    register(amended(call, { args: [target] }), api.route, holder);
  } else if (isCallable(target)) {
    let app = objectValue(holder);
    if (!target.objects.some(({ closure }) => closure?.isWrapped)) {
      app = libraryObject(scope.run, holder.library.api, "plugin router");
      app.objects[0]!.lookup = young(
        (key) => holder.fields?.get(`${DECORATION}${key}`)?.value ?? holder.lookup?.(key),
      );
      routerOf(scope.run, app.objects[0]!);
      register(amended(call, { args: [app] }), api.route, holder);
    }
    for (const { closure } of target.objects) if (closure) closure.registered = true;
    scope.run.flow.maybe(() =>
      callBack(amended(call, { args: [target] }), 0, [app, call.args[1] ?? UNKNOWN], UNKNOWN),
    );
  }
  return objectValue(holder);
}

/** Marks the copy of a decoration that plugins inherit; an app's other fields are its own methods. */
const DECORATION = "\0";

export function addDecoration(scope: Scope, app: HeapObject, name: string, value: Value): void {
  for (const key of [name, DECORATION + name]) writeField(scope, app, key, value);
}

/** Fastify's `decorate`, `decorateRequest` and `decorateReply`. */
export function decorate(call: Call, { api, holder, path }: Modelled): Value {
  const { scope } = call;
  const [name, value] = [stringOf(call.args[0]), argument(call, 1)];
  if (!holder) return UNKNOWN;
  if (name !== undefined && path.endsWith(".decorate")) {
    addDecoration(scope, holder, name, value);
  } else if (name !== undefined && isCallable(value) && api.route) {
    const side = path.endsWith("Reply") ? 1 : 0;
    const hook = scope.run.newFunction(
      (inner) => writeKey(scope, argument(inner, side), constant(name), value) ?? UNKNOWN,
    );
    register(amended(call, { args: [hook] }), api.route, holder);
  }
  return objectValue(holder);
}
