// Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request.

import type { Finding } from "../../project/findings.js";
import { printable } from "../../project/printable.js";
import { pathFrom } from "../../project/paths.js";
import { checkoutRoot, describePlace } from "./paths.js";
import { problemTitle, type Report } from "./report.js";
import type { Terminal } from "./terminal.js";

type Properties = Readonly<Record<string, string | number | undefined>>;

export function formatGithub({ findings, problems }: Report, terminal: Terminal): string {
  const root = checkoutRoot(terminal);
  return [
    ...findings.map((finding) => annotateFinding(finding, root)),
    ...problems.map((problem) => {
      const { file, line, message } = problem;
      return annotation(
        { file: pathFrom(root, file), line, title: `lintel: ${problemTitle(problem)}` },
        message,
      );
    }),
  ].join("");
}

function annotateFinding(finding: Finding, root: string): string {
  const { rule, file, line, column, endLine, endColumn, message, trace } = finding;
  // The runner drops the columns of an annotation that spans lines, and the start matters more than the end.
  const end = endLine === line ? { endColumn } : {};
  const steps = trace.map((step, index) => `${index + 1}. ${describePlace(root, step)} ${step.message}`);
  const properties = { file: pathFrom(root, file), line, col: column, ...end, title: `lintel/${rule}` };
  return annotation(properties, [message, ...steps].join("\n"));
}

function annotation(properties: Properties, message: string): string {
  const list = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encode(String(value), /[%\r\n:,]/g)}`);
  return `::error ${list.join(",")}::${encode(message, /[%\r\n]/g)}\n`;
}

/** The runner decodes exactly the characters in `special`, so that nothing in the text ends the command. */
function encode(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
