// Chooses the views that a run answers for beyond those that it rendered, and has their outlets found.

import { dirname } from "node:path";
import { startOf } from "../../analysis/checks/outlets/seen.js";
import type { Remainder } from "../../analysis/checks/outlets/views.js";
import { scriptsUnder } from "../../analysis/source/scripts.js";
import type { Analyzer } from "../../analysis/index.js";
import { readSource } from "../../project/decode.js";
import { isWithin, SOURCE_EXTENSION } from "../../project/paths.js";
import { findAny, type Wanted } from "../../project/selection/files.js";
import type { FileResult, Run } from "./gather.js";

const RENDERS_BY_NAME = /\b(?:render\w*|view|Render)\(\s*["'`]/;

export function sweep(
  analyzer: Analyzer,
  run: Run,
  results: readonly FileResult[],
  wanted: Wanted,
): Remainder[] {
  const { cwd, files, settings } = run.scope;
  const rootOf = (file: string): string => {
    const manifest = settings.disk.nearest(dirname(file), "package.json");
    return manifest === undefined ? (isWithin(cwd, file) ? cwd : dirname(file)) : dirname(manifest);
  };
  const views = new Set(run.understood.views);
  const outlets = new Set(results.flatMap(({ outlets = [] }) => outlets.map(startOf)));
  const swept = new Set<string>();
  // A package inside another comes first, and keeps its own views.
  const roots = [...new Set(files.map(rootOf))].sort().reverse();
  return roots.flatMap((root) => {
    let isInScope: ((view: string) => boolean) | undefined;
    const isWanted = (view: string): boolean =>
      !swept.has(view) && !settings.ignores(view) && (isInScope ??= scopeIn(root, run, wanted))(view);
    const remainders = analyzer.sweep(root, { views, outlets, isWanted });
    for (const { file } of remainders) swept.add(file);
    return remainders;
  });
}

/** A run on part of a package cannot tell that a view outside its paths is rendered by nothing. */
function scopeIn(root: string, { scope }: Run, wanted: Wanted): (view: string) => boolean {
  const { cwd, files, ignored, paths, settings } = scope;
  const kept = new Set(findAny(cwd, wanted, root));
  const met = new Set([...files, ...ignored]);
  const hasEveryRender =
    paths.some((path) => !SOURCE_EXTENSION.test(path)) &&
    scriptsUnder(settings.disk, root).every(
      (path) => met.has(path) || !kept.has(path) || !RENDERS_BY_NAME.test(readSource(path).text ?? ""),
    );
  return (view) => kept.has(view) && (hasEveryRender || paths.some((path) => isWithin(path, view)));
}
