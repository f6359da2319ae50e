// Unites what the checks of single files read and did not read. Many of them meet the same things.

import { isTestOverBudget } from "../../analysis/checks/triage/test-files.js";
import type { CheckResult, Coverage } from "../../analysis/index.js";
import type { Gap, Problem } from "../../project/findings.js";
import type { Understood } from "./report.js";
import type { Scope } from "./scope.js";

export interface FileResult extends CheckResult {
  readonly file: string;
}

export interface Run {
  readonly scope: Scope;
  /** The files that were checked in full. */
  readonly complete: ReadonlySet<string>;
  /** The files that were met, for themselves or from another, and not read in full. */
  readonly incomplete: ReadonlySet<string>;
  readonly problems: readonly Problem[];
  readonly gaps: readonly Gap[];
  readonly understood: Understood;
}

export function gather(scope: Scope, results: readonly FileResult[]): Run {
  const { cwd, settings } = scope;
  const met = unique([...scope.problems, ...results.flatMap(({ problems }) => problems)], (problem) => [
    problem.file,
    problem.message,
  ]).filter(({ file }) => !settings.ignores(file));
  const excused = met.filter((problem) => isTestOverBudget(problem, cwd, settings.disk));
  const gaps = unique(
    [...scope.gaps, ...excused.map(asGap), ...results.flatMap(({ coverage }) => coverage?.gaps ?? [])],
    (gap) => [gap.kind, gap.subject, gap.file, gap.line, gap.column],
  )
    .filter(({ file }) => !settings.ignores(file))
    .sort(
      (a, b) => compare(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0) || compare(a.subject, b.subject),
    );

  // A gap with a line is about one place in its file, and the rest was read.
  const skipped = gaps.filter(({ kind, line }) => kind === "file" && line === undefined);
  const incomplete = new Set([...met, ...skipped].map(({ file }) => file));
  const union = (part: Exclude<keyof Coverage, "gaps">): string[] =>
    [...new Set(results.flatMap(({ coverage }) => coverage?.[part] ?? []))].sort();
  return {
    scope,
    complete: new Set(scope.files.filter((file) => !incomplete.has(file))),
    incomplete,
    problems: met.filter((problem) => !excused.includes(problem)),
    gaps,
    understood: { libraries: union("libraries"), handlers: union("handlers"), views: union("views") },
  };
}

function asGap({ file, line, message }: Problem): Gap {
  return { kind: "limit", subject: "the budget of a test file", file, line, message };
}

function unique<Item>(items: readonly Item[], keyOf: (item: Item) => unknown[]): Item[] {
  return [...new Map(items.map((item) => [keyOf(item).join("\0"), item])).values()];
}

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
