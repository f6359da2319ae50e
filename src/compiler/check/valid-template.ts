// Reports what the renderer would refuse. There is no second copy of its rules here: each element and each
// template is run through the renderer itself, with stand-ins for the values that the source makes plain.

import { ts } from "../../project/typescript.js";
import type { Finding } from "../../project/findings.js";
import type { Disk } from "../../project/disk.js";
import { isLintelJsx } from "../../project/jsx-source.js";
import { isJsx } from "../../project/syntax.js";
import { checkCall, checkJsx } from "./elements.js";
import { Names } from "./names.js";
import type { Refusal } from "./refusal.js";
import { repairsFor } from "./repairs.js";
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
export function checkTemplates(file: ts.SourceFile, ownsJsx = holdsLintelJsx(file)): Finding[] {
  // Most files have nothing to do with lintel, and cost no more than two searches of their text.
  if (!ownsJsx && !IMPORTS_LINTEL.test(file.text)) return [];

  const names = new Names(file, ownsJsx);
  const refusals: Refusal[] = [];
  for (const node of names.nodes) {
    if (ts.isTaggedTemplateExpression(node)) refusals.push(...checkTaggedTemplate(node, names));
    else if (ts.isCallExpression(node))
      refusals.push(...checkCall(node, names), ...checkTagCall(node, names));
    else if (ownsJsx && isJsx(node)) refusals.push(...checkJsx(node, names));
  }
  return refusals
    .map((refusal) => findingOf(refusal, names))
    .sort((a, b) => a.line - b.line || a.column - b.column);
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
