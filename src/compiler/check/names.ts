// What each name in a file stands for. Builders are called `a`, `p` and `title`, and tags `html` and `url`,
// so local variables shadow them all the time.

import { ts } from "../../project/typescript.js";
import { requiredModule } from "../../project/jsx-source.js";
import { unwrap } from "../../project/syntax.js";

/** An export of a module, or with no `name` the module itself. */
export interface Imported {
  readonly module: string;
  readonly name?: string | undefined;
  /** The export's value, if it has been followed to text or to an object of texts. */
  readonly constant?: unknown;
}

/** Traces an import to where it is declared. */
export type Follow = (imported: Imported) => Imported;

/** Ends a chain of aliases that leads back to itself. */
const MAX_ALIASES = 8;

const DECLARES_A_VALUE: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.VariableDeclaration,
  ts.SyntaxKind.BindingElement,
  ts.SyntaxKind.Parameter,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.FunctionExpression,
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.ClassExpression,
  ts.SyntaxKind.EnumDeclaration,
  ts.SyntaxKind.ImportClause,
  ts.SyntaxKind.ImportSpecifier,
  ts.SyntaxKind.NamespaceImport,
  ts.SyntaxKind.ImportEqualsDeclaration,
]);

const holdsVars = (node: ts.Node): boolean =>
  ts.isFunctionLike(node) || ts.isSourceFile(node) || ts.isModuleBlock(node);

const holdsLets = (node: ts.Node): boolean =>
  holdsVars(node) ||
  ts.isBlock(node) ||
  ts.isCaseBlock(node) ||
  ts.isCatchClause(node) ||
  ts.isIterationStatement(node, false);

export class Names {
  /** Every node of the file, parents before their children. */
  readonly nodes: ts.Node[];
  readonly #scopes = new Map<ts.Node, Map<string, ts.Node>>();

  constructor(
    readonly file: ts.SourceFile,
    readonly ownsJsx: boolean,
    /** Without it, nothing but this file is looked at. */
    readonly follow?: Follow,
  ) {
    // Not recursive: a long chain of `+` is as deep as it is long.
    this.nodes = [file];
    const add = (child: ts.Node): void => void this.nodes.push(child);
    for (const node of this.nodes) {
      const { kind } = node;
      if (kind < ts.SyntaxKind.FirstNode) continue;
      if (DECLARES_A_VALUE.has(kind)) this.#declare(node as ts.NamedDeclaration);
      ts.forEachChild(node, add);
    }
  }

  /** The declaration that `name` refers to where `place` stands. A global has none. */
  declarationOf(name: string, place: ts.Node): ts.Node | undefined {
    for (let scope: ts.Node | undefined = place; scope; scope = scope.parent) {
      const declaration = this.#scopes.get(scope)?.get(name);
      if (declaration !== undefined) return declaration;
    }
    return undefined;
  }

  /** Tells whether `node` is the global of this name, such as `JSON`. */
  isGlobal(node: ts.Node, name: string): boolean {
    return ts.isIdentifier(node) && node.text === name && this.declarationOf(name, node) === undefined;
  }

  isConst(declaration: ts.Node): declaration is ts.VariableDeclaration {
    const { flags } = declaration.parent;
    return (
      ts.isVariableDeclaration(declaration) &&
      Number(flags & ts.NodeFlags.BlockScoped) === Number(ts.NodeFlags.Const)
    );
  }

  /** The name under which `module` exports the value of `node`, if it does. */
  exportOf(module: string, node: ts.Expression): string | undefined {
    const imported = this.importOf(node);
    return imported?.module === module ? imported.name : undefined;
  }

  /** The export or module that `node` stands for. */
  importOf(node: ts.Expression): Imported | undefined {
    return this.#followed(this.#importOf(node, 0));
  }

  #followed(imported: Imported | undefined): Imported | undefined {
    return imported && (this.follow?.(imported) ?? imported);
  }

  #memberOf(owner: Imported | undefined, name: string): Imported | undefined {
    const whole = this.#followed(owner);
    return whole !== undefined && whole.name === undefined ? { module: whole.module, name } : undefined;
  }

  /** What a declaration imports, directly or as an alias. */
  importedBy(declaration: ts.Node, depth = 0): Imported | undefined {
    if (ts.isImportSpecifier(declaration) || ts.isNamespaceImport(declaration)) {
      const statement = this.#closest(declaration, ts.isImportDeclaration) as ts.ImportDeclaration;
      const { moduleSpecifier, importClause } = statement;
      if (!ts.isStringLiteral(moduleSpecifier) || importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword)
        return undefined;
      if (ts.isNamespaceImport(declaration)) return { module: moduleSpecifier.text };
      const { isTypeOnly, propertyName, name } = declaration;
      return isTypeOnly ? undefined : { module: moduleSpecifier.text, name: (propertyName ?? name).text };
    }
    if (ts.isImportClause(declaration) && ts.isStringLiteral(declaration.parent.moduleSpecifier)) {
      return { module: declaration.parent.moduleSpecifier.text, name: "default" };
    }
    if (
      ts.isImportEqualsDeclaration(declaration) &&
      ts.isExternalModuleReference(declaration.moduleReference)
    ) {
      const { expression } = declaration.moduleReference;
      return ts.isStringLiteral(expression) ? { module: expression.text } : undefined;
    }
    if (ts.isVariableDeclaration(declaration)) {
      return declaration.initializer && this.#importOf(declaration.initializer, depth + 1);
    }
    if (!ts.isBindingElement(declaration) || declaration.dotDotDotToken) return undefined;
    const key = declaration.propertyName ?? declaration.name;
    const whole = this.importedBy(declaration.parent.parent, depth + 1);
    return ts.isIdentifier(key) || ts.isStringLiteral(key) ? this.#memberOf(whole, key.text) : undefined;
  }

  #importOf(expression: ts.Expression, depth: number): Imported | undefined {
    if (depth > MAX_ALIASES) return undefined;
    const node = unwrap(expression);
    if (ts.isIdentifier(node)) {
      const declaration = this.declarationOf(node.text, node);
      return declaration && this.importedBy(declaration, depth);
    }
    if (ts.isPropertyAccessExpression(node)) {
      return this.#memberOf(this.#importOf(node.expression, depth + 1), node.name.text);
    }
    if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
      return this.#memberOf(this.#importOf(node.expression, depth + 1), node.argumentExpression.text);
    }
    const module = requiredModule(node);
    return module === undefined ? undefined : { module };
  }

  #declare(declaration: ts.NamedDeclaration): void {
    const { name } = declaration;
    if (name === undefined || !ts.isIdentifier(name)) return;
    const scope = this.#scopeOf(declaration);
    const declared = this.#scopes.get(scope) ?? new Map<string, ts.Node>();
    this.#scopes.set(scope, declared.set(name.text, declaration));
  }

  #scopeOf(declaration: ts.Node): ts.Node {
    if (ts.isFunctionExpression(declaration) || ts.isClassExpression(declaration)) return declaration;
    let root = declaration;
    while (ts.isBindingElement(root)) root = root.parent.parent;
    const parent = root.parent;
    const isVar = ts.isVariableDeclarationList(parent) && !(parent.flags & ts.NodeFlags.BlockScoped);
    return this.#closest(parent, isVar ? holdsVars : holdsLets);
  }

  #closest(node: ts.Node, test: (node: ts.Node) => boolean): ts.Node {
    let at = node;
    while (at !== this.file && !test(at)) at = at.parent;
    return at;
  }
}
