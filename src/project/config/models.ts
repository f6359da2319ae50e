// The part of `lintel.config.json` that the analysis reads. A new section takes a type and a row of `MODEL_FIELDS`.

import { type Field, listOf, oneOf, position, record, type Shape, someOf, text } from "./shape.js";

/** The ways in which a value can be dangerous. */
export type TaintKind = "markup" | "template-source" | "template-name" | "object" | "secret";

/** Names a function or a value by where it is imported from. */
export interface ExportReference {
  /** A package name, or a project file's path, which starts with `./` or `../`. */
  module: string;
  /** An export's name, `default`, or a path to a member, such as `Mailer.send`. */
  export: string;
}

/** The export, and what calling it returns, is untrusted input or a secret. */
export interface UserSource extends ExportReference {
  /** `untrusted` unless given. */
  kind?: "untrusted" | "secret";
}

/** An argument of the export must be free of one kind of taint. */
export interface UserSink extends ExportReference {
  /** `markup` unless given. */
  kind?: TaintKind;
  /** Counted from 0, which is the default. */
  argument?: number;
}

/** What the export returns is free of some kinds of taint. */
export interface UserSanitizer extends ExportReference {
  /** `["markup"]` unless given. */
  clears?: TaintKind[];
}

/** A stored field that holds no visitor's text, or only sanitised markup. */
export interface TrustedField {
  /** Its name, as the code reads it. */
  field: string;
  reason?: string;
}

/** A folder of views that the project's code does not make plain. */
export interface UserViews {
  /** From the folder of the configuration. */
  folder: string;
  /** For files whose extension does not tell. */
  engine?: (typeof ENGINE_NAMES)[number];
}

/** A package's views, such as a design system's macros. Each list but `variables` holds globs. */
export interface UserComponents {
  /** The names by which they are imported, included or extended. */
  views: string[];
  /** The options that are printed without escaping, such as `html` or `slots.*`, at any depth. */
  raw?: string[];
  /** The options that start an address. */
  addresses?: string[];
  /** The options that hold a record of attributes, or attributes as text. */
  attributes?: string[];
  /** The variables that one reads when it is extended or included. They count as its options. */
  variables?: string[];
  /** The macros that a view may then call without importing them. */
  macros?: string[];
}

export const ENGINE_NAMES = [
  "ejs",
  "eta",
  "lodash",
  "underscore",
  "dot",
  "pug",
  "handlebars",
  "mustache",
  "nunjucks",
  "swig",
  "twig",
  "liquid",
  "edge",
] as const;

/** A project's own sources, sinks and sanitisers in `lintel.config.json`. */
export interface UserModels {
  sources?: UserSource[];
  sinks?: UserSink[];
  sanitizers?: UserSanitizer[];
  views?: UserViews[];
  components?: UserComponents[];
  trusted?: TrustedField[];
}

const TAINT_KINDS: readonly TaintKind[] = ["markup", "template-source", "template-name", "object", "secret"];

/** A list of entries that each name an export, and have these fields besides. */
function exportsWith(fields: Record<string, Field>): Shape {
  return listOf(
    record({
      module: {
        about: "A package, or a file's path from this folder, starting with ./ or ../",
        shape: text('a package name, or a path such as "./src/mail.ts"', /\S/),
        required: true,
      },
      export: {
        about: "An export's name, default, or a member such as Mailer.send",
        shape: text(
          'the name of an export, such as "clean", "default" or "Mailer.send"',
          /^[^.\s()]+(\.[^.\s()]+)*$/,
        ),
        required: true,
      },
      ...fields,
    }),
  );
}

const optionNames = listOf(
  text('the name of an option, such as "html", "*Html" or "slots.*"', /^[^\s./!][^\s/]*$/),
);

export const MODEL_FIELDS: Readonly<Record<keyof UserModels, Field>> = {
  sources: {
    about: "Exports that are, or return, untrusted input or a secret",
    shape: exportsWith({
      kind: { about: "What the value is; untrusted by default", shape: oneOf(["untrusted", "secret"]) },
    }),
  },
  sinks: {
    about: "Functions with an argument that must be free of one kind of taint",
    shape: exportsWith({
      kind: { about: "The taint that it must not have; markup by default", shape: oneOf(TAINT_KINDS) },
      argument: { about: "Which argument, counted from 0; the first by default", shape: position },
    }),
  },
  sanitizers: {
    about: "Functions whose result is free of some kinds of taint",
    shape: exportsWith({
      clears: {
        about: "The taint that the result no longer has; markup by default",
        shape: someOf(TAINT_KINDS),
      },
    }),
  },
  trusted: {
    about: "Stored fields that no-raw-stored-input leaves alone",
    shape: listOf(
      record({
        field: {
          about: "Its name, as the code reads it",
          shape: text('the name of a field, such as "bodyHtml"', /^[^.\s]+$/),
          required: true,
        },
        reason: { about: "Why it can be trusted", shape: text("a sentence") },
      }),
    ),
  },
  views: {
    about: "Folders of views, tried before those that the code names",
    shape: listOf(
      record({
        folder: {
          about: "Its path from this folder",
          shape: text('a path such as "./src/views"', /\S/),
          required: true,
        },
        engine: {
          about: "The engine that reads its files, if their extension does not tell",
          shape: oneOf(ENGINE_NAMES),
        },
      }),
    ),
  },
  components: {
    about: "Libraries of views in a package, such as a design system's macros",
    shape: listOf(
      record({
        views: {
          about: "Globs for the names by which its views are imported, included or extended",
          shape: listOf(text('a glob such as "acme/components/**"', /^[^\s./!]/), { mayBeEmpty: false }),
          required: true,
        },
        raw: { about: "The options that it prints without escaping", shape: optionNames },
        addresses: { about: "The options that start an address", shape: optionNames },
        attributes: { about: "The options that hold attributes", shape: optionNames },
        variables: {
          about: "The variables that its views read when they are extended or included",
          shape: listOf(text('the name of a variable, such as "homeUrl"', /^[^\s*.]+$/)),
        },
        macros: {
          about: "Globs for the macros that a view may then call without importing them",
          shape: listOf(text('the name of a macro, such as "acme*"', /^[^\s./!]+$/)),
        },
      }),
    ),
  },
};

/** Returns `value` as `UserModels`, or throws a `TypeError` that names the entry at fault. */
export function validateUserModels(value: unknown): UserModels {
  record(MODEL_FIELDS).check(value, []);
  return value as UserModels;
}
