// Tells a package from a mistake, in a checkout whose dependencies may not be installed.

import { join } from "node:path";
import type { Disk } from "../disk.js";
import { readFile } from "../file-system.js";
import { foldersUp } from "../paths.js";
import { declaredVersion } from "./packages.js";
import { installedAt, workspacesAround } from "./workspaces.js";

const LOCK_FILES = ["package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock"];

/** Tells whether the package is installed for a file in `directory`, or would be after an install. */
export function isDependency(disk: Disk, directory: string, name: string): boolean {
  const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
  const isDeclaredIn = (folder: string): boolean => {
    const manifest = disk.json(join(folder, "package.json"));
    return (declaredVersion(manifest, name) ?? declaredVersion(manifest, types)) !== undefined;
  };
  const folders = foldersUp(directory);
  return (
    folders.some(isDeclaredIn) ||
    installedAt(disk, directory, name) !== undefined ||
    // An install puts the dependencies of other workspaces, and of other packages, within reach too.
    [...workspacesAround(disk, directory).values()].some(isDeclaredIn) ||
    folders.some((folder) => LOCK_FILES.some((file) => isLocked(disk, join(folder, file), name, types)))
  );
}

function isLocked(disk: Disk, lockFile: string, ...names: string[]): boolean {
  if (!disk.isFile(lockFile)) return false;
  const locked = disk.keep("locked", lockFile, () => {
    const found = lockText(lockFile).matchAll(
      /(?:^ *["']?\/?|node_modules\/)((?:@[\w.-]+\/)?[\w.-]+)(?:@|": [{[]|\/\d)/gm,
    );
    return new Set(structuredClone(Array.from(found, ([, name]) => name)));
  });
  return names.some((name) => locked.has(name));
}

function lockText(path: string): string {
  try {
    // Such files are often larger than `readSource` allows.
    return readFile(path).bytes?.toString("latin1") ?? "";
  } catch {
    return "";
  }
}
