// Settings that seem to do nothing. A mistyped sink reports nothing, which would pass for a clean run.

import { dirname, join, resolve } from "node:path";
import { distance } from "fastest-levenshtein";
import type { Disk } from "../disk.js";
import type { Notice } from "../findings.js";
import { type Config, CONFIG_NAME, entriesIn, type Entry, isPath, moduleFile } from "./load.js";
import { nameOf } from "./shape.js";

/** The names that other tools would lead one to try, and what Notepad makes of the right one. */
const LIKE_A_CONFIG =
  /^\.?lintel(?:[._-]?(?:config|conf|rc)(?:\.(?:json[c5]?|[cm]?[jt]s|ya?ml|toml))?|\.(?:json[c5]?|ya?ml|toml))(?:\.txt|\.json)?$/;

function isNearMiss(name: string): boolean {
  const lower = name.toLowerCase();
  // Not `lint.config.json`, and not an editor's backup.
  const isSlip =
    /^l.*[^~\d]$/.test(lower) && !/^lint(?:er)?\./.test(lower) && distance(lower, CONFIG_NAME) <= 2;
  return name !== CONFIG_NAME && (isSlip || LIKE_A_CONFIG.test(lower));
}

/** Files that look meant as a configuration, in the folders where one would have applied to `files`. */
export function nearMissesAbove(files: readonly string[], disk: Disk): Notice[] {
  const seen = new Set<string>();
  const notices: Notice[] = [];
  for (const file of files) {
    for (let folder = dirname(file); !seen.has(folder); folder = dirname(folder)) {
      seen.add(folder);
      const { misses, hasConfig } = disk.keep("near misses", folder, () => lookIn(folder, disk));
      const fix = hasConfig
        ? "Move its content there."
        : "Rename it, and write it as JSON, with comments if you like.";
      const message = `The configuration is read from ${CONFIG_NAME}, and from no other name. ${fix}`;
      for (const name of misses) notices.push({ file: join(folder, name), message });
      if (hasConfig) break;
    }
  }
  return notices;
}

function lookIn(folder: string, disk: Disk): { misses: string[]; hasConfig: boolean } {
  const names = disk.entries(folder).flatMap((entry) => (entry.isDirectory() ? [] : entry.name));
  return { misses: names.filter(isNearMiss), hasConfig: names.includes(CONFIG_NAME) };
}

/** The entries that seem to describe nothing. A search of the text cannot be sure, so these are no errors. */
export function doubtsAbout(config: Config, disk: Disk): Notice[] {
  return entriesIn(config.models).flatMap((entry) => {
    const message = doubtAbout(entry, config, disk);
    return message === undefined
      ? []
      : { file: config.file.path, line: config.file.lineOf(entry.at), message };
  });
}

export function doubtAbout(
  { module, export: name, at }: Entry,
  config: Config,
  disk: Disk,
): string | undefined {
  const file = moduleFile(resolve(config.directory, module), disk);
  if (file === undefined) return undefined;
  if (!isPath(module)) {
    return /\.[cm]?[jt]sx?$/.test(module)
      ? `\`${nameOf(at)}.module\` names a package. For the file, write "./${module}".`
      : undefined;
  }
  const text = disk.read(file).text ?? "";
  const [exported = ""] = name.split(".");
  const mayExport = exported === "default" || text.includes(exported) || /export \*|require\(/.test(text);
  return mayExport
    ? undefined
    : `\`${nameOf(at)}.export\` is "${name}", which "${module}" does not export. Check its spelling.`;
}
