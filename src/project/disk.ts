// A view of the disk that looks at each path once, so that a check sees one consistent project.

import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { ts } from "./typescript.js";
import { readSource } from "./decode.js";
import { stampOf } from "./stamp.js";
import { hasEntry } from "./upward.js";

export type Json = Readonly<Record<string, unknown>>;

const MOST_CACHED_SETTINGS = 500;
const settings = new Map<string, { stamp: string; json: Json }>();

export class Disk {
  /** The file that each import names, by its folder and its specifier. */
  readonly imports: Map<string, string | undefined>;
  private readonly stamps = new Map<string, string | undefined>();
  private readonly nearestFiles: Map<string, string | undefined>;
  private readonly answers: Map<string, unknown>;

  /** From `earlier`, it takes where files are, and not what they hold. */
  constructor(earlier?: Disk) {
    this.imports = earlier?.imports ?? new Map<string, string | undefined>();
    this.nearestFiles = earlier?.nearestFiles ?? new Map<string, string | undefined>();
    this.answers = earlier?.answers ?? new Map<string, unknown>();
  }

  /** Works something out once for this view. One key always goes with one type. */
  remember<Answer>(key: string, find: () => Answer): Answer {
    if (!this.answers.has(key)) this.answers.set(key, find());
    return this.answers.get(key) as Answer;
  }

  stamp(path: string): string | undefined {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return this.stamps.get(path);
  }

  /** The file called `name` in `directory`, or in the closest folder above it. */
  nearest(directory: string, name: string): string | undefined {
    return this.upward(directory, name, (folder) => {
      const path = join(folder, name);
      return this.stamp(path) === undefined ? undefined : path;
    });
  }

  /** The same for any of these names, and a broken link counts: it must not pass for no settings at all. */
  nearestSettings(directory: string, names: readonly string[]): string | undefined {
    return this.upward(directory, `?${names.join()}`, (folder) =>
      names.map((name) => join(folder, name)).find(hasEntry),
    );
  }

  private upward(
    directory: string,
    question: string,
    lookIn: (folder: string) => string | undefined,
  ): string | undefined {
    const key = `${directory}\0${question}`;
    if (!this.nearestFiles.has(key)) {
      const above = dirname(directory);
      this.nearestFiles.set(
        key,
        lookIn(directory) ?? (above === directory ? undefined : this.upward(above, question, lookIn)),
      );
    }
    return this.nearestFiles.get(key);
  }

  /** A settings file, with comments allowed. One that is missing or broken says nothing. */
  json(path: string | undefined): Json {
    const stamp = path === undefined ? undefined : this.stamp(path);
    if (path === undefined || stamp === undefined) return {};
    const known = settings.get(path);
    if (known?.stamp === stamp) return known.json;
    const json = asRecord(ts.parseConfigFileTextToJson(path, readSource(path).text ?? "").config);
    if (settings.size >= MOST_CACHED_SETTINGS) settings.clear();
    settings.set(path, { stamp, json });
    return json;
  }
}

export function asRecord(value: unknown): Json {
  return typeof value === "object" && value !== null ? (value as Json) : {};
}

/** In order. A folder that cannot be read is named by whatever lists the files to check. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
