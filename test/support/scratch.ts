import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { writeFiles } from "./project.js";

/** A folder with these files, removed when the running test ends. */
export function scratch(files: Record<string, string | object> = {}): string {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "lintel-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  writeFiles(directory, files);
  return directory;
}
