// Translates Liquid's expressions, as LiquidJS's tokenizer gives them.

import { createRequire } from "node:module";
import type * as LiquidJs from "liquidjs";
import type { FilteredValueToken, Token, Tokenizer } from "liquidjs";
import { code, identifierFor, listed, quoted, RUNTIME } from "../code.js";
import { type Code, type Span, ViewSyntaxError } from "../tree.js";

const require = createRequire(import.meta.url);

export const liquidJs = (): typeof LiquidJs => require("liquidjs") as typeof LiquidJs;

export const spanOf = ({ begin, end }: Token): Span => ({ start: begin, end });

/** Words that stand for a test, and for no value. */
const EMPTY = /^(empty|blank)$/;
const OPERATORS: Readonly<Record<string, string>> = { "==": "===", "!=": "!==" };

export function filtered(token: FilteredValueToken): Code {
  return token.filters.reduce((value, filter) => {
    const span = { start: token.begin, end: filter.end };
    const args = filter.args.map((one) =>
      Array.isArray(one)
        ? code(span)`[${quoted(one[0] ?? "")}, ${one[1] ? valueOf(one[1]) : "true"}]`
        : valueOf(one),
    );
    return code(span)`${RUNTIME}.filter(${quoted(filter.name)})(${listed(span, [value, ...args])})`;
  }, expressionOf(token));
}

/** Only `false` and `nil` are false. */
export function truthOf(value: Code): Code {
  return code(value)`${RUNTIME}.holds(${value})`;
}

function expressionOf(token: FilteredValueToken): Code {
  const span = spanOf(token);
  const operands: Code[] = [];
  const take = (): Code => operands.pop() ?? code(span)`undefined`;
  for (const part of token.initial.postfix) {
    if (!liquidJs().TypeGuards.isOperatorToken(part)) operands.push(valueOf(part));
    else if (part.operator === "not") operands.push(code(span)`!${truthOf(take())}`);
    else {
      const right = take();
      operands.push(operation(span, part.operator, take(), right));
    }
  }
  return take();
}

export function operation(span: Span, operator: string, left: Code, right: Code): Code {
  if (operator === "contains") return code(span)`${RUNTIME}.contains(${left}, ${right})`;
  if (operator === "and" || operator === "or")
    return code(span)`!!(${truthOf(left)} ${operator === "and" ? "&&" : "||"} ${truthOf(right)})`;
  const isNil = [left, right].some(({ parts }) => parts[0] === "null");
  return code(span)`(${left} ${(isNil ? undefined : OPERATORS[operator]) ?? operator} ${right})`;
}

export function valueOf(token: Token): Code {
  const is = liquidJs().TypeGuards;
  const span = spanOf(token);
  if (is.isQuotedToken(token) || is.isWordToken(token)) return code(span)`${quoted(token.content)}`;
  if (is.isNumberToken(token)) return code(span)`(${String(token.content)})`;
  if (is.isRangeToken(token)) return code(span)`[${RUNTIME}.maybe]`;
  if (is.isFilteredValueToken(token)) return filtered(token);
  if (is.isLiteralToken(token)) {
    const word = token.getText();
    return code(span)`${EMPTY.test(word) ? `${RUNTIME}.maybe` : word === "nil" ? "null" : word}`;
  }
  if (!is.isPropertyAccessToken(token)) throw new ViewSyntaxError("A value is missing here.", span.start);

  const keys = [...token.props];
  const head = token.variable ? undefined : keys.shift()!;
  const name = head && wordIn(head);
  if (name === "block" && keys[0] && wordIn(keys[0]) === "super") return code(span)`${RUNTIME}.super()`;
  const start = !head
    ? valueOf(token.variable!)
    : name === undefined
      ? code(span)`${RUNTIME}.variables()[${valueOf(head)}]`
      : code(spanOf(head))`${identifierFor(name)}`;
  return keys.reduce((holder, key) => {
    const part = { start: span.start, end: key.end };
    return /^(first|last)$/.test(wordIn(key) ?? "")
      ? code(part)`${RUNTIME}.end(${holder}, ${valueOf(key)})`
      : code(part)`${holder}?.[${valueOf(key)}]`;
  }, start);
}

function wordIn(token: Token): string | undefined {
  const is = liquidJs().TypeGuards;
  return is.isWordToken(token) || is.isQuotedToken(token) ? token.content : undefined;
}

/** The `name: value` pairs that are next. */
export function pairsIn(tokenizer: Tokenizer, separator: string | undefined): [name: string, value: Code][] {
  return tokenizer
    .readHashes(separator)
    .map((pair) => [pair.name.content, pair.value ? valueOf(pair.value) : code(spanOf(pair))`true`]);
}

export function recordOf(span: Span, pairs: readonly (readonly [string, Code | string])[]): Code {
  const fields = pairs.map(([name, value]) => code(span)`[${quoted(name)}]: ${value}`);
  return code(span)`{ ${listed(span, fields)} }`;
}
