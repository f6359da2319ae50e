// Finds the files of a package that import a given one. It reads them all, so it is for rare questions.

import { basename, join } from "node:path";
import { readSource } from "../../lint/decode.js";
import { type Disk, entriesOf } from "../../lint/disk.js";
import { resolveImport } from "./resolve.js";

const MOST_FILES = 5000;
const SOURCE = /\.[cm]?[jt]sx?$/;
const SPECIFIER = /(?:\bfrom|\brequire\s*\(|\bimport\s*\(?)\s*["'`]([^"'`\n]+)["'`]/g;

/** What each file seems to import, by a search of its text. */
type Specifiers = ReadonlyMap<string, readonly string[]>;

export function importersOf(disk: Disk, root: string, path: string): string[] {
  const stem = basename(path).replace(SOURCE, "");
  // A folder's index goes by many names, `..` among them.
  const mayName = (specifier: string): boolean => stem === "index" || specifier.includes(stem);
  return [...disk.remember(`specifiers ${root}`, () => specifiersUnder(root))]
    .filter(([file, all]) => all.some((one) => mayName(one) && resolveImport(disk, file, one) === path))
    .map(([file]) => file);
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
