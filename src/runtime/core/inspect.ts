// Questions about values whose types cannot be trusted.

import { formattedOf } from "./formatted.js";
import { markupOf } from "./markup.js";
import { languageOf } from "./snippet.js";

/** An iterable other than a string. Binary data and a query are left out: their items would print as noise. */
export function isList(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    typeof (value as Partial<Iterable<unknown>>)[Symbol.iterator] === "function" &&
    !ArrayBuffer.isView(value) &&
    !isSearchParams(value)
  );
}

/** `URLSearchParams`, without the DOM's or Node's types. */
export interface SearchParams {
  getAll(name: string): string[];
  sort(): void;
  toString(): string;
}

export function isSearchParams(value: unknown): value is SearchParams {
  return value instanceof URLSearchParams;
}

/** An object that is only its properties: not a list, a date, a promise or one of lintel's values. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return (
    Object.prototype.toString.call(value) === "[object Object]" &&
    markupOf(value) === undefined &&
    languageOf(value) === undefined &&
    formattedOf(value) === undefined &&
    !isList(value)
  );
}

/** Stands for "nothing here" wherever a condition may leave a gap. */
export function isNothing(value: unknown): value is null | undefined | boolean {
  return value === null || value === undefined || typeof value === "boolean";
}

/** Nothing, or white space: what a position that refuses strings still takes. */
export function isBlank(value: unknown): boolean {
  return isNothing(value) || (typeof value === "string" && value.trim() === "");
}

/** Names a value's kind for a message. Never its contents, which may be private. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (markupOf(value) !== undefined) return "markup (Safe)";
  const formatted = formattedOf(value);
  if (formatted !== undefined) return `${formatted.format.name} output`;
  const language = languageOf(value);
  if (language !== undefined) return `a ${language.toLowerCase()} value`;
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === "Object" || kind === "Array") return `an ${kind.toLowerCase()}`;
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}
