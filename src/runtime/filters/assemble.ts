// Filters that put several values together. If one of them is markup the result is, and the others are escaped.

import { contentOf } from "../core/children.js";
import { LintelError, NOWHERE } from "../core/error.js";
import { describe } from "../core/inspect.js";
import { Markup } from "../core/markup.js";
import type { HtmlSafe, Safe, Url } from "../core/values.js";
import { listOf } from "./lists.js";
import { isMarkup, plainTextOf, type Text } from "./subject.js";

type Value = Text | Url | boolean | null | undefined;

/** A string if no value can be markup. */
type Assembled<Values> = [Extract<Values, Safe | HtmlSafe>] extends [never] ? string : string | Safe;

function assemble(values: readonly unknown[], filter: string): string | Safe {
  const shown = values.map((value) => (typeof value === "boolean" ? String(value) : value));
  if (shown.some(isMarkup)) return new Markup(contentOf(shown, NOWHERE));
  return shown.map((value) => plainTextOf(value, filter)).join("");
}

/** Writes the items with `separator` between them. */
export function join<Item extends Text | Url, Separator extends Text>(
  items: Iterable<Item>,
  separator: Separator,
): Assembled<Item | Separator> {
  const values = listOf(items, "join").flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
  return assemble(values, "join") as Assembled<Item | Separator>;
}

/** One `Value` for each `{}` in the pattern; any number if the pattern is not a literal. */
type Arguments<Pattern extends string, Found extends Value[] = []> = string extends Pattern
  ? Value[]
  : Pattern extends `${string}{${infer Rest}`
    ? Rest extends `{${infer After}`
      ? Arguments<After, Found>
      : Rest extends `}${infer After}`
        ? Arguments<After, [...Found, Value]>
        : Arguments<Rest, Found>
    : Found;

/** Puts a value in place of each `{}`. `{{` and `}}` are single braces. The pattern is text, never markup. */
export function format<Pattern extends string, Values extends Arguments<Pattern>>(
  pattern: Pattern,
  ...values: Values & Value[]
): Assembled<Values[number]>;
export function format(pattern: unknown, ...values: unknown[]): string | Safe {
  if (typeof pattern !== "string") {
    throw new LintelError(
      "invalid-argument",
      `format() takes a string as its pattern, not ${describe(pattern)}.`,
    );
  }
  let count = 0;
  const parts = pattern.split(/(\{\{|\}\}|\{\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part === "{}" ? values[count++] : part.charAt(0);
  });
  if (count !== values.length) {
    const message = `format() has ${count} {} in its pattern and ${values.length} after it. Give one value for each.`;
    throw new LintelError("invalid-argument", message);
  }
  return assemble(parts, "format");
}
