// Finds the files of a package that import a given one. It reads them all, so it is for rare questions.

import { basename, join } from "node:path";
import { readSource } from "./decode.js";
import { type Disk, entriesOf } from "./disk.js";
import { resolveImport } from "./resolve.js";

const MOST_FILES = 5000;
const SOURCE = /\.[cm]?[jt]sx?$/;
const SPECIFIER = /(?:\bfrom|\brequire\s*\(|\bimport\s*\(?)\s*["'`]([^"'`\n]+)["'`]/g;

/** What each file seems to import, by a search of its text. */
type Specifiers = ReadonlyMap<string, readonly string[]>;

const SMALL_PACKAGE = 100;
const REUSE_FACTOR = 30;
let latest: { root: string; specifiers: Specifiers; expires: number } | undefined;

export function importersOf(disk: Disk, root: string, path: string): string[] {
  const stem = basename(path).replace(SOURCE, "");
  // A folder's index goes by many names, `..` among them.
  const mayName = (specifier: string): boolean => stem === "index" || specifier.includes(stem);
  return [...disk.remember(`specifiers ${root}`, () => recentSpecifiers(root))]
    .filter(([file, all]) => all.some((one) => mayName(one) && resolveImport(disk, file, one) === path))
    .map(([file]) => file);
}

/**
 * In an editor each check has a new view of the disk, and reading a large package for each would take most
 * of the time. So there, one reading serves for a few seconds.
 */
function recentSpecifiers(root: string): Specifiers {
  const start = performance.now();
  if (latest?.root === root && start < latest.expires) return latest.specifiers;
  const specifiers = specifiersUnder(root);
  const end = performance.now();
  const isLarge = specifiers.size > SMALL_PACKAGE;
  latest = isLarge ? { root, specifiers, expires: end + (end - start) * REUSE_FACTOR } : undefined;
  return specifiers;
}

function specifiersUnder(root: string): Specifiers {
  const found = new Map<string, string[]>();
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (found.size >= MOST_FILES) return found;
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (entry.isDirectory()) folders.push(path);
      if (!entry.isFile() || !SOURCE.test(entry.name)) continue;
      found.set(
        path,
        Array.from((readSource(path).text ?? "").matchAll(SPECIFIER), (match) => match[1]!),
      );
    }
  }
  return found;
}
