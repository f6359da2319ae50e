// The outcome of a run, and the lines about it that go with every format.

import type { BaselineEntry } from "../../project/config/baseline-file.js";
import type { Finding, Gap, Notice, Problem } from "../../project/findings.js";
import type { Outlet } from "../../project/outlets.js";
import { pathFrom } from "../../project/paths.js";
import { printable } from "../../project/printable.js";
import { describePlace } from "./paths.js";

export interface ReportedFinding extends Finding {
  readonly severity: "error" | "warning";
  readonly fingerprint: string;
}

/** As in the `Coverage` of one check. */
export type Understood = Readonly<Record<"libraries" | "handlers" | "views", readonly string[]>>;

/** What became of one baseline. */
export interface Rewritten {
  readonly path: string;
  readonly entries: number;
  readonly added: number;
  readonly removed: number;
  /** The removed entries that held a reason. */
  readonly lost: readonly BaselineEntry[];
}

export interface Report {
  /** How many files were checked in full. */
  readonly checked: number;
  /** By file, line and column. */
  readonly findings: readonly ReportedFinding[];
  /** By file, line and column. */
  readonly outlets: readonly Outlet[];
  /** Views that nothing in sight renders, and that could not be read for their outlets. */
  readonly unreadViews: readonly Gap[];
  readonly problems: readonly Problem[];
  readonly understood: Understood;
  /** By file and line. */
  readonly gaps: readonly Gap[];
  readonly failsOnGaps: boolean;
  readonly notices: readonly Notice[];
  /** How many source files the configuration leaves out. */
  readonly ignored: number;
  /** How many findings a baseline hides. */
  readonly accepted: number;
  readonly rewritten: readonly Rewritten[];
}

export function isIncomplete({ problems, gaps, failsOnGaps }: Report): boolean {
  return problems.length > 0 || (failsOnGaps && gaps.length > 0);
}

export function problemTitle({ kind }: Problem): string {
  return kind === "budget" ? "not checked in full" : "not checked";
}

/** `src/app.ts:3 warning: What is the matter.` */
export function remark(cwd: string, about: Notice & { column?: number }, title: string): string {
  return `${describePlace(cwd, about)} ${title}: ${printable(about.message)}\n`;
}

export function describeEntry({ rule, file, code }: BaselineEntry, cwd: string): string {
  return `${rule}${code === undefined ? "" : ` on \`${code}\``} in ${pathFrom(cwd, file)}`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

export function describeRewritten({ path, entries, added, removed, lost }: Rewritten, cwd: string): string {
  const lines = [
    `${describePlace(cwd, { file: path })} holds ${count(entries, "finding")}: ${added} added, ${removed} removed.`,
    ...lost.map((entry) =>
      printable(`  Removed ${describeEntry(entry, cwd)}, whose reason was: ${entry.reason}`),
    ),
  ];
  return `${lines.join("\n")}\n`;
}

/** What the settings took out of the verdict, if anything. */
export function describeAllowances({ findings, accepted, ignored }: Report): string {
  const warnings = findings.filter(({ severity }) => severity === "warning").length;
  const parts = [
    warnings > 0 && count(warnings, "finding that is a warning", "findings that are warnings"),
    accepted > 0 && `${count(accepted, "finding")} in the baseline`,
    ignored > 0 && count(ignored, "ignored file"),
  ].filter((part) => part !== false);
  return parts.length === 0 ? "" : `Let pass: ${parts.join(", ")}.\n`;
}

/** Says that a run without findings has not shown everything to be safe. */
export function describeUnknowns({ outlets }: Report): string {
  const { length } = outlets.filter(({ verdict }) => verdict === "unknown");
  return length === 0
    ? ""
    : `Unknown: ${length} of ${count(outlets.length, "outlet")}. "lintel audit" lists each.\n`;
}

export function summarize({ checked, findings, problems }: Report): string {
  const found = findings.length === 0 ? "no findings" : count(findings.length, "finding");
  const failed = new Set(problems.map(({ file }) => file)).size;
  const gap = failed === 0 ? "" : ` ${count(failed, "file")} could not be checked.`;
  return `Checked ${count(checked, "file")}: ${found}.${gap}\n`;
}
