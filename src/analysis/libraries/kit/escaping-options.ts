// The settings that switch an engine's escaping off.

import { type Call, newCall } from "../../interpreter/call.js";
import { invoke, isCallable } from "../../interpreter/calls.js";
import type { Argument } from "../../interpreter/libraries.js";
import { ownField } from "../../interpreter/members.js";
import { propertyNode } from "../../source/syntax.js";
import { NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { stringified } from "../../values/text.js";
import { kindsOf, stringOf, tainted } from "../../values/value.js";
import type { EscapingOption } from "./api.js";
import { argumentAt, record } from "./sinks.js";

export function checkEscaping(
  call: Call,
  { argument: index, option, offWhen, named }: EscapingOption,
  name: string,
): void {
  const { scope } = call;
  if (named !== undefined && stringOf(call.args[0]) !== named) return;
  let { node, value }: { node: Argument["node"]; value: Value | undefined } = argumentAt(call, index);
  const isKnown =
    !value.unknown && value.objects.every((object) => !object.isOpaque && !object.restValue.varies);
  for (const key of option) {
    node = propertyNode(node, key);
    value = value && ownField(value, key);
  }
  const isOff =
    offWhen === "missing"
      ? !value && isKnown
      : value && (offWhen === "identity" ? isIdentity(call, value) : isSetTo(value, offWhen));
  if (!isOff) return;
  const kind = offWhen === "missing" ? "escaping-never-on" : "escaping-off";
  const sink = { name, call: call.node, option: option.at(-1) };
  record(scope, {
    kind,
    site: scope.site(node),
    sink,
    taint: undefined,
    stack: undefined,
    strictOnly: offWhen === "missing",
  });
}

function isSetTo(value: Value, truth: boolean): boolean {
  return value.constants.some((primitive) => primitive != null && Boolean(primitive) === truth);
}

/** Tries the function on text that holds markup, and sees whether the markup comes back. */
function isIdentity({ scope, node }: Call, escaper: Value): boolean {
  if (!isCallable(escaper)) return false;
  const probe = tainted([newTaint(Kind.TEXT, scope.site(node))]);
  const result = scope.run.flow.maybe(() => invoke(newCall(scope, node, [probe], NONE), escaper));
  return (kindsOf(stringified(result)) & Kind.MARKUP) !== 0;
}
