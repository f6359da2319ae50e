// Finds the project file that an import names. Installed packages are never opened: models stand for them.

import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { asRecord, type Disk, realPath } from "./disk.js";
import { findWorkspace } from "./workspaces.js";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".cts", ".mjs", ".cjs"];

/** TypeScript is imported by the name of the JavaScript that it becomes. */
const WRITTEN_AS: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx", ".js", ".jsx"],
  ".jsx": [".tsx", ".jsx"],
  ".mjs": [".mts", ".mjs"],
  ".cjs": [".cts", ".cjs"],
};

interface Aliases {
  readonly baseUrl?: string;
  readonly paths?: { readonly table: Readonly<Record<string, unknown>>; readonly directory: string };
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?([/\\]|$)/.test(specifier) || isAbsolute(specifier);
}

export function resolveImport(disk: Disk, importer: string, specifier: string): string | undefined {
  const directory = dirname(importer);
  if (isRelative(specifier)) return findModule(disk, resolve(directory, specifier));
  return (
    firstModule(disk, aliasTargets(disk, directory, specifier)) ??
    firstModule(disk, workspaceTargets(disk, directory, specifier))
  );
}

function firstModule(disk: Disk, candidates: readonly string[]): string | undefined {
  for (const candidate of candidates) {
    const found = findModule(disk, candidate);
    if (found !== undefined) return found;
  }
  return undefined;
}

export function findModule(disk: Disk, path: string): string | undefined {
  if (path.includes(`${sep}node_modules${sep}`)) return undefined;
  const extension = /\.[cm]?[jt]sx?$/.exec(path)?.[0];
  const stem = extension === undefined ? path : path.slice(0, -extension.length);
  const endings = extension === undefined ? EXTENSIONS : (WRITTEN_AS[extension] ?? [extension]);
  const exists = (candidate: string): boolean => disk.stamp(candidate) !== undefined;
  return (
    endings.map((ending) => stem + ending).find(exists) ??
    EXTENSIONS.map((ending) => `${path}${sep}index${ending}`).find(exists) ??
    [`${stem}.d.ts`].find(exists)
  );
}

function aliasTargets(disk: Disk, directory: string, specifier: string): string[] {
  const manifest = specifier.startsWith("#") ? disk.nearest(directory, "package.json") : undefined;
  const subpaths = manifest === undefined ? [] : substitute(asRecord(disk.json(manifest).imports), specifier);
  const { baseUrl, paths } = aliasesIn(disk, directory);
  return [
    ...subpaths.map((target) => resolve(dirname(manifest!), target)),
    ...(paths
      ? substitute(paths.table, specifier).map((target) => resolve(baseUrl ?? paths.directory, target))
      : []),
    ...(baseUrl === undefined ? [] : [resolve(baseUrl, specifier)]),
  ];
}

/** A built package names its output, which may be missing or stale, so its source comes first. */
function workspaceTargets(disk: Disk, directory: string, specifier: string): string[] {
  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const folder = findWorkspace(disk, directory, name);
  if (folder === undefined) return [];
  const { exports, source, module, main } = disk.json(join(folder, "package.json"));
  const isTable = Object.keys(asRecord(exports)).some((key) => key.startsWith("."));
  const declared = isTable ? substitute(asRecord(exports), `.${subpath}`) : [];
  const entries =
    subpath === "" ? stringsIn([isTable ? [] : exports, source, module, main, "./index"]) : [`.${subpath}`];
  const targets = [...declared, ...entries].filter((target) => !/\.d\.[cm]?ts$/.test(target));
  const sourceOf = (target: string): string =>
    target
      .replace(/^(\.\/)?((dist|build|lib|out)\/(esm\/|cjs\/)?)?(src\/)?/, "src/")
      .replace(/\.[cm]?js$/, "");
  const isBuilt = (target: string): boolean => /^(\.\/)?(dist|build|lib|out)\//.test(target);
  return targets
    .flatMap((target) => (isBuilt(target) ? [sourceOf(target), target] : [target, sourceOf(target)]))
    .map((target) => resolve(folder, target));
}

/** The targets of the pattern with the longest prefix, as both TypeScript and Node choose. */
function substitute(table: Readonly<Record<string, unknown>>, specifier: string): string[] {
  if (Object.hasOwn(table, specifier)) return stringsIn(table[specifier]);
  const [best] = Object.keys(table)
    .map((pattern) => pattern.split("*"))
    .filter((parts): parts is [string, string] => parts.length === 2)
    .filter(([prefix, suffix]) => specifier.startsWith(prefix) && specifier.endsWith(suffix))
    .sort(([a], [b]) => b.length - a.length);
  if (!best) return [];
  const middle = specifier.slice(best[0].length, specifier.length - best[1].length);
  return stringsIn(table[best.join("*")]).map((target) => target.replace("*", () => middle));
}

function stringsIn(value: unknown): string[] {
  return typeof value === "string" ? [value] : Object.values(asRecord(value)).flatMap(stringsIn);
}

function aliasesIn(disk: Disk, directory: string): Aliases {
  const config = disk.nearest(directory, "tsconfig.json") ?? disk.nearest(directory, "jsconfig.json");
  return config === undefined
    ? {}
    : disk.remember(`aliases ${config}`, () => aliasesOf(disk, config, new Set()));
}

function aliasesOf(disk: Disk, config: string, seen: Set<string>): Aliases {
  if (seen.has(config)) return {};
  seen.add(config);
  const directory = dirname(config);
  const json = disk.json(config);
  let aliases: Aliases = {};
  for (const name of stringsIn(json.extends)) {
    const parent = findConfig(disk, directory, name);
    if (parent !== undefined) aliases = { ...aliases, ...aliasesOf(disk, parent, seen) };
  }
  const { baseUrl, paths } = asRecord(json.compilerOptions);
  if (typeof baseUrl === "string") aliases = { ...aliases, baseUrl: resolve(directory, baseUrl) };
  if (paths !== undefined) aliases = { ...aliases, paths: { table: asRecord(paths), directory } };
  return aliases;
}

function findConfig(disk: Disk, directory: string, name: string): string | undefined {
  for (const candidate of [name, `${name}.json`, join(name, "tsconfig.json")]) {
    const local = resolve(directory, candidate);
    if (isRelative(name) && disk.stamp(local) !== undefined) return local;
    const installed = isRelative(name) ? undefined : disk.nearest(directory, join("node_modules", candidate));
    // A workspace's shared settings are linked into node_modules, and their paths start where they really are.
    if (installed !== undefined) return realPath(installed);
  }
  return undefined;
}
