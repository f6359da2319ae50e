// The run-time side of `Js`, `Hyperscript`, `Css`, `Url` and `Json`: text that is known to be in one language.

export type Language = "Js" | "Hyperscript" | "Css" | "Url" | "Json";

/** What a template knew of its holes, for the positions that cannot do with the text alone. */
export interface Makeup {
  /** Code: the same again, with the JSON of each hole passed through `encode`. */
  readonly recode?: (encode: (json: string) => string) => string;
  /** Styles: set if they are nothing but data, which can be a value and never a declaration or a rule. */
  readonly isValueOnly?: boolean;
}

/** Registered symbols, for the same reasons as `Safe`'s. */
const LANGUAGE: unique symbol = Symbol.for("lintel.language");
const TEXT: unique symbol = Symbol.for("lintel.text");
const MAKEUP: unique symbol = Symbol.for("lintel.makeup");

export class Snippet<L extends Language> {
  declare readonly __lintel: L;
  declare readonly [LANGUAGE]: L;
  declare readonly [TEXT]: string;
  declare readonly [MAKEUP]: Makeup | undefined;

  constructor(language: L, text: string, makeup?: Makeup) {
    this[LANGUAGE] = language;
    this[TEXT] = text;
    this[MAKEUP] = makeup;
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

/** `snippet` must have a language. */
export function makeupOf(snippet: unknown): Makeup | undefined {
  return (snippet as Snippet<Language>)[MAKEUP];
}
