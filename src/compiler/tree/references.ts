// Finds each place where emitted JavaScript names another file, and puts a new name there. It runs after the
// types are gone, so an import that brought nothing else is never seen.

import { ts } from "../../project/typescript.js";
import type { LoadedBy } from "../../project/resolve.js";

export interface Reference {
  /** The specifier, or the fixed parts of one that is computed. */
  readonly parts: readonly string[];
  readonly by: LoadedBy;
  /** `resolve` asks only where a module is. `url` is `new URL("./file", import.meta.url)`. */
  readonly use: "load" | "resolve" | "url";
  /** As in `with { type: "json" }`. */
  readonly hasAttributes: boolean;
  /** In a `try`, the program is ready for the file to be missing. */
  readonly isOptional: boolean;
}

export interface Relinked {
  /** As many as there were. */
  readonly parts: readonly string[];
  /** Only the running program knows whether a computed name ends in an extension, so it adds one if need be. */
  readonly mayLackExtension?: boolean;
}

export type Relink = (reference: Reference) => Relinked;

const CALLS: Readonly<Record<string, Pick<Reference, "by" | "use">>> = {
  import: { by: "import", use: "load" },
  "import.meta.resolve": { by: "import", use: "resolve" },
  require: { by: "require", use: "load" },
  "require.resolve": { by: "require", use: "resolve" },
  URL: { by: "import", use: "url" },
};

export function relinking(relink: Relink) {
  return (context: ts.TransformationContext) =>
    (file: ts.SourceFile): ts.SourceFile => {
      const replacements = new Map<ts.Node, ts.Node>();
      const visit = (node: ts.Node, isOptional: boolean): ts.Node => {
        // That is AMD's `require`, or another loader's, which has its own rules.
        if (ts.isFunctionLike(node) && node.parameters.some(({ name }) => dottedName(name) === "require"))
          return node;
        const found = referenceIn(node);
        const { parts, holes } = found ? piecesOf(found.name) : { parts: [], holes: [] };
        if (found && parts[0]) {
          const changed = relink({ ...found, parts, isOptional });
          const name = joined(changed.parts, holes);
          if (changed.mayLackExtension) replacements.set(found.name, withExtension(name));
          else if (changed.parts.join("\0") !== parts.join("\0")) replacements.set(found.name, name);
        }
        const guarded = ts.isTryStatement(node) && node.catchClause ? node.tryBlock : undefined;
        const inner = (child: ts.Node): ts.Node => visit(child, isOptional || child === guarded);
        return replacements.get(node) ?? ts.visitEachChild(node, inner, context);
      };
      return visit(file, false) as ts.SourceFile;
    };
}

function referenceIn(
  node: ts.Node,
): (Omit<Reference, "parts" | "isOptional"> & { name: ts.Expression }) | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
    const { moduleSpecifier: name, attributes } = node;
    return name && { name, by: "import", use: "load", hasAttributes: attributes !== undefined };
  }
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const callee = dottedName(node.expression);
  const [first, second] = node.arguments ?? [];
  const call = Object.hasOwn(CALLS, callee) ? CALLS[callee] : undefined;
  if (call === undefined || first === undefined) return undefined;
  if (call.use === "url" && (second === undefined || dottedName(second) !== "import.meta.url"))
    return undefined;
  // TypeScript wraps a computed name, to change its extension when the program runs.
  const isWrapped =
    ts.isCallExpression(first) && dottedName(first.expression) === "__rewriteRelativeImportExtension";
  return { ...call, name: (isWrapped && first.arguments[0]) || first, hasAttributes: second !== undefined };
}

function dottedName(node: ts.Node): string {
  if (ts.isPropertyAccessExpression(node)) return `${dottedName(node.expression)}.${node.name.text}`;
  if (ts.isMetaProperty(node)) return `import.${node.name.text}`;
  return node.kind === ts.SyntaxKind.ImportKeyword ? "import" : ts.isIdentifier(node) ? node.text : "";
}

/** The fixed text of a string, a template or a sum, and what is computed between its parts. */
function piecesOf(name: ts.Expression): { parts: string[]; holes: ts.Expression[] } {
  if (ts.isStringLiteralLike(name)) return { parts: [name.text], holes: [] };
  if (ts.isTemplateExpression(name)) {
    const { head, templateSpans: spans } = name;
    return {
      parts: [head.text, ...spans.map(({ literal }) => literal.text)],
      holes: spans.map(({ expression }) => expression),
    };
  }
  if (!ts.isBinaryExpression(name) || name.operatorToken.kind !== ts.SyntaxKind.PlusToken)
    return { parts: ["", ""], holes: [name] };
  const [left, right] = [piecesOf(name.left), piecesOf(name.right)];
  const seam = `${left.parts.pop()}${right.parts.shift()}`;
  return { parts: [...left.parts, seam, ...right.parts], holes: [...left.holes, ...right.holes] };
}

function joined([head = "", ...rest]: readonly string[], holes: readonly ts.Expression[]): ts.Expression {
  const { factory } = ts;
  if (holes.length === 0) return factory.createStringLiteral(head);
  const spans = holes.map((hole, index) => {
    const text = rest[index] ?? "";
    const isLast = index === holes.length - 1;
    return factory.createTemplateSpan(
      hole,
      isLast ? factory.createTemplateTail(text) : factory.createTemplateMiddle(text),
    );
  });
  return factory.createTemplateExpression(factory.createTemplateHead(head), spans);
}

function withExtension(name: ts.Expression): ts.Expression {
  const { factory } = ts;
  const lacksOne = factory.createRegularExpressionLiteral(String.raw`/(?<!\.[cm]?[jt]sx?|\.json)$/`);
  const replace = factory.createPropertyAccessExpression(name, "replace");
  return factory.createCallExpression(replace, undefined, [lacksOne, factory.createStringLiteral(".js")]);
}
