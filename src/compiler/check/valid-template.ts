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
import { type Follow, Names } from "./names.js";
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
  const follow = followFrom(file.fileName, disk);
  // Most files have nothing to do with lintel, and cost little more than two searches of their text.
  if (!ownsJsx && !IMPORTS_LINTEL.test(file.text) && !importsLintelIndirectly(file, follow)) return [];
  return examine(new Names(file, ownsJsx, follow), disk).map(({ finding }) => finding);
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

/** Opens only the modules that could be passing lintel on: by the name imported, or by its use as a tag. */
function importsLintelIndirectly({ statements, text }: ts.SourceFile, follow: Follow): boolean {
  return statements.filter(ts.isImportDeclaration).some(({ importClause, moduleSpecifier }) => {
    const bindings = importClause?.namedBindings;
    if (bindings === undefined || !ts.isStringLiteral(moduleSpecifier)) return false;
    const membersOf = (local: string): string[] =>
      text
        .split(`${local}.`)
        .slice(1)
        .map((rest) => /^\w*/.exec(rest)?.[0] ?? "");
    const wanted = ts.isNamespaceImport(bindings)
      ? membersOf(bindings.name.text).filter(isLintelsExport)
      : bindings.elements
          .map(({ name, propertyName = name }) => [name.text, propertyName.text] as const)
          .filter(([local, name]) => isLintelsExport(name) || name === "tags" || text.includes(`${local}\``))
          .map(([, name]) => name);
    return wanted.some((name) => isLintelsModule(follow({ module: moduleSpecifier.text, name }).module));
  });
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
