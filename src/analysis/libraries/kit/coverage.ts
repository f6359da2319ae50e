// What a run understood, and what it met and could not read.

import type { Gap } from "../../../project/findings.js";
import type { Closure } from "../../interpreter/functions.js";
import { perRun } from "../../interpreter/run.js";
import type { Site } from "../../values/taint.js";

export const coverageOf = perRun(() => ({
  libraries: new Set<string>(),
  /** Each as `path:offset`. */
  handlers: new Set<string>(),
  views: new Set<string>(),
  gaps: [] as Gap[],
  /** The entries of the configuration that matched something. */
  entries: new Set<string>(),
}));

export function gapAt({ file, node }: Site, kind: Gap["kind"], subject: string, message: string): Gap {
  return { kind, subject, file: file.path, ...file.positionOf(file.startOf(node)), message };
}

export function noteHandler(closure: Closure): void {
  const { node, scope } = wrappedBy(closure) ?? closure;
  coverageOf(scope.run).handlers.add(`${scope.file.path}:${node.pos}`);
}

/** The one function that a wrapper of the project's own was given, so that its routes are not counted as one. */
function wrappedBy({ scope }: Closure): Closure | undefined {
  const held = scope.parent && scope.variables?.size === 1 ? [...scope.variables.values()][0] : undefined;
  return held?.value.objects[0]?.closure;
}
