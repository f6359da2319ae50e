// What one file's generated code shares: its names, its variables, and the functions added at its end.

import { ts } from "../project/typescript.js";
import type { Code } from "./code.js";
import type * as runtime from "../runtime/compiled.js";
import type { Settings } from "../runtime/escape/attribute.js";

export class Module {
  /** No name in the source starts with it, so generated names neither hide nor are hidden. */
  readonly prefix: string;
  /** Arrow functions whose bodies now stand in their callers. */
  readonly dissolved = new Set<ts.Node>();
  readonly #file: ts.SourceFile;
  readonly #helpers = new Set<string>();
  readonly #variables = new Map<ts.Node, number>();
  readonly #functions: Code[] = [];
  readonly #imports = new Map<string, string>();
  readonly #declarations = new Map<string, ts.Node[]>();

  constructor(file: ts.SourceFile) {
    this.#file = file;
    const names = new Set<string>();
    const visit = (node: ts.Node): void => {
      if (ts.isIdentifier(node)) {
        names.add(node.text);
        this.#noteDeclaration(node);
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
    let prefix = "$";
    while ([...names].some((name) => name.startsWith(prefix))) prefix += "$";
    this.prefix = prefix;
  }

  #noteDeclaration(name: ts.Identifier): void {
    const { parent } = name;
    if ((parent as ts.NamedDeclaration).name !== name) return;
    if (ts.isImportSpecifier(parent)) {
      const { moduleSpecifier } = parent.parent.parent.parent;
      const isLintel = ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === "lintel";
      if (isLintel) this.#imports.set(name.text, (parent.propertyName ?? name).text);
    } else if (!ts.isPropertyAccessExpression(parent) && !ts.isObjectLiteralElement(parent)) {
      // A `var` reaches as far as its function, so every declaration is taken to.
      const scope = ts.findAncestor(parent.parent, ts.isFunctionLike) ?? this.#file;
      this.#declarations.set(name.text, [...(this.#declarations.get(name.text) ?? []), scope]);
    }
  }

  /** The export of lintel that `node` is sure to name. */
  importedAs(node: ts.Node): string | undefined {
    if (!ts.isIdentifier(node)) return undefined;
    const mayBeHidden = this.#declarations
      .get(node.text)
      ?.some(({ pos, end }) => pos <= node.pos && node.end <= end);
    return mayBeHidden ? undefined : this.#imports.get(node.text);
  }

  helper(name: keyof typeof runtime): string {
    this.#helpers.add(name);
    return this.prefix + name;
  }

  /** A new variable for the code that replaces `node`. Each run of the enclosing function has its own. */
  variable(node: ts.Node): string {
    const host = this.#hostOf(node);
    const count = (this.#variables.get(host) ?? 0) + 1;
    this.#variables.set(host, count);
    return this.prefix + count;
  }

  /** Gives back the variable that was made last for `node`, unused. */
  release(node: ts.Node): void {
    const host = this.#hostOf(node);
    this.#variables.set(host, (this.#variables.get(host) ?? 1) - 1);
  }

  /** A function's body, an initialiser that runs outside any body, or the file. */
  #hostOf(node: ts.Node): ts.Node {
    if (ts.isSourceFile(node)) return node;
    const { parent } = node;
    const isBody =
      (ts.isFunctionLike(parent) || ts.isClassStaticBlockDeclaration(parent)) &&
      (parent as ts.FunctionDeclaration).body === node;
    const isInitialiser =
      (ts.isParameter(parent) || ts.isPropertyDeclaration(parent)) && parent.initializer === node;
    const isPattern =
      ts.isBindingElement(parent) &&
      parent.initializer === node &&
      ts.isParameter(ts.walkUpBindingElementsAndPatterns(parent));
    return (isBody && !this.dissolved.has(parent)) || isInitialiser || isPattern
      ? node
      : this.#hostOf(parent);
  }

  /** The names to declare in `node`, once its code is generated. */
  variablesOf(node: ts.Node): string | undefined {
    const length = this.#variables.get(node) ?? 0;
    return Array.from({ length }, (_, at) => this.prefix + (at + 1)).join(", ") || undefined;
  }

  /** Adds a function declaration, which is ready before any of the file runs. Gives its name. */
  addFunction(declare: (name: string) => Code): string {
    const name = `${this.prefix}loop${this.#functions.length + 1}`;
    this.#functions.push(["\n", declare(name)]);
    return name;
  }

  /** A project that has settings must not run without them, or the renderer would take its code for text. */
  header(settings: Settings): string {
    const hasSettings = Object.values(settings).some((list: readonly string[]) => list.length > 0);
    const check = hasSettings ? `${this.helper("expectSettings")}(${JSON.stringify(settings)});\n` : "";
    const names = [...this.#helpers].sort().map((name) => `${name} as ${this.prefix}${name}`);
    const variables = this.variablesOf(this.#file);
    return `import { ${names.join(", ")} } from "lintel/compiled";\n${check}${variables ? `var ${variables};\n` : ""}`;
  }

  footer(): Code {
    return this.#functions;
  }
}

/** What the parts of the compiler need from each other. */
export interface Generator {
  readonly module: Module;
  /** The source of `node`, with the JSX in it compiled. */
  rewrite(node: ts.Node, replace?: Replace): Code;
  /** Replaces the loops and branches whose result would be the value of `child`. */
  inlinedIn(child: ts.Expression): Replace;
  /** Tells whether the function of this name may call itself. */
  mayRecurse(name: string): boolean;
}

/** Gives other code for a node, or `undefined` to have it rewritten as usual. */
export type Replace = (node: ts.Node) => Code | undefined;

/** The source of an expression, fit to be one argument or the right side of an assignment. */
export function operand(generator: Generator, node: ts.Expression, replace?: Replace): Code {
  const code = generator.rewrite(node, replace);
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken
    ? ["(", code, ")"]
    : code;
}

/** A line break with the indentation of the line that `node` starts on. */
export function lineBreakAt(node: ts.Node): string {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  const start = file.getPositionOfLineAndCharacter(line, 0);
  return "\n" + (/^[ \t]*/.exec(file.text.slice(start, start + 80))?.[0] ?? "");
}
