// The renderer's view of `lintel/context`. The core may not import `node:async_hooks`, so the context module
// leaves its storage under a registered symbol, where every installed copy of lintel finds the same one.

/** The values of all contexts at one point of a request. */
export type Scope = ReadonlyMap<unknown, unknown>;

export interface ScopeStorage {
  getStore(): Scope | undefined;
  run<Result>(scope: Scope | undefined, work: () => Result): Result;
}

const STORAGE: unique symbol = Symbol.for("lintel.scopes");
const shared = globalThis as { [STORAGE]?: ScopeStorage };

export const NONCE_KEY: unique symbol = Symbol.for("lintel.nonce");

export function scopeStorage(create: () => ScopeStorage): ScopeStorage {
  return (shared[STORAGE] ??= create());
}

export function currentScope(): Scope | undefined {
  return shared[STORAGE]?.getStore();
}

export function currentNonce(): string | undefined {
  return currentScope()?.get(NONCE_KEY) as string | undefined;
}

/** Runs `work` in exactly this scope, whichever request's code happens to be calling. */
export function inScope<Result>(scope: Scope | undefined, work: () => Result): Result {
  const storage = shared[STORAGE];
  return storage === undefined || storage.getStore() === scope ? work() : storage.run(scope, work);
}

const homes = new WeakMap<object, Scope>();

/** Notes where a lazy list was made, for when it is placed in a template somewhere else. */
export function madeHere<List extends object>(list: List): List {
  const scope = currentScope();
  if (scope !== undefined && !homes.has(list)) homes.set(list, scope);
  return list;
}

export function homeOf(list: object): Scope | undefined {
  return homes.get(list) ?? currentScope();
}

/** Binds `work` to the scope that a part was made in. One that was made outside every context sees the render's. */
export function atHome<Result>(home: Scope | undefined, work: () => Result): () => Result {
  return home === undefined ? work : () => inScope(home, work);
}
