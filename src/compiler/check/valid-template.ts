// Reports what the renderer would refuse, block or disarm. There is no second copy of its rules here: each element and each
// template is run through the renderer itself, with stand-ins for the values that the source makes plain.

import { ts } from "../../project/typescript.js";
import type { Finding } from "../../project/findings.js";
import { Disk } from "../../project/disk.js";
import { isLintelJsx } from "../../project/jsx-source.js";
import { settingsInForce } from "../../project/setup.js";
import { isJsx } from "../../project/syntax.js";
import { withSettings } from "../../runtime/core/rules.js";
import { checkCall, checkJsx } from "./elements.js";
import { followFrom, isLintelsExport, isLintelsModule } from "./exports.js";
import { Names } from "./names.js";
import type { Refusal } from "./refusal.js";
import { repairsFor } from "./repairs.js";
import { checkConfigure } from "./setup.js";
import { checkTaggedTemplate, checkTagCall } from "./tags.js";

const IMPORTS_LINTEL = /["'`]lintel(?:\/tags)?["'`]/;
const CLOSES_A_TAG = /<\/|\/>/;

export function holdsLintelJsx(file: ts.SourceFile, disk?: Disk): boolean {
  return (
    file.languageVariant === ts.LanguageVariant.JSX && CLOSES_A_TAG.test(file.text) && isLintelJsx(file, disk)
  );
}

/**
 * `file.fileName` is an absolute path, and the tree has parent pointers. `ownsJsx` is for a caller that
 * knows better than the project's files whose JSX this is, as a bundler may.
 */
export function checkTemplates(
  file: ts.SourceFile,
  ownsJsx = holdsLintelJsx(file),
  disk = new Disk(),
): Finding[] {
  if (!ownsJsx && !importsLintel(file, disk)) return [];
  return examine(new Names(file, ownsJsx, followFrom(file.fileName, disk)), disk).map(
    ({ finding }) => finding,
  );
}

/** The same findings, for a build. It fails only for what the file itself shows is sure to throw. */
export function judgeTemplates(
  file: ts.SourceFile,
  ownsJsx: boolean,
  disk: Disk,
): { readonly errors: Finding[]; readonly warnings: Finding[] } {
  const all = examine(new Names(file, ownsJsx, followFrom(file.fileName, disk)), disk);
  const own = all.every(({ isSilent }) => isSilent) ? [] : examine(new Names(file, ownsJsx), disk);
  return {
    errors: own.filter(({ isSilent }) => !isSilent).map(({ finding }) => finding),
    warnings: all.map(({ finding }) => finding),
  };
}

/**
 * Most files have nothing to do with lintel, and cost little more than a search of their text. Only a module
 * that could be passing lintel on is opened: by the name that is imported, or by its use as a tag.
 */
export function importsLintel({ fileName, statements, text }: ts.SourceFile, disk: Disk): boolean {
  if (IMPORTS_LINTEL.test(text)) return true;
  const follow = followFrom(fileName, disk);
  return statements.filter(ts.isImportDeclaration).some(({ importClause, moduleSpecifier }) => {
    if (importClause === undefined || !ts.isStringLiteral(moduleSpecifier)) return false;
    return importedNames(importClause, text)
      .filter(([local, name]) => isLintelsExport(name) || name === "tags" || text.includes(`${local}\``))
      .some(([, name]) => isLintelsModule(follow({ module: moduleSpecifier.text, name }).module));
  });
}

/** Each export that the clause brings in, after the way that `text` spells it. */
function importedNames(
  { name, namedBindings }: NonNullable<ts.ImportDeclaration["importClause"]>,
  text: string,
): (readonly [string, string])[] {
  const byDefault = name === undefined ? [] : [[name.text, "default"] as const];
  if (namedBindings === undefined) return byDefault;
  if (ts.isNamedImports(namedBindings)) {
    return [
      ...byDefault,
      ...namedBindings.elements.map((one) => [one.name.text, (one.propertyName ?? one.name).text] as const),
    ];
  }
  const prefix = `${namedBindings.name.text}.`;
  const members = text
    .split(prefix)
    .slice(1)
    .map((rest) => /^\w*/.exec(rest)?.[0] ?? "");
  return [...byDefault, ...[...new Set(members)].map((member) => [prefix + member, member] as const)];
}

function examine(names: Names, disk: Disk): { readonly finding: Finding; readonly isSilent: boolean }[] {
  const refusalsAt = (node: ts.Node): Refusal[] => {
    if (ts.isTaggedTemplateExpression(node)) return checkTaggedTemplate(node, names);
    if (ts.isCallExpression(node))
      return [...checkCall(node, names), ...checkTagCall(node, names), ...checkConfigure(node, names, disk)];
    return names.ownsJsx && isJsx(node) ? checkJsx(node, names) : [];
  };
  return withSettings(settingsInForce(names.file.fileName, disk), () =>
    names.nodes
      .flatMap(refusalsAt)
      .map((refusal) => ({ finding: findingOf(refusal, names), isSilent: refusal.isSilent === true }))
      .sort(({ finding: a }, { finding: b }) => a.line - b.line || a.column - b.column),
  );
}

function findingOf(refusal: Refusal, names: Names): Finding {
  const { node, error } = refusal;
  const message = `${error.message} (${error.code})`;
  return {
    ...faultAt(names.file, node.getStart(names.file), node.end, message),
    ...repairsFor(refusal, names),
  };
}

/** A finding of this rule for the text between two offsets. */
export function faultAt(file: ts.SourceFile, start: number, end: number, message: string): Finding {
  const from = file.getLineAndCharacterOfPosition(start);
  const to = file.getLineAndCharacterOfPosition(end);
  return {
    rule: "valid-template",
    file: file.fileName,
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
    message,
    trace: [],
  };
}
