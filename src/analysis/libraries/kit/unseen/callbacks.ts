// What code out of sight gives to the functions that it is handed.

import { amended, type Call } from "../../../interpreter/call.js";
import { callBack, callUnknown, isCallable } from "../../../interpreter/calls.js";
import { parametersOf, writtenName } from "../../../source/syntax.js";
import { NONE, type Value } from "../../../values/heap.js";
import { storedValue, UNKNOWN } from "../../../values/value.js";

/** The names under which queues and brokers take the function that gets each job or message. */
const TAKES_JOBS =
  /^(bull|bullmq|bee-queue|agenda|pg-boss|amqplib|kafkajs|sqs-consumer|graphile-worker)\b|(^|\.)(process|consume|work)$/;

/** Runs the functions among the arguments. One whose first parameter is an error is then given what a store found. */
export function callBackWithRows(call: Call, isStore: boolean, name: string): void {
  const { args } = call;
  const last = args.findLastIndex(isCallable);
  const closure = isStore ? args[last]?.objects[0]?.closure : undefined;
  if (closure && TAKES_JOBS.test(name) && parametersOf(closure.node).length > 0)
    return giveRows(call, last, NONE);
  const [error, rows] = closure ? parametersOf(closure.node) : NONE;
  if (
    !closure ||
    !rows ||
    !/^(_?e|_?err(or)?\d?)$/i.test(writtenName(error!.name) ?? "") ||
    parametersOf(closure.node).length > 3
  ) {
    callUnknown(call);
    return;
  }
  giveRows(call, last, [UNKNOWN]);
}

function giveRows(call: Call, at: number, before: readonly Value[]): void {
  const { scope, args } = call;
  callUnknown(amended(call, { args: args.filter((_, index) => index !== at) }));
  const found = storedValue(scope.site(call.node));
  const given = [...before, found, before.length > 0 ? found : UNKNOWN];
  scope.run.flow.maybe(() => callBack(amended(call, { self: UNKNOWN }), at, given, UNKNOWN));
}
