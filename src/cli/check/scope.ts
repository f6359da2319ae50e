// What a run is asked to check, once the configuration has had its say.

import { join, resolve } from "node:path";
import { CONFIG_NAME } from "../../project/config/format.js";
import { Settings } from "../../project/config/settings.js";
import { Disk } from "../../project/disk.js";
import type { Gap, Problem } from "../../project/findings.js";
import { findFiles, type Wanted } from "../../project/selection/files.js";
import { UsageError } from "../../project/usage-error.js";

export interface Scope {
  readonly cwd: string;
  readonly settings: Settings;
  /** The paths of the command, made absolute. A glob stays as it is. */
  readonly paths: readonly string[];
  readonly files: readonly string[];
  /** Source files that the configuration leaves out. */
  readonly ignored: readonly string[];
  readonly problems: readonly Problem[];
  /** Files that were named or met, and are of a kind that is not read. */
  readonly gaps: readonly Gap[];
  /** The files that were named and will not be checked, each with the reason. */
  readonly skipped: readonly { file: string; message: string }[];
}

const NOT_A_SCRIPT = "It is not a JavaScript or TypeScript file.";

/** Throws a `UsageError` if there is nothing to check. */
export function scopeOf(cwd: string, wanted: Wanted): Scope {
  const selection = findFiles(cwd, wanted);
  const settings = new Settings(new Disk());
  const isWanted = (file: string): boolean => !settings.ignores(file);
  const files = selection.files.filter(isWanted);
  // A folder that could not be read is ignored if a file in it would be.
  const problems = selection.problems.filter(({ file }) => isWanted(file) && isWanted(join(file, "_")));
  if (files.length === 0 && problems.length === 0) {
    throw new UsageError(
      `No files to check: "ignores" in ${CONFIG_NAME} leaves out every one that was found.`,
    );
  }

  const paths = wanted.paths.map((path) => resolve(cwd, path));
  const [named, kept] = [new Set(paths), new Set(files)];
  const ignored = selection.files.filter((file) => !kept.has(file));
  const foreign = selection.skipped.filter(isWanted).map((file) => ({ file, message: NOT_A_SCRIPT }));
  const passedOver = selection.passedOver
    .filter((file) => isWanted(file) && !kept.has(file) && !named.has(file))
    .map((file) => ({ file, message: whyPassedOver(file) }));
  const gaps = [...foreign, ...passedOver].map((one): Gap => ({ kind: "file", subject: one.file, ...one }));
  const unwanted = ignored
    .filter((file) => named.has(file))
    .map((file) => ({ file, message: `It matches "ignores" in ${CONFIG_NAME}.` }));
  return { cwd, settings, paths, files, ignored, problems, gaps, skipped: [...foreign, ...unwanted] };
}

function whyPassedOver(file: string): string {
  return /js$/i.test(file)
    ? "Its name says that it is minified. Check its source, and ignore it."
    : "lintel does not read Vue, Svelte or Astro files. Review its raw HTML yourself, and ignore it.";
}
