// Lists a view's outputs from its text alone, for those that no run gets to.

import { RUNTIME } from "./code.js";
import { type HtmlState, stateAfter, stateAfterHole } from "./places/index.js";
import type { Piece, Program } from "./program.js";
import type { Code } from "./tree.js";

export type Output = Extract<Piece, { kind: "output" }>;

const MARKS_AS_SAFE = new RegExp(`\\${RUNTIME}\\.(?:safe\\(|filter\\("(?:safe|raw)"\\))`);

const answers = new WeakMap<Output, boolean>();

/** Tells whether its author switched escaping off: by the form of the tag, or with a filter such as `safe`. */
export function isWrittenRaw(output: Output): boolean {
  if (!answers.has(output)) answers.set(output, !output.escapes || MARKS_AS_SAFE.test(textOf(output.value)));
  return answers.get(output)!;
}

function textOf({ parts }: Code): string {
  return parts
    .map((part) => (typeof part === "string" ? part : "parts" in part ? textOf(part) : ""))
    .join("");
}

/** Each output that the author wrote, with the state that it stands in, if every branch is taken in turn. */
export function outputsOf({ pieces }: Program, start: HtmlState): [Output, HtmlState][] {
  const outputs: [Output, HtmlState][] = [];
  let state = start;
  for (const piece of pieces) {
    if (piece.kind === "output" && !piece.isImplied) outputs.push([piece, state]);
    state = piece.kind === "text" ? stateAfter(state, piece.text) : stateAfterHole(state);
  }
  return outputs;
}
