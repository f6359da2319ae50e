// Turns Pug's lines and columns into offsets. Pug reads a text without its BOM, in which every line ends with `\n`.

import { verbatim } from "../code.js";
import type { Code, Span } from "../tree.js";
import type { Located } from "./syntax.js";

export class Source {
  /** The text as Pug reads it. An index is a place in this, and an offset a place in the view's own text. */
  readonly plain: string;
  private readonly lineIndexes: number[];
  private readonly lineOffsets: number[];

  constructor(private readonly text: string) {
    const first = text.startsWith("\uFEFF") ? 1 : 0;
    const after = ({ 0: end, index }: RegExpExecArray): number => index + end.length;
    this.plain = text.slice(first).replace(/\r\n?/g, "\n");
    this.lineIndexes = [0, ...Array.from(this.plain.matchAll(/\n/g), after)];
    this.lineOffsets = [first, ...Array.from(text.matchAll(/\r\n?|\n/g), after)];
  }

  indexOf({ line, column }: Located): number {
    return Math.min((this.lineIndexes[line - 1] ?? Infinity) + column - 1, this.plain.length);
  }

  locate(index: number): Located {
    let [low, high] = [1, this.lineIndexes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lineIndexes[middle]! <= index) low = middle + 1;
      else high = middle;
    }
    return { line: low, column: index - this.lineIndexes[low - 1]! + 1 };
  }

  offsetOf(index: number): number {
    const { line, column } = this.locate(index);
    return this.lineOffsets[line - 1]! + column - 1;
  }

  span(start: number, end: number): Span {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }

  /** From there to the end of its line. */
  line(at: Located): Span {
    return this.span(this.indexOf(at), this.endOfLine(at));
  }

  startsWith(text: string, at: Located): boolean {
    return this.plain.startsWith(text, this.indexOf(at));
  }

  slice({ start, end }: Span): Code {
    return verbatim(this.text, start, end);
  }

  /** The parser keeps no place for a piece of JavaScript. This is its first after the first `opener` of a node. */
  codeAfter(opener: string, script: string, at: Located, skipped = 0): Code {
    const opened = this.plain.indexOf(opener, this.indexOf(at) + skipped) + opener.length;
    return this.codeAt(this.plain.indexOf(script, opened), script, at);
  }

  /** The same for JavaScript that ends its line. */
  lastCode(script: string, at: Located): Code {
    return this.codeAt(this.plain.lastIndexOf(script, this.endOfLine(at) - script.length), script, at);
  }

  private codeAt(index: number, script: string, at: Located): Code {
    return index < this.indexOf(at)
      ? { ...this.line(at), parts: [script] }
      : this.slice(this.span(index, index + script.length));
  }

  private endOfLine({ line }: Located): number {
    return (this.lineIndexes[line] ?? this.plain.length + 1) - 1;
  }
}
