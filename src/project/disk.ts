// A view of the disk that looks at each path once, so that a check sees one consistent project.

import { basename, dirname, join } from "node:path";
import { ts } from "./typescript.js";
import { readSource, type Source } from "./decode.js";
import {
  type Dirent,
  entryAt,
  followLinks,
  type Kind,
  kindOf,
  readFolder,
  stampOf,
  stillHolds,
  track,
  type Tracked,
  use,
} from "./file-system.js";
import { isWithin } from "./paths.js";

export type Json = Readonly<Record<string, unknown>>;

/** `checkedIn` is the latest view in which its reads were seen to hold. */
type Answer = Tracked<unknown> & { checkedIn?: Turn };

/** Stands for a view without keeping it in memory. It counts the views that came before. */
interface Turn {
  readonly number: number;
}

/** An editor's process lives for weeks. Past this many answers, a view starts afresh. */
const MOST_KEPT_ANSWERS = 300_000;

/**
 * An answer with more inputs than this is a survey of a whole package. To go over it again for each file would
 * grow with the square of the package, so in a long run each view pays for `INPUTS_PER_VIEW` of them. That is
 * counted and not timed, so that the same checks give the same results.
 */
const SURVEY_INPUTS = 200;
const INPUTS_PER_VIEW = 20;

export class Disk {
  private readonly turn: Turn;
  private readonly isLongRun: boolean;
  private readonly remembered = new Map<string, Answer>();
  private readonly kept: Map<string, Map<string, Answer>>;

  /** From `earlier`, it takes each kept answer whose reads still hold. */
  constructor(earlier?: Disk, isLongRun = false) {
    this.turn = { number: (earlier?.turn.number ?? 0) + 1 };
    this.isLongRun = isLongRun;
    const count = [...(earlier?.kept.values() ?? [])].reduce((sum, { size }) => sum + size, 0);
    this.kept = earlier && count < MOST_KEPT_ANSWERS ? earlier.kept : new Map<string, Map<string, Answer>>();
  }

  /** Works something out once for this view. One key always goes with one type. */
  remember<Value>(key: string, find: () => Value): Value {
    let answer = this.remembered.get(key);
    if (answer === undefined) this.remembered.set(key, (answer = track(find)));
    return use(answer) as Value;
  }

  /**
   * The same, and later views have it too until something that `find` read changes. So the answer must
   * follow from `key` and the disk alone, and is never changed. One topic always goes with one type.
   */
  keep<Value>(topic: string, key: string, find: () => Value): Value {
    let answers = this.kept.get(topic);
    if (answers === undefined) this.kept.set(topic, (answers = new Map<string, Answer>()));
    let answer = answers.get(key);
    if (answer === undefined || !this.isCurrent(answer)) {
      const { value, inputs } = track(find);
      answers.set(key, (answer = { value, inputs, checkedIn: this.turn }));
    }
    return use(answer) as Value;
  }

  private isCurrent(answer: Answer): boolean {
    if (answer.checkedIn === this.turn) return true;
    const { length } = answer.inputs;
    const paidFor = (this.turn.number - (answer.checkedIn?.number ?? -Infinity)) * INPUTS_PER_VIEW;
    if (this.isLongRun && length > SURVEY_INPUTS && paidFor < length) return true;
    const holds = answer.inputs.every((input) =>
      "probe" in input ? stillHolds(input) : this.isCurrent(input),
    );
    if (holds) answer.checkedIn = this.turn;
    return holds;
  }

  /** Changes whenever the file does; missing if there is no such file. */
  stamp(path: string): string | undefined {
    return this.keep("stamp", path, () => stampOf(path));
  }

  isFile(path: string): boolean {
    return this.kind(path) === "file";
  }

  isDirectory(path: string): boolean {
    return this.kind(path) === "directory";
  }

  isLink(path: string): boolean {
    return this.entry(path) === "link";
  }

  private kind(path: string): Kind | undefined {
    const entry = this.entry(path);
    return entry === "link" ? this.keep("kind", path, () => kindOf(path)) : entry;
  }

  private entry(path: string): Kind | undefined {
    return this.keep("entry", path, () => entryAt(path));
  }

  /** A path that leads nowhere is given back with the links in its folders followed. */
  realPath(path: string): string {
    return this.keep("real path", path, () => {
      if (this.isLink(path) && this.kind(path) !== undefined) return followLinks(path);
      return dirname(path) === path ? path : join(this.realPath(dirname(path)), basename(path));
    });
  }

  /** The text stays in memory with the view. For a file that is needed only once, there is `readSource`. */
  read(path: string): Source {
    return this.keep("text", path, () => readSource(path));
  }

  /** In order. A folder that cannot be read is named by whatever lists the files to check. */
  entries(folder: string): readonly Dirent[] {
    return this.keep("entries", folder, () => entriesOf(folder));
  }

  /**
   * The files at any depth under `folder`, nearest first, but for hidden folders and installed packages.
   * Links are followed, each folder once.
   */
  *filesUnder(folder: string): Generator<string, void> {
    const folders = new Map([[this.realPath(folder), folder]]);
    for (const at of folders.values()) {
      for (const entry of this.entries(at)) {
        const path = join(at, entry.name);
        const isLink = entry.isSymbolicLink();
        if (isLink ? this.isFile(path) : entry.isFile()) yield path;
        else if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
        else if (!this.isDirectory(path) || folders.has(this.realPath(path))) continue;
        // A link to a folder above would bring in more than was asked for.
        else if (!isWithin(this.realPath(path), this.realPath(at))) folders.set(this.realPath(path), path);
      }
    }
  }

  /** The file called `name` in `directory`, or in the closest folder above it. */
  nearest(directory: string, name: string): string | undefined {
    return this.upward(directory, `nearest ${name}`, (folder) => {
      const path = join(folder, name);
      return this.isFile(path) ? path : undefined;
    });
  }

  /** The same for any of these names, and a broken link counts: it must not pass for no settings at all. */
  nearestSettings(directory: string, names: readonly string[]): string | undefined {
    return this.upward(directory, `settings ${names.join()}`, (folder) =>
      names.map((name) => join(folder, name)).find((path) => this.entry(path) !== undefined),
    );
  }

  private upward(
    directory: string,
    topic: string,
    lookIn: (folder: string) => string | undefined,
  ): string | undefined {
    return this.keep(topic, directory, () => {
      const above = dirname(directory);
      return lookIn(directory) ?? (above === directory ? undefined : this.upward(above, topic, lookIn));
    });
  }

  /** A settings file, with comments allowed. One that is missing or broken says nothing. */
  json(path: string | undefined): Json {
    if (path === undefined) return {};
    return this.keep("json", path, () => {
      const text = this.isFile(path) ? readSource(path).text : undefined;
      return text === undefined ? {} : asRecord(parseJson(path, text));
    });
  }
}

function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return ts.parseConfigFileTextToJson(path, text).config;
  }
}

export function asRecord(value: unknown): Json {
  return typeof value === "object" && value !== null ? (value as Json) : {};
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readFolder(folder);
  } catch {
    return [];
  }
}
