// What an audit shows, in whichever format.

import { type Outlet, type Verdict, VERDICTS } from "../../project/outlets.js";
import { count, type Report } from "../check/report.js";

export interface Audit {
  /** Its gaps include the views that nothing renders and that could not be read. */
  readonly report: Report;
  /** Those with a verdict that was asked for, by file, line and column. */
  readonly outlets: readonly Outlet[];
  /** Of all outlets, listed or not. */
  readonly counts: Readonly<Record<Verdict, number>>;
}

export function auditOf(report: Report, wanted: readonly Verdict[]): Audit {
  const { outlets, gaps, unreadViews } = report;
  const counts = { request: 0, stored: 0, unknown: 0, accepted: 0, safe: 0 };
  for (const { verdict } of outlets) counts[verdict]++;
  const others = unreadViews.filter(({ file }) => !gaps.some((gap) => gap.file === file));
  return {
    report: { ...report, gaps: [...gaps, ...others] },
    outlets: outlets.filter(({ verdict }) => wanted.includes(verdict)),
    counts,
  };
}

export function summarize({ report: { checked, outlets, problems }, counts }: Audit): string {
  const verdicts = VERDICTS.map((verdict) => `${counts[verdict]} ${verdict}`).join(", ");
  const found = outlets.length === 0 ? "no outlets" : `${count(outlets.length, "outlet")} (${verdicts})`;
  const failed = new Set(problems.map(({ file }) => file)).size;
  const gap = failed === 0 ? "" : ` ${count(failed, "file")} could not be checked.`;
  return `Audited ${count(checked, "file")}: ${found}.${gap}\n`;
}
