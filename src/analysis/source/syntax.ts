// Questions about the syntax tree that need no values.

import { ts } from "../../project/typescript.js";

const { SyntaxKind } = ts;

const TRANSPARENT: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.NonNullExpression,
  SyntaxKind.TypeAssertionExpression,
  SyntaxKind.ExpressionWithTypeArguments,
]);

/** Strips the syntax that leaves a value as it is. A cast proves nothing. */
export function unwrap(node: ts.Expression): ts.Expression {
  while (TRANSPARENT.has(node.kind)) node = (node as ts.ParenthesizedExpression).expression;
  return node;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  const { modifiers } = node as ts.HasModifiers;
  if (modifiers) for (const modifier of modifiers) if (modifier.kind === kind) return true;
  return false;
}

export function decoratorsOf(node: ts.Node): ts.Decorator[] {
  const modifiers: readonly ts.ModifierLike[] = (node as ts.HasModifiers).modifiers ?? [];
  return modifiers.filter(ts.isDecorator);
}

export function hasBody(node: ts.FunctionLikeDeclaration): node is FunctionNode {
  return node.body !== undefined;
}

export function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

/** A property's name, unless it is computed. */
export function writtenName(name: ts.PropertyName | ts.BindingName): string | undefined {
  return "text" in name ? name.text : undefined;
}

/** The parameters that take arguments: TypeScript's `this` parameter is only a type. */
export function parametersOf(node: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  const first = node.parameters[0];
  return first && writtenName(first.name) === "this" ? node.parameters.slice(1) : node.parameters;
}

export function isReassignable(declaration: ts.VariableDeclaration): boolean {
  return (
    ts.isVariableDeclarationList(declaration.parent) && (declaration.parent.flags & ts.NodeFlags.Const) === 0
  );
}

export function isVar(list: ts.Node): boolean {
  return ts.isVariableDeclarationList(list) && (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

/** The names that `var` declares anywhere in a function's body or a file. */
export function findHoistedNames(body: ts.Node): readonly string[] {
  const found: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isVariableDeclarationList(node)) {
      if (isVar(node)) found.push(...node.declarations.flatMap(({ name }) => boundNames(name)));
    } else if (!ts.isExpressionStatement(node) && !ts.isReturnStatement(node) && !ts.isFunctionLike(node)) {
      ts.forEachChild(node, visit);
    }
  };
  ts.forEachChild(body, visit);
  return found;
}

export function isStatic(member: ts.ClassElement): boolean {
  return hasModifier(member, SyntaxKind.StaticKeyword);
}

/** A class's members, by their names. Overloads and accessors share one. */
export type Members = Readonly<Record<"own" | "statics", Map<string, readonly ts.ClassElement[]>>>;

export function findMembers({ members }: ts.ClassLikeDeclaration): Members {
  const found: Members = { own: new Map(), statics: new Map() };
  for (const member of members) {
    const name = member.name && writtenName(member.name);
    const table = isStatic(member) ? found.statics : found.own;
    if (name !== undefined) table.set(name, [...(table.get(name) ?? []), member]);
  }
  return found;
}

/** The expression that an object literal gives for `key`, or the literal itself if it is not written there. */
export function propertyNode(node: ts.Node, key: string): ts.Node {
  const literal = ts.isExpression(node) ? unwrap(node) : node;
  if (!ts.isObjectLiteralExpression(literal)) return node;
  const property = literal.properties.findLast(({ name }) => name && writtenName(name) === key);
  if (!property) return node;
  return ts.isPropertyAssignment(property) ? property.initializer : property;
}

/** A table that is indexed by syntax kind, which is faster than a `switch` over the compiler's enum. */
export function byKind<Handler>(
  entries: Partial<Record<keyof typeof ts.SyntaxKind, Handler>>,
): (Handler | undefined)[] {
  const table = new Array<Handler | undefined>(SyntaxKind.Count).fill(undefined);
  for (const [name, handler] of Object.entries(entries))
    table[SyntaxKind[name as keyof typeof ts.SyntaxKind]] = handler;
  return table;
}

export type FunctionNode = ts.FunctionLikeDeclaration & { body: ts.Block | ts.Expression };

/** The properties of this name in the object literals under `root`, in order. */
export function propertiesNamed(root: ts.Node, name: string | undefined): ts.PropertyAssignment[] {
  const found: ts.PropertyAssignment[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAssignment(node) && writtenName(node.name) === name) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}
