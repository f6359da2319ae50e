import { LintelError } from "../core/error.js";
import { describe } from "../core/inspect.js";

/** A branch that is not a function has run already, whichever way the test goes. */
export function checkCallback(callback: unknown, helper: string): void {
  if (typeof callback === "function") return;
  throw new LintelError(
    "invalid-argument",
    `${helper}() takes functions, not ${describe(callback)}. Write () => content.`,
  );
}
