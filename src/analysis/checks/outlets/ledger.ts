// Unites what the checks saw of each outlet with what became of their findings.

import type { Finding, RuleName } from "../../../project/findings.js";
import { type Outlet, type SeenOutlet, type Verdict, VERDICTS } from "../../../project/outlets.js";
import { reasonAt } from "../triage/directives.js";
import type { FileText } from "../triage/file-text.js";
import { type Check, groupBy, type Outcome } from "../triage/triage.js";
import { ALL_HARMLESS } from "./reasons.js";
import { startOf } from "./seen.js";

export interface Sightings extends Check {
  readonly outlets?: readonly SeenOutlet[];
}

const OF_OUTLETS: ReadonlySet<RuleName> = new Set([
  "no-unsafe-safe",
  "no-raw-untrusted-input",
  "no-raw-stored-input",
]);

/** A finding may be shown where its value is handed over. Its path ends at the outlet. */
const outletOf = (finding: Finding): string => startOf(finding.trace.at(-1) ?? finding);

/** Adds what a strict run says of each unknown outlet that has no finding yet. */
export function withUnknowns(checks: readonly Sightings[]): Check[] {
  const reported = new Set(
    checks.flatMap(({ findings }) => findings.filter(({ rule }) => OF_OUTLETS.has(rule)).map(outletOf)),
  );
  const counts = new Set(counted(checks));
  return checks.map(({ file, findings, outlets = [] }) => {
    const unknown = outlets.flatMap((one) =>
      one.finding && counts.has(one) && !reported.has(startOf(one)) ? one.finding : [],
    );
    return { file, findings: [...findings, ...unknown] };
  });
}

/** A script's own check gives it the widest values, and follows its calls the farthest. Others add only their input. */
function counted(checks: readonly Sightings[]): SeenOutlet[] {
  const atHome = new Set(
    checks.flatMap(({ file, outlets = [] }) =>
      outlets.filter((one) => one.file === file && one.isOwn).map(startOf),
    ),
  );
  return checks.flatMap(({ file, outlets = [] }) =>
    outlets.filter(
      (one) =>
        one.file === file || one.trace.length > 0 || one.hole !== undefined || !atHome.has(startOf(one)),
    ),
  );
}

/** Each outlet once, with its gravest verdict, by file and line. `outcomes` are those of `withUnknowns(checks)`. */
export function ledgerOf(
  checks: readonly Sightings[],
  outcomes: readonly Outcome[],
  textOf: (file: string) => FileText,
): Outlet[] {
  const faults = groupBy(
    outcomes.filter(({ finding }) => OF_OUTLETS.has(finding.rule)),
    ({ finding }) => outletOf(finding),
  );
  return [...groupBy(counted(checks), (one) => `${startOf(one)} ${one.hole ?? ""}`).values()]
    .map((seen) => settled(seen, faults.get(startOf(seen[0]!)) ?? [], textOf))
    .sort((a, b) => (a.file < b.file ? -1 : a.file > b.file ? 1 : a.line - b.line || a.column - b.column));
}

function settled(
  seen: readonly SeenOutlet[],
  faults: readonly Outcome[],
  textOf: (file: string) => FileText,
): Outlet {
  const rank = ({ verdict, trace }: Outlet): number =>
    VERDICTS.indexOf(verdict) * 2 + (trace.length > 0 ? 0 : 1);
  const ranked = seen.toSorted((a, b) => rank(a) - rank(b));
  const open = faults.filter(({ reachedFrom, entry }) => reachedFrom.length > 0 && !entry);
  // Where one source is accepted and another is not, the open one decides.
  const isOpen = ({ trace: [source] }: Outlet): boolean =>
    open.some(
      ({
        finding: {
          trace: [own],
        },
      }) => source && own && startOf(own) === startOf(source),
    );
  const { file, line, column, endLine, endColumn, form, verdict, why, trace } =
    ranked.find(isOpen) ?? ranked[0]!;
  const outlet = { file, line, column, endLine, endColumn, form, verdict, why, trace };

  if (verdict === "safe" && seen.some((one) => one.why !== why)) return { ...outlet, ...ALL_HARMLESS };
  if (!isInDoubt(verdict) || faults.length === 0 || open.length > 0) return outlet;
  return { ...outlet, verdict: "accepted", why: `${acceptanceOf(faults[0]!, textOf)} ${why}` };
}

const isInDoubt = (verdict: Verdict): boolean => verdict !== "safe" && verdict !== "accepted";

function acceptanceOf(
  { entry, comments: [comment], finding }: Outcome,
  textOf: (file: string) => FileText,
): string {
  const reason = entry ? entry.reason : comment && reasonAt(textOf(comment.file), finding.rule, comment);
  return `${entry ? "The baseline" : "A comment"} accepts it${reason ? `: "${reason.replace(/\s+/g, " ")}"` : ", with no reason given"}.`;
}
