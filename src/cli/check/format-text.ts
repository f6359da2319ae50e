// The format for people: where, the code, why, how the value got there, and where to read more.

import { readSource } from "../../project/decode.js";
import { rulePage } from "../installation.js";
import { printable } from "../../project/printable.js";
import { codeFrame, type Palette } from "../../project/code-frame.js";
import { isWithin } from "../../project/paths.js";
import { describePlace } from "./paths.js";
import type { Report, ReportedFinding } from "./report.js";
import { paletteFor, type Terminal } from "./terminal.js";

/** What ECMAScript counts as ending a line, and so what line numbers count. */
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;

export function formatText({ findings }: Report, terminal: Terminal): string {
  const palette = paletteFor(terminal);
  let open = { file: "", lines: [] as string[] };
  return findings
    .map((finding) => {
      const { file, line } = finding;
      if (open.file !== file) open = { file, lines: readSource(file).text?.split(LINE_BREAK) ?? [] };
      return describeFinding(finding, open.lines[line - 1], terminal.cwd, palette);
    })
    .join("");
}

function describeFinding(
  finding: ReportedFinding,
  source: string | undefined,
  cwd: string,
  palette: Palette,
): string {
  const { rule, severity, message, trace } = finding;
  const { bold, dim, red } = palette;
  const page = rulePage(rule);
  const details = [
    ...(source === undefined ? [] : codeFrame(source, finding, palette)),
    printable(message),
    ...(trace.length > 0 ? ["Path:"] : []),
    ...trace.map((step, index) => `  ${index + 1}. ${describePlace(cwd, step)} ${printable(step.message)}`),
    dim(`See ${isWithin(cwd, page) ? describePlace(cwd, { file: page }) : printable(page)}`),
  ];
  const heading = `${bold(describePlace(cwd, finding))} ${severity === "error" ? red(severity) : bold(severity)} lintel/${rule}`;
  return `${heading}\n${details.map((line) => `  ${line}\n`).join("")}\n`;
}
