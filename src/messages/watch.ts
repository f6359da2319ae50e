// Notices changes by looking. File events get lost when an editor replaces a file, when a folder is made
// again, and across container mounts; and translations are few enough files to look at.

import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stampOf } from "../project/file-system.js";
import { filesAt } from "./discover.js";

const INTERVAL_MS = 200;

/** Runs `work` now, and again after each change to the translations, until `signal` aborts. */
export async function watchTranslations(
  cwd: string,
  directory: string,
  signal: AbortSignal,
  work: () => Promise<unknown>,
): Promise<void> {
  let handled: string | undefined;
  let previous = fingerprint(cwd, directory);
  while (!signal.aborted) {
    const current = fingerprint(cwd, directory);
    // Only once it has held still, so that a save or a checkout is not read half done.
    if (current === previous && current !== handled) {
      handled = current;
      await work();
    }
    previous = current;
    await sleep(INTERVAL_MS);
  }
}

function fingerprint(cwd: string, directory: string): string {
  try {
    const states = filesAt(cwd, directory, []).map((path) => [path, stampOf(resolve(cwd, path))]);
    return JSON.stringify(states);
  } catch (error) {
    // Also a state: `work` reports it once, and runs again when it has passed.
    return String(error);
  }
}
