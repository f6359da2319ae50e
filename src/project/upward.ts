import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";

/** The nearest entry with one of these names, in `directory` or above it. A broken link counts. */
export function findUpward(directory: string, names: readonly string[]): string | undefined {
  for (let at = directory; ; at = dirname(at)) {
    const found = names.map((name) => join(at, name)).find(hasEntry);
    if (found !== undefined || dirname(at) === at) return found;
  }
}

export function hasEntry(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    // ESLint's processors name a code block as if its Markdown file were a folder.
    return false;
  }
}
