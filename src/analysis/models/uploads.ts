// Parsers of request bodies and uploads. The visitor chooses a file's name and type, and the server its path.

import * as Kind from "../values/kinds.js";
import type { Api, Library, Result } from "./api.js";
import { BODY, gives, harmless, packages, text } from "./common.js";

const TEXT: Result = { source: Kind.TEXT };

/** Multer's, or express-fileupload's, which calls the name `name`. */
export const multerFile: Api = { members: { "originalname name mimetype fieldname": text, size: harmless } };

/** Multer gives a list of files, or one list for each field. */
export const multerFiles: Api = { otherMembers: { members: { ...multerFile.members, 0: multerFile } } };

/** formidable's or multiparty's. */
export const formFile: Api = {
  members: { "originalFilename mimetype fieldName filename": text, size: harmless },
};

/** Each field holds a list of files, or just one where a wrapper such as koa-body unpacks it. */
export const formFiles: Api = { otherMembers: { members: { ...formFile.members, 0: formFile } } };

/** @fastify/multipart's. */
export const fastifyFile: Api = { members: { "filename mimetype fieldname": text, fields: { holds: BODY } } };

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
  gives({ members: listens({ field: [TEXT, TEXT], file: [TEXT, "unknown", fileName] }) });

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
