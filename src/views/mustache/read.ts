// Reads Mustache. mustache.js's own parser refuses Hogan's parents and blocks, so this one serves for both.

import { code, listed, quoted, RUNTIME } from "../code.js";
import {
  contextAt,
  inlinePartial,
  outermostContext,
  partialNode,
  sectionNode,
  throughSections,
  unlessInline,
} from "../handlebars/contexts.js";
import { type Code, type Span, type ViewNode, ViewSyntaxError } from "../tree.js";

export interface MustacheSyntax {
  readonly tags?: readonly [open: string, close: string];
}

interface Token extends Span {
  /** The sign that follows the opening delimiter, `name` without one, or `text`. */
  readonly sign: string;
  readonly value: string;
}

interface Branching extends Token {
  readonly children: Branching[];
  /** The closing tag of a section. */
  close?: Span;
}

export function readMustache(text: string, { tags = ["{{", "}}"] }: MustacheSyntax = {}): ViewNode[] {
  return [outermostContext(), ...nodesOf(nested(tokensIn(text, tags)), 0, [])];
}

function tokensIn(text: string, [open, close]: readonly [string, string]): Token[] {
  const tokens: Token[] = [];
  let done = 0;
  const addText = (end: number): unknown =>
    end > done && tokens.push({ sign: "text", start: done, end, value: text.slice(done, end) });

  for (let start = text.indexOf(open); start !== -1; start = text.indexOf(open, done)) {
    const opening = /\s*([#^/>{&=!<$]?)/y;
    opening.lastIndex = start + open.length;
    const sign = opening.exec(text)![1]!;
    const ending = sign === "{" ? `}${close}` : close;
    const last = text.indexOf(
      ending,
      sign === "=" ? text.indexOf("=", opening.lastIndex) : opening.lastIndex,
    );
    if (last < opening.lastIndex) throw new ViewSyntaxError(`\`${open}${sign}\` is never closed.`, start);
    const end = last + ending.length;
    const value = text.slice(opening.lastIndex, last).trim();

    // A tag that prints nothing takes its line with it, if it is alone there.
    const line = /[#^/>=!]/.test(sign) ? lineRound(text, start, end) : undefined;
    addText(line?.start ?? start);
    tokens.push({ sign: sign || "name", start, end, value });
    done = line?.end ?? end;
    if (sign !== "=") continue;
    const [left, right] = value.slice(0, value.indexOf("=")).trim().split(/\s+/);
    if (!left || !right) throw new ViewSyntaxError("New delimiters need a space between them.", start);
    [open, close] = [left, right];
  }
  addText(text.length);
  return tokens;
}

function lineRound(text: string, start: number, end: number): Span | undefined {
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const rest = /[ \t]*(\r?\n|$)/y;
  rest.lastIndex = end;
  return (start === 0 || text[start - 1] === "\n") && rest.test(text)
    ? { start, end: rest.lastIndex }
    : undefined;
}

function nested(tokens: readonly Token[]): Branching[] {
  const closed = new Set(tokens.filter(({ sign }) => sign === "/").map(({ value }) => value));
  const top: Branching[] = [];
  const open: Branching[] = [];
  for (const token of tokens) {
    const { sign, value, start } = token;
    if (sign === "/") {
      const section = open.pop();
      if (section?.value !== value)
        throw new ViewSyntaxError(`The section "${value}" is not the open one.`, start);
      section.close = token;
      continue;
    }
    // To mustache.js, `{{$price}}` is a name like any other.
    const isName = (sign === "$" || sign === "<") && !closed.has(value);
    const node = { ...token, ...(isName && { sign: "name", value: sign + value }), children: [] };
    (open.at(-1)?.children ?? top).push(node);
    if (/^[#^$<]$/.test(node.sign)) open.push(node);
  }
  const [unclosed] = open;
  if (unclosed) throw new ViewSyntaxError(`The section "${unclosed.value}" is never closed.`, unclosed.start);
  return top;
}

/** `sections` are the depths of the sections round the tokens. */
function nodesOf(tokens: readonly Branching[], depth: number, sections: readonly number[]): ViewNode[] {
  const context = contextAt(depth);
  return tokens.flatMap(({ sign, value, start, end, children, close }): ViewNode | ViewNode[] => {
    const tag = { start, end };
    const span = { start, end: close?.end ?? end };
    const found = code(tag)`${RUNTIME}.resolve(${context}, ${quoted(value)})`;
    const literal = (name: string): Code => code(tag)`${quoted(name)}`;
    switch (sign) {
      case "text":
        return { kind: "text", ...span, text: value };
      case "!":
        return { kind: "comment", ...span, text: value };
      case "=":
        return [];
      case "#": {
        const call = code(tag)`${RUNTIME}.section(${context}, ${found})`;
        const body = nodesOf(children, depth + 1, [...sections, depth]);
        return sectionNode(span, depth, { tag, call, body, otherwise: [] });
      }
      case "^": {
        const test = code(tag)`!${RUNTIME}.subject(${context}, ${found})`;
        return {
          kind: "branch",
          ...span,
          arms: [{ test, body: nodesOf(children, depth, sections) }],
          otherwise: [],
        };
      }
      case ">":
        return partialNode(span, literal(value), code(tag)`${context}`);
      case "$":
        return unlessInline(span, literal(`$${value}`), context, nodesOf(children, depth, sections));
      case "<": {
        const blocks = children
          .filter((child) => child.sign === "$")
          .map(
            (block) =>
              code(
                block,
              )`${quoted(`$${block.value}`)}: ${inlinePartial(depth, nodesOf(block.children, depth + 1, sections))}`,
          );
        return partialNode(
          span,
          literal(value),
          code(tag)`${RUNTIME}.fill(${context}, { ${listed(span, blocks)} })`,
        );
      }
      default:
        return {
          kind: "output",
          ...span,
          value: throughSections(span, sections, found),
          escapes: sign === "name",
        };
    }
  });
}
