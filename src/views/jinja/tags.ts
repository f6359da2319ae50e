// Splits Swig or Twig into text and tags, and the inside of a tag into tokens. Neither engine's own parser keeps offsets.

import { type Span, ViewSyntaxError } from "../tree.js";

type Pair = readonly [open: string, close: string];

export interface Delimiters {
  readonly output: Pair;
  readonly tag: Pair;
  readonly comment: Pair;
}

export const USUAL_DELIMITERS: Delimiters = {
  output: ["{{", "}}"],
  tag: ["{%", "%}"],
  comment: ["{#", "#}"],
};

export interface Piece extends Span {
  readonly kind: "text" | keyof Delimiters;
  /** Less its delimiters, and the white space that a `-` in a tag beside it removes. */
  readonly inside: Span;
  /** For a tag: its first word. */
  readonly name: string;
}

const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y;
const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** With `skipsStrings`, a closing delimiter inside a string does not end the tag. */
export function piecesOf(text: string, delimiters: Delimiters, skipsStrings: boolean): Piece[] {
  const kinds = ["tag", "output", "comment"] as const;
  const opening = new RegExp(kinds.map((kind) => literal(delimiters[kind][0])).join("|"), "g");
  const pieces: Piece[] = [];
  let [done, trimsNext] = [0, false];
  const addText = (end: number, trimsEnd: boolean): void => {
    const own = text.slice(done, end);
    const inside = {
      start: trimsNext ? end - own.trimStart().length : done,
      end: trimsEnd ? done + own.trimEnd().length : end,
    };
    if (inside.start < inside.end) pieces.push({ kind: "text", start: done, end, inside, name: "" });
  };

  for (let found; (found = opening.exec(text)); opening.lastIndex = done) {
    const { 0: open, index: start } = found;
    const kind = kinds.find((one) => delimiters[one][0] === open)!;
    const close = delimiters[kind][1];
    const from = start + open.length;
    const to = endOf(text, from, close, skipsStrings && kind !== "comment");
    if (to < 0) throw new ViewSyntaxError(`\`${open}\` is never closed.`, start);
    const [trimsBefore, trimsAfter] = [text[from] === "-", to > from + 1 && text[to - 1] === "-"];
    addText(start, trimsBefore);
    const inside = { start: from + Number(trimsBefore), end: to - Number(trimsAfter) };
    const name = kind === "tag" ? (/^\s*(\w+)/.exec(text.slice(inside.start, inside.end))?.[1] ?? "") : "";
    [done, trimsNext] = [to + close.length, trimsAfter];
    if (name !== "raw" && name !== "verbatim") {
      pieces.push({ kind, start, end: done, inside, name });
      continue;
    }
    const ending = new RegExp(`${literal(open)}-?\\s*end${name}\\s*-?${literal(close)}`, "g");
    ending.lastIndex = done;
    const last = ending.exec(text);
    if (!last) throw new ViewSyntaxError(`\`${name}\` is never closed.`, start);
    addText(last.index, false);
    done = ending.lastIndex;
  }
  addText(text.length, false);
  return pieces;
}

function endOf(text: string, from: number, close: string, skipsStrings: boolean): number {
  if (!skipsStrings) return text.indexOf(close, from);
  for (let at = from; at < text.length; at++) {
    if (text.startsWith(close, at)) return at;
    if (text[at] !== '"' && text[at] !== "'") continue;
    STRING.lastIndex = at;
    if (!STRING.test(text)) return -1;
    at = STRING.lastIndex - 1;
  }
  return -1;
}

export interface Token extends Span {
  readonly kind: "string" | "number" | "name" | "sign" | "end";
  readonly text: string;
}

const TOKEN = new RegExp(
  `(${STRING.source})|(\\d+(?:\\.\\d+)?)|(b-(?:and|x?or)\\b|<=>|[=!]==?|[-+*/<>]=|&&|\\|\\||\\?\\?|\\*\\*|//|\\.\\.)|([A-Za-z_$][\\w$]*)|\\S`,
  "g",
);

/** The tokens inside one tag, read from left to right. */
export class Tokens {
  private readonly all: Token[];
  private at = 0;

  constructor(text: string, { start, end }: Span) {
    this.all = Array.from(
      text.slice(start, end).matchAll(TOKEN),
      ({ 0: own, 1: string, 2: number, 4: name, index }): Token => {
        const kind = string ? "string" : number ? "number" : name ? "name" : "sign";
        return { kind, text: own, start: start + index, end: start + index + own.length };
      },
    );
    this.all.push({ kind: "end", text: "", start: end, end });
  }

  peek(ahead = 0): Token {
    return this.all[Math.min(this.at + ahead, this.all.length - 1)]!;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind === "end") this.fail("more");
    this.at++;
    return token;
  }

  get isDone(): boolean {
    return this.peek().kind === "end";
  }

  /** Tells whether these words, with spaces between them, come next. */
  sees(words: string): boolean {
    return words.split(" ").every((word, ahead) => this.peek(ahead).text === word);
  }

  take(words: string): boolean {
    const isNext = this.sees(words);
    if (isNext) this.at += words.split(" ").length;
    return isNext;
  }

  expect(word: string): void {
    if (!this.take(word)) this.fail(`\`${word}\``);
  }

  name(): string {
    return this.peek().kind === "name" ? this.next().text : this.fail("a name");
  }

  /** Items with commas between them, and perhaps after the last, up to `close`. */
  list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(close)) {
      items.push(item());
      if (!this.sees(close)) this.expect(",");
    }
    return items;
  }

  /** From `start` to the last token that was taken. */
  since({ start }: Span): Span {
    return { start, end: this.all[this.at - 1]!.end };
  }

  fail(wanted: string): never {
    const { text, start } = this.peek();
    throw new ViewSyntaxError(
      `Expected ${wanted}, and found ${text ? `\`${text}\`` : "the end of the tag"}.`,
      start,
    );
  }
}
