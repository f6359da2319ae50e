// Runs the regular expressions by which some engines find their tags. A project may give its own, and one of those
// can take years on a short text.

import { createContext, Script } from "node:vm";
import { ViewSyntaxError } from "./tree.js";

/** A sound pattern takes a thousandth of this on the largest of views. */
const LIMIT_MS = 2000;
/** For one that has been past the limit before, so that a hundred views do not each wait for it. */
const SECOND_CHANCE_MS = 50;

const slowPatterns = new Set<string>();
/** Only a script can be given a time limit. The pattern is handed to it as a value, and never becomes code. */
const SEARCH = new Script("Array.from(text.matchAll(pattern))");
let context: object | undefined;

/** Every match, with the places of its groups. Throws a `ViewSyntaxError`. */
export function matchesOf(source: string, text: string): RegExpExecArray[] {
  try {
    const pattern = new RegExp(source, "dg");
    context = Object.assign(context ?? createContext(), { text, pattern });
    const timeout = slowPatterns.has(source) ? SECOND_CHANCE_MS : LIMIT_MS;
    return SEARCH.runInContext(context, { timeout }) as RegExpExecArray[];
  } catch (error) {
    if (error instanceof SyntaxError)
      throw new ViewSyntaxError(`Its delimiters are no valid pattern: ${error.message}.`, 0);
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    slowPatterns.add(source);
    throw new ViewSyntaxError(
      `The search for its tags went past the limit of ${LIMIT_MS / 1000} seconds. Look for a delimiter that backtracks, or for tags that are never closed.`,
      0,
    );
  }
}
