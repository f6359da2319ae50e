// The packages of a monorepo are the project's own code. Their manifests say where they are, installed or not.

import { createRequire } from "node:module";
import { dirname, join, posix, resolve } from "node:path";
import type Picomatch from "picomatch";
import type * as Yaml from "yaml";
import { asRecord, type Disk } from "../disk.js";
import { foldersUp, isInstalled, pathFrom } from "../paths.js";
import { declaredVersion } from "./packages.js";

/** How far `**` reaches. */
const DEEPEST_PACKAGE = 5;

const PACKAGE_PATH = /[/\\]node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)(.*)$/;

// Most projects have no workspaces, and should not wait for these libraries to load.
const require = createRequire(import.meta.url);

/** The folder of the project's own package of this name, as a file in `directory` sees it. */
export function findWorkspace(disk: Disk, directory: string, name: string): string | undefined {
  const own = disk.nearest(directory, "package.json");
  const home = own === undefined ? directory : dirname(own);
  return disk.keep("workspace", `${home}\0${name}`, () => {
    const manifest = disk.json(own);
    if (manifest.name === name && manifest.exports !== undefined) return home;
    const version = declaredVersion(manifest, name) ?? "";
    const path = /^(?:file:|link:|portal:|workspace:(?=\.)|(?=\.\.?\/))(.+)/.exec(version)?.[1];
    // A path may name a tarball too, and that is an installed package.
    if (path !== undefined) return disk.isDirectory(resolve(home, path)) ? resolve(home, path) : undefined;
    const trueName = /^workspace:(.+)@/.exec(version)?.[1] ?? name;
    return workspacesAround(disk, home).get(trueName) ?? linkedPackage(disk, home, name);
  });
}

/** Where a path into node_modules would lead if every workspace that `directory` sees were linked there. */
export function throughWorkspace(disk: Disk, path: string, directory: string): string | undefined {
  const [, name, rest = ""] = PACKAGE_PATH.exec(path) ?? [];
  const folder = name === undefined ? undefined : findWorkspace(disk, directory, name.replace("\\", "/"));
  return folder === undefined ? undefined : folder + rest;
}

/** What `npm link` and its kin leave in node_modules. lintel itself is known by its name, wherever it lies. */
function linkedPackage(disk: Disk, home: string, name: string): string | undefined {
  const link = installedAt(disk, home, name);
  if (link === undefined || name === "lintel" || !disk.isLink(link)) return undefined;
  const real = disk.realPath(link);
  return isInstalled(real) ? undefined : real;
}

/** The folder in which Node would find the package. */
export function installedAt(disk: Disk, directory: string, name: string): string | undefined {
  const stores = disk.keep("node_modules", directory, () =>
    foldersUp(directory)
      .map((folder) => join(folder, "node_modules"))
      .filter((store) => disk.isDirectory(store)),
  );
  return stores.map((store) => join(store, name)).find((folder) => disk.isDirectory(folder));
}

/** The folders of the packages, by name, of every workspace that `folder` lies in. The nearest counts most. */
export function workspacesAround(disk: Disk, folder: string): ReadonlyMap<string, string> {
  return disk.keep("workspaces", folder, () => {
    const outer =
      dirname(folder) === folder ? new Map<string, string>() : workspacesAround(disk, dirname(folder));
    const patterns = patternsIn(disk, folder);
    return patterns.length === 0 ? outer : new Map([...outer, ...packagesMatching(disk, folder, patterns)]);
  });
}

function patternsIn(disk: Disk, root: string): string[] {
  const { workspaces } = disk.json(join(root, "package.json"));
  const lists = [
    workspaces,
    asRecord(workspaces).packages,
    asRecord(yamlIn(disk, join(root, "pnpm-workspace.yaml"))).packages,
  ];
  return lists
    .flatMap((list): unknown[] => (Array.isArray(list) ? list : []))
    .filter((pattern): pattern is string => typeof pattern === "string" && pattern !== "");
}

function yamlIn(disk: Disk, path: string): unknown {
  if (!disk.isFile(path)) return undefined;
  try {
    // A document with errors still gives what could be read of it.
    return (require("yaml") as typeof Yaml).parseDocument(disk.read(path).text ?? "").toJS();
  } catch {
    return undefined;
  }
}

function packagesMatching(disk: Disk, root: string, patterns: readonly string[]): Map<string, string> {
  const picomatch = require("picomatch") as typeof Picomatch;
  const folders = new Set<string>();
  const excluded: string[] = [];
  for (const pattern of patterns) {
    const glob = posix.join(".", pattern.replace(/^!/, "").replaceAll("\\", "/"), ".");
    if (pattern.startsWith("!")) {
      excluded.push(glob);
      continue;
    }
    const { base, glob: rest } = picomatch.scan(glob);
    const depth = rest.includes("**") ? DEEPEST_PACKAGE : rest.split("/").filter(Boolean).length;
    const matches = picomatch(glob);
    for (const folder of foldersUnder(disk, resolve(root, base), depth))
      if (rest === "" || matches(pathFrom(root, folder))) folders.add(folder);
  }

  const isExcluded = picomatch(excluded);
  const packages = new Map<string, string>();
  for (const folder of folders) {
    const { name } = disk.json(join(folder, "package.json"));
    // A build may copy a manifest into its output, which lies deeper and so comes later.
    if (typeof name === "string" && !packages.has(name) && !isExcluded(pathFrom(root, folder)))
      packages.set(name, folder);
  }
  return packages;
}

function foldersUnder(disk: Disk, folder: string, depth: number): string[] {
  const inner = (depth === 0 ? [] : disk.entries(folder))
    .filter((entry) => !entry.isFile() && entry.name !== "node_modules" && !entry.name.startsWith("."))
    .flatMap(({ name }) => foldersUnder(disk, join(folder, name), depth - 1));
  return [folder, ...inner];
}
