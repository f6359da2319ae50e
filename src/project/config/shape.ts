// Describes a JSON value once, both to check it and to tell an editor about it.

import { meantBy } from "./spelling.js";

/** The way to a part of a value, such as `["sinks", 0, "kind"]`. */
export type JsonPath = readonly (string | number)[];

export interface Shape {
  /** JSON Schema, draft 7. */
  readonly schema: Readonly<Record<string, unknown>>;
  /** Throws a `ShapeError` at the first fault. */
  readonly check: (value: unknown, path: JsonPath) => void;
}

export interface Field {
  readonly shape: Shape;
  /** What an editor shows beside the key. */
  readonly about: string;
  readonly required?: boolean;
}

export class ShapeError extends TypeError {
  /** `at` is where to point, if that is inside the part that the message names. */
  constructor(
    path: JsonPath,
    fault: string,
    readonly at: JsonPath = path,
  ) {
    super(`${path.length === 0 ? "The configuration" : `\`${nameOf(path)}\``} ${fault}`);
  }
}

/** `sinks[0].kind` */
export function nameOf(path: JsonPath): string {
  return path.map((key, at) => (typeof key === "number" ? `[${key}]` : at === 0 ? key : `.${key}`)).join("");
}

export const quoted = (words: readonly string[]): string => words.map((word) => `"${word}"`).join(", ");

function leaf(schema: Shape["schema"], fits: (value: unknown) => boolean, expected: string): Shape {
  return {
    schema,
    check(value, path) {
      if (fits(value)) return;
      const found = value === undefined ? "missing" : JSON.stringify(value).slice(0, 60);
      throw new ShapeError(path, `must be ${expected}. It is ${found}.`);
    },
  };
}

export const anything: Shape = { schema: {}, check: () => undefined };

/** `pattern` takes no flags, since a schema has none. */
export function text(expected: string, pattern?: RegExp): Shape {
  const fits = (value: unknown): boolean => typeof value === "string" && (pattern?.test(value) ?? true);
  return leaf({ type: "string", pattern: pattern?.source }, fits, expected);
}

export function oneOf(choices: readonly string[]): Shape {
  return leaf({ enum: choices }, (value) => choices.includes(value as string), `one of ${quoted(choices)}`);
}

export const position: Shape = leaf(
  { type: "integer", minimum: 0 },
  (value) => Number.isInteger(value) && (value as number) >= 0,
  "a whole number, counted from 0",
);

export function someOf(choices: readonly string[]): Shape {
  return leaf(
    { type: "array", minItems: 1, items: { enum: choices } },
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((one) => choices.includes(one as string)),
    `a list of one or more of ${quoted(choices)}`,
  );
}

export function listOf(item: Shape, { mayBeEmpty = true } = {}): Shape {
  return {
    schema: { type: "array", ...(!mayBeEmpty && { minItems: 1 }), items: item.schema },
    check(value, path) {
      if (!Array.isArray(value)) throw new ShapeError(path, "must be a list.");
      if (value.length === 0 && !mayBeEmpty) throw new ShapeError(path, "must not be empty.");
      value.forEach((one, index) => item.check(one, [...path, index]));
    },
  };
}

/** An unknown key is a fault: a setting that is silently ignored would look just like one that works. */
export function record(fields: Readonly<Record<string, Field>>): Shape {
  const keys = Object.keys(fields);
  const required = keys.filter((key) => fields[key]!.required);
  const properties = Object.fromEntries(
    Object.entries(fields).map(([key, { shape, about }]) => [key, { description: about, ...shape.schema }]),
  );
  return {
    schema: {
      type: "object",
      properties,
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    },
    check(value, path) {
      if (!isRecord(value)) {
        const needs = quoted(required).replace(/, (?=[^,]*$)/, " and ");
        throw new ShapeError(path, `must be an object${needs && ` with ${needs}`}.`);
      }
      const unknown = Object.keys(value).find((key) => !keys.includes(key));
      if (unknown !== undefined) throw new ShapeError(path, unknownKey(unknown, keys), [...path, unknown]);
      for (const [key, { shape, required }] of Object.entries(fields)) {
        if (required || value[key] !== undefined) shape.check(value[key], [...path, key]);
      }
    },
  };
}

function unknownKey(key: string, keys: readonly string[]): string {
  // ESLint writes `lintel/` before a rule's name.
  const meant = meantBy(key.replace(/^lintel\//, ""), keys);
  const choices = quoted(keys.filter((one) => one !== "$schema"));
  return `has an unknown key ${JSON.stringify(key)}. The keys are ${choices}.${meant ? ` Did you mean "${meant}"?` : ""}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
