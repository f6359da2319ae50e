// A view of the disk that looks at each path once, so that a check sees one consistent project.

import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { ts } from "../../lint/typescript.js";
import { readSource } from "../../lint/decode.js";
import { stampOf } from "../../lint/stamp.js";

export type Json = Readonly<Record<string, unknown>>;

const MOST_CACHED_SETTINGS = 500;
const settings = new Map<string, { stamp: string; json: Json }>();

export class Disk {
  /** The file that each import names, by its folder and its specifier. */
  readonly imports = new Map<string, string | undefined>();
  private readonly stamps = new Map<string, string | undefined>();
  private readonly nearestFiles = new Map<string, string | undefined>();

  stamp(path: string): string | undefined {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return this.stamps.get(path);
  }

  /** The file called `name` in `directory`, or in the closest folder above it. */
  nearest(directory: string, name: string): string | undefined {
    const path = join(directory, name);
    if (!this.nearestFiles.has(path)) {
      const above = (): string | undefined =>
        dirname(directory) === directory ? undefined : this.nearest(dirname(directory), name);
      this.nearestFiles.set(path, this.stamp(path) === undefined ? above() : path);
    }
    return this.nearestFiles.get(path);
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

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
