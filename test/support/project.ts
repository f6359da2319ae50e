// Runs commands as a user would in a folder of their own.

import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** What npm scripts, git hooks and vitest export would point a child process back at the checkout. */
const INHERITED =
  /^(npm_(package_|lifecycle_|command$|config_(local_prefix|allow_scripts)$)|INIT_CWD$|GIT_(DIR|INDEX_FILE|WORK_TREE)$|NODE_(ENV|PATH)$|FORCE_COLOR$|VITEST)/i;

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: (process.env.PATH ?? "")
    .split(delimiter)
    .filter((directory) => !directory.endsWith(join("node_modules", ".bin")))
    .join(delimiter),
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  // `npx` must fail on a tool that is not installed, not fetch it.
  npm_config_yes: "false",
};

export interface Outcome {
  status: number | string;
  stdout: string;
  stderr: string;
}

export function attempt(cwd: string, command: string, ...args: string[]): Promise<Outcome> {
  return new Promise((resolve) => {
    const options = { cwd, env, timeout: 280_000, maxBuffer: 2 ** 26 };
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal ?? 1) : 0, stdout, stderr });
    }).stdin?.end();
  });
}

/** Gives what the command printed, or throws with all of its output. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await attempt(cwd, command, ...args);
  if (status !== 0)
    throw new Error(`${[command, ...args].join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** The path of a command from the checkout's devDependencies. */
export const tool = (name: string): string => join(CHECKOUT, "node_modules", ".bin", name);

/** Checking TypeScript's own lib files takes seconds, and says nothing about lintel's declarations. */
export const TSC = [tool("tsc"), "--skipDefaultLibCheck"] as const;

/** Writes each file under `directory`; an object is written as JSON. */
export function writeFiles(directory: string, files: Record<string, string | object>): void {
  for (const [name, content] of Object.entries(files)) {
    const path = join(directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content, null, 2));
  }
}
