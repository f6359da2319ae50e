// The run-time side of `Js`, `Css`, `Url` and `Json`: text that is known to be in one language.

export type Language = "Js" | "Css" | "Url" | "Json";

/** Registered symbols, for the same reasons as `Safe`'s. */
const LANGUAGE: unique symbol = Symbol.for("lintel.language");
const TEXT: unique symbol = Symbol.for("lintel.text");

export class Snippet<L extends Language> {
  declare readonly __lintel: L;
  declare readonly [LANGUAGE]: L;
  declare readonly [TEXT]: string;

  constructor(language: L, text: string) {
    this[LANGUAGE] = language;
    this[TEXT] = text;
  }

  toString(): string {
    return this[TEXT];
  }

  toJSON(): unknown {
    return this[LANGUAGE] === "Json" ? JSON.parse(this[TEXT]) : this[TEXT];
  }
}

export function languageOf(value: unknown): Language | undefined {
  return typeof value === "object" && value !== null ? (value as Snippet<Language>)[LANGUAGE] : undefined;
}
