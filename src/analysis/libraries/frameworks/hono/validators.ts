// Hono's validators, which check one part of a request and keep the result for `c.req.valid()`.

import { test } from "../../../interpreter/builtins/comparisons.js";
import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callBack, callMethod, isCallable } from "../../../interpreter/calls.js";
import { readMember } from "../../../interpreter/members.js";
import { writeField } from "../../../interpreter/writes.js";
import { proofsAbout } from "../../../values/flow.js";
import { NONE, type Value } from "../../../values/heap.js";
import { DANGERS } from "../../../values/kinds.js";
import { newTaint, readAt, revived } from "../../../values/taint.js";
import { textFrom } from "../../../values/text.js";
import { CLEAN, join, mapTaints, stringOf, tainted, UNKNOWN } from "../../../values/value.js";
import type { Modelled } from "../../kit/api.js";
import { BODY } from "../../kit/common.js";
import type { Exchange } from "../../kit/exchange.js";
import { applySchema, failure, fromJsonSchema, proofsOf } from "../../kit/schemas.js";

/**
 * The targets whose data `c.req` gives again, by a method of the same name. A body is not among them:
 * under another content type, `{}` is checked in its place.
 */
const READ_AGAIN: ReadonlySet<string> = new Set(["query", "param", "header"]);

/** `validator(target, check)`, and `zValidator(target, schema, hook)` with its kin. */
export function validatorMiddleware(call: Call): Value {
  const { scope } = call;
  const target = stringOf(call.args[0]) ?? "";
  const isFunction = argument(call, 1).objects.some((object) => object.closure);
  return scope.run.newFunction((request) => {
    const context = argument(request, 0);
    const exchange = context.objects[0]?.exchange;
    const read =
      exchange && READ_AGAIN.has(target)
        ? callMethod(amended(call, { args: NONE, nodes: NONE }), readMember(scope, context, "req"), target)
        : tainted([newTaint(BODY)]);
    const input = mapTaints(read, (taint) => readAt(taint, scope.site(call.node), "declared"));
    const output = isFunction ? callBack(call, 1, [input, context]) : throughSchema(call, input, context);
    if (exchange) writeField(scope, exchange.validated, target, output);
    return UNKNOWN;
  });
}

function throughSchema(call: Call, input: Value, context: Value): Value {
  const { scope } = call;
  const declared = fromJsonSchema(scope, argument(call, 1));
  // The fourth argument of `tbValidator` drops the keys that the schema does not name.
  const schema = argument(call, 3).constants.includes(true) ? { ...declared, isOpen: false } : declared;
  const output = applySchema(call, schema, input);
  if (isCallable(argument(call, 2))) callHook(call, input, output, context);
  // What a schema from out of sight accepts is unknown, so it vouches for nothing else.
  if (schema.fields) scope.run.flow.prove(proofsOf(scope, schema, input, 0));
  return output;
}

/** The hook also gets the input that failed, often to show the form again. */
function callHook(call: Call, input: Value, output: Value, context: Value): void {
  const { run } = call.scope;
  // It has an identity of its own, so that success rules out just that.
  const rejected = mapTaints(input, (taint) => revived(taint, taint.kinds));
  const passed = proofsAbout(rejected, DANGERS);
  const quotes = argument(call, 1).objects[0]?.library?.api?.schemas?.failureQuotes === "values";
  const { error, issues } = failure(call.scope, quotes ? textFrom(rejected) : CLEAN, passed);
  const data = join(output, rejected);
  // Valibot's messages are in `issues`, or through `sValidator` in `error`.
  const result = run.newRecord({
    data,
    output: data,
    success: test(passed),
    error: quotes ? issues : error,
    issues,
  });
  result.objects[0]!.rest.value = UNKNOWN;
  run.flow.maybe(() => callBack(call, 2, [result, context]));
}

/** `c.req.valid(target)`. Its schema is out of sight where the handler is checked on its own. */
export function validatedData(call: Call, _: Modelled, exchange: Exchange | undefined): Value {
  const known = exchange?.validated.fields?.get(stringOf(call.args[0]) ?? "")?.value;
  return known && (known.varies || known.objects.length > 0) ? known : UNKNOWN;
}
