// One run of the linter, pass by pass.

import { setFlagsFromString } from "node:v8";
import { ledgerOf, withUnknowns } from "../../analysis/checks/outlets/ledger.js";
import { doubtfulComments } from "../../analysis/checks/triage/doubtful-comments.js";
import { FileText, fileTexts } from "../../analysis/checks/triage/file-text.js";
import { isReported, triage } from "../../analysis/checks/triage/triage.js";
import { type Analyzer, type CheckResult, createAnalyzer } from "../../analysis/index.js";
import { ConfigError } from "../../project/config/error.js";
import { staleEntries, updateBaselines } from "./baseline.js";
import { gather } from "./gather.js";
import type { Options } from "./options.js";
import type { Report } from "./report.js";
import type { Scope } from "./scope.js";
import { sweep } from "./sweep.js";
import { unusedEntries } from "./unused-entries.js";

/** Checks every file, whatever happens to the others. Throws a `ConfigError`. */
export function checkFiles(
  scope: Scope,
  options: Omit<Options, "format" | "coverage" | "help">,
  onFile: (file: string) => void,
): Report {
  const { cwd, files, settings } = scope;
  // Faulty settings end the run before it has cost anything.
  const notices = settings.noticesFor(files);
  if (options.baseline !== "none") for (const file of files) settings.baselineFor(file);

  const analyzer = analyzerForOneRun(cwd);
  const checks = files.map((file) => {
    onFile(file);
    return { file, ...checkFile(analyzer, file) };
  });
  const run = gather(scope, checks);
  const remainders = sweep(analyzer, run, checks, options);
  const sightings = [...checks, ...remainders.map((view) => ({ ...view, findings: [] }))];

  const textOf = fileTexts();
  const { strict } = options;
  const outcomes = triage(withUnknowns(sightings), {
    settings,
    textOf,
    strict,
    useBaseline: options.baseline !== "none",
  });
  const isRewriting = options.baseline === "update" || options.baseline === "prune";
  const rewritten = isRewriting ? updateBaselines(run, outcomes, options.baseline === "update", textOf) : [];
  const reported = options.baseline === "update" ? [] : outcomes.filter(isReported);

  return {
    checked: run.complete.size,
    findings: reported.map(({ finding, level, fingerprint }) => ({
      ...finding,
      severity: level === "warn" ? "warning" : "error",
      fingerprint,
    })),
    outlets: ledgerOf(sightings, outcomes, textOf).filter(({ file }) => !settings.ignores(file)),
    unreadViews: remainders.flatMap(({ gaps }) => gaps),
    problems: run.problems,
    understood: run.understood,
    gaps: run.gaps,
    failsOnGaps: options.failOnGaps,
    notices: [
      ...notices,
      ...unusedEntries(run, checks),
      ...files.flatMap((file) => doubtfulComments(new FileText(file))),
      ...(options.baseline === "read" ? staleEntries(run, outcomes) : []),
    ],
    ignored: scope.ignored.length,
    accepted: outcomes.filter(({ level }) => level !== "off").length - reported.length,
    rewritten,
  };
}

function analyzerForOneRun(cwd: string): Analyzer {
  // Syntax trees outlive the young heap and then die, and V8 would let them pile up to four times what is live.
  setFlagsFromString("--heap-growing-percent=40");
  // The parser and the engine are thousands of small functions: inlining them costs more than one run gains.
  setFlagsFromString("--no-turbo-inlining");
  return createAnalyzer({ cwd, filesChange: false });
}

function checkFile(analyzer: Analyzer, file: string): CheckResult {
  try {
    return analyzer.check(file);
  } catch (error) {
    // A faulty configuration ends the run, once, and is not a problem of every file under it.
    if (error instanceof ConfigError) throw error;
    const message = `The analysis failed (${String(error)}). That is a fault in lintel: please report it.`;
    return { findings: [], problems: [{ file, message, kind: "unreadable" }] };
  }
}
