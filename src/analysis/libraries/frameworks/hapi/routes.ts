// A route's description, and the steps that hapi makes of it: validation, prerequisites, and the handler.

import { amended, argument, type Call, newCall } from "../../../interpreter/call.js";
import { callMethod, invoke, isCallable } from "../../../interpreter/calls.js";
import { ownField, readMember } from "../../../interpreter/members.js";
import { perRun } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { copyFields, writeField, writeKey } from "../../../interpreter/writes.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { textFrom } from "../../../values/text.js";
import { joinAll, objectValue, stringOf, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import type { Routing } from "../../kit/api.js";
import { fromRules, narrow } from "../../kit/route-schemas.js";
import { listed, register } from "../../kit/routes.js";
import { failure, withOptions } from "../../kit/schemas.js";
import { optionsIn } from "../../kit/views/settings.js";
import { lifecycleMethod, response } from "./request.js";

const ROUTE: Routing = { signature: () => lifecycleMethod };
const HOOK: Routing = { ...ROUTE, middleware: true };
const LAST_HOOK: Routing = { signature: () => ({ ...lifecycleMethod, error: "first" }) };

const VALIDATED = ["headers", "params", "query", "payload", "state"];

export function isRoute({ fields }: HeapObject): boolean {
  return (
    fields?.has("path") === true &&
    fields.has("method") &&
    ["handler", "options", "config"].some((key) => fields.has(key))
  );
}

/** The descriptions that some server has been given. */
export const described = perRun(() => new Set<HeapObject>());

export function addRoute(call: Call, server: HeapObject, route: HeapObject): void {
  const { scope } = call;
  described(scope.run).add(route);
  const whole = objectValue(route);
  const given = ownField(whole, "options") ?? ownField(whole, "config") ?? NOTHING;
  const options = isCallable(given)
    ? invoke(amended(call, { args: [objectValue(server)], nodes: NONE }), given)
    : given;
  const option = optionsIn([whole, options]);
  const handler = handlerOf(call, option("handler") ?? NOTHING, option("bind"));
  if (!isCallable(handler)) return;

  const rules = option("validate");
  const steps = [
    ...extensionsAt(scope, option("ext")).map((method) => hook(scope, method)),
    ...(rules ? [validation(scope, rules)] : NONE),
    ...listed(scope, option("pre") ?? NOTHING).map((one) => prerequisite(scope, objectValue(one))),
    handler,
  ];
  const { closure } = handler.objects[0]!;
  const node = closure?.scope.file === scope.file ? closure.node : call.node;
  const args = [option("path") ?? UNKNOWN, ...steps];
  register(amended(call, { args, nodes: args.map(() => node) }), ROUTE, server);
}

function extensionsAt(scope: Scope, table: Value | undefined): Value[] {
  return ["onPreAuth", "onCredentials", "onPostAuth", "onPreHandler"]
    .flatMap((event) => listed(scope, (table && ownField(table, event)) ?? NOTHING))
    .flatMap((one) => ownField(objectValue(one), "method") ?? []);
}

/** vision's `{ view }` handler gives the view the request's data. */
function handlerOf({ scope }: Call, handler: Value, self: Value | undefined): Value {
  const { run } = scope;
  const view = ownField(handler, "view");
  if (!view)
    return self ? run.newFunction((call) => invoke(amended(call, { self }), handler), handler) : handler;
  return run.newFunction((call) => {
    const context = run.newObject();
    for (const key of ["params", "payload", "query", "pre"])
      context.define(key, readMember(scope, argument(call, 0), key));
    copyFields(scope, context, ownField(view, "context") ?? NOTHING);
    const args = [
      ownField(view, "template") ?? view,
      objectValue(context),
      ownField(view, "options") ?? UNDEFINED,
    ];
    return callMethod(newCall(scope, call.node, args, NONE), argument(call, 1), "view");
  });
}

/** Calls a method that comes before the handler. The request goes on unless it returns a response. */
function callEarly(call: Call, method: Value, args = call.args): Value {
  const { flow } = call.scope.run;
  const onReturn = ({ objects, unknown }: Value): void => {
    if (!unknown && objects.length > 0 && objects.every(({ library }) => library?.api === response))
      flow.live = false;
  };
  return invoke(amended(call, { args, onReturn }), method);
}

function hook({ run }: Scope, method: Value): Value {
  return run.newFunction((call) => callEarly(call, method), method);
}

function prerequisite(scope: Scope, given: Value): Value {
  const method = ownField(given, "method") ?? given;
  const name = ownField(given, "assign");
  return scope.run.newFunction((call) => {
    const result = callEarly(call, method);
    if (name) writeKey(scope, readMember(scope, argument(call, 0), "pre"), name, result);
    return UNDEFINED;
  }, method);
}

function validation(scope: Scope, rules: Value): Value {
  const { run } = scope;
  const failAction = ownField(rules, "failAction") ?? NOTHING;
  for (const { closure } of failAction.objects) if (closure) closure.registered = true;
  const isLenient = failAction.constants.some((action) => action === "log" || action === "ignore");
  return run.newFunction((call) => {
    const request = argument(call, 0);
    const parts = VALIDATED.flatMap((part) => {
      const rule = ownField(rules, part);
      return rule && (rule.objects.length > 0 || rule.unknown) ? [[part, rule] as const] : [];
    });
    const passes = (): void => {
      for (const [part, rule] of isLenient ? NONE : parts) {
        const schema = rule.objects[0]?.closure ? { transforms: [rule] } : fromRules(scope, rule);
        narrow(call, request, part, withOptions(schema, ownField(rules, "options") ?? NOTHING));
      }
    };
    // It is given the request as it came, often to show the form again.
    const fails = (): void => {
      const quoted = textFrom(joinAll(parts.map(([part]) => readMember(scope, request, part))), Kind.SECRET);
      callEarly(call, failAction, [...call.args, failure(scope, quoted, NONE).error]);
    };
    run.flow.fork(isCallable(failAction) ? [fails, passes] : [passes]);
    return UNDEFINED;
  });
}

/** `server.ext(event, method)`, or the same as `{ type, method }`. */
export function addExtensions(call: Call, server: HeapObject): void {
  const { scope } = call;
  const first = argument(call, 0);
  const pairs =
    first.objects.length === 0
      ? [[first, argument(call, 1)]]
      : listed(scope, first).map((one) =>
          ["type", "method"].map((key) => readMember(scope, objectValue(one), key)),
        );
  for (const [type, methods = NOTHING] of pairs) {
    const event = stringOf(type) ?? "";
    for (const method of listed(scope, methods).map(objectValue)) {
      const add = (step: Value, routing: Routing): void =>
        register(amended(call, { args: [step], nodes: call.nodes.slice(-1) }), routing, server);
      if (/^on(Request|PreAuth|Credentials|PostAuth|PreHandler)$/.test(event)) add(hook(scope, method), HOOK);
      else if (/^on(PostHandler|PreResponse)$/.test(event)) add(lastHook(scope, method), LAST_HOOK);
    }
  }
}

/** It finds what was thrown in `request.response`, and may answer in its place. */
function lastHook(scope: Scope, method: Value): Value {
  return scope.run.newFunction((call) => {
    const [error = UNKNOWN, ...args] = call.args;
    for (const request of args[0]?.objects ?? NONE) writeField(scope, request, "response", error);
    return invoke(amended(call, { args }), method);
  }, method);
}
