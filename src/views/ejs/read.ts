// Reads EJS. The engine has no parser to borrow: it splits its text at the delimiters, and so does this.

import { code, quoted, RUNTIME, verbatim } from "../code.js";
import { type Code, type Span, type ViewNode, ViewSyntaxError } from "../tree.js";

export interface EjsSyntax {
  readonly openDelimiter?: string;
  readonly delimiter?: string;
  readonly closeDelimiter?: string;
  /** Before version 2, these stood for the whole of `<%` and `%>`. */
  readonly open?: string;
  readonly close?: string;
}

interface Mark extends Span {
  /** As it would be written with the usual delimiters. */
  readonly usual: string;
}

/** In the order in which EJS tries them. */
const MARKS = ["<%%", "%%>", "<%=", "<%-", "<%_", "<%#", "<%", "%>", "-%>", "_%>"];
const CLOSES = /^[-_]?%>$/;

/** `<% include header %>`, from before version 3. */
const OLD_INCLUDE = /^\s*include\s+([^\s(]\S*)\s*$/;

export function readEjs(text: string, syntax: EjsSyntax = {}): ViewNode[] {
  const marks = marksIn(text, syntax);
  const nodes: ViewNode[] = [];
  let done = 0;
  let previous: Mark | undefined;
  const addText = (end: number, next?: Mark): void => {
    let own = text.slice(done, end);
    if (previous?.usual === "_%>") own = own.replace(/^[ \t]+/, "");
    if (/^[-_]/.test(previous?.usual ?? "")) own = own.replace(/^(?:\r\n|\r|\n)/, "");
    if (next?.usual === "<%_") own = own.slice(0, own.search(/(?<![ \t])[ \t]*$/));
    if (own !== "") nodes.push({ kind: "text", start: done, end, text: own });
  };

  let isLiteral = false;
  for (let at = 0; at < marks.length; at++) {
    let mark = marks[at]!;
    const { start, end, usual } = mark;
    addText(start, mark);
    if (usual.includes("%%")) {
      nodes.push({ kind: "text", start, end, text: spelt(usual.replace("%", ""), syntax) });
    } else if (CLOSES.test(usual)) {
      if (isLiteral || syntax.close !== undefined)
        nodes.push({ kind: "text", start, end, text: text.slice(start, end) });
    } else {
      const close = marks[++at];
      if (!close || !CLOSES.test(close.usual))
        throw new ViewSyntaxError(`\`${text.slice(start, end)}\` is never closed.`, start);
      nodes.push(tagOf(text, mark, close));
      mark = close;
    }
    isLiteral = usual.includes("%%");
    [done, previous] = [mark.end, mark];
  }
  addText(text.length);
  return nodes;
}

function spelt(usual: string, syntax: EjsSyntax): string {
  const { openDelimiter = "<", delimiter = "%", closeDelimiter = ">" } = syntax;
  const { open = openDelimiter + delimiter, close = delimiter + closeDelimiter } = syntax;
  return usual.replace(/^<%|%>$|%/g, (sign) => (sign === "<%" ? open : sign === "%>" ? close : delimiter));
}

function marksIn(text: string, syntax: EjsSyntax): Mark[] {
  const written = MARKS.map((usual) => spelt(usual, syntax));
  const pattern = new RegExp(
    written.map((mark) => mark.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|"),
    "g",
  );
  return Array.from(text.matchAll(pattern), ({ 0: mark, index }) => ({
    start: index,
    end: index + mark.length,
    usual: MARKS[written.indexOf(mark)]!,
  }));
}

function tagOf(text: string, open: Mark, close: Mark): ViewNode {
  const span = { start: open.start, end: close.end };
  const inside = text.slice(open.end, close.start);
  if (open.usual === "<%#") return { kind: "comment", ...span, text: inside };
  const included = OLD_INCLUDE.exec(inside)?.[1];
  if (included !== undefined) {
    const name = code(span)`${quoted(included.replace(/^(["'])(.*)\1$/, "$2"))}`;
    return { kind: "include", ...span, name, sees: "scope" };
  }
  if (open.usual === "<%" || open.usual === "<%_")
    return { kind: "script", ...span, code: code(span)`;${verbatim(text, open.end, close.start)}` };
  const length = inside.trimEnd().replace(/;$/, "").length;
  const [from, to] = [open.end, open.end + length];
  const value =
    length === 0
      ? code(span)`undefined`
      : inside.startsWith(":")
        ? filtered(text, from + 1, to)
        : verbatim(text, from, to);
  return { kind: "output", ...span, value, escapes: open.usual === "<%=" };
}

/** `<%=: names | join:", " | upcase %>`, from before version 2. The engine splits at every bar, in a string too. */
function filtered(text: string, start: number, end: number): Code {
  const [subject = "", ...filters] = text.slice(start, end).split("|");
  let at = start + subject.length;
  return filters.reduce(
    (value, filter) => {
      const [name = ""] = filter.split(":");
      const rest = at + name.length + 2;
      at += filter.length + 1;
      const args = verbatim(text, Math.min(rest, at), at);
      return code({ start, end: at })`${RUNTIME}.filter(${quoted(name.trim())})(${value}, ${args})`;
    },
    verbatim(text, start, at),
  );
}
