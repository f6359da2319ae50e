import { setFlagsFromString } from "node:v8";
import { createAnalyzer } from "../../analysis/index.js";
import type { Analyzer, CheckResult } from "../../analysis/types.js";
import type { Finding, Problem } from "../../project/findings.js";
import { ConfigError } from "../../project/config/error.js";
import { readSource } from "../../project/decode.js";
import { withoutDisabled } from "../../analysis/checks/directives.js";
import type { Selection } from "../../project/selection/files.js";
import type { Report } from "./report.js";

interface Settings {
  readonly cwd: string;
  readonly strict: boolean;
  readonly onFile: (file: string) => void;
}

/** Checks every file, whatever happens to the others. Throws a `ConfigError`. */
export function checkFiles(
  { files, problems: unread }: Selection,
  { cwd, strict, onFile }: Settings,
): Report {
  // Syntax trees outlive the young heap and then die, and V8 would let them pile up to four times what is live.
  setFlagsFromString("--heap-growing-percent=40");
  // The parser and the engine are thousands of small functions: inlining them costs more than one run gains.
  setFlagsFromString("--no-turbo-inlining");
  const analyzer = createAnalyzer({ cwd, filesChange: false });
  const findings: Finding[] = [];
  // A broken file may be met once for itself and again through each import of it.
  const problems = new Map<string, Problem>();
  const note = (problem: Problem): unknown => problems.set(`${problem.file}\n${problem.message}`, problem);
  unread.forEach(note);

  for (const file of files) {
    onFile(file);
    const result = checkFile(analyzer, file, strict);
    for (const finding of result.findings) findings.push(finding);
    result.problems.forEach(note);
  }
  const failed = new Set([...problems.values()].map(({ file }) => file));
  return {
    checked: files.filter((file) => !failed.has(file)).length,
    findings,
    problems: [...problems.values()],
  };
}

function checkFile(analyzer: Analyzer, file: string, strict: boolean): CheckResult {
  try {
    const { findings, problems } = analyzer.check(file);
    const wanted = findings.filter(({ strictOnly }) => strict || !strictOnly);
    if (wanted.length === 0) return { findings: [], problems };
    const enabled = withoutDisabled(wanted, file, readSource(file).text ?? "");
    return { findings: enabled.sort((a, b) => a.line - b.line || a.column - b.column), problems };
  } catch (error) {
    // A faulty configuration ends the run, once, and is not a problem of every file under it.
    if (error instanceof ConfigError) throw error;
    const message = `The analysis failed (${String(error)}). That is a fault in lintel: please report it.`;
    return { findings: [], problems: [{ file, message, kind: "unreadable" }] };
  }
}
