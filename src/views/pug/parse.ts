// Runs Pug's own lexer and parser. Neither runs any of the view.

import { createRequire } from "node:module";
import { type Span, type ViewNode, ViewSyntaxError } from "../tree.js";
import { jadeTokens, rewriteJadeLine } from "./jade.js";
import type { Source } from "./source.js";
import type { Block, Element, Lexer, Located, Parser, Token } from "./syntax.js";

const require = createRequire(import.meta.url);

export interface Parsed {
  readonly root: Block;
  /** In order. The parser is not shown them, since one may stand between an `if` and its `else`. */
  readonly comments: Extract<ViewNode, { kind: "comment" }>[];
  /** By the index where each starts: the path of an include, as it is written. */
  readonly paths: ReadonlyMap<number, string>;
  /** By the index of its `-`: the lines of a block of code. */
  readonly scripts: ReadonlyMap<number, Span>;
}

/** Stands for `start-attributes` after a tag. Left to itself, the parser prints a warning for a tag with two lists. */
const ATTRIBUTE_LIST = "attribute-list";

const ATTRIBUTE_LISTS = {
  tagAttributeTokens: {
    [ATTRIBUTE_LIST](parser: Parser, element: Element): boolean {
      parser.peek().type = "start-attributes";
      for (const attribute of parser.attrs()) element.attrs.push(attribute);
      return true;
    },
  },
};

export function parsePug(source: Source, isJade: boolean): Parsed {
  const lex = require("pug-lexer") as (text: string, options: object) => Token[];
  const parse = require("pug-parser") as (tokens: Token[], options: object) => Block;
  const advance = (lexer: Lexer): boolean => {
    if (lexer.interpolated) return false;
    if (isJade) rewriteJadeLine(lexer);
    // The lexer loses count, for one after an `&attributes` of several lines.
    const { line, column } = source.locate(source.plain.length - lexer.input.length);
    [lexer.lineno, lexer.colno] = [line, column];
    return false;
  };
  try {
    const tokens = lex(source.plain, { plugins: [{ advance }] });
    const { kept, ...apart } = sorted(isJade ? jadeTokens(tokens) : tokens, source);
    return { root: parse(kept, { plugins: [ATTRIBUTE_LISTS] }), ...apart };
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const { msg, message, line = 1, column } = error as Error & Partial<Located> & { msg?: string };
    const offset = source.offsetOf(source.indexOf({ line, column: Math.max(column ?? 1, 1) }));
    throw new ViewSyntaxError((msg ?? message).replace(/\.?$/, "."), offset);
  }
}

/** Takes out what the parser must not see, and notes what it would forget. */
function sorted(tokens: readonly Token[], source: Source): Omit<Parsed, "root"> & { kept: Token[] } {
  const kept: Token[] = [];
  const comments: Parsed["comments"] = [];
  const paths = new Map<number, string>();
  const scripts = new Map<number, Span>();
  /** The last token of the indented text after this one. */
  const lastOf = (at: number): number => {
    if (tokens[at + 1]?.type !== "start-pipeless-text") return at;
    while (tokens[at]!.type !== "end-pipeless-text") at++;
    return at;
  };

  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const index = source.indexOf(token.loc.start);
    if (token.type === "comment" || token.type === "blockcode") {
      const last = lastOf(at);
      const end = source.indexOf(tokens[last]!.loc.end);
      if (token.type === "blockcode") scripts.set(index, source.span(index + 1, end));
      else {
        const text = source.plain.slice(index + (token.buffer ? 2 : 3), end);
        comments.push({ kind: "comment", ...source.span(index, end), text });
        if (!token.buffer) {
          at = last;
          continue;
        }
      }
    } else if (token.type === "start-attributes" && tokens[at - 1]?.type !== "filter") {
      token.type = ATTRIBUTE_LIST;
    } else if (token.type === "path") {
      paths.set(index, token.val!);
      // The parser tells a view from a raw file by this ending, and prints a warning for `.jade`.
      if (/\.jade$|(^|\/)\.?[^./]+$/.test(token.val!)) token.val += ".pug";
    }
    kept.push(token);
  }
  return { kept, comments, paths, scripts };
}
