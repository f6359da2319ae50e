import { printableJson } from "../../project/printable.js";
import { pathFrom } from "../../project/paths.js";
import type { Report } from "./report.js";
import type { Terminal } from "./terminal.js";

/** An array of findings and nothing else. Problems go to standard error and show in the exit code. */
export function formatJson({ findings }: Report, { cwd }: Terminal): string {
  return printableJson(
    findings.map(({ rule, file, line, column, message, trace, severity, fingerprint }) => ({
      rule,
      file: pathFrom(cwd, file),
      line,
      column,
      message,
      trace: trace.map((step) => ({
        file: pathFrom(cwd, step.file),
        line: step.line,
        column: step.column,
        message: step.message,
      })),
      severity,
      fingerprint,
    })),
  );
}
