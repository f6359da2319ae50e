import { run as runAudit } from "../../src/cli/audit.js";
import { run } from "../../src/cli/check.js";
import type { Terminal } from "../../src/cli/check/terminal.js";

export interface Settings {
  isTTY?: boolean;
  env?: Record<string, string>;
}

/** A terminal that keeps what is written to it. */
export function recorder(cwd: string, { isTTY = false, env = {} }: Settings = {}) {
  const written = { stdout: "", stderr: "" };
  const output = (name: keyof typeof written) => ({
    isTTY,
    columns: 40,
    write: (text: string) => (written[name] += text),
  });
  const terminal: Terminal = { cwd, env, stdout: output("stdout"), stderr: output("stderr") };
  return { terminal, written };
}

/** Runs `lintel check` in this process. */
export async function check(cwd: string, args: string[] = [], settings?: Settings) {
  const { terminal, written } = recorder(cwd, settings);
  const status = await run(args, terminal);
  return { status, ...written };
}

/** The same for `lintel audit`. */
export async function audit(cwd: string, args: string[] = [], settings?: Settings) {
  const { terminal, written } = recorder(cwd, settings);
  const status = await runAudit(args, terminal);
  return { status, ...written };
}
