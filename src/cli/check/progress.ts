// One line on standard error that is redrawn in place. Logs and pipes get none.

import { fitToWidth } from "../../project/columns.js";
import { describePlace } from "./paths.js";
import type { Terminal } from "./terminal.js";

export interface Progress {
  readonly advance: (file: string) => void;
  readonly clear: () => void;
}

const REDRAW_MILLISECONDS = 80;
const CLEAR_LINE = "\r\x1b[K";

export function showProgress({ cwd, stderr, env }: Terminal, total: number): Progress {
  if (!stderr.isTTY || env["TERM"] === "dumb") return { advance: () => undefined, clear: () => undefined };
  // A line that wrapped could not be taken back.
  const draw = (text: string): unknown =>
    stderr.write(CLEAR_LINE + fitToWidth(text, (stderr.columns || 80) - 1));
  let started = 0;
  let drawnAt = -Infinity;
  draw(`Checking 0/${total}`);
  return {
    advance(file) {
      started++;
      if (performance.now() - drawnAt < REDRAW_MILLISECONDS) return;
      drawnAt = performance.now();
      draw(`Checking ${started}/${total} ${describePlace(cwd, { file })}`);
    },
    clear: () => void stderr.write(CLEAR_LINE),
  };
}
