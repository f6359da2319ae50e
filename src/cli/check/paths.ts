import { isAbsolute, relative, sep } from "node:path";
import { printable } from "../../project/printable.js";
import type { Terminal } from "./terminal.js";

/** The path from `directory`, with forward slashes on every system. */
export function pathFrom(directory: string, path: string): string {
  return relative(directory, path).replaceAll(sep, "/");
}

/** Tells whether `path` is `directory` or lies under it. */
export function isWithin(directory: string, path: string): boolean {
  const way = pathFrom(directory, path);
  return !/^\.\.(?:\/|$)/.test(way) && !isAbsolute(way);
}

/** `src/app.ts:3:7`, which terminals turn into a link. */
export function describePlace(cwd: string, place: { file: string; line?: number; column?: number }): string {
  // GitHub takes a line that starts with `::` for a command.
  const name = (pathFrom(cwd, place.file) || ".").replace(/^(?=[\s:])/, "./");
  return [printable(name), place.line, place.column].filter((part) => part !== undefined).join(":");
}

/** GitHub looks for annotated files from the top of the checkout, wherever the step runs. */
export function checkoutRoot({ cwd, env }: Terminal): string {
  const workspace = env["GITHUB_WORKSPACE"];
  return workspace && isWithin(workspace, cwd) ? workspace : cwd;
}
