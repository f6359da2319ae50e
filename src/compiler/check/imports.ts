// Makes one of lintel's exports usable at a place in a file, in the style of the file's other imports.

import { ts } from "../../project/typescript.js";
import type { Edit } from "../../project/findings.js";
import { requiredModule } from "../../project/jsx-source.js";
import type { Names } from "./names.js";

/** What to write for the export, and the edit that imports it if the file does not yet. */
export function bringIntoScope(
  exported: string,
  place: ts.Node,
  names: Names,
): { name: string; edits: Edit[] } {
  const bindings = names.nodes
    .filter(isBinding)
    .filter((node) => names.importedBy(node)?.module === "lintel");
  const visible = bindings.filter((node) => names.declarationOf(node.name.text, place) === node);
  for (const binding of visible) {
    const imported = names.importedBy(binding)?.name;
    if (imported === exported) return { name: binding.name.text, edits: [] };
    if (imported === undefined) return { name: `${binding.name.text}.${exported}`, edits: [] };
  }

  const name = freeName(exported, names);
  const spell = (separator: string): string => (name === exported ? name : `${exported}${separator}${name}`);
  const sibling = visible.findLast((node) => ts.isImportSpecifier(node) || ts.isBindingElement(node));
  if (sibling !== undefined) {
    return {
      name,
      edits: [insert(sibling.end, `, ${spell(ts.isImportSpecifier(sibling) ? " as " : ": ")}`)],
    };
  }
  const statement = isCommonJs(names)
    ? `const { ${spell(": ")} } = require("lintel");`
    : `import { ${spell(" as ")} } from "lintel";`;
  return { name, edits: [insertStatement(statement, names.file)] };
}

type Binding = ts.NamedDeclaration & { readonly name: ts.Identifier };

function isBinding(node: ts.Node): node is Binding {
  const declares =
    ts.isImportSpecifier(node) ||
    ts.isNamespaceImport(node) ||
    ts.isBindingElement(node) ||
    ts.isVariableDeclaration(node);
  return declares && ts.isIdentifier(node.name);
}

const insert = (at: number, text: string): Edit => ({ range: [at, at], text });

/** `js`, unless the file has a variable or uses a global of that name; then `lintelJs`. */
function freeName(exported: string, names: Names): string {
  const isKey = (node: ts.Node): boolean => {
    const parent = node.parent;
    const hasKey =
      ts.isPropertyAccessExpression(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isPropertySignature(parent);
    return hasKey && parent.name === node;
  };
  const used = new Set(names.nodes.filter(ts.isIdentifier).flatMap((node) => (isKey(node) ? [] : node.text)));
  let name = used.has(exported) ? `lintel${exported.charAt(0).toUpperCase()}${exported.slice(1)}` : exported;
  while (used.has(name)) name += "_";
  return name;
}

function isCommonJs({ file, nodes }: Names): boolean {
  if (ts.isExternalModule(file) || !/\.(?:c?js|jsx)$/.test(file.fileName)) return false;
  return nodes.some(
    (node) =>
      (ts.isCallExpression(node) && requiredModule(node) !== undefined) ||
      (ts.isIdentifier(node) && node.text === "exports"),
  );
}

/** After the leading imports, or else after what has to stay on top: a shebang, pragmas, "use strict". */
function insertStatement(statement: string, { text, statements }: ts.SourceFile): Edit {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const isLeading = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) || (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression));
  const last = statements[statements.findIndex((node) => !isLeading(node)) - 1];
  if (last !== undefined) {
    const comments = ts.getTrailingCommentRanges(text, last.end) ?? [];
    return insert(comments.at(-1)?.end ?? last.end, newline + statement);
  }
  // A comment that touches the first statement is about that statement, and stays with it.
  const header = ts
    .getLeadingCommentRanges(text, 0)
    ?.findLast(
      ({ pos, end }) =>
        /@jsx|@ts-(?:no)?check|<reference/i.test(text.slice(pos, end)) ||
        /^[ \t]*\r?\n\s*\n/.test(text.slice(end)),
    );
  const at = header?.end ?? ts.getShebang(text)?.length;
  return at === undefined ? insert(0, statement + newline) : insert(at, newline + statement);
}
