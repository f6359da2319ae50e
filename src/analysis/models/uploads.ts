// Parsers of request bodies and uploads. The visitor chooses a file's name and type, and the server its path.

import * as Kind from "../values/kinds.js";
import type { Api, Library, Result } from "./api.js";
import { BODY, gives, harmless, packages, text } from "./common.js";
import { inputStream } from "./node-http.js";

const TEXT: Result = { source: Kind.TEXT };
const BYTES = Kind.TEXT | Kind.BINARY;

/** Multer's, or express-fileupload's, which calls the name `name` and the content `data`. */
export const multerFile: Api = {
  members: { "originalname name mimetype fieldname": text, "buffer data": { holds: BYTES }, size: harmless },
};

/** Multer gives a list of files, or one list for each field. */
export const multerFiles: Api = { files: multerFile };

/** formidable's or multiparty's. */
export const formFile: Api = {
  members: { "originalFilename mimetype fieldName filename": text, size: harmless },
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

function listens(events: NonNullable<Api["events"]>): Api["members"] {
  return { "on once addListener": { behaviour: "listen", events } };
}

const form: Api = {
  members: {
    parse: { behaviour: "parseForm" },
    ...listens({
      field: [TEXT, TEXT],
      file: [TEXT, { object: formFile }],
      fileBegin: [TEXT, { object: formFile }],
      part: [{ object: { members: { "name filename": text } } }],
    }),
  },
};

const busboy = (fileName: Result): Api =>
  gives({ members: listens({ field: [TEXT, TEXT], file: [TEXT, { object: inputStream }, fileName] }) });

/** The fork passes the file's name itself, where busboy 1 passes an object. */
const fastifyBusboy = busboy(TEXT);

const parsedBody: Api = { returns: { source: BODY } };
const streamText: Api = { returns: TEXT };

export const uploads: Library = {
  ...packages("multer @koa/multer", gives({ members: { "array fields any": { behaviour: "acceptFiles" } } })),
  ...packages("formidable multiparty", {
    ...gives(form),
    members: { "formidable Formidable IncomingForm Form": gives(form) },
  }),
  busboy: busboy({ object: { members: { "filename mimeType": text } } }),
  "@fastify/busboy": { ...fastifyBusboy, members: { Busboy: fastifyBusboy } },
  "raw-body": streamText,
  "co-body": { ...parsedBody, members: { "json form": parsedBody, text: streamText } },
};
