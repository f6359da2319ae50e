// Finds the tsconfig.json or jsconfig.json that governs a file. Every tool asks here.

import { dirname, resolve } from "node:path";
import { ts } from "./typescript.js";
import type { Disk } from "./disk.js";
import { DiskViews } from "./disk-views.js";
import type { Gap } from "./findings.js";
import { type Tsconfig, tsconfigAt } from "./resolution/parse-tsconfig.js";

export interface JsxSettings {
  /** The package whose `jsx-runtime` is imported. */
  readonly importSource: string | undefined;
  /** The function that the classic transform calls. */
  readonly factory: string | undefined;
  /** Whether `files`, `include` and `exclude` take the file in. */
  readonly listsFile: boolean;
}

const NAMES = ["tsconfig.json", "jsconfig.json"];

/** For those who have no view of their own, and ask again after each edit, as a bundler's plugin does. */
const views = new DiskViews();

export function compilerOptionsFor(file: string, disk = views.viewFor()): ts.CompilerOptions {
  return tsconfigsFor(disk, resolve(file))[0]?.options ?? {};
}

/** Tells whether tsc writes CommonJS in a package that has no `type`. Missing if the options do not say. */
export function emitsCommonJs({ module }: ts.CompilerOptions): boolean | undefined {
  const { CommonJS, Node16, NodeNext } = ts.ModuleKind;
  return module === undefined ? undefined : module === CommonJS || (module >= Node16 && module <= NodeNext);
}

export function jsxSettingsFor(file: string, disk = views.viewFor()): JsxSettings | undefined {
  const path = resolve(file);
  const [config] = tsconfigsFor(disk, path);
  if (config === undefined) return undefined;
  const { jsx, jsxImportSource, jsxFactory } = config.options;
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev;
  const importSource = jsxImportSource ?? (isAutomatic ? "react" : undefined);
  return { importSource, factory: jsxFactory, listsFile: config.lists(path) };
}

/** What could not be read of the settings that govern `file`. Files that share settings get the same gaps. */
export function tsconfigGaps(disk: Disk, file: string): Gap[] {
  const nearest = nearestTo(disk, dirname(file));
  if (nearest === undefined) return [];
  // Where none lists the file, a broken one among the references may be the one that would have.
  const owner = ownerOf(disk, nearest, file);
  const configs = new Set(owner ? [nearest, owner] : withReferences(disk, nearest));
  const gaps = [...configs].flatMap(({ faults }) => faults);
  return [...new Map(gaps.map((gap) => [`${gap.file}\0${gap.subject}`, gap])).values()];
}

/**
 * First the one that governs the file: the nearest, or one of its references if that lists it. Then others
 * whose aliases may apply, since a file that its neighbour leaves out is built by something further up.
 */
export function tsconfigsFor(disk: Disk, file: string): readonly Tsconfig[] {
  return disk.keep("tsconfigs", file, () => {
    const found = new Set<Tsconfig>();
    for (let nearest = nearestTo(disk, dirname(file)); nearest; nearest = above(disk, nearest)) {
      const owner = ownerOf(disk, nearest, file);
      found.add(owner ?? nearest).add(nearest);
      if (owner && !nearest.path.endsWith("jsconfig.json")) break;
    }
    return [...found];
  });
}

function nearestTo(disk: Disk, directory: string): Tsconfig | undefined {
  const path = disk.nearestSettings(directory, NAMES);
  return path === undefined ? undefined : tsconfigAt(disk, path);
}

function above(disk: Disk, { path }: Tsconfig): Tsconfig | undefined {
  const folder = dirname(path);
  return dirname(folder) === folder ? undefined : nearestTo(disk, dirname(folder));
}

function ownerOf(disk: Disk, nearest: Tsconfig, file: string): Tsconfig | undefined {
  const isListed = nearest.lists(file);
  // One that names no files of its own leaves to its references what they claim.
  if (isListed && !nearest.takesAll) return nearest;
  const [, ...references] = withReferences(disk, nearest);
  return references.find((config) => config.lists(file)) ?? (isListed ? nearest : undefined);
}

export function withReferences(disk: Disk, config: Tsconfig): readonly Tsconfig[] {
  return disk.keep("references", config.path, () => {
    // A Set visits what is added while it is read, and each only once, so references may form a cycle.
    const paths = new Set([config.path]);
    for (const path of paths) for (const reference of tsconfigAt(disk, path).references) paths.add(reference);
    return [...paths].map((path) => tsconfigAt(disk, path));
  });
}
