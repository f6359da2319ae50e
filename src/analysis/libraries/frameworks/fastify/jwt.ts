// @fastify/jwt, whose options name the methods and the field that it puts on each request.

import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callBack, callMethod, invoke, isCallable } from "../../../interpreter/calls.js";
import { ownField } from "../../../interpreter/members.js";
import { writeField } from "../../../interpreter/writes.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import { newTaint } from "../../../values/taint.js";
import { constant, stringOf, tainted, UNKNOWN } from "../../../values/value.js";
import { CLAIMS } from "../../kit/common.js";

/** The plugin itself, which Fastify calls with the app and the options. */
export function fastifyJwt(call: Call): Value {
  const { scope } = call;
  const { run } = scope;
  const options = argument(call, 1);
  const option = (name: string): string | undefined => stringOf(ownField(options, name));
  const [namespace, formatUser] = [option("namespace"), ownField(options, "formatUser") ?? NOTHING];

  const set = (request: Value, key: string, value: Value): void => {
    for (const object of request.objects) writeField(scope, object, key, value);
  };
  const signIn = (inner: Call, request: Value, claims: Value): Value => {
    const user = isCallable(formatUser)
      ? invoke(amended(inner, { args: [claims], nodes: NONE }), formatUser)
      : claims;
    set(request, option("decoratorName") ?? "user", user);
    return user;
  };
  const claimsAt = (inner: Call): Value => tainted([newTaint(CLAIMS, inner.scope.site(inner.node))]);
  const verify = run.newFunction((inner) => {
    const user = signIn(inner, inner.self ?? NOTHING, claimsAt(inner));
    const last = inner.args.length - 1;
    if (last >= 0 && isCallable(argument(inner, last)))
      run.flow.maybe(() => callBack(inner, last, [UNKNOWN, user]));
    return user;
  });
  const decode = run.newFunction(claimsAt);

  const hook = run.newFunction((inner) => {
    const request = argument(inner, 0);
    // The hook that verifies the token is often out of sight.
    signIn(inner, request, tainted([newTaint(CLAIMS)]));
    // The options that rename these methods count only with a namespace.
    set(request, namespace ? (option("jwtVerify") ?? `${namespace}JwtVerify`) : "jwtVerify", verify);
    if (namespace) set(request, option("jwtDecode") ?? `${namespace}JwtDecode`, decode);
    return UNKNOWN;
  });
  const args = [constant("onRequest"), hook];
  return callMethod(amended(call, { args, nodes: NONE }), argument(call, 0), "addHook");
}
