// The run-time side of `Formatted`: the output of a format other than HTML.

import type { Content } from "./content.js";
import { NOWHERE } from "./error.js";
import { drain } from "./reader.js";
import type { Formatted } from "./values.js";

export interface Format {
  readonly name: string;
  readonly contentType: string;
  /** Output is trusted where this matches. A name would not do: two formats may share one. */
  readonly trust: symbol;
  /** Escapes a value that stands alone in a document of this format. */
  readonly contentOf?: (value: unknown) => Content;
}

/** The one format in which text and markup are the same thing. */
export const PLAIN_TEXT: Format = {
  name: "text",
  contentType: "text/plain",
  trust: Symbol.for("lintel.format.text"),
};

export interface FormattedContent {
  readonly format: Format;
  readonly content: Content;
}

/** A registered symbol, for the same reasons as `Safe`'s. */
const FORMATTED: unique symbol = Symbol.for("lintel.Formatted");

export class Output<Name extends string> implements Formatted<Name> {
  declare readonly __lintel: "Formatted";
  declare readonly [FORMATTED]: FormattedContent;

  constructor(format: Format, content: Content) {
    this[FORMATTED] = { format, content };
  }

  get format(): Name {
    return this[FORMATTED].format.name as Name;
  }

  toString(): string {
    return drain(this[FORMATTED].content, NOWHERE);
  }

  toJSON(): string {
    return this.toString();
  }
}

export function formattedOf(value: unknown): FormattedContent | undefined {
  return typeof value === "object" && value !== null ? (value as Output<string>)[FORMATTED] : undefined;
}
