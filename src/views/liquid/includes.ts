// The tags that bring another view in: `include`, `render` and `layout`.

import type { TagToken, Tokenizer } from "liquidjs";
import { quoted } from "../code.js";
import { type Code, type ViewNode, ViewSyntaxError } from "../tree.js";
import { filtered, liquidJs, pairsIn, recordOf, spanOf, valueOf } from "./expressions.js";
import { type Options, tokenizerOf } from "./syntax.js";

interface Name {
  readonly code: Code;
  /** As it is written, without quotes. */
  readonly text: string;
}

/** A name may be a template itself, as in `"cards/{{ kind }}"`. */
function nameIn(tag: TagToken, options: Options): Name {
  const { tokenizer } = tag;
  const is = liquidJs().TypeGuards;
  tokenizer.skipBlank();
  const start = tokenizer.p;
  const token = options.dynamicPartials ? tokenizer.readValue() : undefined;
  if (options.dynamicPartials && !token)
    throw new ViewSyntaxError(`\`${tag.name}\` needs a name.`, tag.begin);
  if (token && !is.isQuotedToken(token)) return { code: valueOf(token), text: token.getText() };

  const tokens = token
    ? tokenizerOf(tag.input, [token.begin + 1, token.end - 1], options).readTopLevelTokens(options)
    : [...tokenizer.readFileNameTemplate(options)];
  const span = { start, end: tokenizer.p };
  const parts = tokens.map((one) =>
    is.isOutputToken(one)
      ? filtered(tokenizerOf(tag.input, one.contentRange, options).readFilteredValue())
      : quoted(one.getText()),
  );
  const sum = parts.flatMap((part, at) => (at === 0 ? [part] : [" + ", part]));
  return {
    code: { ...span, parts: sum.length > 0 ? sum : ['""'] },
    text: tokens.map((one) => one.getText()).join(""),
  };
}

/** Reads `word value`, unless the word is the name in a pair. */
function valueAfter(tokenizer: Tokenizer, word: string): Code | undefined {
  const start = tokenizer.p;
  const isWord = tokenizer.readIdentifier().content === word;
  tokenizer.skipBlank();
  const value = isWord && tokenizer.peek() !== ":" ? tokenizer.readValue() : undefined;
  if (!value) tokenizer.p = start;
  return value && valueOf(value);
}

/** Reads `word value as alias`. */
function bindingAfter(tokenizer: Tokenizer, word: string, usual: string): [string, Code] | undefined {
  const value = valueAfter(tokenizer, word);
  if (!value) return undefined;
  const start = tokenizer.p;
  const alias = tokenizer.readIdentifier().content === "as" ? tokenizer.readIdentifier().content : undefined;
  if (alias === undefined) tokenizer.p = start;
  tokenizer.skipBlank();
  if (tokenizer.peek() === ",") tokenizer.advance();
  return [alias ?? usual, value];
}

export function includeOf(tag: TagToken, options: Options): ViewNode {
  const { tokenizer } = tag;
  const span = spanOf(tag);
  const name = nameIn(tag, options);
  const given = valueAfter(tokenizer, "with");
  const pairs = pairsIn(tokenizer, options.jekyllInclude ? "=" : options.keyValueSeparator);
  const record = recordOf(span, given ? [...pairs, [name.text, given]] : pairs);
  const passes = options.jekyllInclude ? recordOf(span, [["include", record]]) : record;
  return { kind: "include", ...span, name: name.code, sees: "scope", passes };
}

export function renderOf(tag: TagToken, options: Options): ViewNode {
  const { tokenizer } = tag;
  const span = spanOf(tag);
  const name = nameIn(tag, options);
  const first = bindingAfter(tokenizer, "with", name.text);
  const each = bindingAfter(tokenizer, "for", name.text);
  const one = first ?? bindingAfter(tokenizer, "with", name.text);
  const pairs: [string, Code | string][] = pairsIn(tokenizer, options.keyValueSeparator);
  if (one) pairs.push(one);
  if (each) pairs.push([each[0], "$item"]);
  const include: ViewNode = {
    kind: "include",
    ...span,
    name: name.code,
    sees: "nothing",
    passes: recordOf(span, pairs),
  };
  return each
    ? { kind: "loop", ...span, item: "$item", over: each[1], body: [include], otherwise: [] }
    : include;
}

/** `rest` is all that follows the tag. What is in no block of it fills the layout's block without a name. */
export function layoutOf(tag: TagToken, options: Options, rest: readonly ViewNode[]): readonly ViewNode[] {
  const span = spanOf(tag);
  const name = nameIn(tag, options);
  if (name.text === "none") return rest;
  const given = pairsIn(tag.tokenizer, options.keyValueSeparator);
  const blocks = rest.filter((node) => node.kind === "block");
  const others = rest.filter((node) => node.kind !== "block");
  const content: ViewNode = { kind: "block", start: span.end, end: tag.input.length, name: "", body: others };
  const hasContent = blocks.some((block) => block.name === "");
  return [
    { kind: "extends", ...span, name: name.code },
    ...(hasContent ? others.filter(({ kind }) => kind === "comment") : [content]),
    ...assignmentsIn(others),
    ...given.map(([key, value]): ViewNode => ({ kind: "binding", ...span, name: key, value })),
    ...blocks,
  ];
}

/** The view runs before its layout, which therefore sees what it assigns. */
function assignmentsIn(nodes: readonly ViewNode[]): ViewNode[] {
  return nodes.flatMap((node): ViewNode | ViewNode[] => {
    if (node.kind === "binding") return node;
    if (node.kind !== "loop" && node.kind !== "branch") return [];
    const otherwise = assignmentsIn(node.otherwise);
    return node.kind === "loop"
      ? { ...node, body: assignmentsIn(node.body), otherwise }
      : {
          ...node,
          arms: node.arms.map(({ test, body }) => ({ test, body: assignmentsIn(body) })),
          otherwise,
        };
  });
}
