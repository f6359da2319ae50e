// Reads type annotations for what they say about a value that came from out of sight: that it is a
// framework's request, an instance of one of the project's classes, or a number.
// A type never makes a request's data clean. What a store gives has the types of its columns.

import { ts } from "../../project/typescript.js";
import type { ImportedName } from "../source/module-index.js";
import { writtenName } from "../source/syntax.js";
import { NONE, type Value } from "../values/heap.js";
import { changed, CLEAN, freshUnknown, isOnlyStored, objectValue, UNKNOWN } from "../values/value.js";
import { young } from "../values/young.js";
import { sampleOf } from "./classes.js";
import type { Closure } from "./functions.js";
import type { Instances } from "./libraries.js";
import { elementsOf, findField, readMember } from "./members.js";
import type { Module } from "./modules.js";
import type { Scope } from "./scope.js";

/** One of the things that a type is made of. */
export type TypePart =
  | { readonly value: Value }
  | { readonly members: readonly ts.TypeElement[]; readonly scope: Scope }
  | { readonly elements: ts.TypeNode; readonly scope: Scope; readonly isTable?: true }
  | "harmless"
  | "other";

const { SyntaxKind } = ts;

const HARMLESS: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.NumberKeyword,
  SyntaxKind.BooleanKeyword,
  SyntaxKind.BigIntKeyword,
  SyntaxKind.LiteralType,
  SyntaxKind.UndefinedKeyword,
]);

/** These leave their first argument the same kind of thing. */
const WRAPPERS: ReadonlySet<string> = new Set([
  "Readonly",
  "Required",
  "Partial",
  "NonNullable",
  "Pick",
  "Omit",
  "Promise",
  "Awaited",
]);

const DEEPEST_ALIAS = 16;
const OTHER: readonly TypePart[] = ["other"];
const ONLY_HARMLESS: readonly TypePart[] = ["harmless"];

type Declaration = ts.ParameterDeclaration | ts.VariableDeclaration | ts.PropertyDeclaration;

export function annotationOf(scope: Scope, node: Declaration): ts.TypeNode | undefined {
  return node.type ?? (scope.file.hasTypeComments ? ts.getJSDocType(node) : undefined);
}

export function annotated(scope: Scope, node: Declaration, value: Value, instances?: Instances): Value {
  const type = annotationOf(scope, node);
  return type ? typed(scope, type, value, "declared", instances) : value;
}

export function typed(
  scope: Scope,
  type: ts.TypeNode,
  value: Value,
  how: "declared" | "cast",
  instances?: Instances,
): Value {
  if (value.objects.length > 0 && scope.file === scope.run.file) markHandlers(scope, type, value, 0);
  const isRow = value.taints.length > 0 && isOnlyStored(value) && value.shape === undefined;
  if (!isRow && (!value.unknown || value.objects.length > 0 || value.taints.length > 0)) return value;
  const described = describe(
    scope,
    partsOf(scope, type),
    instances ?? scope.run.libraries.instancesAmong(scope.run, NONE),
  );
  if (described === undefined) return value;
  if (isRow) return storedAs(scope, described, value);
  return described === CLEAN && how === "cast" ? value : described;
}

/** Stored data in the form that its type describes, so that a number is not taken for text. */
function storedAs(scope: Scope, described: Value, stored: Value): Value {
  const [form] = described.objects;
  if (!form) return described.unknown ? stored : described;
  if (form.library || form.isFunction) return described;
  if (form.kind === "list")
    return changed(scope.run.newList(storedAs(scope, form.restValue, elementsOf(scope, stored))), {
      varies: true,
    });
  const row = scope.run.newObject();
  row.prototype = form.prototype;
  row.escaped = true;
  row.rest.value = stored;
  row.lookup = young((key) => {
    const field = findField(form, key);
    return field && storedAs(scope, field, readMember(scope, stored, key));
  });
  return changed(objectValue(row), { varies: true });
}

/** Notes which functions a type calls handlers: the value itself, or those in a table or a list. */
function markHandlers(scope: Scope, type: ts.TypeNode, { objects: [object] }: Value, depth: number): void {
  if (object?.closure) declareType(scope, object.closure, type);
  if (!object?.fields || object.isFunction || object.library || depth > 1) return;
  for (const [key, { value }] of object.fields) {
    const inner = value.objects[0];
    if (!inner || (!inner.closure && (depth > 0 || !inner.fields))) continue;
    for (const part of partsOf(scope, type)) {
      if (typeof part === "string" || "value" in part) continue;
      const member = "elements" in part ? part.elements : memberType(part.members, key);
      if (member) markHandlers(part.scope, member, value, depth + 1);
    }
  }
}

function memberType(members: readonly ts.TypeElement[], key: string): ts.TypeNode | undefined {
  const member =
    members.find(({ name }) => name && writtenName(name) === key) ??
    members.find(ts.isIndexSignatureDeclaration);
  return member && (ts.isPropertySignature(member) || ts.isIndexSignatureDeclaration(member))
    ? member.type
    : undefined;
}

/** Takes note of the `@type` comment on a function. */
export function readTypeComment(closure: Closure): void {
  const type = ts.getJSDocTypeTag(closure.node)?.typeExpression.type;
  if (type) declareType(closure.scope, closure, type);
}

function declareType(scope: Scope, closure: Closure, type: ts.TypeNode): void {
  const types = partsOf(scope, type).flatMap((part) =>
    typeof part === "object" && "value" in part ? part.value.objects : NONE,
  );
  scope.run.libraries.declare(closure, types);
}

function describe(
  scope: Scope,
  parts: readonly TypePart[],
  instances: Instances,
  listDepth = 0,
): Value | undefined {
  const { run } = scope;
  const shapes: Extract<TypePart, { members: unknown }>[] = [];
  for (const part of parts) {
    if (typeof part === "string") continue;
    if ("members" in part) shapes.push(part);
    else if ("elements" in part) {
      if (listDepth > 0 || part.isTable) return undefined;
      const element = describe(part.scope, partsOf(part.scope, part.elements), instances, 1);
      return element && changed(run.newList(element), { varies: true });
    } else {
      const [object] = part.value.objects;
      const instance = object?.library && instances(object);
      if (instance) return instance;
      if (object?.classInfo) {
        // An object of its own, so that what is written to one `User` is not read from every other.
        const own = run.newObject();
        own.prototype = sampleOf(object.classInfo).objects[0];
        own.escaped = true;
        return changed(objectValue(own), { varies: true });
      }
    }
  }
  if (shapes.length === 0)
    return parts.length > 0 && parts.every((part) => part === "harmless") ? CLEAN : undefined;

  const record = run.newObject();
  record.rest.value = UNKNOWN;
  record.escaped = true;
  record.lookup = young((key) => {
    for (const shape of shapes) {
      const type = memberType(shape.members, key);
      if (type) return describe(shape.scope, partsOf(shape.scope, type), instances) ?? freshUnknown();
    }
    return undefined;
  });
  return changed(objectValue(record), { varies: true });
}

export function partsOf(scope: Scope, type: ts.TypeNode, depth = 0): readonly TypePart[] {
  if (HARMLESS.has(type.kind)) return ONLY_HARMLESS;
  if (depth > DEEPEST_ALIAS || type.kind === SyntaxKind.StringKeyword) return OTHER;
  const { types } = scope.run;
  let parts = types.get(type);
  if (!parts) {
    // A type that refers to itself meets this entry.
    types.set(type, OTHER);
    types.set(type, (parts = [...new Set(readParts(scope, type, depth))]));
  }
  return parts;
}

function readParts(scope: Scope, type: ts.TypeNode, depth: number): readonly TypePart[] {
  if (ts.isTypeReferenceNode(type) || ts.isExpressionWithTypeArguments(type)) {
    const [first, ...rest] = dottedName(ts.isTypeReferenceNode(type) ? type.typeName : type.expression);
    const inner = type.typeArguments?.[0];
    if (first === undefined) return ["other"];
    if (inner && WRAPPERS.has(first)) return partsOf(scope, inner, depth + 1);
    const values = first === "Record" ? type.typeArguments?.[1] : undefined;
    if (values) return [{ elements: values, scope, isTable: true }];
    if (inner && /^(Readonly)?Array$/.test(first)) return [{ elements: inner, scope }];
    return (
      localType(scope, first, rest, depth) ??
      typeParameter(scope, type, first, depth) ??
      globalParts(scope, first, rest)
    );
  }
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)) {
    return type.types.flatMap((member) => partsOf(scope, member, depth + 1));
  }
  if (ts.isTypeLiteralNode(type)) return [{ members: type.members, scope }];
  if (ts.isArrayTypeNode(type)) return [{ elements: type.elementType, scope }];
  if (
    ts.isParenthesizedTypeNode(type) ||
    (ts.isTypeOperatorNode(type) && type.operator === SyntaxKind.ReadonlyKeyword)
  ) {
    return partsOf(scope, type.type, depth);
  }
  if (
    ts.isImportTypeNode(type) &&
    ts.isLiteralTypeNode(type.argument) &&
    ts.isStringLiteral(type.argument.literal)
  ) {
    const path = type.qualifier ? dottedName(type.qualifier) : ["default"];
    return importedType(scope.module, { specifier: type.argument.literal.text, name: "*" }, path, depth);
  }
  return ["other"];
}

function dottedName(node: ts.Node): string[] {
  if (ts.isQualifiedName(node)) return [...dottedName(node.left), node.right.text];
  if (ts.isPropertyAccessExpression(node)) return [...dottedName(node.expression), node.name.text];
  return ts.isIdentifier(node) ? [node.text] : [];
}

function localType(
  scope: Scope,
  name: string,
  path: readonly string[],
  depth: number,
): readonly TypePart[] | undefined {
  const { module } = scope;
  const { types, imports, declarations } = module.file.index;
  const declaration = types.get(name);
  if (declaration && ts.isTypeAliasDeclaration(declaration))
    return partsOf(module.scope, declaration.type, depth + 1);
  if (declaration) {
    const bases = declaration.heritageClauses?.flatMap((clause) => clause.types) ?? NONE;
    const inherited = bases.flatMap((base) => partsOf(module.scope, base, depth + 1));
    return [{ members: declaration.members, scope: module.scope }, ...inherited];
  }
  if (declarations.get(name)?.kind === SyntaxKind.EnumDeclaration) return ONLY_HARMLESS;
  const imported = imports.get(name);
  if (imported) return importedType(module, imported, path, depth);
  const value = scope.ownerOf(name)?.variables?.get(name)?.value;
  return value && [{ value: path.reduce((holder, key) => readMember(scope, holder, key), value) }];
}

function importedType(
  importer: Module,
  imported: ImportedName,
  path: readonly string[],
  depth: number,
): readonly TypePart[] {
  const module = importer.importedModule(imported.specifier);
  if (!module) {
    return [
      {
        value: path.reduce(
          (holder, key) => readMember(importer.scope, holder, key),
          importer.importName(imported),
        ),
      },
    ];
  }
  const [name, ...rest] = imported.name === "*" || imported.name === "=" ? path : [imported.name, ...path];
  return (
    (name === undefined ? undefined : exportedType(module, name, rest, depth + 1, new Set())) ?? ["other"]
  );
}

function exportedType(
  module: Module,
  name: string,
  path: readonly string[],
  depth: number,
  seen: Set<Module>,
): readonly TypePart[] | undefined {
  if (depth > DEEPEST_ALIAS || seen.has(module)) return undefined;
  seen.add(module);
  const { exports, starExports } = module.file.index;
  const target = exports.get(name);
  if (typeof target === "object") return importedType(module, target, path, depth);
  if (target !== undefined) return localType(module.scope, target, path, depth);
  for (const specifier of starExports) {
    const inner = module.importedModule(specifier);
    const parts = inner && exportedType(inner, name, path, depth, seen);
    if (parts) return parts;
  }
  return undefined;
}

/** `<R extends Request>(req: R)`. */
function typeParameter(
  scope: Scope,
  use: ts.Node,
  name: string,
  depth: number,
): readonly TypePart[] | undefined {
  for (let node: ts.Node | undefined = use.parent; node; node = node.parent) {
    const declared = (node as ts.SignatureDeclaration).typeParameters?.find(
      (parameter) => parameter.name.text === name,
    );
    if (declared) return declared.constraint ? partsOf(scope, declared.constraint, depth + 1) : ["other"];
  }
  return undefined;
}

function globalParts(scope: Scope, name: string, path: readonly string[]): readonly TypePart[] {
  const value = scope.run.libraries.globalType(scope, name, path);
  return [value ? { value } : "other"];
}
