// A view, as the JavaScript that its tree is written to. Every place in it is told as a place in the view.

import type { Comment } from "../../project/findings.js";
import { ts } from "../../project/typescript.js";
import { type Program, spanIn } from "../../views/program.js";
import type { Span } from "../../views/tree.js";
import { type Position, SourceFile } from "./source-file.js";
import { propertiesNamed, writtenName } from "./syntax.js";

export class ViewFile extends SourceFile {
  readonly program: Program;
  /** The view's own text. */
  readonly source: string;
  /** It is a string in the program, and has no file of its own. */
  readonly isInline: boolean;
  readonly comments: readonly Comment[];
  private lineStarts: number[] | undefined;

  constructor(path: string, source: string, program: Program, isInline: boolean) {
    super(path, program.text, ts.ScriptKind.JS);
    this.program = program;
    this.comments = program.comments.map(({ start, end, text }) => ({
      start,
      end,
      isBlock: true,
      body: text,
    }));
    this.source = source;
    this.isInline = isInline;
  }

  /** The statements of the view, or of one of its blocks. */
  statementsOf(block?: number): readonly ts.Statement[] {
    const declaration = this.tree.statements[block === undefined ? 0 : block + 1];
    return declaration && ts.isFunctionDeclaration(declaration) ? (declaration.body?.statements ?? []) : [];
  }

  private spanOf(node: ts.Node): Span {
    const span = spanIn(this.program, node.getStart(this.tree), node.end);
    return (ts.isPropertyAssignment(node) && this.spanOfOption(node, span)) || span;
  }

  /** A translated expression is mapped as a whole, but keeps its keys and their order. */
  private spanOfOption(node: ts.PropertyAssignment, { start, end }: Span): Span | undefined {
    const name = writtenName(node.name);
    const isInSpan = (other: ts.Node): boolean => {
      const span = spanIn(this.program, other.getStart(this.tree), other.end);
      return span.start >= start && span.end <= end;
    };
    const all = propertiesNamed(ts.findAncestor(node, ts.isStatement)!, name).filter(isInSpan);
    const keys = this.source.slice(start, end).matchAll(/(?<![\w.])["']?([\w-]+)["']?\s*:(?=(.*\S)?)/g);
    const written = [...keys].filter(([, key]) => key === name);
    const own = written.length === all.length ? written[all.indexOf(node)] : undefined;
    return (
      own && { start: start + own.index, end: start + own.index + own[0].length + (own[2]?.length ?? 0) }
    );
  }

  protected override offsetOf(offset: number): number {
    return spanIn(this.program, offset, offset).start;
  }

  override startOf(node: ts.Node): number {
    return this.spanOf(node).start;
  }

  override endOf(node: ts.Node): number {
    return this.spanOf(node).end;
  }

  override textOf(node: ts.Node): string {
    const { start, end } = this.spanOf(node);
    return this.source.slice(start, end);
  }

  override positionOf(offset: number): Position {
    return positionIn((this.lineStarts ??= lineStartsOf(this.source)), offset);
  }
}

/** Lines end where they do in a script, so that one code frame serves both. */
export function lineStartsOf(text: string): number[] {
  return [
    0,
    ...Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), ({ 0: end, index }) => index + end.length),
  ];
}

export function positionIn(lineStarts: readonly number[], offset: number): Position {
  const index = lineStarts.findLastIndex((start) => start <= offset);
  return { line: index + 1, column: offset - lineStarts[index]! + 1 };
}
