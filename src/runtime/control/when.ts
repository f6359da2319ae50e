import type { Mistake } from "../types/attribute-values.js";
import { checkCallback } from "./callback.js";

type Falsy = false | 0 | 0n | "" | null | undefined;

/** Always `unknown`. Its other branch makes the compiler infer what a promise holds. */
type Holding<Awaited> = [Awaited] extends [unknown] ? unknown : PromiseLike<Awaited>;

/** Refuses a value that is true because it is still to come. One that may be absent is a fair thing to test. */
type Settled<Value, Awaited> = [Awaited] extends [never]
  ? unknown
  : undefined extends Value
    ? unknown
    : null extends Value
      ? unknown
      : Mistake<"A promise is always true. Await it first">;

/**
 * Runs `then` if `value` is truthy, and `otherwise` if not, and gives that branch's result.
 * `then` receives the value without its falsy types.
 */
export function when<Value, Then, Otherwise = undefined, Awaited = never>(
  // A condition on `Value` itself would refuse every type parameter, so a promise is told by what it holds.
  this: Settled<Value, Awaited>,
  value: Value & Holding<Awaited>,
  then: (value: NonNullable<Exclude<Value, Falsy>>) => Then,
  otherwise?: () => Otherwise,
): Then | Otherwise {
  checkCallback(then, "when");
  if (otherwise !== undefined) checkCallback(otherwise, "when");
  return value ? then(value as NonNullable<Exclude<Value, Falsy>>) : (otherwise?.() as Otherwise);
}
