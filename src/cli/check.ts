// `lintel check`: the linter without ESLint.

import { ConfigError } from "../project/config/error.js";
import { configDoubts } from "./check/config-doubts.js";
import { findFiles } from "../project/selection/files.js";
import { FORMATS } from "./check/formats.js";
import { HELP, parseOptions } from "./check/options.js";
import { UsageError } from "../project/usage-error.js";
import { showProgress } from "./check/progress.js";
import { describeProblem, describeSkipped, summarize } from "./check/report.js";
import { processTerminal, type Terminal } from "./check/terminal.js";
import { printable } from "../project/printable.js";

const CLEAN = 0;
const FINDINGS = 1;
/** Outranks findings: a list that may be incomplete must not pass for a complete one. */
const INCOMPLETE = 2;

/** Gives the exit code. */
export async function run(args: string[], terminal: Terminal = processTerminal()): Promise<number> {
  try {
    return await check(args, terminal);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof ConfigError)) throw error;
    terminal.stderr.write(`lintel check: ${printable(error.message)}\n`);
    return INCOMPLETE;
  }
}

async function check(args: string[], terminal: Terminal): Promise<number> {
  const { cwd, stdout, stderr } = terminal;
  const options = parseOptions(args);
  if (options.help) {
    stdout.write(HELP);
    return CLEAN;
  }
  const selection = findFiles(cwd, options);
  for (const file of selection.skipped) stderr.write(describeSkipped(file, cwd));

  const progress = showProgress(terminal, selection.files.length);
  let report;
  try {
    // Loaded last, so that help and mistakes in the command are answered at once.
    const { checkFiles } = await import("./check/check-files.js");
    report = checkFiles(selection, { cwd, strict: options.strict, onFile: progress.advance });
  } finally {
    progress.clear();
  }

  for (const doubt of configDoubts(selection.files, cwd)) stderr.write(`${printable(doubt)}\n`);
  stdout.write(FORMATS[options.format](report, terminal));
  for (const problem of report.problems) stderr.write(describeProblem(problem, cwd));
  // In the other formats, standard output is for a program.
  (options.format === "text" ? stdout : stderr).write(summarize(report));

  if (report.problems.length > 0) return INCOMPLETE;
  return report.findings.length > 0 ? FINDINGS : CLEAN;
}
