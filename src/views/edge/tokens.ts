// Splits an Edge view into text, mustaches and tags. Edge's own lexer needs a newer Node, and a list of every tag.

import { type Span, ViewSyntaxError } from "../tree.js";

export interface Tag extends Span {
  readonly type: "tag";
  readonly name: string;
  /** What is between its parentheses. */
  readonly inside: Span;
  /** It is written with `@!`. */
  readonly isClosed: boolean;
  readonly indent: number;
}

export type Token =
  | Tag
  | (Span & { readonly type: "end"; readonly name: string; readonly indent: number })
  | (Span & { readonly type: "text" })
  | (Span & { readonly type: "comment" | "escaped" | "raw"; readonly inside: Span });

const TAG = /([^\S\r\n]*)@(!?)([a-zA-Z._]+)[^\S\r\n]{0,2}/y;
const END = /([^\S\r\n]*)@end([a-zA-Z._]*)~?[^\S\r\n]*(?![^\r\n])/y;
const REST_OF_TAG = /[^\S\r\n]*~?[^\S\r\n]*(?![^\r\n])/y;
const REST_OF_LINE = /[^\r\n]*/y;
const OPENER_OR_LINE = /\{\{|\r\n|\r|\n/g;

const WITHOUT_ARGUMENTS: ReadonlySet<string> = new Set(["else", "super", "debugger"]);
/** These start a line of a style sheet as a tag would. */
const AT_RULE = /[^\S\r\n]*@(?:media|supports|container)\s*\(\s*[^\s{)]/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** `isBuiltIn` tells the tags that must be well formed. Any other may be text that only looks like one. */
export function tokensOf(text: string, isBuiltIn: (name: string) => boolean): Token[] {
  const tokens: Token[] = [];
  let done = 0;
  const add = (token: Token): number => {
    if (token.start > done) tokens.push({ type: "text", start: done, end: token.start });
    tokens.push(token);
    return (done = token.end);
  };
  let isLineStart = true;
  for (let at = 0; ;) {
    const tag = isLineStart ? tagAt(text, at, isBuiltIn) : undefined;
    if (tag) at = add(tag);
    const next = matchAt(OPENER_OR_LINE, text, at);
    if (!next) break;
    isLineStart = next[0] !== "{{";
    if (isLineStart) at = next.index + next[0].length;
    else {
      const mustache = mustacheAt(text, next.index);
      if (text[next.index - 1] === "@" && mustache.type !== "comment") {
        // `@{{ … }}` is text, less its `@`.
        tokens.push({ type: "text", start: done, end: next.index - 1 });
        [done, at] = [next.index, mustache.end];
      } else at = add(mustache);
    }
  }
  if (done < text.length) tokens.push({ type: "text", start: done, end: text.length });
  return tokens;
}

function tagAt(text: string, line: number, isBuiltIn: (name: string) => boolean): Token | undefined {
  const end = matchAt(END, text, line);
  if (end) {
    const indent = end[1]!.length;
    return { type: "end", start: line + indent, end: line + end[0].length, name: end[2]!, indent };
  }
  const [head, space, bang, name] = matchAt(TAG, text, line) ?? [];
  if (head === undefined || name === undefined || matchAt(AT_RULE, text, line)) return undefined;
  const open = line + head.length;
  const tag = {
    type: "tag",
    start: line + space!.length,
    name,
    isClosed: bang === "!",
    indent: space!.length,
  } as const;
  if (WITHOUT_ARGUMENTS.has(name))
    return {
      ...tag,
      end: open + matchAt(REST_OF_LINE, text, open)![0].length,
      inside: { start: open, end: open },
    };

  const close = text[open] === "(" ? closerIn(text, open + 1, ")", "()") : undefined;
  const rest = close === undefined ? null : matchAt(REST_OF_TAG, text, close + 1);
  if (rest)
    return { ...tag, end: close! + 1 + rest[0].trimEnd().length, inside: { start: open + 1, end: close! } };
  if (!isBuiltIn(name)) return undefined;
  throw new ViewSyntaxError(
    `\`@${name}\` needs its arguments in parentheses, and a line of its own.`,
    tag.start,
  );
}

function mustacheAt(text: string, start: number): Token {
  const type = text.startsWith("{{--", start) ? "comment" : text.startsWith("{{{", start) ? "raw" : "escaped";
  const closer = type === "comment" ? "--}}" : type === "raw" ? "}}}" : "}}";
  const end = closerIn(text, start + closer.length, closer, "{}");
  if (end === undefined)
    throw new ViewSyntaxError(`This mustache is never closed with \`${closer}\`.`, start);
  return { type, start, end: end + closer.length, inside: { start: start + closer.length, end } };
}

/** Edge counts brackets without regard to strings. */
function closerIn(text: string, from: number, closer: string, [open, close]: string): number | undefined {
  for (let [at, depth] = [from, 0]; at < text.length; at++) {
    if (depth === 0 && text.startsWith(closer, at)) return at;
    if (text[at] === open) depth++;
    else if (text[at] === close) depth--;
  }
  return undefined;
}
