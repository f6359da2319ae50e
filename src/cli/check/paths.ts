import { isWithin, pathFrom } from "../../project/paths.js";
import { printable } from "../../project/printable.js";
import type { Terminal } from "./terminal.js";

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
