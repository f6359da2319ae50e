// Names the stale entries of the baselines, and rewrites them. A run speaks only for what it checked.

import { dirname, join } from "node:path";
import type { FileText } from "../../analysis/checks/triage/file-text.js";
import { excerptOf } from "../../analysis/checks/triage/fingerprint.js";
import type { Outcome } from "../../analysis/checks/triage/triage.js";
import {
  type Baseline,
  BASELINE_NAME,
  type BaselineEntry,
  baselineOf,
  baselineText,
  saveBaseline,
} from "../../project/config/baseline-file.js";
import type { Notice } from "../../project/findings.js";
import { isWithin } from "../../project/paths.js";
import type { Run } from "./gather.js";
import { describeEntry, type Rewritten } from "./report.js";

export function staleEntries(run: Run, outcomes: readonly Outcome[]): Notice[] {
  const claimed = new Set(outcomes.map(({ entry }) => entry));
  return baselinesOf(run, outcomes).flatMap(({ path, entries }) =>
    entries
      .filter((entry) => !claimed.has(entry) && isJudged(entry, path, run))
      .map((entry) => ({
        file: path,
        message: `Stale entry: ${describeEntry(entry, run.scope.cwd)} is no longer found. --prune-baseline removes it.`,
      })),
  );
}

/** Removes the stale entries, and with `addsNew` records every new finding. Throws a `ConfigError`. */
export function updateBaselines(
  run: Run,
  outcomes: readonly Outcome[],
  addsNew: boolean,
  textOf: (file: string) => FileText,
): Rewritten[] {
  const { settings } = run.scope;
  const baselines = baselinesOf(run, outcomes);
  const fresh = addsNew ? outcomes.filter(({ level, entry }) => level !== "off" && !entry) : [];
  const homeless = fresh.map(({ finding }) => finding.file).filter((file) => !settings.baselineFor(file));
  const isFirst = addsNew && (homeless.length > 0 || baselines.length === 0);
  const first = isFirst ? baselineOf(join(homeFor(homeless, run), BASELINE_NAME), []) : undefined;

  const claims = new Map(outcomes.map((outcome) => [outcome.entry, outcome]));
  return [...baselines, ...(first ? [first] : [])].map((baseline) => {
    const { path, entries } = baseline;
    const stale = entries.filter((entry) => !claims.has(entry) && isJudged(entry, path, run));
    const kept = entries
      .filter((entry) => !stale.includes(entry))
      .map((entry) => refreshed(entry, claims.get(entry), run));
    const lost = stale.filter(({ reason }) => reason !== undefined);
    const added = fresh
      .filter(({ finding }) => (settings.baselineFor(finding.file) ?? first) === baseline)
      .map(({ finding, fingerprint, reachedFrom }): BaselineEntry => {
        const { file, rule } = finding;
        // The same finding in another file: that file was moved, and the reason goes with it.
        const moved = lost.findIndex((entry) => entry.fingerprint === fingerprint);
        const reason = moved < 0 ? undefined : lost.splice(moved, 1)[0]?.reason;
        const code = excerptOf(finding, textOf(file));
        return { file, rule, fingerprint, code, reachedFrom: unlessOwn(reachedFrom, file), reason };
      });

    const next = baselineOf(path, [...kept, ...added]);
    if (baseline === first || baselineText(next) !== baselineText(baseline))
      saveBaseline(next, settings.disk);
    return { path, entries: next.entries.length, added: added.length, removed: stale.length, lost };
  });
}

/** Those above the files of the run, and above the paths that it names, where every file may have been deleted. */
function baselinesOf({ scope, understood }: Run, outcomes: readonly Outcome[]): Baseline[] {
  const files = [
    ...scope.files,
    ...scope.paths.map((path) => join(path, "_")),
    ...understood.views,
    ...outcomes.map(({ finding }) => finding.file),
  ];
  return [...new Set(files.flatMap((file) => scope.settings.baselineFor(file) ?? []))];
}

/** The current folder, unless the findings lie outside it: the baseline must be above them. */
function homeFor(files: readonly string[], { scope }: Run): string {
  const covered = files.length > 0 ? files : scope.files;
  const holdsAll = (folder: string): boolean => covered.every((file) => isWithin(folder, file));
  if (holdsAll(scope.cwd)) return scope.cwd;
  const named = scope.paths.find((path) => !covered.includes(path) && holdsAll(path));
  let folder = named ?? dirname(covered[0]!);
  while (!holdsAll(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** Tells whether this run would have met the entry's finding, if it were still there. */
function isJudged(entry: BaselineEntry, baseline: string, run: Run): boolean {
  const { file, reachedFrom = [file] } = entry;
  const { settings } = run.scope;
  // An entry that a nearer baseline now hides is not asked, and so proves nothing by being unclaimed.
  if (run.incomplete.has(file) || settings.baselineFor(file)?.path !== baseline) return false;
  if (isDeleted(file, run)) return true;
  return reachedFrom.every((from) => wasChecked(from, run)) && !mayBeOutOfReach(file, reachedFrom, run);
}

/** A view that was not read, or a handler behind a broken import, gives no finding and is none the safer for it. */
function mayBeOutOfReach(
  file: string,
  reachedFrom: readonly string[],
  { gaps, understood, complete }: Run,
): boolean {
  const unreadViews = complete.has(file) ? [] : gaps.filter(({ kind }) => kind === "view");
  if (unreadViews.some((gap) => gap.file === file)) return true;
  const wasReached =
    reachedFrom.includes(file) ||
    understood.views.includes(file) ||
    understood.handlers.some((handler) => handler.startsWith(`${file}:`));
  if (wasReached) return false;
  return (
    unreadViews.length > 0 || gaps.some((gap) => gap.kind === "import" && reachedFrom.includes(gap.file))
  );
}

function wasChecked(file: string, run: Run): boolean {
  return run.complete.has(file) || isDeleted(file, run);
}

function isDeleted(file: string, { scope, incomplete }: Run): boolean {
  if (scope.settings.disk.isFile(file)) return false;
  // In a folder that cannot be read, every file looks deleted.
  if ([...incomplete].some((path) => isWithin(path, file))) return false;
  return scope.paths.some(
    (path) => isWithin(path, file) || isWithin(path.replace(/[^/\\]*[*?{].*/, ""), file),
  );
}

/** Brings up to date which files lead to an entry, as far as this run checked them. */
function refreshed(entry: BaselineEntry, outcome: Outcome | undefined, run: Run): BaselineEntry {
  if (!outcome || outcome.level === "off") return entry;
  const unchecked = (entry.reachedFrom ?? [entry.file]).filter((file) => !wasChecked(file, run));
  return {
    ...entry,
    fingerprint: unchecked.length === 0 ? outcome.fingerprint : entry.fingerprint,
    reachedFrom: unlessOwn([...unchecked, ...outcome.reachedFrom], entry.file),
  };
}

function unlessOwn(reachedFrom: readonly string[], file: string): string[] | undefined {
  return reachedFrom.every((from) => from === file) ? undefined : [...new Set(reachedFrom)].sort();
}
