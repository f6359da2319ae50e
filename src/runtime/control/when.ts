import { checkCallback } from "./callback.js";

type Falsy = false | 0 | 0n | "" | null | undefined;

/**
 * Runs `then` if `value` is truthy, and `otherwise` if not, and gives that branch's result.
 * `then` receives the value without its falsy types.
 */
export function when<Value, Then, Otherwise = undefined>(
  value: Value,
  then: (value: NonNullable<Exclude<Value, Falsy>>) => Then,
  otherwise?: () => Otherwise,
): Then | Otherwise {
  checkCallback(then, "when");
  if (otherwise !== undefined) checkCallback(otherwise, "when");
  return value ? then(value as NonNullable<Exclude<Value, Falsy>>) : (otherwise?.() as Otherwise);
}
