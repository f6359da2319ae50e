// Messages that a visitor sends over a socket. There is no route to run later: a listener is called where it is added.

import { amended, type Call, newCall } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { NONE, type Value } from "../../values/heap.js";
import { UNTRUSTED } from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { objectValue, tainted, UNKNOWN } from "../../values/value.js";
import { noteHandler } from "./coverage.js";

/** Text, bytes, or anything that JSON can hold. */
export function message(): Value {
  return tainted([newTaint(UNTRUSTED)]);
}

export function deliver(call: Call, listener: Value, args: readonly Value[], others: Value = UNKNOWN): void {
  const { run, file } = call.scope;
  for (const object of listener.objects) {
    const { closure } = object.wraps?.objects[0] ?? object;
    // Another file's listeners are checked with that file.
    if (!object.isFunction || (file !== run.file && closure?.scope.file !== run.file)) continue;
    if (closure) {
      closure.registered = true;
      noteHandler(closure);
    }
    const node = call.nodes.at(-1) ?? call.node;
    const entry = amended(newCall(call.scope, node, args, NONE, others, call.self), { isEntry: true });
    run.flow.maybe(() => invoke(entry, objectValue(object)));
  }
}
