// The repairs that are mechanical. Each changes what a page shows, so none is applied without asking.

import type { Edit, Suggestion } from "../../project/findings.js";
import { ts } from "../../project/typescript.js";
import type { Hit } from "../libraries/kit/sinks.js";
import type { Site } from "../values/taint.js";

const OPPOSITE: ReadonlyMap<ts.SyntaxKind, string> = new Map([
  [ts.SyntaxKind.FalseKeyword, "true"],
  [ts.SyntaxKind.TrueKeyword, "false"],
]);

const JOINS_TEXT = [ts.SyntaxKind.PlusToken, ts.SyntaxKind.PlusEqualsToken];
const SENDS_TEXT = /^(String|Response)$|\.(send|end|write|html|body)$/;

export function suggestionsFor({ kind, site, sink }: Hit): Suggestion[] {
  const { file, node } = site;
  if (kind === "escaping-off") {
    const text = OPPOSITE.get(node.kind);
    return text === undefined ? [] : [{ message: "Switch escaping on.", edits: [replacing(site, text)] }];
  }
  const { call } = sink;
  const isWrapper =
    (kind === "trusted" || kind === "markup") && sink.isHatch === true && sink.after === undefined;
  if (
    !isWrapper ||
    !call ||
    !ts.isCallExpression(call) ||
    call.arguments[0] !== node ||
    ts.isSpreadElement(node)
  )
    return [];
  if (!mayReachTemplate(call)) return [];

  const isInHole = ts.isJsxExpression(call.parent) || ts.isTemplateSpan(call.parent);
  // A brace, `function` or `class` would start a block or a declaration.
  const standsAlone =
    isInHole || (ts.isLeftHandSideExpression(node) && !/^(\{|function\b|class\b)/.test(file.textOf(node)));
  const value = standsAlone ? file.textOf(node) : `(${file.textOf(node)})`;
  return [
    {
      message: `Remove ${sink.name}, so that the value is escaped.`,
      edits: [replacing({ file, node: call }, value)],
    },
  ];
}

/** Only a hatch whose result goes on into a template, as it is, can simply be taken away. */
function mayReachTemplate({ parent }: ts.Node): boolean {
  if (ts.isParenthesizedExpression(parent) || ts.isConditionalExpression(parent))
    return mayReachTemplate(parent);
  if (ts.isTemplateSpan(parent)) return ts.isTaggedTemplateExpression(parent.parent.parent);
  if (ts.isBinaryExpression(parent)) return !JOINS_TEXT.includes(parent.operatorToken.kind);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent))
    return !SENDS_TEXT.test(parent.expression.getText());
  // Where a type is declared, a string would no longer compile.
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike)?.type === undefined;
  if (ts.isArrowFunction(parent) || ts.isVariableDeclaration(parent)) return parent.type === undefined;
  return !ts.isExpressionStatement(parent) && !ts.isPropertyAccessExpression(parent);
}

function replacing({ file, node }: Site, text: string): Edit {
  return { range: [file.startOf(node), node.end], text };
}
