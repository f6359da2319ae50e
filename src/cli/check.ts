// `lintel check`: the linter without ESLint.

import { ConfigError } from "../project/config/error.js";
import { printable } from "../project/printable.js";
import { UsageError } from "../project/usage-error.js";
import { describeCoverage, listGaps, listUnderstood } from "./check/coverage.js";
import { FORMATS } from "./check/formats.js";
import { HELP, type Options, parseOptions } from "./check/options.js";
import { showProgress } from "./check/progress.js";
import {
  describeAllowances,
  describeRewritten,
  describeUnknowns,
  isIncomplete,
  problemTitle,
  remark,
  type Report,
  summarize,
} from "./check/report.js";
import { scopeOf } from "./check/scope.js";
import { processTerminal, type Terminal } from "./check/terminal.js";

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
  const scope = scopeOf(cwd, options);
  for (const file of scope.skipped) stderr.write(remark(cwd, file, "skipped"));

  const progress = showProgress(terminal, scope.files.length);
  let report;
  try {
    // Loaded last, so that help and mistakes in the command are answered at once.
    const { checkFiles } = await import("./check/check-files.js");
    report = checkFiles(scope, options, progress.advance);
  } finally {
    progress.clear();
  }

  print(report, options, terminal);
  if (isIncomplete(report)) return INCOMPLETE;
  return report.findings.some(({ severity }) => severity === "error") ? FINDINGS : CLEAN;
}

function print(report: Report, { format, coverage, failOnGaps }: Options, terminal: Terminal): void {
  const { cwd, stdout, stderr } = terminal;
  stdout.write(FORMATS[format](report, terminal));
  for (const notice of report.notices) stderr.write(remark(cwd, notice, "warning"));
  for (const problem of report.problems) stderr.write(remark(cwd, problem, problemTitle(problem)));

  const listsGaps = coverage || failOnGaps;
  const lines = [
    coverage ? listUnderstood(report, cwd) : "",
    listsGaps ? listGaps(report, cwd) : "",
    ...report.rewritten.map((baseline) => describeRewritten(baseline, cwd)),
    describeCoverage(report, cwd, listsGaps),
    describeUnknowns(report),
    describeAllowances(report),
    summarize(report),
  ];
  // In the other formats, standard output is for a program.
  (format === "text" ? stdout : stderr).write(lines.join(""));
}
