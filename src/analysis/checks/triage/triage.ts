// Decides what becomes of each finding: comments, then levels, then the baseline. Both fronts come through here,
// so they cannot disagree.

import type { BaselineEntry } from "../../../project/config/baseline-file.js";
import type { Settings } from "../../../project/config/settings.js";
import type { Disk } from "../../../project/disk.js";
import { type Finding, type Level, LEVELS, type Place } from "../../../project/findings.js";
import { inlineSetting, isDisabled } from "./directives.js";
import type { FileText } from "./file-text.js";
import { fingerprintOf } from "./fingerprint.js";

/** What the check of one file found, in that file or in others. */
export interface Check {
  readonly file: string;
  readonly findings: readonly Finding[];
}

export interface TriageOptions {
  readonly settings: Settings;
  readonly textOf: (file: string) => FileText;
  readonly strict: boolean;
  readonly useBaseline: boolean;
}

/** One fault, however many checks found it. */
export interface Outcome {
  /** As the gravest of the checks that no comment silences gave it. */
  readonly finding: Finding;
  /** `off` if it is silenced, ignored, switched off, or wanted only by a strict run. */
  readonly level: Level;
  /** The places where a comment covers it. */
  readonly comments: readonly Place[];
  /** The checked files that gave it with no comment in the way. Empty if it is silenced. */
  readonly reachedFrom: readonly string[];
  /** Unique in its file: a second copy of the same code ends in `:2`. Empty if its level is `off`. */
  fingerprint: string;
  /** The entry of the baseline that accepts it. */
  entry?: BaselineEntry;
}

/** One check's account of a fault. */
interface Route {
  readonly finding: Finding;
  readonly from: string;
  readonly level: Level;
  readonly comments: readonly Place[];
  readonly isSilenced: boolean;
}

export const isReported = ({ level, entry }: Outcome): boolean => level !== "off" && !entry;

/** By file, line and column. Throws a `ConfigError`. */
export function triage(checks: readonly Check[], options: TriageOptions): Outcome[] {
  for (const { file, comments } of checks.flatMap(({ findings }) => findings))
    if (comments) options.textOf(file).adopt(comments);
  // A hole that a request reaches needs no second finding for the stored text that reaches it too.
  const rangeOf = ({ file, line, column }: Finding): string => `${file}:${line}:${column}`;
  const isRequest = ({ rule, strictOnly }: Finding): boolean =>
    rule === "no-raw-untrusted-input" && !strictOnly;
  const requested = new Set(checks.flatMap(({ findings }) => findings.filter(isRequest).map(rangeOf)));
  const routes = checks.flatMap(({ file, findings }) =>
    findings
      .filter((finding) => finding.rule !== "no-raw-stored-input" || !requested.has(rangeOf(finding)))
      .map((finding) => routeOf(finding, file, options)),
  );
  const outcomes = [...groupBy(routes, ({ finding }) => faultKey(finding, options.settings.disk)).values()]
    .map(merge)
    .sort((a, b) => compare(a.finding, b.finding));
  const open = outcomes.filter(({ reachedFrom }) => reachedFrom.length > 0);
  for (const inOneFile of groupBy(open, ({ finding }) => finding.file).values()) identify(inOneFile, options);
  return outcomes;
}

function routeOf(finding: Finding, from: string, { settings, textOf, strict }: TriageOptions): Route {
  const { rule, file, line, column, aliases = [], strictOnly } = finding;
  const places = [{ file, line, column }, ...aliases];
  const comments = places.filter((place) => isDisabled(textOf(place.file), rule, place));
  const inline = places.flatMap((place) => inlineSetting(textOf(place.file), rule) ?? [])[0];
  const isSilenced = comments.length > 0;
  if (strictOnly && !(inline?.strict ?? strict))
    return { finding, from, level: "off", comments: [], isSilenced };
  const level =
    isSilenced || settings.ignores(file) ? "off" : (inline?.level ?? settings.levelOf(rule, file));
  return { finding, from, level, comments, isSilenced };
}

/** One range holds several faults if it hands a value to several sinks, or breaks several of a template's rules. */
function faultKey(
  { rule, file, line, column, endLine, endColumn, trace, message }: Finding,
  disk: Disk,
): string {
  const sink = trace.at(-1);
  const isElsewhere =
    sink &&
    rule !== "no-raw-stored-input" &&
    (sink.file !== file || sink.line !== line || sink.column !== column);
  const detail = rule === "valid-template" ? message : isElsewhere && [sink.file, sink.line, sink.column];
  return JSON.stringify([rule, disk.realPath(file), line, column, endLine, endColumn, detail || undefined]);
}

function merge(routes: readonly Route[]): Outcome {
  const weight = ({ level, isSilenced, finding }: Route): number =>
    LEVELS.indexOf(level) * 4 + (isSilenced ? 0 : 2) + (finding.trace.length > 0 ? 1 : 0);
  const { finding, level } = routes.reduce((best, route) => (weight(route) > weight(best) ? route : best));
  const reachedFrom = [...new Set(routes.flatMap(({ from, isSilenced }) => (isSilenced ? [] : from)))];
  return {
    finding,
    level,
    comments: routes.flatMap((route) => route.comments),
    reachedFrom,
    fingerprint: "",
  };
}

/** Gives the open findings of one file their fingerprints, and each at most one entry of the baseline. */
function identify(outcomes: readonly Outcome[], { settings, textOf, useBaseline }: TriageOptions): void {
  const { file } = outcomes[0]!.finding;
  const text = textOf(file);
  const unclaimed = [...((useBaseline && settings.baselineFor(file)?.entriesFor(file)) || [])];
  const claim = (outcome: Outcome, hash: string): void => {
    // Copies are matched by their number alone, since fixing the first one renumbers the rest.
    const index = unclaimed.findIndex(({ fingerprint }) => fingerprint.startsWith(hash));
    if (index >= 0) outcome.entry = unclaimed.splice(index, 1)[0];
  };

  const wanted = outcomes.filter(({ level }) => level !== "off");
  const copies = new Map<string, number>();
  for (const outcome of wanted) {
    const hash = fingerprintOf(outcome.finding, text);
    const copy = (copies.get(hash) ?? 0) + 1;
    copies.set(hash, copy);
    outcome.fingerprint = copy === 1 ? hash : `${hash}:${copy}`;
    claim(outcome, hash);
  }
  for (const outcome of outcomes) {
    if (unclaimed.length === 0) return;
    // What this run does not ask for is still there, so its entry is not stale.
    if (outcome.level === "off") claim(outcome, fingerprintOf(outcome.finding, text));
    // A run on part of the project may not see the input that the whole run accepted here.
    else if (!outcome.entry) claim(outcome, fingerprintOf(outcome.finding, text, true));
  }
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function compare(a: Finding, b: Finding): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column || a.rule.localeCompare(b.rule);
}
