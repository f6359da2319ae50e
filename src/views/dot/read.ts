// Reads doT. A snippet is text that the engine pastes in before it compiles, so it is read again wherever it is used.

import { code, quoted, verbatim } from "../code.js";
import { type Code, type Span, type ViewNode, ViewSyntaxError } from "../tree.js";
import { type DotSyntax, type Tag, tagsIn } from "./tags.js";

/** `def.name`, `def["name"]`, and either with `:argument`. */
const USE = /^\s*def(?:\.([\w$.]+)|\[["']([\w$.]+)["']\])\s*(?::\s*([^]+))?$/d;
/** doT's manual has a project load other files with a function of this name. */
const LOAD = /^\s*def\.loadfile\(\s*(["'])([^"']+)\1\s*\)\s*$/i;
const PARAMETER = /^\s*([\w$]+):/;
/** Snippets that each use the next twice would fill any memory. */
const MOST_USES = 1000;
const DEEPEST_USE = 32;

export function readDot(text: string, syntax: DotSyntax = {}): ViewNode[] {
  return new Reader(text, syntax).read({ start: 0, end: text.length }, 0);
}

/** A branch or a loop whose end is still to come. */
interface Opening {
  readonly tag: Tag;
  readonly outer: ViewNode[];
  readonly arms: { test: Code; body: ViewNode[] }[];
  readonly otherwise: ViewNode[];
}

class Reader {
  private readonly snippets = new Map<string, Tag>();
  private uses = 0;

  constructor(
    private readonly text: string,
    private readonly syntax: DotSyntax,
  ) {}

  read(whole: Span, depth: number): ViewNode[] {
    const tags = tagsIn(this.text, whole, this.syntax);
    for (const tag of tags) {
      const name = tag.kind === "define" && this.textOf(tag.groups[0]).replace(/^def\./, "");
      if (name && !this.snippets.has(name)) this.snippets.set(name, tag);
    }

    const openings: Opening[] = [];
    let nodes: ViewNode[] = [];
    let done = whole.start;
    for (const tag of tags) {
      nodes.push(...this.plain({ start: done, end: tag.start }));
      done = tag.end;
      if (tag.kind === "conditional" || tag.kind === "iterate") nodes = this.turn(tag, openings, nodes);
      else nodes = append(nodes, this.nodesOf(tag, depth));
    }
    const [unclosed] = openings;
    if (unclosed)
      throw new ViewSyntaxError(`\`${this.textOf(unclosed.tag)}\` is never closed.`, unclosed.tag.start);
    return append(nodes, this.plain({ start: done, end: whole.end }));
  }

  private plain(span: Span): ViewNode[] {
    let text = this.textOf(span);
    if (this.syntax.strip !== false) text = text.replace(/[\r\n\t]/g, "");
    return text === "" ? [] : [{ kind: "text", ...span, text }];
  }

  private nodesOf(tag: Tag, depth: number): ViewNode[] {
    const {
      kind,
      start,
      end,
      groups: [inside],
    } = tag;
    const span = { start, end };
    if (!inside || kind === "define") return [];
    if (kind === "use") return this.used(span, inside, depth);
    if (kind === "comment") return [{ kind, ...span, text: this.textOf(inside) }];
    if (kind === "evaluate") return [{ kind: "script", ...span, code: code(span)`${this.codeOf(inside)}` }];
    return [{ kind: "output", ...span, value: this.codeOf(inside), escapes: kind === "encode" }];
  }

  /** Opens, continues or closes a branch or a loop, and gives the list that the next nodes go to. */
  private turn(tag: Tag, openings: Opening[], nodes: ViewNode[]): ViewNode[] {
    const [isElse, subject] = tag.kind === "conditional" ? tag.groups : [undefined, tag.groups[0]];
    if (subject && !isElse) openings.push({ tag, outer: nodes, arms: [], otherwise: [] });
    const opening = openings.at(-1);
    if (opening?.tag.kind !== tag.kind)
      throw new ViewSyntaxError(`\`${this.textOf(tag)}\` belongs to nothing that is open here.`, tag.start);
    const { outer, arms, otherwise } = opening;
    if (subject) return arms[arms.push({ test: this.codeOf(subject), body: [] }) - 1]!.body;
    if (isElse) return otherwise;

    openings.pop();
    const span = { start: opening.tag.start, end: tag.end };
    if (tag.kind === "conditional") return append(outer, [{ kind: "branch", ...span, arms, otherwise }]);
    const [, item, key] = opening.tag.groups;
    const { test: over, body } = arms[0]!;
    const names = { item: this.textOf(item), key: key && this.textOf(key) };
    return append(outer, [{ kind: "loop", ...span, ...names, over, body, otherwise }]);
  }

  private used(span: Span, inside: Span, depth: number): ViewNode[] {
    const use = USE.exec(this.textOf(inside));
    const name = use?.[1] ?? use?.[2];
    const [, sign, body] = this.snippets.get(name ?? "")?.groups ?? [];
    if (!sign) {
      const file = name === undefined ? LOAD.exec(this.textOf(inside))?.[2] : `${name}.def`;
      return file === undefined
        ? [{ kind: "output", ...span, value: this.codeOf(inside), escapes: false }]
        : [{ kind: "include", ...span, name: code(span)`${quoted(file)}`, sees: "scope" }];
    }
    if (!body) return [];
    if (this.textOf(sign) === "=")
      return [{ kind: "output", ...span, value: this.codeOf(body), escapes: false }];
    if (++this.uses > MOST_USES || depth === DEEPEST_USE) {
      const message = `Snippets are pasted in past the limit of ${MOST_USES} times or ${DEEPEST_USE} levels.`;
      throw new ViewSyntaxError(message, span.start);
    }

    const [head = "", parameter] = PARAMETER.exec(this.textOf(body)) ?? [];
    const nodes = this.read({ start: body.start + head.length, end: body.end }, depth + 1);
    const [from] = use!.indices![3] ?? [];
    if (parameter === undefined || from === undefined) return nodes;
    const argument = verbatim(this.text, inside.start + from, inside.end);
    return [
      { kind: "script", ...span, code: code(span)`;((${parameter}) =>`, body: nodes },
      { kind: "script", ...span, code: code(span)`)(${argument});` },
    ];
  }

  private textOf(span: Span | undefined): string {
    return span ? this.text.slice(span.start, span.end) : "";
  }

  private codeOf({ start, end }: Span): Code {
    return verbatim(this.text, start, end);
  }
}

function append(nodes: ViewNode[], more: readonly ViewNode[]): ViewNode[] {
  for (const node of more) nodes.push(node);
  return nodes;
}
