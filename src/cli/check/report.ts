// The outcome of a run, and the lines about it that go with every format.

import type { Finding, Problem } from "../../project/findings.js";
import { printable } from "../../project/printable.js";
import { describePlace } from "./paths.js";

export interface Report {
  /** How many files were checked in full. */
  readonly checked: number;
  /** By file, line and column. */
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
}

export function problemTitle({ kind }: Problem): string {
  return kind === "budget" ? "not checked in full" : "not checked";
}

export function describeProblem(problem: Problem, cwd: string): string {
  return `${describePlace(cwd, problem)} ${problemTitle(problem)}: ${printable(problem.message)}\n`;
}

export function describeSkipped(file: string, cwd: string): string {
  return `${describePlace(cwd, { file })} skipped: It is not a JavaScript or TypeScript file.\n`;
}

const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;

export function summarize({ checked, findings, problems }: Report): string {
  const found = findings.length === 0 ? "no findings" : count(findings.length, "finding");
  const failed = new Set(problems.map(({ file }) => file)).size;
  const gap = failed === 0 ? "" : ` ${count(failed, "file")} could not be checked.`;
  return `Checked ${count(checked, "file")}: ${found}.${gap}\n`;
}
