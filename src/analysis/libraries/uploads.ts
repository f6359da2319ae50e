// Multipart parsers, whose results are lists and events.

import { argument, type Call } from "../interpreter/call.js";
import { callBack, callUnknown, isCallable } from "../interpreter/calls.js";
import { readMember } from "../interpreter/members.js";
import type { Run } from "../interpreter/run.js";
import { writeKey } from "../interpreter/writes.js";
import type { Api } from "../models/api.js";
import { BODY } from "../models/common.js";
import { formFile, multerFile } from "../models/uploads.js";
import { newTaint } from "../values/taint.js";
import {
  constant,
  join,
  loosened,
  objectValue,
  stringOf,
  tainted,
  UNKNOWN,
  type Value,
} from "../values/value.js";
import { libraryObject } from "./exchange.js";
import { type Modelled, resultOf } from "./library-call.js";

/** A list of files, or a table by the name of their field. Some parsers leave a lone file out of its list. */
export function uploadedFiles(run: Run, file: Api): Value {
  const one = libraryObject(run, file, "file");
  const list = run.newList(one);
  return loosened(join(list, tableOf(run, join(list, one))));
}

function tableOf(run: Run, entries: Value): Value {
  const table = run.newObject();
  table.rest.value = entries;
  return objectValue(table);
}

/** Multer's `array`, `fields` and `any`. */
export function acceptFiles({ scope }: Call, { path }: Modelled): Value {
  return scope.run.newFunction((inner) => {
    const target = argument(inner, 0);
    const files = uploadedFiles(scope.run, multerFile);
    const holders = path.startsWith("@koa/") ? [target, readMember(scope, target, "request")] : [target];
    for (const holder of holders) writeKey(scope, holder, constant("files"), files);
    return UNKNOWN;
  });
}

/** `form.parse(request, callback)`. Without a callback, formidable gives `[fields, files]`. */
export function parseForm(call: Call): Value {
  const { run } = call.scope;
  const fields = tainted([newTaint(BODY, call.scope.site(call.node))]);
  const file = libraryObject(run, formFile, "file");
  // Before version 3, a field with one file held it without a list.
  const files = tableOf(run, join(run.newList(file), file));
  if (isCallable(argument(call, 1))) run.flow.maybe(() => callBack(call, 1, [UNKNOWN, fields, files]));
  return run.newTuple([fields, files]);
}

/** `on(event, listener)`, for the events that the model lists. */
export function listen(call: Call, part: Modelled): Value {
  const { events = {} } = part.api;
  const event = stringOf(call.args[0]) ?? "";
  if (Object.hasOwn(events, event)) {
    const args = events[event]!.map((given) => resultOf(given, call, part, undefined));
    call.scope.run.flow.maybe(() => callBack(call, 1, args, UNKNOWN));
  } else callUnknown(call);
  return resultOf("self", call, part, undefined);
}
