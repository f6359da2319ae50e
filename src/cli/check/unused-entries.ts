// Names the sources, sinks and sanitisers that matched nothing, where the run has seen enough to know.

import { basename } from "node:path";
import { doubtAbout } from "../../project/config/doubts.js";
import { type Config, entriesIn, type Entry } from "../../project/config/load.js";
import { nameOf } from "../../project/config/shape.js";
import { readSource } from "../../project/decode.js";
import type { Notice } from "../../project/findings.js";
import { findFiles } from "../../project/selection/files.js";
import { UsageError } from "../../project/usage-error.js";
import type { FileResult, Run } from "./gather.js";

export function unusedEntries(run: Run, results: readonly FileResult[]): Notice[] {
  const { files, paths, settings } = run.scope;
  const named = new Set(paths);
  const isAboutFiles = files.every((file) => named.has(file));
  if (isAboutFiles || !results.some(({ coverage }) => coverage)) return [];

  const used = new Set(results.flatMap(({ usedEntries }) => usedEntries ?? []));
  return [...new Set(files.flatMap((file) => settings.configFor(file) ?? []))].flatMap((config) => {
    const { file } = config;
    // One that has drawn a more exact warning needs no second.
    const unused = entriesIn(config.models).filter(
      (entry) => !used.has(`${file.path}#${nameOf(entry.at)}`) && !doubtAbout(entry, config, settings.disk),
    );
    if (unused.length === 0) return [];
    const unchecked = uncheckedUnder(config, run).map((path) => readSource(path).text);
    return unused
      .filter((entry) => !unchecked.some((text) => text === undefined || mayUse(text, entry)))
      .map(({ at, module, export: name }) => ({
        file: file.path,
        line: file.lineOf(at),
        message: `\`${nameOf(at)}\` matched no call: nothing uses "${name}" of "${module}". Check its spelling, or remove it.`,
      }));
  });
}

/** The files that a plain run in the configuration's folder would check, and that this one did not. */
function uncheckedUnder({ directory }: Config, { scope, complete }: Run): string[] {
  try {
    const { files } = findFiles(directory, { paths: ["."], ignore: [], gitignore: true });
    return files.filter((file) => !complete.has(file) && !scope.settings.ignores(file));
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}

function mayUse(text: string, { module, export: name }: Entry): boolean {
  const member = name.split(".").at(-1)!;
  return (
    text.includes(basename(module).replace(/\.[cm]?[jt]sx?$/, "")) ||
    (member !== "default" && text.includes(member))
  );
}
