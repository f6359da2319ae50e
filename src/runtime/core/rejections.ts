// A promise in a template may fail long before a render reaches it, and there may never be a render.
// Node would end the process for that. The failure is not lost: whoever reads the promise still gets it.

const ignore = (): void => {};

/** Keeps a rejection of `promise` from counting as unhandled. */
export function excuse<P extends Promise<unknown>>(promise: P): P {
  promise.catch(ignore);
  return promise;
}

/** Does so for `value`, and for what it holds if it is an array. */
export function excuseAll(value: unknown): void {
  if (typeof value !== "object") return;
  if (value instanceof Promise) void excuse(value);
  else if (Array.isArray(value)) excuseItems(value, undefined);
}

function excuseItems(list: readonly unknown[], seen: Set<readonly unknown[]> | undefined): void {
  let nested = seen;
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (item instanceof Promise) void excuse(item);
    else if (Array.isArray(item)) (nested ??= new Set()).add(item);
  }
  // A set visits what is added while it is read, and each array once, so cycles and depth do no harm.
  if (seen === undefined && nested !== undefined) for (const inner of nested) excuseItems(inner, nested);
}

export function excuseIfPromise<Value>(value: Value): Value {
  return value instanceof Promise ? excuse(value) : value;
}

/** Does so for each prop that is a promise: a template may place it late, or never. */
export function excuseProps(props: object | undefined): void {
  for (const name in props) excuseIfPromise((props as Record<string, unknown>)[name]);
}
