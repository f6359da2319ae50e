// `lintel check`: the linter without ESLint.

import { checkSelected, INCOMPLETE, refuse } from "./check/command.js";
import { describeCoverage, listGaps, listUnderstood } from "./check/coverage.js";
import { FORMATS } from "./check/formats.js";
import { HELP, type Options, parseOptions } from "./check/options.js";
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
import { processTerminal, type Terminal } from "./check/terminal.js";

const CLEAN = 0;
const FINDINGS = 1;

/** Gives the exit code. */
export function run(args: string[], terminal: Terminal = processTerminal()): Promise<number> {
  return check(args, terminal).catch((error: unknown) => refuse("check", error, terminal));
}

async function check(args: string[], terminal: Terminal): Promise<number> {
  const options = parseOptions(args);
  if (options.help) {
    terminal.stdout.write(HELP);
    return CLEAN;
  }
  const report = await checkSelected(options, terminal);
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
