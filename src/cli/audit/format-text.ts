// The format for a terminal: where and what, then why, then the path if there is one.

import { printable } from "../../project/printable.js";
import { describePlace } from "../check/paths.js";
import { paletteFor, type Terminal } from "../check/terminal.js";
import type { Audit } from "./audit.js";
import { codeOf, sourceLines } from "./sources.js";

export function formatText({ outlets }: Audit, terminal: Terminal): string {
  const { cwd } = terminal;
  const { bold, dim, red } = paletteFor(terminal);
  const styles = { request: red, stored: red, unknown: bold, accepted: dim, safe: dim };
  const linesOf = sourceLines();
  return outlets
    .map((outlet) => {
      const { verdict, form, why, trace } = outlet;
      const lines = [
        `${bold(describePlace(cwd, outlet))} ${styles[verdict](verdict)} ${form}: ${printable(codeOf(outlet, linesOf))}`,
        printable(why),
        ...trace.map((step, at) => `  ${at + 1}. ${describePlace(cwd, step)} ${printable(step.message)}`),
      ];
      return `${lines.join("\n  ")}\n\n`;
    })
    .join("");
}
