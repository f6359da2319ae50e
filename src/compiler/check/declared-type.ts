// Reads `string` off the annotations in one file. TypeScript checks few hyphenated attributes and no hole of an
// `html` template, so there a string in a code position would otherwise show only when the page is rendered.

import { ts } from "../../project/typescript.js";
import type { Names } from "./names.js";

/** Ends a chain of types that leads back to itself. */
const MAX_STEPS = 8;

const NO_VALUE: readonly ts.SyntaxKind[] = [ts.SyntaxKind.UndefinedKeyword, ts.SyntaxKind.NullKeyword];

/** Tells whether `name` or `name.field` is annotated as a string, which may be absent. */
export function isDeclaredString(node: ts.Expression, names: Names): boolean {
  const type = typeOf(node, names, 0);
  if (type === undefined) return false;
  const kinds = (ts.isUnionTypeNode(type) ? type.types : [type])
    .map((member) => (ts.isLiteralTypeNode(member) ? member.literal.kind : member.kind))
    .filter((kind) => !NO_VALUE.includes(kind));
  return kinds.length === 1 && kinds[0] === ts.SyntaxKind.StringKeyword;
}

function typeOf(node: ts.Node | undefined, names: Names, steps: number): ts.TypeNode | undefined {
  if (node === undefined || steps > MAX_STEPS) return undefined;
  if (ts.isIdentifier(node)) return typeOf(names.declarationOf(node.text, node), names, steps + 1);
  if (ts.isParameter(node) || ts.isVariableDeclaration(node)) return node.type;
  if (ts.isPropertyAccessExpression(node)) {
    return fieldOf(typeOf(node.expression, names, steps + 1), node.name, names);
  }
  if (!ts.isBindingElement(node) || node.dotDotDotToken) return undefined;
  const whole = typeOf(node.parent.parent, names, steps + 1);
  return fieldOf(whole, node.propertyName ?? node.name, names);
}

function fieldOf(type: ts.TypeNode | undefined, key: ts.Node, names: Names): ts.TypeNode | undefined {
  if (type === undefined || !ts.isIdentifier(key)) return undefined;
  return membersOf(type, names)
    .filter(ts.isPropertySignature)
    .find(({ name }) => ts.isIdentifier(name) && name.text === key.text)?.type;
}

/** The members of an object type that is written in place, or declared at the top of the file. */
function membersOf(type: ts.TypeNode, names: Names): readonly ts.TypeElement[] {
  if (ts.isTypeLiteralNode(type)) return type.members;
  if (!ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return [];
  const wanted = type.typeName.text;
  return names.file.statements.flatMap((statement) => {
    if (ts.isInterfaceDeclaration(statement) && statement.name.text === wanted) return [...statement.members];
    const isAlias = ts.isTypeAliasDeclaration(statement) && statement.name.text === wanted;
    return isAlias && ts.isTypeLiteralNode(statement.type) ? [...statement.type.members] : [];
  });
}
