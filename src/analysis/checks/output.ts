// Where a render call's output is handed on, as in `res.send(html)`. A disable comment there covers what the view shows.

import { ts } from "../../project/typescript.js";
import { isAssignment } from "../interpreter/operators.js";
import type { CallStack } from "../interpreter/run.js";
import { boundNames, unwrap } from "../source/syntax.js";
import type { Site } from "../values/taint.js";

/** `calls` led to the render, so they are where a function's result goes. */
export function usesOfOutput(render: Site, calls: readonly CallStack[]): Site[] {
  const uses: Site[] = [];
  const seen = new Set<ts.Node>();
  const waiting = [render];
  for (const { file, node: start } of waiting) {
    let node = start;
    while (isPartOfText(node)) node = node.parent;
    if (seen.has(node)) continue;
    seen.add(node);
    const { parent } = node;
    const target = ts.isVariableDeclaration(parent) ? parent.name : assignedBy(parent, node);
    if (target && ts.isIdentifier(target)) {
      waiting.push(...readsOf(target).map((read) => ({ file, node: read })));
    } else if (target || (ts.isCallExpression(parent) && parent.expression !== node)) {
      uses.push({ file, node });
      if (!target) waiting.push({ file, node: parent });
    } else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      const owner = ts.findAncestor(parent, ts.isFunctionLike);
      uses.push({ file, node });
      waiting.push(...calls.filter((call) => call.callee === owner && ts.isCallExpression(call.node)));
    }
  }
  return uses.filter(({ node }) => node !== render.node);
}

function isPartOfText(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent.operatorToken.kind);
  const joins =
    ts.isTemplateSpan(parent) || ts.isTemplateExpression(parent) || ts.isConditionalExpression(parent);
  return joins || ts.isAwaitExpression(parent) || (ts.isExpression(parent) && unwrap(parent) !== parent);
}

function assignedBy(parent: ts.Node, value: ts.Node): ts.Node | undefined {
  return ts.isBinaryExpression(parent) && parent.right === value ? parent.left : undefined;
}

/** The later mentions of a variable in its function, but for those of another one of the same name. */
function readsOf(variable: ts.Identifier): ts.Node[] {
  const { text } = variable;
  const binds = ({ name }: { name: ts.BindingName }): boolean => boundNames(name).includes(text);
  const declares = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) && statement.declarationList.declarations.some(binds);
  const reads: ts.Node[] = [];
  const waiting: ts.Node[] = [ts.findAncestor(variable, ts.isFunctionLike) ?? variable.getSourceFile()];
  for (const part of waiting) {
    if (part.end <= variable.end) continue;
    const shadows = ts.isFunctionLike(part)
      ? part.parameters.some(binds)
      : ts.isBlock(part) && part.statements.some(declares);
    if (shadows && part.pos > variable.pos) continue;
    if (ts.isIdentifier(part) && part.text === text) reads.push(part);
    ts.forEachChild(part, (child) => void waiting.push(child));
  }
  return reads;
}
