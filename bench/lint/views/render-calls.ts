// Finds render calls as a reader would, by how they are spelled, and adds variables to them.

import { ts } from "ts-morph";
import type { Edit } from "./outline.js";

export interface RenderCall {
  readonly line: number;
  /** Missing if it is computed. */
  readonly name: string | undefined;
  /** The edits that give it `fields`, over any variables of the same names. They add no line. */
  give(fields: string): Edit[];
}

const RENDERS = /^(res|response|ctx|reply|h|view)(\s*\.\w+\([^]*\))*\s*\.(render|view)$/;

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export function renderCallsIn(file: string, text: string): RenderCall[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const calls: RenderCall[] = [];
  const visit = (node: ts.Node): void => {
    const give = ts.isCallExpression(node) && giverFor(node);
    if (give) {
      const name = node.arguments[0]!;
      const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      calls.push({ line, name: ts.isStringLiteralLike(name) ? name.text : undefined, give });
    }
    node.forEachChild(visit);
  };
  visit(source);
  return calls;
}

function giverFor({
  expression,
  arguments: [name, given],
  parent,
}: ts.CallExpression): RenderCall["give"] | undefined {
  if (!name) return undefined;
  if (RENDERS.test(expression.getText()))
    return (fields) =>
      given && !ts.isFunctionLike(given) ? spread(given, fields) : [insert(name.end, `, { ${fields} }`)];

  // NestJS renders what the method returns.
  const body = ts.isDecorator(parent) && ts.isMethodDeclaration(parent.parent) && parent.parent.body;
  if (!body || expression.getText() !== "Render") return undefined;
  return (fields) => [
    ...returnedIn(body).flatMap((value) => spread(value, fields)),
    insert(body.end - 1, `; return { ${fields} };`),
  ];
}

function spread(record: ts.Node, fields: string): Edit[] {
  return [insert(record.getStart(), "{ ...("), insert(record.end, `), ${fields} }`)];
}

function returnedIn(node: ts.Node): ts.Expression[] {
  if (ts.isReturnStatement(node)) return node.expression ? [node.expression] : [];
  return ts.isFunctionLike(node) ? [] : node.getChildren().flatMap(returnedIn);
}
