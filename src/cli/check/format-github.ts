// Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request.

import type { Notice } from "../../project/findings.js";
import { printable } from "../../project/printable.js";
import { pathFrom } from "../../project/paths.js";
import { checkoutRoot, describePlace } from "./paths.js";
import { problemTitle, type Report, type ReportedFinding } from "./report.js";
import type { Terminal } from "./terminal.js";

type Severity = ReportedFinding["severity"];
type Properties = Readonly<Record<string, string | number | undefined>>;

export function formatGithub(report: Report, terminal: Terminal): string {
  const { findings, problems, gaps, failsOnGaps, notices } = report;
  const root = checkoutRoot(terminal);
  const annotate = (severity: Severity, title: string, { file, line, message }: Notice): string =>
    annotation(severity, { file: pathFrom(root, file), line, title }, message);
  return [
    ...findings.map((finding) => annotateFinding(finding, root)),
    ...problems.map((problem) => annotate("error", `lintel: ${problemTitle(problem)}`, problem)),
    // Gaps that fail nothing would crowd out the warnings on every pull request.
    ...(failsOnGaps ? gaps : []).map((gap) => annotate("error", `lintel: ${gap.kind} gap`, gap)),
    ...notices.map((notice) => annotate("warning", "lintel", notice)),
  ].join("");
}

function annotateFinding(finding: ReportedFinding, root: string): string {
  const { rule, file, line, column, endLine, endColumn, message, trace } = finding;
  // The runner drops the columns of an annotation that spans lines, and the start matters more than the end.
  const end = endLine === line ? { endColumn } : {};
  const steps = trace.map((step, index) => `${index + 1}. ${describePlace(root, step)} ${step.message}`);
  const properties = { file: pathFrom(root, file), line, col: column, ...end, title: `lintel/${rule}` };
  return annotation(finding.severity, properties, [message, ...steps].join("\n"));
}

function annotation(severity: Severity, properties: Properties, message: string): string {
  const list = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encode(String(value), /[%\r\n:,]/g)}`);
  return `::${severity} ${list.join(",")}::${encode(message, /[%\r\n]/g)}\n`;
}

/** The runner decodes exactly the characters in `special`, so that nothing in the text ends the command. */
function encode(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
