/** A mistake in the command. The message names it, and the fix. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
