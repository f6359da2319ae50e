// Routers. Registering a handler only notes it; `requests.ts` runs the routes once the file has run.

import type { ts } from "ts-morph";
import { argument, type Call } from "../../interpreter/call.js";
import { tupleOf } from "../../interpreter/calls.js";
import { elementsOf, readMember, valuesOf } from "../../interpreter/members.js";
import { type CallStack, perRun, type Run } from "../../interpreter/run.js";
import type { Scope } from "../../interpreter/scope.js";
import { writeField } from "../../interpreter/writes.js";
import { type HeapObject, NONE, type Value } from "../../values/heap.js";
import { newTaint } from "../../values/taint.js";
import { objectValue, stringOf, tainted } from "../../values/value.js";
import type { Api, Routing, Signature } from "./api.js";
import { patternCheck } from "./route-parameters.js";
import { schemaCheck } from "./route-schemas.js";

export interface Handler {
  readonly object: HeapObject;
  readonly node: ts.Node;
}

export interface Layer {
  readonly scope: Scope;
  readonly stack: CallStack | undefined;
  readonly signature: Signature;
  readonly handlers: readonly Handler[];
  readonly isMiddleware: boolean;
  readonly isForEveryMethod: boolean;
  /** The call that registered it, and its first argument, if that is a known string. */
  readonly call: ts.Node;
  readonly path: string | undefined;
  /** The fixed start of its path; missing if that is not known. */
  readonly prefix: string | undefined;
  /** The checked file had a hand in registering it. */
  readonly isOwn: boolean;
}

export class Router {
  private readonly known: Layer[] = [];
  /** Runs the statements that register an imported router's layers. */
  fill: (() => void) | undefined;
  /** The checked file had a hand in some layer. */
  hasOwnLayers = false;
  /** It has such layers that have not run. */
  isFresh = false;
  /** It serves requests itself, and is not made to be mounted. */
  readonly isApp: boolean;
  readonly holder: HeapObject;

  constructor(holder: HeapObject) {
    this.isApp = !/router/i.test(holder.library?.path ?? "");
    this.holder = holder;
  }

  get layers(): readonly Layer[] {
    const { fill } = this;
    this.fill = undefined;
    fill?.();
    return this.known;
  }

  add(layer: Layer): void {
    this.known.splice(this.layers.length, 0, layer);
    this.hasOwnLayers ||= layer.isOwn;
    this.isFresh ||= layer.isOwn;
  }
}

declare module "../../values/heap.js" {
  interface Roles {
    router: Router;
    openRouter: () => Router | undefined;
  }
}

export const routersOf = perRun((): Router[] => []);

export function routerOf(run: Run, object: HeapObject): Router {
  if (!object.router) routersOf(run).push((object.router = new Router(object)));
  return object.router;
}

export function register(call: Call, routing: Routing, holder: HeapObject): void {
  const { scope } = call;
  const { run } = scope;
  const signature = routing.signature();
  const handlers = call.args.flatMap((value, index) =>
    handlersIn(scope, value, call.nodes[index] ?? call.node, routing, 0),
  );
  if (handlers.length === 0) return;
  for (const { object } of handlers) {
    object.library?.api?.mounted?.(scope);
    for (const { closure } of [object, ...(object.wraps?.objects ?? NONE)])
      if (closure) closure.registered = true;
  }

  const path = stringOf(call.args[0]);
  const prefix = path?.startsWith("/") ? /^[^:*{(]*/.exec(path)![0].replace(/\/$/, "") : undefined;
  let isOwn = scope.file === run.file;
  for (let entry = run.stack; entry && !isOwn; entry = entry.caller) isOwn = entry.file === run.file;
  const router = routerOf(run, holder);
  const isMiddleware = routing.middleware === true;
  const check = patternCheck(scope, signature, argument(call, 0));
  if (check) handlers.unshift({ object: check, node: call.node });
  const layer: Layer = {
    scope,
    stack: run.stack,
    signature,
    handlers,
    isMiddleware,
    isForEveryMethod: routing.everyMethod === true,
    call: call.node,
    path,
    prefix,
    isOwn,
  };
  if (routing.alternatives) for (const one of handlers) router.add({ ...layer, handlers: [one] });
  else router.add(layer);
  run.effects++;
}

function handlersIn(scope: Scope, value: Value, node: ts.Node, routing: Routing, depth: number): Handler[] {
  return value.objects.flatMap((object): Handler[] => {
    if (object.isFunction || object.library || object.openRouter) return [{ object, node }];
    if (depth > 3) return [];
    const whole = objectValue(object);
    if (object.kind === "list") {
      return (tupleOf(whole) ?? [elementsOf(scope, whole)]).flatMap((item) =>
        handlersIn(scope, item, node, routing, depth + 1),
      );
    }
    return (routing.options ?? NONE).flatMap((key) => {
      const hook = key.endsWith(".*")
        ? valuesOf(scope, readMember(scope, whole, key.slice(0, -2)))
        : readMember(scope, whole, key);
      const hooks = handlersIn(scope, hook, node, routing, depth + 1);
      const check = key === routing.validates?.before && schemaCheck(scope, whole, routing.validates);
      return check ? [{ object: check, node }, ...hooks] : hooks;
    });
  });
}

/** Puts data on a request, at paths such as `state.user`. */
export function attach(scope: Scope, request: Value, attaches: NonNullable<Api["attaches"]>): void {
  for (const [path, kinds] of Object.entries(attaches)) {
    const keys = path.split(".");
    const last = keys.pop()!;
    const holder = keys.reduce((value, key) => readMember(scope, value, key), request);
    for (const object of holder.objects) writeField(scope, object, last, tainted([newTaint(kinds)]));
  }
}

/** The objects of a value, with those of its lists. */
export function listed(scope: Scope, value: Value, depth = 0): HeapObject[] {
  return value.objects.flatMap((object) => {
    if (object.kind !== "list") return [object];
    const items = [...object.allFields().values()].map((cell) => cell.value).concat(object.restValue);
    return depth > 2 ? [] : items.flatMap((item) => listed(scope, item, depth + 1));
  });
}
