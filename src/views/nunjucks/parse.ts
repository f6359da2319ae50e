// Runs Nunjucks' own parser, and adds what that does not keep: offsets, comments, and the tags of extensions.

import { createRequire } from "node:module";
import { type Span, ViewSyntaxError } from "../tree.js";

export interface NunjucksSyntax {
  readonly tags?: Readonly<Partial<Record<`${"block" | "variable" | "comment"}${"Start" | "End"}`, string>>>;
  readonly trimBlocks?: boolean;
  readonly lstripBlocks?: boolean;
}

type Single =
  "name" | "args" | "target" | "val" | "left" | "right" | "key" | "expr" | "cond" | "arr" | "template";

/** Any of the parser's nodes. Which fields one has depends on its `typename`. */
export interface Node extends Readonly<Record<Single | "body" | "names", Node>> {
  readonly typename: string;
  /** The index of the token that it was made at. */
  readonly lineno: number;
  readonly value: unknown;
  readonly type: string;
  readonly children: readonly Node[];
  readonly targets: readonly Node[];
  readonly cases: readonly Node[];
  readonly ops: readonly Node[];
  readonly else_?: Node | null;
  readonly default?: Node | null;
  readonly withContext?: boolean | null;
  readonly ignoreMissing?: boolean | null;
  span?: Span;
}

export interface Token extends Span {
  readonly type: string;
  readonly value: string;
  readonly lineno: number;
}

interface Lexer {
  readonly index: number;
  nextToken(): Token | null;
}

type Rule = "parseStatement" | "parseExpression" | "parseUnary" | "parsePrimary";

interface Parser extends Record<Rule, (flag?: boolean) => Node | null> {
  readonly peeked: Token | null;
  readonly breakOnBlocks: readonly string[] | null;
  nextToken(): Token | null;
  peekToken(): Token | null;
  advanceAfterBlockEnd(name?: string): void;
  parseAsRoot(): Node;
  parseUntilBlocks(...names: string[]): Node;
}

const OWN_TAGS = new Set(
  `raw verbatim if ifAsync elif elseif else for asyncEach asyncAll block extends include set macro call import from filter
  switch case default`.split(/\s+/),
);

const require = createRequire(import.meta.url);

export function parseNunjucks(
  text: string,
  syntax: NunjucksSyntax,
): { root: Node; tokens: readonly Token[] } {
  const { lex } = require("nunjucks/src/lexer.js") as { lex: (text: string, syntax: object) => Lexer };
  const { Parser } = require("nunjucks/src/parser.js") as { Parser: new (lexer: Lexer) => Parser };
  const lexer = lex(text, syntax);
  const tokens = recorded(lexer);
  const parser = new Parser(lexer);
  allowAddedTags(parser, text, syntax);

  const position = (): number => parser.peeked?.lineno ?? tokens.length;
  for (const rule of ["parseStatement", "parseExpression", "parseUnary", "parsePrimary"] as const) {
    const parse = parser[rule].bind(parser);
    parser[rule] = (flag) => {
      parser.peekToken();
      // A statement is parsed once its `{%` has been taken.
      const first = tokens[position() - (rule === "parseStatement" ? 1 : 0)];
      const node = parse(flag);
      if (node && first) node.span = { start: first.start, end: tokens[position() - 1]!.end };
      return node;
    };
  }

  try {
    return { root: parser.parseAsRoot(), tokens };
  } catch (error) {
    if (error instanceof RangeError) throw error;
    // Where the text ends too soon, the parser trips over the missing token.
    const { message, lineno = 0 } = error as Error & { lineno?: number };
    const fault = error instanceof TypeError ? "A tag is never closed" : message;
    const offset = (tokens[lineno - 1] ?? tokens.at(-1))?.start ?? 0;
    throw new ViewSyntaxError(
      `${fault.replace(/^\w+: /, "").replace(/^./, (first) => first.toUpperCase())}.`,
      offset,
    );
  }
}

/** The tokens that the lexer gives, less white space. The parser copies a token's line to its nodes, so that is made its index. */
function recorded(lexer: Lexer): Token[] {
  const tokens: Token[] = [];
  const next = lexer.nextToken.bind(lexer);
  lexer.nextToken = () => {
    const start = lexer.index;
    const token = next();
    if (!token || token.type === "whitespace" || token === tokens.at(-1)) return token;
    const end = token.type === "block-end" ? start + token.value.length : lexer.index;
    tokens.push(Object.assign(token, { start, end, lineno: tokens.length }));
    return token;
  };
  return tokens;
}

/** An extension parses its own tag. Nearly all take expressions, and a body up to `end` and the tag's name. */
function allowAddedTags(parser: Parser, text: string, { tags }: NunjucksSyntax): void {
  const lastEnds = new Map<string, number>();
  const isClosed = ({ value: name, end }: Token): boolean => {
    if (!lastEnds.has(name)) {
      let at = text.indexOf(`end${name}`);
      for (lastEnds.set(name, -1); at >= 0; at = text.indexOf(`end${name}`, at + 1)) {
        const before = text
          .slice(Math.max(0, at - 80), at)
          .trimEnd()
          .replace(/-$/, "");
        if (before.endsWith(tags?.blockStart ?? "{%") && !/\w/.test(text.charAt(at + name.length + 3)))
          lastEnds.set(name, at);
      }
    }
    return lastEnds.get(name)! > end;
  };

  const parseOwn = parser.parseStatement.bind(parser);
  parser.parseStatement = () => {
    const tag = parser.peekToken();
    // The parser's search for the end of one takes quadratic time if there is none.
    if (tag && /^(raw|verbatim)$/.test(tag.value) && !isClosed(tag))
      throw new Error(`\`${tag.value}\` is never closed`);
    if (tag?.type !== "symbol" || OWN_TAGS.has(tag.value) || tag.value.startsWith("end")) return parseOwn();
    parser.nextToken();
    const children: Node[] = [];
    for (let next = parser.peekToken()!; next.type !== "block-end"; next = parser.peekToken()!) {
      if (/^(symbol|string|left-)/.test(next.type)) children.push(parser.parseExpression()!);
      else parser.nextToken();
    }
    parser.advanceAfterBlockEnd(tag.value);
    const body = isClosed(tag) ? parser.parseUntilBlocks(`end${tag.value}`) : undefined;
    if (body) parser.advanceAfterBlockEnd();
    return {
      typename: "AddedTag",
      lineno: tag.lineno,
      value: tag.value,
      children,
      body,
    } as Partial<Node> as Node;
  };
}
