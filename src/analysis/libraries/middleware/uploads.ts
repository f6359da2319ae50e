// Parsers of request bodies and uploads. The visitor chooses a file's name and type, and the server its path.

import { argument, type Call } from "../../interpreter/call.js";
import { callBack, callUnknown, isCallable } from "../../interpreter/calls.js";
import { readMember } from "../../interpreter/members.js";
import { writeKey } from "../../interpreter/writes.js";
import type { Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { constant, join, stringOf, tainted, UNKNOWN } from "../../values/value.js";
import { inputStream } from "../frameworks/node-http.js";
import type { Api, Behaviour, Modelled, Result } from "../kit/api.js";
import { BODY, gives, harmless, packages, text } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { libraryObject, tableOf, uploadedFiles } from "../kit/objects.js";
import { resultOf } from "../kit/results.js";

const TEXT: Result = { source: Kind.TEXT };
const BYTES = Kind.TEXT | Kind.BINARY;

/** Multer's, or express-fileupload's, which calls the name `name` and the content `data`. */
export const multerFile: Api = {
  members: { "originalname name mimetype fieldname": text, "buffer data": { holds: BYTES }, size: harmless },
};

/** Multer gives a list of files, or one list for each field. */
export const multerFiles: Api = { files: multerFile };

/** formidable's, which before version 2 has `name` and `type`, or multiparty's. */
export const formFile: Api = {
  members: { "originalFilename mimetype name type fieldName filename": text, size: harmless },
};

/** Each field holds a list of files, or just one where a wrapper such as koa-body unpacks it. */
export const formFiles: Api = { files: formFile };

/** @fastify/multipart's. */
export const fastifyFile: Api = {
  members: {
    "filename mimetype fieldname": text,
    fields: { holds: BODY },
    file: inputStream,
    toBuffer: { returns: { source: BYTES } },
  },
};

const form: Api = {
  members: {
    parse: { behaviour: parseForm },
    ...listens({
      // From a JSON body, a field may be any value.
      field: [TEXT, { source: Kind.UNTRUSTED }],
      file: [TEXT, { object: formFile }],
      fileBegin: [TEXT, { object: formFile }],
      part: [{ object: { members: { "name filename": text } } }],
    }),
  },
};

/** After the stream comes a record of the file's name and type in busboy 1, and each by itself before that and in the fork. */
const busboy: Api = gives({
  members: listens({ field: [TEXT, TEXT, TEXT], file: [TEXT, { object: inputStream }, TEXT, TEXT, TEXT] }),
});

const parsedBody: Api = { returns: { source: BODY } };
const streamText: Api = { returns: TEXT };

export const uploads: Library = {
  packages: {
    ...packages("multer @koa/multer", gives({ members: { "array fields any": { behaviour: acceptFiles } } })),
    ...packages("formidable multiparty", {
      ...gives(form),
      members: { "formidable Formidable IncomingForm Form": gives(form) },
    }),
    ...packages("busboy @fastify/busboy", { ...busboy, members: { Busboy: busboy } }),
    "raw-body": streamText,
    "co-body": { ...parsedBody, members: { "json form": parsedBody, text: streamText } },
  },
};

/** Multer's `array`, `fields` and `any`. */
function acceptFiles({ scope }: Call, { path }: Modelled): Value {
  return scope.run.newFunction((inner) => {
    const target = argument(inner, 0);
    const files = uploadedFiles(scope.run, multerFile);
    const holders = path.startsWith("@koa/") ? [target, readMember(scope, target, "request")] : [target];
    for (const holder of holders) writeKey(scope, holder, constant("files"), files);
    return UNKNOWN;
  });
}

/** `form.parse(request, callback)`. Without a callback, formidable gives `[fields, files]`. */
function parseForm(call: Call): Value {
  const { run } = call.scope;
  const fields = tainted([newTaint(BODY, call.scope.site(call.node))]);
  const file = libraryObject(run, formFile, "file");
  // Before version 3, a field with one file held it without a list.
  const files = tableOf(run, join(run.newList(file), file));
  if (isCallable(argument(call, 1))) run.flow.maybe(() => callBack(call, 1, [UNKNOWN, fields, files]));
  return run.newTuple([fields, files]);
}

/** `on(event, listener)`, with what a listener is given for each event. */
function listens(events: Readonly<Record<string, readonly Result[]>>): Api["members"] {
  const behaviour: Behaviour = (call, part) => {
    const event = stringOf(call.args[0]) ?? "";
    if (Object.hasOwn(events, event)) {
      const args = events[event]!.map((given) => resultOf(given, call, part, undefined));
      call.scope.run.flow.maybe(() => callBack(call, 1, args, UNKNOWN));
    } else callUnknown(call);
    return resultOf("self", call, part, undefined);
  };
  return { "on once addListener": { behaviour } };
}
