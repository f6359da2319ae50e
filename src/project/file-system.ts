// The one place where the tools read the disk. Each read is noted with what it saw, a failure to find
// included, so that a result can be kept for exactly as long as the disk would give it again.

import {
  type Dirent,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";

export type { Dirent, Stats };

export type Kind = "file" | "directory" | "link" | "other";

/** Each question that can be put to a path, and its answer in a form that can be stored and compared. */
const PROBES = {
  entry: (path: string) => kindIn(orMissing(lstatSync, path)),
  kind: (path: string) => kindIn(orMissing(statSync, path)),
  content: (path: string) => stampIn(orMissing(statSync, path)),
  listing: (path: string) => attempt(() => namesIn(sortedEntries(path))),
  target: (path: string) => attempt(() => realpathSync.native(path)),
};

export interface Read {
  readonly probe: keyof typeof PROBES;
  readonly path: string;
  /** Missing if there was nothing to see. */
  readonly seen: string | undefined;
}

/** A result, with the reads that it was made from: its own, and those of the results that it used. */
export interface Tracked<Value> {
  readonly value: Value;
  readonly inputs: readonly (Read | Tracked<unknown>)[];
}

let inputs: (Read | Tracked<unknown>)[] | undefined;

/** Runs `work`, which is synchronous, and notes what it reads. */
export function track<Value>(work: () => Value): Tracked<Value> {
  const outer = inputs;
  const own = (inputs = []);
  try {
    return { value: work(), inputs: own };
  } catch (error) {
    // Whoever catches this depends on what led to it.
    outer?.push({ value: undefined, inputs: own });
    throw error;
  } finally {
    inputs = outer;
  }
}

/** The value of an earlier result, whose reads now count for the work in hand too. */
export function use<Value>(result: Tracked<Value>): Value {
  inputs?.push(result);
  return result.value;
}

/** Every read behind a result, each once. */
export function readsOf(result: Tracked<unknown>): Read[] {
  const reads = new Map<string, Read>();
  const results = new Set([result]);
  for (const { inputs } of results) {
    for (const input of inputs) {
      if ("probe" in input) reads.set(`${input.probe} ${input.path}`, input);
      else results.add(input);
    }
  }
  return [...reads.values()];
}

/** Tells whether the disk still gives the same answer. */
export function stillHolds({ probe, path, seen }: Read): boolean {
  return PROBES[probe](path) === seen;
}

/** What is at `path` itself: a link is not followed, so a broken one counts. */
export function entryAt(path: string): Kind | undefined {
  return note("entry", path, PROBES.entry(path));
}

/** What `path` leads to. */
export function kindOf(path: string): Kind | undefined {
  return note("kind", path, PROBES.kind(path));
}

/** Starts with the file's size, and changes whenever the file does. Missing if there is no such file. */
export function stampOf(path: string): string | undefined {
  return note("content", path, PROBES.content(path));
}

// The rest throw the system's own error, for those who have to say why a path cannot be read.

export function statOf(path: string): Stats {
  const stats = noting("kind", path, () => statSync(path), kindIn);
  note("content", path, stampIn(stats));
  return stats;
}

/** Gives no bytes for what is larger than `limit`, or is no regular file: reading a pipe may never end. */
export function readFile(path: string, limit = Infinity): { stats: Stats; bytes?: Buffer } {
  const stats = noting("content", path, () => statSync(path), stampIn);
  return stats.isFile() && stats.size <= limit ? { stats, bytes: readFileSync(path) } : { stats };
}

/** In the order of their names. */
export function readFolder(path: string): Dirent[] {
  return noting("listing", path, () => sortedEntries(path), namesIn);
}

export function followLinks(path: string): string {
  return noting("target", path, () => realpathSync.native(path), String);
}

function note<Seen extends Read["seen"]>(probe: Read["probe"], path: string, seen: Seen): Seen {
  inputs?.push({ probe, path, seen });
  return seen;
}

function noting<Value>(
  probe: Read["probe"],
  path: string,
  read: () => Value,
  summarize: (value: Value) => Read["seen"],
): Value {
  let value: Value | undefined;
  try {
    return (value = read());
  } finally {
    inputs?.push({ probe, path, seen: value === undefined ? undefined : summarize(value) });
  }
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** It can still throw: ESLint's processors name a code block as if its Markdown file were a folder. */
function orMissing(stat: typeof statSync, path: string): Stats | undefined {
  return attempt(() => stat(path, { throwIfNoEntry: false }));
}

function sortedEntries(path: string): Dirent[] {
  return readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function namesIn(entries: readonly Dirent[]): string {
  return entries.map((entry) => `${kindIn(entry)} ${entry.name}`).join("/");
}

function kindIn(entry: Stats | Dirent | undefined): Kind | undefined {
  if (entry === undefined) return undefined;
  if (entry.isFile()) return "file";
  return entry.isDirectory() ? "directory" : entry.isSymbolicLink() ? "link" : "other";
}

function stampIn(stats: Stats | undefined): string | undefined {
  return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : undefined;
}
