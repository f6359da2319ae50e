// Finds the files of a package that import a given one. It reads them all, so it is for rare questions.

import { basename } from "node:path";
import { readSource } from "./decode.js";
import type { Disk } from "./disk.js";
import { SOURCE_EXTENSION } from "./paths.js";
import { resolveImport } from "./resolve.js";

const MOST_FILES = 5000;
const SPECIFIER = /(?:\bfrom|\brequire\s*\(|\bimport\s*\(?)\s*["'`]([^"'`\n]+)["'`]/g;

export function importersOf(disk: Disk, root: string, path: string): string[] {
  const stem = basename(path).replace(SOURCE_EXTENSION, "");
  // A folder's index goes by many names, `..` among them.
  const mayName = (specifier: string): boolean => stem === "index" || specifier.includes(stem);
  return [...disk.keep("specifiers under", root, () => specifiersUnder(disk, root))]
    .filter(([file, all]) => all.some((one) => mayName(one) && resolveImport(disk, file, one) === path))
    .map(([file]) => file);
}

/** What each file seems to import, by a search of its text. */
function specifiersUnder(disk: Disk, root: string): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const path of disk.filesUnder(root)) {
    if (found.size >= MOST_FILES) break;
    if (!SOURCE_EXTENSION.test(path) || basename(path).startsWith(".")) continue;
    const search = (): string[] =>
      Array.from((readSource(path).text ?? "").matchAll(SPECIFIER), (match) => match[1]!);
    // Copied, because a part of a string keeps the whole of it in memory.
    found.set(
      path,
      disk.keep("specifiers", path, () => structuredClone(search())),
    );
  }
  return found;
}
