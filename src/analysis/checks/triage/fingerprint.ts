// Names a finding in a way that outlasts moved lines and a formatter. Baselines store the result, so any change
// to it needs a new version of their format.

import { createHash } from "node:crypto";
import type { Finding } from "../../../project/findings.js";
import { ts } from "../../../project/typescript.js";
import type { Span } from "../../../views/tree.js";
import type { FileText } from "./file-text.js";

/** A number, or any other run of letters and digits. Formatters change most of what lies between them. */
const WORD = /(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\p{L}\p{N}_$]))|[\p{L}\p{N}\p{M}_$]+/giu;

const LONGEST_EXCERPT = 80;

/**
 * Hashes the rule, the words of the code, and the route or function that holds it: `res.send(html)` in one route
 * is not that in another. `isTraced` counts too, since to accept an unknown value is not to accept a visitor's.
 */
export function fingerprintOf(finding: Finding, file: FileText, isTraced = finding.trace.length > 0): string {
  const span = spanOf(finding, file);
  const parts = [finding.rule, isTraced, ownersOf(span, file), wordsOf(codeIn(span, file))];
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 20);
}

/** The start of the finding's code, on one line. */
export function excerptOf(finding: Finding, file: FileText): string {
  const { start, end } = spanOf(finding, file);
  const code = file.text.slice(start, end).replace(/\s+/g, " ").trim();
  return code.length > LONGEST_EXCERPT ? `${code.slice(0, LONGEST_EXCERPT).toWellFormed()}…` : code;
}

function spanOf({ line, column, endLine, endColumn }: Finding, file: FileText): Span {
  return { start: file.offsetOf(line, column), end: file.offsetOf(endLine, endColumn) };
}

function codeIn({ start, end }: Span, { text, comments }: FileText): string {
  const pieces: string[] = [];
  let at = start;
  for (const comment of comments) {
    if (comment.start < at || comment.start >= end) continue;
    pieces.push(text.slice(at, comment.start));
    at = comment.end;
  }
  return [...pieces, text.slice(at, end)].join(" ");
}

function wordsOf(code: string): string[] {
  const plain = code
    .toLowerCase()
    // Changing a JSX attribute's quotes changes which of them are written as entities.
    .replace(/&(?:quot|apos);/g, " ")
    // A pattern's flags get sorted.
    .replace(/(?<=\/)[dgimsuvy]{2,}\b/g, (flags) => [...flags].sort().join(""));
  return [...plain.matchAll(WORD)].map(({ 0: word, groups }) =>
    groups?.["number"] ? String(Number(word)) : word,
  );
}

/** The names of the classes, functions and routes round a span, outermost first. */
function ownersOf({ start }: Span, { tree }: FileText): string[] {
  const holdsStart = (node: ts.Node): ts.Node | undefined =>
    node.pos <= start && start < node.end ? node : undefined;
  const owners: string[] = [];
  // A variable or a call owns a finding only if a function comes between the two.
  let pending: string[] = [];
  for (let node: ts.Node | undefined = tree; node; node = ts.forEachChild(node, holdsStart)) {
    const name = nameOf(node, start);
    if (name !== undefined) pending.push(name);
    if (ts.isFunctionLike(node)) {
      owners.push(...pending);
      pending = [];
    }
  }
  return owners;
}

function nameOf(node: ts.Node, offset: number): string | undefined {
  if (ts.isCallExpression(node)) {
    const [first] = node.arguments;
    // In `app.get("/a", one).get("/b", two)`, the second call is round `one` too, and does not own it.
    const isRoute = first !== undefined && ts.isStringLiteralLike(first) && offset >= first.end;
    return isRoute ? `${lastName(node.expression) ?? ""} ${first.text}` : undefined;
  }
  if (ts.isBinaryExpression(node)) {
    return node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? lastName(node.left) : undefined;
  }
  const isNamed =
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isPropertyDeclaration(node);
  return isNamed && node.name ? lastName(node.name) : undefined;
}

function lastName(node: ts.Node): string | undefined {
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  return ts.isMemberName(name) || ts.isLiteralExpression(name) ? name.text : undefined;
}
