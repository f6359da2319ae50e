// Checks the content of `lintel.config.json`. A misspelt key is an error: a sink that is
// silently ignored would look just like a project with nothing to report.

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

/** A project's own sources, sinks and sanitisers: the content of `lintel.config.json`. */
export interface UserModels {
  sources?: UserSource[];
  sinks?: UserSink[];
  sanitizers?: UserSanitizer[];
}

const TAINT_KINDS: readonly TaintKind[] = ["markup", "template-source", "template-name", "object", "secret"];

/** Gives what is wrong with a field's value, or nothing. */
type FieldCheck = (value: unknown) => string | undefined;

const oneOf =
  (choices: readonly string[]): FieldCheck =>
  (value) =>
    choices.includes(value as string) ? undefined : `must be one of ${list(choices)}`;

const REFERENCE: Record<string, FieldCheck> = {
  module: (value) =>
    typeof value === "string" && value.trim() !== ""
      ? undefined
      : 'must be a package name, or a path such as "./src/mail.ts"',
  export: (value) =>
    typeof value === "string" && /^[^.\s()]+(\.[^.\s()]+)*$/.test(value)
      ? undefined
      : 'must be the name of an export, such as "clean", "default" or "Mailer.send"',
};

const SECTIONS: Record<keyof UserModels, Record<string, FieldCheck>> = {
  sources: { kind: oneOf(["untrusted", "secret"]) },
  sinks: {
    kind: oneOf(TAINT_KINDS),
    argument: (value) =>
      Number.isInteger(value) && (value as number) >= 0
        ? undefined
        : "must be a whole number, counted from 0",
  },
  sanitizers: {
    clears: (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((kind) => TAINT_KINDS.includes(kind as TaintKind))
        ? undefined
        : `must be a list of one or more of ${list(TAINT_KINDS)}`,
  },
};

/** Returns `value` as `UserModels`, or throws a `TypeError` that names the entry at fault. */
export function validateUserModels(value: unknown): UserModels {
  if (!isRecord(value)) throw new TypeError("The configuration must be an object.");
  const { $schema: _schema, ...models } = value;
  refuseUnknownKeys(models, Object.keys(SECTIONS), "The configuration");

  for (const [section, optional] of Object.entries(SECTIONS)) {
    const entries = models[section];
    if (entries === undefined) continue;
    if (!Array.isArray(entries)) throw new TypeError(`\`${section}\` must be a list.`);
    for (const [index, entry] of entries.entries()) checkEntry(entry, `${section}[${index}]`, optional);
  }
  return models;
}

function checkEntry(entry: unknown, where: string, optional: Record<string, FieldCheck>): void {
  if (!isRecord(entry)) throw new TypeError(`\`${where}\` must be an object with "module" and "export".`);
  const checks = { ...REFERENCE, ...optional };
  refuseUnknownKeys(entry, Object.keys(checks), `\`${where}\``);
  for (const [field, check] of Object.entries(checks)) {
    if (field in optional && entry[field] === undefined) continue;
    const fault = check(entry[field]);
    if (fault) throw new TypeError(`\`${where}.${field}\` ${fault}.`);
  }
}

function refuseUnknownKeys(record: Record<string, unknown>, known: string[], subject: string): void {
  const unknown = Object.keys(record).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new TypeError(
    `${subject} has an unknown key ${JSON.stringify(unknown)}. The keys are ${list(known)}.`,
  );
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function list(words: readonly string[]): string {
  return words.map((word) => `"${word}"`).join(", ");
}
