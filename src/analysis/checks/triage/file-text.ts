// The text of a file that a finding points into, with its comments if it is a script.

import { readSource } from "../../../project/decode.js";
import type { Comment } from "../../../project/findings.js";
import { ts } from "../../../project/typescript.js";

/** ESLint gives a text without a file one of the two names in brackets. */
export const SCRIPT_FILE = /\.[cm]?[jt]sx?$|(?:^|[/\\])<(?:input|text)>$/i;

export class FileText {
  #tree: ts.SourceFile | undefined;
  #comments: readonly Comment[] | undefined;
  #lineStarts: readonly number[] | undefined;

  /** Without `text`, the file is read. One that cannot be read has no comments and no code. */
  constructor(
    readonly path: string,
    readonly text = readSource(path).text ?? "",
  ) {}

  /** Missing for a view, and for a script that is nested too deeply to parse, which its check has said. */
  get tree(): ts.SourceFile | undefined {
    if (this.#tree || !SCRIPT_FILE.test(this.path)) return this.#tree;
    const options = {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    try {
      return (this.#tree = ts.createSourceFile(this.path, this.text, options));
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  get comments(): readonly Comment[] {
    return (this.#comments ??= this.tree ? commentsOf(this.tree) : []);
  }

  /** Takes the comments of a view from the check that read it. */
  adopt(comments: readonly Comment[]): void {
    this.#comments = comments;
  }

  offsetOf(line: number, column: number): number {
    return (this.#lines()[line - 1] ?? this.text.length) + column - 1;
  }

  lineAt(offset: number): number {
    return this.#lines().findLastIndex((start) => start <= offset) + 1;
  }

  #lines(): readonly number[] {
    const breaks = /\r\n|[\r\n\u2028\u2029]/g;
    return (this.#lineStarts ??= [
      0,
      ...[...this.text.matchAll(breaks)].map((at) => at.index + at[0].length),
    ]);
  }
}

/** Gives one `FileText` for each path. An editor's buffer stands in for its file. */
export function fileTexts(...buffers: FileText[]): (path: string) => FileText {
  const known = new Map(buffers.map((buffer) => [buffer.path, buffer]));
  return (path) => known.get(path) ?? known.set(path, new FileText(path)).get(path)!;
}

/** Outside strings, templates, patterns and JSX text, every `//` or `/*` starts a comment. */
function commentsOf(source: ts.SourceFile): Comment[] {
  const { text } = source;
  const comments: Comment[] = [];
  let at = ts.getShebang(text)?.length ?? 0;
  for (const [start, end] of [...literalRanges(source), [text.length, text.length] as const]) {
    for (const match of text.slice(at, start).matchAll(/\/\/(.*)|\/\*([^]*?)\*\//g)) {
      const [whole, line, block] = match;
      const from = at + match.index;
      comments.push({
        start: from,
        end: from + whole.length,
        isBlock: line === undefined,
        body: line ?? block ?? "",
      });
    }
    at = end;
  }
  return comments;
}

function literalRanges(source: ts.SourceFile): (readonly [start: number, end: number])[] {
  const ranges: [number, number][] = [];
  // Not recursive: a long chain of `+` is as deep as it is long.
  const pending: ts.Node[] = [source];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (ts.isJsxText(node)) ranges.push([node.pos, node.end]);
    else if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) {
      ranges.push([node.getStart(source), node.end]);
    } else ts.forEachChild(node, (child) => void pending.push(child));
  }
  return ranges.sort(([a], [b]) => a - b);
}
