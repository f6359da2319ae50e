// All that `lintel check` takes from its process.

import type { Palette } from "../../project/code-frame.js";

export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

export interface Terminal {
  readonly cwd: string;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export function processTerminal(): Terminal {
  return { cwd: process.cwd(), stdout: process.stdout, stderr: process.stderr, env: process.env };
}

/** Styles for standard output, which do nothing unless it is a terminal or FORCE_COLOR asks. */
export function paletteFor({ stdout, env }: Terminal): Palette {
  const { FORCE_COLOR: forced, NO_COLOR: refused, TERM: kind } = env;
  const isColoured = forced ? !/^(?:0|false)$/.test(forced) : stdout.isTTY && !refused && kind !== "dumb";
  const style = (code: number) => (text: string) => (isColoured ? `\x1b[${code}m${text}\x1b[0m` : text);
  return { bold: style(1), dim: style(2), red: style(31) };
}
