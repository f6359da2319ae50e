// Turns what lintel has to say into ESLint's reports, which can only be in the file that is being linted.

import type { Rule } from "eslint";
import { isReported, type Outcome } from "../../src/analysis/checks/triage/triage.js";
import type { Edit, Finding, Place, Problem } from "../../src/project/findings.js";
import { pathFrom } from "../../src/project/paths.js";
import { printable } from "../../src/project/printable.js";

export function problemReport({ line = 1, message }: Problem): Rule.ReportDescriptor {
  return { loc: { line, column: 0 }, messageId: "unchecked", data: { message: printable(message) } };
}

/**
 * A finding that a comment in `file` covers is reported at that comment, for ESLint to drop. Otherwise ESLint would
 * call the comment unused, and `--fix` would delete it.
 */
export function findingReports(outcome: Outcome, file: string, cwd: string): Rule.ReportDescriptor[] {
  const { finding, comments } = outcome;
  const isHere = (place: Place): boolean => place.file === file;
  const nearest = [finding, ...(finding.aliases ?? []), ...finding.trace].find(isHere);
  const places = [
    ...comments.filter(isHere),
    ...(isReported(outcome) ? [nearest ?? { file, line: 1, column: 1 }] : []),
  ];
  return places.map((place) =>
    place.file === finding.file && place.line === finding.line && place.column === finding.column
      ? reportInPlace(finding)
      : reportAt(place, finding, cwd),
  );
}

function reportInPlace(finding: Finding): Rule.ReportDescriptor {
  const { line, column, endLine, endColumn, message, fix, suggestions } = finding;
  return {
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
    messageId: "finding",
    data: { message: printable(message) },
    fix: fix && (() => toFixes(fix)),
    suggest: suggestions?.map((one) => ({
      messageId: "suggestion",
      data: { message: printable(one.message) },
      fix: () => toFixes(one.edits),
    })),
  };
}

/** Without the finding's edits, which may be for another file. */
function reportAt(
  place: Place,
  { file, line, column, message }: Finding,
  cwd: string,
): Rule.ReportDescriptor {
  return {
    loc: { line: place.line, column: place.column - 1 },
    messageId: "finding",
    data: { message: printable(`At ${pathFrom(cwd, file)}:${line}:${column}: ${message}`) },
  };
}

function toFixes(edits: readonly Edit[]): Rule.Fix[] {
  return edits.map(({ range, text }) => ({ range, text }));
}
