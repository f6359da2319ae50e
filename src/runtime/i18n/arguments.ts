// Turns a caller's arguments into Fluent's values. Decisions go by what a value is, never by its type.

import type { FluentValue } from "@fluent/bundle";
import { contentOf, isHtmlSafe } from "../core/children.js";
import { LintelError, NOWHERE, quote } from "../core/error.js";
import { describe } from "../core/inspect.js";
import { CONTENT, Markup, markupOf } from "../core/markup.js";
import { languageOf } from "../core/snippet.js";
import type { Safe, Url } from "../core/values.js";
import { dateValue, ExactNumber } from "./functions.js";
import { balanceIsolates, canReorder } from "./isolation.js";
import { tokenFor } from "./pieces.js";
import type { Money, TranslateOptions } from "./types.js";

export type Settings = { readonly [Name in keyof TranslateOptions]-?: NonNullable<TranslateOptions[Name]> };

export interface Arguments {
  readonly values: Record<string, FluentValue>;
  /** The markup that the tokens among `values` stand for. */
  readonly pieces: Safe[];
  /** Whether any of them could reorder a left-to-right sentence. */
  reorders: boolean;
}

/** Reads only `names`, so a whole record can be passed for a message that uses two of its fields. */
export function readArguments(
  id: string,
  names: readonly string[],
  given: unknown,
  settings: Settings,
): Arguments {
  const read: Arguments = { values: {}, pieces: [], reorders: false };
  for (const name of names) {
    const value = (given as Readonly<Record<string, unknown>> | null | undefined)?.[name];
    const converted = convert(value, read, settings);
    if (converted === undefined) throw invalidArgument(id, name, value);
    read.values[name] = converted;
  }
  return read;
}

function convert(value: unknown, read: Arguments, settings: Settings): FluentValue | undefined {
  if (typeof value === "string") {
    if (!settings.isolate || !canReorder(value)) return value;
    read.reorders = true;
    return balanceIsolates(value);
  }
  if (isNumeric(value)) return new ExactNumber(value);
  if (typeof value === "boolean") return String(value);
  if (typeof value !== "object" || value === null) return undefined;

  if (markupOf(value) !== undefined || isHtmlSafe(value)) {
    const piece = new Markup(contentOf(value, NOWHERE));
    const content = piece[CONTENT];
    // What has yet to be rendered may turn out to run either way.
    read.reorders ||= typeof content !== "string" || canReorder(content);
    return tokenFor(read.pieces.push(piece) - 1);
  }
  if (value instanceof Date) return dateValue(value.getTime(), { timeZone: settings.timeZone });
  if (languageOf(value) === "Url") return convert((value as Url).toString(), read, settings);
  if (!isMoney(value)) return undefined;
  return new ExactNumber(value.amount, { style: "currency", currency: value.currency.toUpperCase() });
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

function isMoney(value: Partial<Record<keyof Money, unknown>>): value is Money {
  return isNumeric(value.amount) && typeof value.currency === "string" && /^[a-z]{3}$/i.test(value.currency);
}

function invalidArgument(id: string, name: string, value: unknown): LintelError {
  const message =
    value === undefined
      ? `The message ${quote(id)} needs the argument ${quote(name)}. Pass it in t()'s second argument.`
      : `The argument ${quote(name)} of the message ${quote(id)} is ${describe(value)}. Pass a string, a number, ` +
        'a Date, markup, or money such as { amount: 5, currency: "EUR" }.';
  return new LintelError("invalid-argument", message);
}
