import { AsyncLocalStorage } from "node:async_hooks";
import { LintelError, quote } from "../core/error.js";
import { describe, isList } from "../core/inspect.js";
import { isAsyncIterable } from "../core/iterables.js";
import { currentScope, madeHere, type Scope, scopeStorage } from "../core/scope.js";

/** A value that belongs to one request, and that any code working for the request can read. */
export interface Context<Value> {
  /** Runs `work` with the value set: for all that it calls and awaits, and for the lazy parts that it makes. */
  run<Result>(value: Value, work: () => Result): Result;
  /** The value set by the nearest `run`, or else the default. Throws if there is neither. */
  get(): Value;
}

/**
 * Makes a context. The name is for error messages.
 *
 * @example
 * const theme = createContext("theme", { default: "light" });
 * const user = createContext<User>("user");
 */
export function createContext<Value>(name: string, options?: { readonly default: Value }): Context<Value> {
  if (typeof name !== "string" || (options !== undefined && !("default" in Object(options)))) {
    const message = 'Write createContext("name"), or createContext("name", { default: value }).';
    throw new LintelError("invalid-argument", message);
  }
  const key = Symbol(name);
  return {
    run: (value, work) => runWith(key, value, work),
    get() {
      const scope = currentScope();
      if (scope?.has(key)) return scope.get(key) as Value;
      if (options !== undefined) return options.default;
      const fix = "Make the template inside its run(value, () => …), or give the context a default.";
      throw new LintelError("missing-context", `The context ${quote(name)} has no value here. ${fix}`);
    },
  };
}

export function runWith<Result>(key: symbol, value: unknown, work: () => Result): Result {
  if (typeof work !== "function") {
    const fix = "Write run(value, () => <Page />): a template that is already made has read its values.";
    throw new LintelError("invalid-argument", `run() takes a function, not ${describe(work)}. ${fix}`);
  }
  const storage = scopeStorage(() => new AsyncLocalStorage<Scope | undefined>());
  return storage.run(new Map(storage.getStore()).set(key, value), () => {
    const result = work();
    // A generator that leaves here has not started yet.
    for (const item of Array.isArray(result) ? (result as unknown[]) : [result]) {
      if (isList(item) || isAsyncIterable(item)) madeHere(item);
    }
    return result;
  });
}
