// What `lintel check` and `lintel audit` do alike.

import { ConfigError } from "../../project/config/error.js";
import { printable } from "../../project/printable.js";
import { UsageError } from "../../project/usage-error.js";
import type { Options } from "./options.js";
import { showProgress } from "./progress.js";
import { remark, type Report } from "./report.js";
import { scopeOf } from "./scope.js";
import type { Terminal } from "./terminal.js";

/** Outranks the other exit codes: a list that may be incomplete must not pass for a complete one. */
export const INCOMPLETE = 2;

/** Prints a mistake in the command or the settings, and gives the exit code. Any other error is thrown again. */
export function refuse(command: string, error: unknown, { stderr }: Terminal): number {
  if (!(error instanceof UsageError || error instanceof ConfigError)) throw error;
  stderr.write(`lintel ${command}: ${printable(error.message)}\n`);
  return INCOMPLETE;
}

/** Checks the files that the options select, showing its progress. */
export async function checkSelected(
  options: Omit<Options, "format" | "coverage" | "help">,
  terminal: Terminal,
): Promise<Report> {
  const { cwd, stderr } = terminal;
  const scope = scopeOf(cwd, options);
  for (const file of scope.skipped) stderr.write(remark(cwd, file, "skipped"));

  const progress = showProgress(terminal, scope.files.length);
  try {
    // Loaded last, so that help and mistakes in the command are answered at once.
    const { checkFiles } = await import("./check-files.js");
    return checkFiles(scope, options, progress.advance);
  } finally {
    progress.clear();
  }
}
