// Stands for one of many modules or objects, without loading or joining them until input is handed to one.

import type { Call } from "../../../interpreter/call.js";
import { callMethod, callUnseen, invoke } from "../../../interpreter/calls.js";
import { kindsWithin } from "../../../interpreter/interest.js";
import { readMember } from "../../../interpreter/members.js";
import { apart, Module } from "../../../interpreter/modules.js";
import type { Run } from "../../../interpreter/run.js";
import type { Value } from "../../../values/heap.js";
import { UNTRUSTED } from "../../../values/kinds.js";
import { join, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";

const LONGEST_CHAIN = 4;

/** `candidates` is asked at most once. With `method`, it is that member of each. */
export function anyOf(run: Run, candidates: () => readonly Value[], method?: string, depth = 0): Value {
  if (depth > LONGEST_CHAIN) return UNKNOWN;
  let known: readonly Value[] | undefined;
  const all = (): readonly Value[] => (known ??= apart(run, candidates));
  const callOne = (call: Call, one: Value): Value =>
    method === undefined ? invoke(call, one) : callMethod(call, one, method);

  const standIn = run.newFunction((call) => {
    // A handler that is loaded in this way is checked with its own file.
    if (!call.isEntry && call.args.some(holdsInput))
      return run.flow.fork([() => UNKNOWN, ...all().map((one) => () => callOne(call, one))]);
    const unseen = callUnseen(call, method);
    const made = anyOf(
      run,
      () => all().map((one) => run.flow.maybe(() => callOne(call, one))),
      undefined,
      depth + 1,
    );
    return unseen.taints.length > 0 ? unseen : made;
  });
  const { scope } = Module.of(run, run.file);
  const holders = method === undefined ? all : () => all().map((one) => readMember(scope, one, method));
  standIn.objects[0]!.lookup = young((key) =>
    /^(then|catch|finally|call|apply|bind)$/.test(key) ? undefined : anyOf(run, holders, key, depth + 1),
  );
  return join(standIn, UNKNOWN);
}

function holdsInput(value: Value): boolean {
  return (kindsWithin(value) & UNTRUSTED) !== 0 || value.objects.some((object) => object.exchange);
}
