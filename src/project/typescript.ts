// ts-morph's compiler, without the rest of ts-morph, which takes as long again to load.

import { createRequire } from "node:module";
import type { ts as Compiler } from "ts-morph";

/** The release that ts-morph holds. */
const RELEASE = "6.0";

const require = createRequire(import.meta.url);

/** The project's TypeScript, if it is that same release: ESLint's parser has then loaded it and warmed it up. */
function installedTwin(): object | undefined {
  try {
    const { version } = require("typescript/package.json") as { version: string };
    if (!version.startsWith(`${RELEASE}.`) || version.includes("-")) return undefined;
    const twin = require("typescript") as { versionMajorMinor?: string };
    return twin.versionMajorMinor === RELEASE ? twin : undefined;
  } catch {
    return undefined;
  }
}

function bundled(): object {
  return createRequire(require.resolve("ts-morph"))("@ts-morph/common/dist/typescript.js") as object;
}

// A copy, because the original has a getter in front of every member.
export const ts = { ...(installedTwin() ?? bundled()) } as typeof Compiler;

/** A constant cannot carry the compiler's types along, so those in use are named here. */
export declare namespace ts {
  type ArrayLiteralExpression = Compiler.ArrayLiteralExpression;
  type ArrowFunction = Compiler.ArrowFunction;
  type AsExpression = Compiler.AsExpression;
  type BinaryExpression = Compiler.BinaryExpression;
  type BindingName = Compiler.BindingName;
  type Block = Compiler.Block;
  type BreakOrContinueStatement = Compiler.BreakOrContinueStatement;
  type CallExpression = Compiler.CallExpression;
  type ClassDeclaration = Compiler.ClassDeclaration;
  type ClassElement = Compiler.ClassElement;
  type ClassExpression = Compiler.ClassExpression;
  type ClassLikeDeclaration = Compiler.ClassLikeDeclaration;
  type CompilerOptions = Compiler.CompilerOptions;
  type ConditionalExpression = Compiler.ConditionalExpression;
  type ConstructorDeclaration = Compiler.ConstructorDeclaration;
  type Decorator = Compiler.Decorator;
  type DeleteExpression = Compiler.DeleteExpression;
  type Diagnostic = Compiler.Diagnostic;
  type DiagnosticWithLocation = Compiler.DiagnosticWithLocation;
  type DoStatement = Compiler.DoStatement;
  type ElementAccessExpression = Compiler.ElementAccessExpression;
  type EnumDeclaration = Compiler.EnumDeclaration;
  type ExportAssignment = Compiler.ExportAssignment;
  type PropertyAssignment = Compiler.PropertyAssignment;
  type ExportDeclaration = Compiler.ExportDeclaration;
  type Expression = Compiler.Expression;
  type ExpressionStatement = Compiler.ExpressionStatement;
  type ForInStatement = Compiler.ForInStatement;
  type ForInitializer = Compiler.ForInitializer;
  type ForOfStatement = Compiler.ForOfStatement;
  type ForStatement = Compiler.ForStatement;
  type FunctionDeclaration = Compiler.FunctionDeclaration;
  type FunctionExpression = Compiler.FunctionExpression;
  type FunctionLikeDeclaration = Compiler.FunctionLikeDeclaration;
  type HasModifiers = Compiler.HasModifiers;
  type Identifier = Compiler.Identifier;
  type IfStatement = Compiler.IfStatement;
  type ImportDeclaration = Compiler.ImportDeclaration;
  type ImportEqualsDeclaration = Compiler.ImportEqualsDeclaration;
  type InterfaceDeclaration = Compiler.InterfaceDeclaration;
  type JsxAttribute = Compiler.JsxAttribute;
  type JsxAttributeLike = Compiler.JsxAttributeLike;
  type JsxAttributeName = Compiler.JsxAttributeName;
  type JsxAttributes = Compiler.JsxAttributes;
  type JsxChild = Compiler.JsxChild;
  type JsxElement = Compiler.JsxElement;
  type JsxExpression = Compiler.JsxExpression;
  type JsxFragment = Compiler.JsxFragment;
  type JsxOpeningLikeElement = Compiler.JsxOpeningLikeElement;
  type JsxSelfClosingElement = Compiler.JsxSelfClosingElement;
  type JsxTagNameExpression = Compiler.JsxTagNameExpression;
  type LabeledStatement = Compiler.LabeledStatement;
  type LiteralExpression = Compiler.LiteralExpression;
  type MetaProperty = Compiler.MetaProperty;
  type MethodDeclaration = Compiler.MethodDeclaration;
  type ModifierLike = Compiler.ModifierLike;
  type ModuleDeclaration = Compiler.ModuleDeclaration;
  type ModuleResolutionHost = Compiler.ModuleResolutionHost;
  type NamedDeclaration = Compiler.NamedDeclaration;
  type NewExpression = Compiler.NewExpression;
  type Node = Compiler.Node;
  type NumericLiteral = Compiler.NumericLiteral;
  type ObjectLiteralElementLike = Compiler.ObjectLiteralElementLike;
  type ObjectLiteralExpression = Compiler.ObjectLiteralExpression;
  type ParameterDeclaration = Compiler.ParameterDeclaration;
  type ParenthesizedExpression = Compiler.ParenthesizedExpression;
  type PostfixUnaryExpression = Compiler.PostfixUnaryExpression;
  type PrefixUnaryExpression = Compiler.PrefixUnaryExpression;
  type PropertyAccessExpression = Compiler.PropertyAccessExpression;
  type PropertyDeclaration = Compiler.PropertyDeclaration;
  type PropertyName = Compiler.PropertyName;
  type RegularExpressionLiteral = Compiler.RegularExpressionLiteral;
  type ReturnStatement = Compiler.ReturnStatement;
  type ScriptKind = Compiler.ScriptKind;
  type SignatureDeclaration = Compiler.SignatureDeclaration;
  type SourceFile = Compiler.SourceFile;
  type SpreadElement = Compiler.SpreadElement;
  type Statement = Compiler.Statement;
  type SwitchStatement = Compiler.SwitchStatement;
  type SyntaxKind = Compiler.SyntaxKind;
  type TaggedTemplateExpression = Compiler.TaggedTemplateExpression;
  type TemplateExpression = Compiler.TemplateExpression;
  type ThrowStatement = Compiler.ThrowStatement;
  type TransformationContext = Compiler.TransformationContext;
  type TryStatement = Compiler.TryStatement;
  type TypeAliasDeclaration = Compiler.TypeAliasDeclaration;
  type TypeElement = Compiler.TypeElement;
  type TypeNode = Compiler.TypeNode;
  type VariableDeclaration = Compiler.VariableDeclaration;
  type VariableDeclarationList = Compiler.VariableDeclarationList;
  type VariableStatement = Compiler.VariableStatement;
  type WhileStatement = Compiler.WhileStatement;
  type WithStatement = Compiler.WithStatement;
  type YieldExpression = Compiler.YieldExpression;
}
