// Reads and writes `lintel-baseline.json`: the findings that a project has accepted for now.

import { renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { MAX_SOURCE_BYTES } from "../decode.js";
import type { Disk } from "../disk.js";
import { pathFrom } from "../paths.js";
import { printableJson } from "../printable.js";
import { ConfigError } from "./error.js";
import { JsonFile } from "./json-file.js";
import { anything, type Field, isRecord, listOf, record, text } from "./shape.js";

export const BASELINE_NAME = "lintel-baseline.json";

const VERSION = 1;

/** Paths are absolute here. On disk they start at the baseline's folder. */
export interface BaselineEntry {
  readonly file: string;
  /** Any name, so that a baseline still opens in a release that lacks one of its rules. */
  readonly rule: string;
  readonly fingerprint: string;
  readonly code?: string;
  readonly reachedFrom?: readonly string[];
  readonly reason?: string;
}

export interface Baseline {
  readonly path: string;
  readonly entries: readonly BaselineEntry[];
  readonly entriesFor: (file: string) => readonly BaselineEntry[];
}

const PATH = text("a path from the baseline's folder", /\S/);

const ENTRY: Readonly<Record<keyof BaselineEntry, Field>> = {
  file: { about: "Where the finding is", shape: PATH, required: true },
  rule: { about: "Its rule", shape: text("a rule's name", /\S/), required: true },
  fingerprint: {
    about: "What it is recognised by",
    shape: text("a fingerprint as `lintel check --format json` gives it", /^[0-9a-f]{20}(:\d+)?$/),
    required: true,
  },
  code: { about: "The start of its code, for readers", shape: text("a text") },
  reachedFrom: { about: "The files whose checks gave it, unless only its own did", shape: listOf(PATH) },
  reason: { about: "Why it is accepted", shape: text("a text") },
};

const SHAPE = record({
  version: { about: "The version of the format", shape: anything },
  findings: { about: "The accepted findings", shape: listOf(record(ENTRY)), required: true },
});

/** The nearest baseline above `file`. Throws a `ConfigError`. */
export function baselineFor(file: string, disk: Disk): Baseline | undefined {
  const path = disk.nearestSettings(dirname(file), [BASELINE_NAME]);
  if (path === undefined) return undefined;
  return disk.keep("baseline", path, () =>
    baselineOf(path, parseEntries(new JsonFile(path, { comments: false }))),
  );
}

export function baselineOf(path: string, entries: readonly BaselineEntry[]): Baseline {
  const byFile = new Map<string, BaselineEntry[]>();
  for (const entry of entries) {
    // macOS may write an accent in a file's name as a character of its own.
    const key = entry.file.normalize();
    if (!byFile.get(key)?.push(entry)) byFile.set(key, [entry]);
  }
  return { path, entries, entriesFor: (file) => byFile.get(file.normalize()) ?? [] };
}

function parseEntries(file: JsonFile): BaselineEntry[] {
  const version = isRecord(file.value) ? file.value["version"] : undefined;
  if (version !== VERSION) {
    const fault = version === undefined ? 'It has no "version"' : `Its version is ${JSON.stringify(version)}`;
    const fix =
      typeof version === "number" && version > VERSION
        ? "Upgrade lintel."
        : "Restore it, or delete it and run `lintel check --update-baseline`.";
    throw new ConfigError(
      file.path,
      `${fault}, and this lintel reads baselines of version ${VERSION}. ${fix}`,
    );
  }
  // Rewriting the file would lose the first of the two.
  const [duplicate] = file.duplicates;
  if (duplicate) throw new ConfigError(file.path, `On line ${duplicate.line}: ${duplicate.message}`);
  file.expect(SHAPE);
  const { findings } = file.value as { findings: BaselineEntry[] };
  return findings.map((entry) => withPaths(entry, (path) => resolve(dirname(file.path), path)));
}

function withPaths(entry: BaselineEntry, convert: (path: string) => string): BaselineEntry {
  const { file, rule, fingerprint, code, reachedFrom, reason } = entry;
  return { file: convert(file), rule, fingerprint, code, reachedFrom: reachedFrom?.map(convert), reason };
}

/** The order does not depend on lines, so that moving code changes nothing here. */
export function baselineText({ path, entries }: Baseline): string {
  const keyOf = ({ file, rule, fingerprint }: BaselineEntry): string => `${file}\0${rule}\0${fingerprint}`;
  const findings = entries
    .map((entry) => withPaths(entry, (file) => pathFrom(dirname(path), file)))
    .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : keyOf(a) > keyOf(b) ? 1 : 0));
  return printableJson({ version: VERSION, findings });
}

/** Replaces the file in one step, so that a full disk cannot cost the reasons in it. Throws a `ConfigError`. */
export function saveBaseline(baseline: Baseline, disk: Disk): void {
  const text = baselineText(baseline);
  if (Buffer.byteLength(text) > MAX_SOURCE_BYTES) {
    const fault = `Its ${baseline.entries.length} entries would be over the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB.`;
    throw new ConfigError(baseline.path, `${fault} Record a baseline in each of the folders below it.`);
  }
  const target = disk.realPath(baseline.path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    const { code } = error as NodeJS.ErrnoException;
    throw new ConfigError(
      baseline.path,
      `It could not be written (${code}). Check that its folder is writable.`,
    );
  }
}
