// ESLint's comments for switching rules off, read as ESLint reads them, so that one comment serves both fronts.

import { type Finding, RULE_NAMES } from "../../project/findings.js";
import { ts } from "../../project/typescript.js";

interface Comment {
  readonly start: number;
  readonly end: number;
  readonly isBlock: boolean;
  readonly body: string;
}

interface Directive extends Comment {
  readonly label: string;
  /** What follows the label, without the ` -- reason`. */
  readonly value: string;
}

const LABEL = /^(eslint(?:-enable|-disable(?:(?:-next)?-line)?)?)(?:\s|$)/;
const SEVERITY = /(?<![\w/@-])["']?lintel\/([\w-]+)["']?\s*:\s*\[?\s*["']?(\w+)/g;

/** The findings of one file that no comment in its `text` switches off. */
export function withoutDisabled(findings: readonly Finding[], file: string, text: string): Finding[] {
  if (!text.includes("eslint")) return [...findings];
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const directives = commentsOf(source).flatMap(asDirective);
  const lineAt = (offset: number): number => source.getLineAndCharacterOfPosition(offset).line + 1;
  const turnedOff = rulesTurnedOff(directives);

  return findings.filter(({ rule, line, column }) => {
    const offset = (source.getLineStarts()[line - 1] ?? 0) + column - 1;
    let isDisabled = false;
    for (const { label, value, start, end } of directives) {
      if (label === "eslint" || !covers(value, rule)) continue;
      if (label === "eslint-disable-line") {
        if (lineAt(start) === line && lineAt(end) === line) return false;
      } else if (label === "eslint-disable-next-line") {
        if (lineAt(end) + 1 === line) return false;
      } else if (start <= offset) {
        isDisabled = label === "eslint-disable";
      }
    }
    return !isDisabled && !turnedOff.has(rule);
  });
}

function asDirective(comment: Comment): Directive[] {
  const text = (comment.body.split(/\s-{2,}\s/)[0] ?? "").trim();
  const label = LABEL.exec(text)?.[1];
  // Only the two forms for a single line may be written with `//`.
  if (label === undefined || !(comment.isBlock || label.endsWith("-line"))) return [];
  return [{ ...comment, label, value: text.slice(label.length) }];
}

/** A directive that lists no rule covers them all. */
function covers(list: string, rule: string): boolean {
  const names = list.split(",").map((name) => name.trim().replace(/^(["'])(.*)\1$/s, "$2"));
  return names.every((name) => name === "") || names.includes(`lintel/${rule}`);
}

/** `eslint lintel/rule: off` holds for the whole file. Of two comments on one rule, the first counts. */
function rulesTurnedOff(directives: readonly Directive[]): ReadonlySet<string> {
  const settings = directives
    .filter(({ label }) => label === "eslint")
    .flatMap(({ value }) => [...value.matchAll(SEVERITY)]);
  return new Set(
    RULE_NAMES.filter((rule) => /^(?:off|0)$/.test(settings.find(([, name]) => name === rule)?.[2] ?? "")),
  );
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
