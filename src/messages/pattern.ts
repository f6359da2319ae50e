// A message with its terms and references written out, and the source that is baked for it.

import { encodeText, type PatternSource, unicodeEscape } from "../runtime/i18n/catalog.js";
import type { Position } from "./problem.js";

export type Part = string | Value | Select | Untranslated;

export type Value = Variable | NumberLiteral | Call;

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly at: Position;
}

export interface NumberLiteral {
  readonly kind: "number";
  /** As written, because `1.0` shows a decimal and `1` does not. */
  readonly digits: string;
}

export interface Call {
  readonly kind: "call";
  readonly name: "NUMBER" | "DATETIME";
  readonly value: Variable | NumberLiteral;
  readonly options: Readonly<Record<string, string | number>>;
}

export interface Select {
  readonly kind: "select";
  readonly selector: Value;
  readonly variants: readonly Variant[];
  /** Whose plural rules choose among them. */
  readonly locale: string;
}

export interface Variant {
  /** A name or a number. */
  readonly key: string;
  readonly isDefault: boolean;
  readonly parts: readonly Part[];
  readonly at: Position;
}

/** Text of the default locale that a translation refers to. It needs its own plural rules and formats. */
export interface Untranslated {
  readonly kind: "untranslated";
  readonly parts: readonly Part[];
}

/** Every placeable, those inside variants too. */
export function placeablesIn(parts: readonly Part[]): (Value | Select)[] {
  return parts.flatMap((part) => {
    if (typeof part === "string") return [];
    if (part.kind === "untranslated") return placeablesIn(part.parts);
    return part.kind === "select"
      ? [part, ...part.variants.flatMap(({ parts }) => placeablesIn(parts))]
      : [part];
  });
}

/** The most placeables that one call can meet. */
export function longestPath(parts: readonly Part[]): number {
  return parts.reduce((sum, part) => {
    if (typeof part === "string") return sum;
    if (part.kind === "untranslated") return sum + 1 + longestPath(part.parts);
    if (part.kind !== "select") return sum + 1;
    // An empty variant is written as a placeable.
    return (
      sum + 1 + Math.max(...part.variants.map(({ parts }) => (parts.length === 0 ? 1 : longestPath(parts))))
    );
  }, 0);
}

export function sourceOf(parts: readonly Part[]): PatternSource {
  let source = "";
  for (const [index, part] of parts.entries()) {
    if (typeof part !== "string") {
      source += placeableSource(part);
    } else {
      // Fluent trims only the ends of a pattern. A dot stands in for a placeable beside the text.
      const [before, after] = [index > 0 ? "." : "", index < parts.length - 1 ? "." : ""];
      const encoded = encodeText(before + part + after);
      source += encoded.slice(before.length, encoded.length - after.length);
    }
  }
  return source;
}

function placeableSource(part: Exclude<Part, string>): string {
  if (part.kind === "select") return `{ ${selectSource(part)}\n}`;
  if (part.kind !== "untranslated") return `{ ${valueSource(part)} }`;
  return `{ UNTRANSLATED("${sourceOf(part.parts).replace(/["\\\n]/g, unicodeEscape)}") }`;
}

function selectSource({ selector, variants }: Select): string {
  const lines = variants.map(
    ({ key, isDefault, parts }) => `\n ${isDefault ? "*" : ""}[${key}] ${sourceOf(parts) || '{ "" }'}`,
  );
  return `${valueSource(selector)} ->${lines.join("")}`;
}

function valueSource(value: Value): string {
  if (value.kind === "variable") return `$${value.name}`;
  if (value.kind === "number") return value.digits;
  // An option has passed Intl, so it holds nothing that JSON and Fluent would quote differently.
  const options = Object.entries(value.options).map(
    ([name, option]) => `, ${name}: ${JSON.stringify(option)}`,
  );
  return `${value.name}(${valueSource(value.value)}${options.join("")})`;
}
