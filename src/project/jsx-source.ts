// Decides whose JSX a file holds. React's rules are the opposite of lintel's (`className`, function handlers),
// so a wrong guess would report every line of a React file, or pass markup that lintel refuses.

import { ts } from "./typescript.js";
import type { Disk } from "./disk.js";
import { jsxSettingsFor } from "./tsconfig.js";

const LINTEL = /^lintel(?:\/|$)/;

const OTHER_JSX_LIBRARY =
  /^(?:(?:react|preact|inferno)(?:-[\w-]+)?|next|gatsby|ink|solid-js|vue|mithril|nano-jsx|vhtml|hono\/jsx(?:-renderer)?|@(?:kitajs|emotion|builder\.io|stencil|remix-run|mui|react-[\w-]+|solidjs|preact)|@[\w-]+\/(?:react|preact|solid)(?:-[\w-]+)?)(?:\/|$)/;

/**
 * Tells whether the file's JSX compiles to calls of lintel. A pragma decides; then the tsconfig.json or
 * jsconfig.json above the file; and with neither, that the file imports lintel and no other JSX library.
 */
export function isLintelJsx(file: ts.SourceFile, disk?: Disk): boolean {
  const pragmas = pragmasOf(file);
  const source = pragmas.get("jsximportsource");
  if (source !== undefined) return source === "lintel";
  const factory = pragmas.get("jsx");
  if (factory !== undefined) return importsFromLintel(file, factory);

  const imports = importsOf(file).map(({ module }) => module);
  const hasRival = imports.some((module) => OTHER_JSX_LIBRARY.test(module));
  const settings = jsxSettingsFor(file.fileName, disk);
  // A file that the settings leave out may be built by other means, as a React client beside the server is.
  if (settings !== undefined && (settings.listsFile || !hasRival)) {
    if (settings.importSource === "lintel") return true;
    if (settings.listsFile && settings.importSource !== undefined) return false;
    if (settings.listsFile && settings.factory !== undefined)
      return importsFromLintel(file, settings.factory);
  }
  return !hasRival && imports.some((module) => LINTEL.test(module));
}

/** TypeScript reads pragmas only from the comments before the first statement, in any letter case. */
function pragmasOf({ text }: ts.SourceFile): Map<string, string> {
  const comments = (ts.getLeadingCommentRanges(text, 0) ?? []).map(({ pos, end }) => text.slice(pos, end));
  const found = comments.join("\n").matchAll(/@(jsx|jsxImportSource)\s+([^\s*]+)/gi);
  return new Map([...found].map(([, name = "", value = ""]) => [name.toLowerCase(), value]));
}

/** `factory` is a name such as `h` or `lintel.h`. */
function importsFromLintel(file: ts.SourceFile, factory: string): boolean {
  const [root] = factory.split(".");
  return importsOf(file).some(
    ({ module, names }) => LINTEL.test(module) && names.some((name) => name === root),
  );
}

interface Import {
  readonly module: string;
  /** The local names that it declares. */
  readonly names: readonly string[];
}

function importsOf(file: ts.SourceFile): Import[] {
  return file.statements.flatMap((statement): Import[] => {
    if (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) {
      const bindings = statement.importClause?.namedBindings;
      const declared =
        bindings === undefined ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings];
      return [{ module: statement.moduleSpecifier.text, names: declared.map(({ name }) => name.text) }];
    }
    if (!ts.isVariableStatement(statement)) return [];
    return statement.declarationList.declarations.flatMap(({ name, initializer }) => {
      const module = initializer && requiredModule(initializer);
      const declared = ts.isObjectBindingPattern(name)
        ? name.elements.map((element) => element.name)
        : [name];
      const names = declared.filter(ts.isIdentifier).map(({ text }) => text);
      return module === undefined ? [] : [{ module, names }];
    });
  });
}

/** The name in `require("name")` or `await import("name")`. */
export function requiredModule(node: ts.Expression): string | undefined {
  const call = ts.isAwaitExpression(node) ? node.expression : node;
  if (!ts.isCallExpression(call)) return undefined;
  const {
    expression: callee,
    arguments: [name],
  } = call;
  const isImport = callee.kind === ts.SyntaxKind.ImportKeyword && call !== node;
  const loads = isImport || (ts.isIdentifier(callee) && callee.text === "require");
  return loads && name !== undefined && ts.isStringLiteralLike(name) ? name.text : undefined;
}

/**
 * The packages that the file's JSX may compile to calls of: the one that a pragma or the tsconfig.json names,
 * or else all that the file imports.
 */
export function jsxSourcesOf(file: ts.SourceFile, disk: Disk): { names: string[]; isCertain: boolean } {
  const pragmas = pragmasOf(file);
  const found = jsxSettingsFor(file.fileName, disk);
  const settings = found?.listsFile ? found : undefined;
  const source = pragmas.get("jsximportsource") ?? (pragmas.has("jsx") ? undefined : settings?.importSource);
  if (source !== undefined) return { names: [source], isCertain: true };

  const [root] = (pragmas.get("jsx") ?? settings?.factory ?? "").split(".");
  const imports = importsOf(file);
  const factory = imports.find(({ names }) => names.includes(root!));
  return {
    names: (factory ? [factory] : imports).map(({ module }) => module),
    isCertain: factory !== undefined,
  };
}
