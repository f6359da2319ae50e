// `lintel audit`: every outlet of a project, with its verdict and the reason.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { describeFileError } from "../project/decode.js";
import { UsageError } from "../project/usage-error.js";
import { type Audit, auditOf, summarize } from "./audit/audit.js";
import { FORMATS, HELP, type Options, parseOptions } from "./audit/options.js";
import { checkSelected, INCOMPLETE, refuse } from "./check/command.js";
import { describeCoverage, listGaps } from "./check/coverage.js";
import { problemTitle, remark } from "./check/report.js";
import { processTerminal, type Terminal } from "./check/terminal.js";

const LISTED = 0;
const OPEN_OUTLETS = 1;

/** Gives the exit code. */
export function run(args: string[], terminal: Terminal = processTerminal()): Promise<number> {
  return audit(args, terminal).catch((error: unknown) => refuse("audit", error, terminal));
}

async function audit(args: string[], terminal: Terminal): Promise<number> {
  const options = parseOptions(args);
  if (options.help) {
    terminal.stdout.write(HELP);
    return LISTED;
  }
  // A strict run knows which comment covers an unknown outlet.
  const report = await checkSelected({ ...options, strict: true, failOnGaps: false }, terminal);
  const result = auditOf(report, options.verdicts);
  print(result, options, terminal);
  if (result.report.problems.length > 0) return INCOMPLETE;
  const { request, stored, unknown } = result.counts;
  return options.strict && request + stored + unknown > 0 ? OPEN_OUTLETS : LISTED;
}

function print(audit: Audit, { format, output }: Options, terminal: Terminal): void {
  const { cwd, stdout, stderr } = terminal;
  const { report } = audit;
  for (const notice of report.notices) stderr.write(remark(cwd, notice, "warning"));
  for (const problem of report.problems) stderr.write(remark(cwd, problem, problemTitle(problem)));

  const summary = describeCoverage(report, cwd, true) + summarize(audit);
  // A file gets no colours, whatever the terminal takes.
  const list = FORMATS[format](
    audit,
    output === undefined ? terminal : { ...terminal, env: { FORCE_COLOR: "0" } },
  );
  const whole = format === "text" ? list + listGaps(report, cwd) + summary : list;
  if (output === undefined) stdout.write(whole);
  else save(resolve(cwd, output), whole, output);
  if (format !== "text" || output !== undefined) stderr.write(summary);
}

function save(path: string, text: string, name: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new UsageError(
      `"${name}" was not written. ${describeFileError(error)} Give --output another file.`,
    );
  }
}
