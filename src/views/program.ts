// Writes a view's tree as JavaScript, which hands each text and output to `$view`. It is analysed, and never run.

import { identifierFor, quoted, RUNTIME } from "./code.js";
import type { Block, Body, Code, Span, ViewNode } from "./tree.js";

export type Piece = Extract<ViewNode, { kind: "text" | "output" }>;

/** A stretch of the program, and the span of the view that it stands for. */
export interface Mapping extends Span {
  readonly source: Span;
  /** It is the view's own text, character for character. */
  readonly isVerbatim: boolean;
}

export interface Program {
  /** One function for the view, and then one for each of its `blocks`. */
  readonly text: string;
  readonly blocks: readonly string[];
  readonly hasParent: boolean;
  /** What `$view.text(n)` and `$view.output(n, …)` count. */
  readonly pieces: readonly Piece[];
  /** In order of their start, an outer one before those inside it. */
  readonly mappings: readonly Mapping[];
  readonly comments: readonly Extract<ViewNode, { kind: "comment" }>[];
  /** It is HTML, or it leaves that to other views. Otherwise it may be a mail's text or a CSV file. */
  readonly mayBeMarkup: boolean;
}

const TAG = /<(\/?[a-z][\w:-]*([\s/>]|$)|!doctype)/i;
/** A script that is one JavaScript comment between its delimiters, as in `<% // … %>`. */
const ONLY_COMMENT = /^[^\w/]*(?:\/\/(.*?)(?:\s[^\w\s]+)?\s*$|\/\*([^]*?)\*\/\W*$)/;
const PARENT = "$parent";

export function toProgram(nodes: readonly ViewNode[], source: string): Program {
  const writer = new Writer(source);
  writer.view(nodes);
  const { text, blocks, pieces, mappings, comments, callsOthers } = writer;
  const hasWords = pieces.some((piece) => piece.kind === "text" && piece.text.trim() !== "");
  const mayBeMarkup =
    writer.tags > 0 || callsOthers || !hasWords || /\b(?:layout|include)(?:Async)?\(/.test(text);
  const hasParent = writer.parent !== undefined;
  return { text, blocks: blocks.map(({ name }) => name), hasParent, pieces, mappings, comments, mayBeMarkup };
}

class Writer {
  text = "";
  readonly blocks: Block[] = [];
  readonly pieces: Piece[] = [];
  readonly mappings: Mapping[] = [];
  readonly comments: Program["comments"][number][] = [];
  /** Counts the texts that hold a tag. */
  tags = 0;
  callsOthers = false;
  /** Where the view names its parent. From there on, it writes nothing of its own. */
  parent: Span | undefined;
  private isMuted = false;

  constructor(private readonly source: string) {}

  view(nodes: readonly ViewNode[]): void {
    this.text += "async function view() {\n";
    this.nodes(nodes);
    if (this.parent) this.mapped(this.parent, () => (this.text += `;${RUNTIME}.extend(${PARENT})`));
    this.text += "\n}\n";
    this.isMuted = false;
    // The list grows while it is read, since blocks nest.
    for (const { body } of this.blocks) {
      this.text += "async function block() ";
      this.braced(body);
      this.text += "\n";
    }
  }

  private nodes(nodes: readonly ViewNode[]): void {
    for (const node of nodes) {
      if (node.kind === "comment") this.comments.push(node);
      else if (node.kind === "script") this.script(node.code, node.body);
      else {
        // The script before it may lack a semicolon.
        this.text += ";";
        this.mapped(node, () => this.statement(node));
        this.text += ";\n";
      }
    }
  }

  private script(code: Code, body: readonly ViewNode[] | undefined): void {
    const [, line, block] = ONLY_COMMENT.exec(this.source.slice(code.start, code.end)) ?? [];
    if (line ?? block)
      this.comments.push({ kind: "comment", start: code.start, end: code.end, text: (line ?? block)! });
    this.code(code);
    this.text += "\n";
    if (body) this.braced(body);
  }

  private statement(node: Exclude<ViewNode, { kind: "comment" | "script" }>): void {
    switch (node.kind) {
      case "text":
        if (TAG.test(node.text)) this.tags++;
        return this.isMuted ? undefined : this.write(`${RUNTIME}.text(${this.pieces.push(node) - 1})`);
      case "output":
        this.callsOthers ||= node.isView === true;
        if (this.isMuted) return;
        return this.write(`${RUNTIME}.output(${this.pieces.push(node) - 1}, (`, node.value, "\n))");
      case "binding":
        return this.write(`${identifierFor(node.name)} = (`, node.value, "\n)");
      case "branch":
        for (const { test, body } of node.arms) {
          this.write("if (", test, "\n) ");
          this.braced(body);
          this.text += " else ";
        }
        return this.braced(node.otherwise);
      case "loop":
        this.write(`for (let [${node.key ?? ""}, ${node.item}] of ${RUNTIME}.entries(`, node.over, "\n)) ");
        this.braced(node.body);
        if (node.otherwise.length === 0) return;
        this.text += ` if (${RUNTIME}.maybe) `;
        return this.braced(node.otherwise);
      case "include":
        this.callsOthers = true;
        this.write(
          `${RUNTIME}.include(`,
          node.name,
          `\n, ${quoted(node.sees)}, `,
          node.passes ?? "undefined",
        );
        this.write(`\n, ${node.isOptional === true}`);
        // They are no blocks of this view, so they are listed under a name that none can have.
        for (const block of node.blocks ?? [])
          this.write(`, ${quoted(block.name)}, ${this.blocks.push({ ...block, name: "" }) - 1}`);
        return this.write(")");
      case "extends":
        this.write(`${PARENT} = (`, node.name, "\n)");
        this.parent = node;
        this.callsOthers = this.isMuted = true;
        return;
      case "block":
        this.blocks.push(node);
        if (!this.isMuted) this.write(`${RUNTIME}.block(${quoted(node.name)}, ${this.blocks.length - 1})`);
    }
  }

  private braced(nodes: readonly ViewNode[]): void {
    this.text += "{\n";
    this.nodes(nodes);
    this.text += "}";
  }

  private write(...parts: Code["parts"]): void {
    for (const part of parts) {
      if (typeof part === "string") this.text += part;
      else if ("parts" in part) this.code(part);
      else this.body(part);
    }
  }

  private code(code: Code): void {
    const { start, end, parts } = code;
    const [only] = parts;
    const isVerbatim =
      parts.length === 1 &&
      typeof only === "string" &&
      only.length === end - start &&
      this.source.startsWith(only, start);
    this.mapped(code, () => this.write(...parts), isVerbatim);
  }

  private body({ as, parameters, body }: Body): void {
    const { isMuted, tags } = this;
    this.isMuted = false;
    this.text += as === "text" ? `${RUNTIME}.capture(() => {\n` : `${RUNTIME}.macro(function (`;
    if (as === "function") {
      for (const { name, fallback } of parameters)
        this.write(identifierFor(name), ...(fallback ? [" = (", fallback, "\n)"] : []), ", ");
      this.text += `) {\n${RUNTIME}.enter();\n`;
    }
    this.nodes(body);
    const detail = as === "text" ? this.tags > tags : parameters.map(({ name }) => name);
    this.text += `}, ${JSON.stringify(detail)})`;
    this.isMuted = isMuted;
  }

  private mapped(source: Span, write: () => unknown, isVerbatim = false): void {
    const mapping = { start: this.text.length, end: 0, source, isVerbatim };
    this.mappings.push(mapping);
    write();
    mapping.end = this.text.length;
  }
}

/** The span of the view that a stretch of its program stands for. */
export function spanIn({ mappings }: Pick<Program, "mappings">, start: number, end: number): Span {
  let [low, high] = [0, mappings.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (mappings[middle]!.start <= start) low = middle + 1;
    else high = middle;
  }
  for (let at = low - 1; at >= 0; at--) {
    const { source, isVerbatim, ...own } = mappings[at]!;
    if (own.end < end) continue;
    return isVerbatim
      ? { start: source.start + start - own.start, end: source.start + end - own.start }
      : source;
  }
  // A statement may start in one script and end in another.
  const before = mappings[low - 1];
  return before && start < before.end
    ? spanIn({ mappings }, start, before.end)
    : (before?.source ?? { start: 0, end: 0 });
}
