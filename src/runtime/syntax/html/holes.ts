// Keeps count of a template's holes while its tokens are planned in order.

import type { Place } from "../../core/error.js";
import { unsoundHole } from "../../core/template.js";
import type { Span } from "./sequence.js";

export class Holes {
  /** Stands for a hole in `source`: a control or private-use character that the author did not use. */
  readonly marker: string;
  readonly source: string;
  readonly #span: Span;
  #taken = 0;

  constructor(span: Span) {
    const text = span.literals.join("");
    // Latin-1 first: one wider character makes V8 keep the literals, and so each page, in two bytes a character.
    let code = 0x86;
    while (text.includes(String.fromCharCode(code))) code = code === 0x9f ? 0xe000 : code + 1;
    this.marker = String.fromCharCode(code);
    this.source = span.literals.join(this.marker);
    this.#span = span;
  }

  /** Splits the next piece of `source` at its holes. */
  take(piece: string): Span {
    const literals = piece.split(this.marker);
    const first = this.#span.first + this.#taken;
    this.#taken += literals.length - 1;
    return { literals, first };
  }

  /** Throws if the next piece of `source` has a hole. */
  refuse(piece: string, why: string, place?: Place): void {
    if (piece.includes(this.marker)) throw unsoundHole(this.#span.literals, this.#taken, why, place);
  }
}
