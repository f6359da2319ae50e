// Says what a run understood and what it did not, so that "no findings" can be weighed.

import { isAbsolute } from "node:path";
import { FileText } from "../../analysis/checks/triage/file-text.js";
import type { Gap } from "../../project/findings.js";
import { pathFrom } from "../../project/paths.js";
import { printable } from "../../project/printable.js";
import { describePlace } from "./paths.js";
import { count, remark, type Report } from "./report.js";

/** Gravest first. Each has its noun, and how many of its kind the summary names. */
const KINDS: Readonly<Record<Gap["kind"], readonly [one: string, many: string, named: number]>> = {
  framework: ["framework without a model", "frameworks without a model", 4],
  engine: ["engine without a model", "engines without a model", 4],
  view: ["view not read", "views not read", 2],
  import: ["import not followed", "imports not followed", 2],
  tsconfig: ["tsconfig fault", "tsconfig faults", 1],
  file: ["file skipped", "files skipped", 2],
  limit: ["limit reached", "limits reached", 2],
};

const MOST_LIBRARIES = 8;
const LONGEST_NAME = 40;

/** Two lines, however large the project is. */
export function describeCoverage(
  { understood, gaps, problems }: Report,
  cwd: string,
  isListed: boolean,
): string {
  const { libraries, handlers, views } = understood;
  const read = [
    libraries.length === 0 ? "no framework or engine" : someOf(libraries, MOST_LIBRARIES),
    handlers.length === 0 ? "no request handler" : count(handlers.length, "handler"),
    views.length === 0 ? "no view" : count(views.length, "view"),
  ];
  const warning = handlers.length === 0 ? " Without a handler, no request's input was followed." : "";

  const groups = Object.entries(KINDS).flatMap(([kind, [one, many, named]]) => {
    const subjects = gaps.filter((gap) => gap.kind === kind).map((gap) => subjectOf(gap, cwd));
    const distinct = [...new Set(subjects)];
    // One name may be imported, or one limit reached, in many places. The other kinds are counted by name.
    const amount = (kind === "import" || kind === "limit" ? subjects : distinct).length;
    return amount === 0 ? [] : `${count(amount, one, many)} (${someOf(distinct, named)})`;
  });
  const failed = new Set(problems.map(({ file }) => file)).size;
  if (failed > 0) groups.push(`${count(failed, "file")} not checked`);
  const hint = gaps.length > 0 && !isListed ? " --coverage lists each." : "";
  return `Understood: ${read.join("; ")}.${warning}\nGaps: ${groups.join("; ") || "none"}.${hint}\n`;
}

export function subjectOf({ kind, subject }: Gap, cwd: string): string {
  // An import or a view is named as the code names it, which may take several lines.
  return (kind === "file" || kind === "tsconfig") && isAbsolute(subject)
    ? pathFrom(cwd, subject)
    : subject.replace(/\s+/g, " ");
}

/** The end of a long path says the most. */
function someOf(names: readonly string[], most: number): string {
  const shown = names
    .slice(0, most)
    .map((name) =>
      printable(name.length > LONGEST_NAME ? `…${name.slice(-LONGEST_NAME).toWellFormed()}` : name),
    );
  return [...shown, ...(names.length > most ? ["…"] : [])].join(", ");
}

export function listUnderstood({ understood: { libraries, handlers, views } }: Report, cwd: string): string {
  const offsets = new Map<string, number[]>();
  for (const handler of handlers) {
    const colon = handler.lastIndexOf(":");
    const file = handler.slice(0, colon);
    offsets.set(file, [...(offsets.get(file) ?? []), Number(handler.slice(colon + 1))]);
  }
  const handlerLines = [...offsets].flatMap(([file, starts]) => {
    const text = new FileText(file);
    return starts
      .sort((a, b) => a - b)
      .map((start) => `${describePlace(cwd, { file, line: text.lineAt(start) })} handler`);
  });
  return [
    ...libraries.map((library) => `${printable(library)} has a model`),
    ...handlerLines,
    ...views.map((file) => `${describePlace(cwd, { file })} view`),
  ]
    .map((line) => `${line}\n`)
    .join("");
}

export function listGaps({ gaps }: Report, cwd: string): string {
  return gaps
    .map((gap) => {
      const subject = subjectOf(gap, cwd);
      const name = subject === pathFrom(cwd, gap.file) ? "" : ` (${printable(subject)})`;
      return remark(cwd, gap, `${KINDS[gap.kind][0]}${name}`);
    })
    .join("");
}
