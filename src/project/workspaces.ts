// The packages of a monorepo are the project's own code. Their manifests say where they are, installed or not.

import { dirname, join, resolve } from "node:path";
import { readSource } from "./decode.js";
import { asRecord, type Disk, entriesOf } from "./disk.js";

const DEEPEST_PACKAGE = 4;
const PNPM = "pnpm-workspace.yaml";

/** The folder of the package of this name, as a file in `directory` sees it. */
export function findWorkspace(disk: Disk, directory: string, name: string): string | undefined {
  const own = disk.nearest(directory, "package.json");
  if (own === undefined) return undefined;
  const manifest = disk.json(own);
  if (manifest.name === name && manifest.exports !== undefined) return dirname(own);
  const version = asRecord(manifest.dependencies)[name] ?? asRecord(manifest.devDependencies)[name];
  const linked = typeof version === "string" ? /^(?:file|link|portal):(.+)/.exec(version)?.[1] : undefined;
  return linked === undefined ? packagesAround(disk, dirname(own)).get(name) : resolve(dirname(own), linked);
}

function packagesAround(disk: Disk, folder: string): ReadonlyMap<string, string> {
  return disk.remember(`workspaces ${folder}`, () => {
    const patterns = patternsIn(disk, folder);
    if (patterns.length > 0) return packagesMatching(disk, folder, patterns);
    const above = dirname(folder) === folder ? undefined : disk.nearest(dirname(folder), "package.json");
    const root = above ?? disk.nearest(folder, PNPM);
    return root === undefined || dirname(root) === folder
      ? new Map<string, string>()
      : packagesAround(disk, dirname(root));
  });
}

function patternsIn(disk: Disk, root: string): string[] {
  const { workspaces } = disk.json(join(root, "package.json"));
  const listed: unknown = Array.isArray(workspaces) ? workspaces : asRecord(workspaces).packages;
  if (Array.isArray(listed)) return listed.filter((pattern) => typeof pattern === "string");

  const pnpm = join(root, PNPM);
  const text = disk.stamp(pnpm) === undefined ? "" : (readSource(pnpm).text ?? "");
  // Only this one list is needed, in YAML's block form or its inline one.
  const list = /^packages:(.*(?:\r?\n(?:[ \t#-].*)?)*)/m.exec(text)?.[1] ?? "";
  return list.replace(/#.*|^\s*- /gm, " ").match(/[^\s,"'[\]]+/g) ?? [];
}

function packagesMatching(disk: Disk, root: string, patterns: readonly string[]): Map<string, string> {
  const foldersOf = (pattern: string): string[] => expand(root, pattern.split("/").filter(Boolean), 0);
  const excluded = patterns.flatMap((pattern) =>
    pattern.startsWith("!") ? foldersOf(pattern.slice(1)) : [],
  );
  const packages = new Map<string, string>();
  for (const folder of patterns.flatMap((pattern) => (pattern.startsWith("!") ? [] : foldersOf(pattern)))) {
    const { name } = disk.json(join(folder, "package.json"));
    if (typeof name === "string" && !excluded.includes(folder)) packages.set(name, folder);
  }
  return packages;
}

function expand(folder: string, [segment, ...rest]: readonly string[], depth: number): string[] {
  if (segment === undefined) return [folder];
  if (!segment.includes("*")) return expand(join(folder, segment), rest, depth + 1);
  const inner = entriesOf(folder)
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."))
    .map(({ name }) => name);
  if (segment === "**") {
    const deeper = depth < DEEPEST_PACKAGE ? inner : [];
    return [
      ...expand(folder, rest, depth),
      ...deeper.flatMap((name) => expand(join(folder, name), [segment, ...rest], depth + 1)),
    ];
  }
  const [start = "", end = ""] = segment.split("*");
  return inner
    .filter((name) => name.startsWith(start) && name.endsWith(end))
    .flatMap((name) => expand(join(folder, name), rest, depth + 1));
}
