// The data that `lintel i18n` bakes into a module. Users commit those modules, so version 1 is frozen:
// a change of shape or meaning takes a new version, read beside this one.

/**
 * A message is one Fluent pattern that stands alone: terms and references are already written out. In its
 * text, `\uXXXX` stands for any character that Fluent would read as syntax or trim, so a brace always belongs
 * to a placeable. The functions are `NUMBER`, `DATETIME`, and `UNTRANSLATED("pattern")`, which formats a
 * pattern by the rules of the default locale.
 */
export type PatternSource = string;

export interface Catalog<Locale extends string = string> {
  readonly version: 1;
  /** Has every message, and each with every variable. */
  readonly defaultLocale: string;
  readonly isolate: boolean;
  /** By locale, then by `id` or `id.attribute`. What a locale lacks is looked up along `fallbackChain`. */
  readonly messages: Readonly<Record<Locale, Readonly<Record<string, PatternSource>>>>;
}

const NOT_PLAIN = /[\\{}\p{Cc}\u2028\u2029]|^\s|\s$/gu;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function encodeText(text: string): string {
  return text.replace(NOT_PLAIN, unicodeEscape);
}

export function decodeText(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\u([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function variablesOf(source: PatternSource): string[] {
  const uses = source.matchAll(/\{ (?:[A-Z]+\()*\$([\w-]+)/g);
  return [...new Set(Array.from(uses, ([, name = ""]) => name))];
}
