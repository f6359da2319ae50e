// Reads JSX as TypeScript does: its white space, its character references, and which values are constant.

import { ts } from "../project/typescript.js";
import { type Jsx, unwrap } from "../project/syntax.js";

/** What a child or an attribute is given. */
export type Operand =
  { readonly constant: string | number | boolean | null } | { readonly node: ts.Expression };

export function openingOf(node: Jsx): ts.JsxOpeningLikeElement | undefined {
  if (ts.isJsxFragment(node)) return undefined;
  return ts.isJsxElement(node) ? node.openingElement : node;
}

export function nameOf(name: ts.JsxAttributeName): string {
  return ts.isIdentifier(name) ? name.text : `${name.namespace.text}:${name.name.text}`;
}

/** The element's name; `undefined` for a component. */
export function tagOf({ tagName }: ts.JsxOpeningLikeElement): string | undefined {
  if (ts.isJsxNamespacedName(tagName)) return nameOf(tagName);
  return ts.isIdentifier(tagName) && /^[a-z]|-/.test(tagName.text) ? tagName.text : undefined;
}

const KEYWORDS: ReadonlyMap<ts.SyntaxKind, boolean | null> = new Map([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

export function operandOf(expression: ts.Expression): Operand {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return { constant: node.text };
  if (ts.isNumericLiteral(node)) return { constant: Number(node.text) };
  const keyword = KEYWORDS.get(node.kind);
  return keyword === undefined ? { node: expression } : { constant: keyword };
}

export function valueOf({ initializer }: ts.JsxAttribute): Operand {
  if (initializer === undefined) return { constant: true };
  if (ts.isStringLiteral(initializer)) return { constant: decodeEntities(initializer.text) };
  if (!ts.isJsxExpression(initializer)) return { node: initializer };
  return initializer.expression === undefined ? { constant: true } : operandOf(initializer.expression);
}

export type JsxChild = Operand & { readonly isSpread?: boolean };

export function childrenOf(node: Jsx): JsxChild[] {
  if (ts.isJsxSelfClosingElement(node)) return [];
  return node.children.flatMap((child): JsxChild[] => {
    if (ts.isJsxText(child)) {
      const text = trimLines(child.text);
      return text === "" ? [] : [{ constant: decodeEntities(text) }];
    }
    if (!ts.isJsxExpression(child)) return [{ node: child }];
    if (child.expression === undefined) return [];
    return [child.dotDotDotToken ? { node: child.expression, isSpread: true } : operandOf(child.expression)];
  });
}

/** White space that touches a line break goes, and the lines that are left are joined by a space. */
function trimLines(text: string): string {
  const lines = text.split(/[\n\r\u2028\u2029]/);
  const trimmed = lines.map((line, index) => {
    let [start, end] = [0, line.length];
    while (index > 0 && start < end && ts.isWhiteSpaceSingleLine(line.charCodeAt(start))) start++;
    while (index < lines.length - 1 && start < end && ts.isWhiteSpaceSingleLine(line.charCodeAt(end - 1)))
      end--;
    return line.slice(start, end);
  });
  return trimmed.filter((line) => line !== "").join(" ");
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d+)|#x([\da-fA-F]+)|\w+);/g, (reference, decimal?: string, hex?: string) => {
    if (decimal === undefined && hex === undefined) return namedEntity(reference);
    const code = decimal === undefined ? parseInt(hex ?? "", 16) : Number(decimal);
    return code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}

const entities = new Map<string, string>();

/** TypeScript does not export its table of names, so it is asked to compile one. */
function namedEntity(reference: string): string {
  let text = entities.get(reference);
  if (text === undefined) {
    const compilerOptions = { jsx: ts.JsxEmit.React };
    const { outputText } = ts.transpileModule(`<A>${reference}</A>`, { fileName: "a.tsx", compilerOptions });
    text = JSON.parse(/null, (".*")\)/.exec(outputText)?.[1] ?? "") as string;
    entities.set(reference, text);
  }
  return text;
}
