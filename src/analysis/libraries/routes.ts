// Routers. Registering a handler only notes it; once the file has run, each route is run on a request
// that has been through the middleware before it.

import type { ts } from "ts-morph";
import { amended, type Call, newCall } from "../interpreter/call.js";
import { invoke, tupleOf } from "../interpreter/calls.js";
import { elementsOf, readMember, valuesOf } from "../interpreter/members.js";
import type { CallStack, Run } from "../interpreter/run.js";
import type { Scope } from "../interpreter/scope.js";
import { parametersOf } from "../interpreter/syntax.js";
import { writeField } from "../interpreter/writes.js";
import { type Api, resolveApi, type Routing, type Signature } from "../models/api.js";
import type { Outcome } from "../values/flow.js";
import type { HeapObject } from "../values/heap.js";
import { DANGERS } from "../values/kinds.js";
import { newTaint, type Site } from "../values/taint.js";
import { flatten } from "../values/text.js";
import {
  join,
  kindsOf,
  NONE,
  NOTHING,
  objectValue,
  stringOf,
  tainted,
  UNKNOWN,
  type Value,
} from "../values/value.js";
import { bodySender, Exchange, libraryObject } from "./exchange.js";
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

  constructor(isApp: boolean) {
    this.isApp = isApp;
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

const DEEPEST_MOUNT = 8;

export function routerOf(run: Run, object: HeapObject): Router {
  if (!object.router)
    run.routers.push((object.router = new Router(!/router/i.test(object.library?.path ?? ""))));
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
    for (const { closure } of [object, ...(object.wraps?.objects ?? NONE)])
      if (closure) closure.registered = true;
  }

  const path = stringOf(call.args[0]);
  const prefix = path?.startsWith("/") ? /^[^:*{(]*/.exec(path)![0].replace(/\/$/, "") : undefined;
  let isOwn = scope.file === run.file;
  for (let entry = run.stack; entry && !isOwn; entry = entry.caller) isOwn = entry.file === run.file;
  const router = routerOf(run, holder);
  const isMiddleware = routing.middleware === true;
  const layer = { scope, stack: run.stack, signature, handlers, isMiddleware, prefix, isOwn };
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

/** `isolate` runs one route so that only its lasting effects stay. */
export function runRouter(run: Run, router: Router, isolate: (site: Site, action: () => void) => void): void {
  const exchange = new Exchange(run);
  const start = run.flow.mark();
  // Without them, a mounted router sees nothing that its own file's check does not.
  const hasAttachments = (): boolean =>
    [...run.flow.replacedSince(start)].some(
      ([{ born, value }, before]) =>
        born === exchange.born && kindsOf(flatten(value)) & DANGERS & ~kindsOf(flatten(before)),
    );

  function walk(layers: readonly Layer[], mount: CallStack | undefined, depth: number): void {
    const scoped: Layer[] = [];
    const through = (layer: Layer): void => {
      const stack = layer.isOwn ? layer.stack : mount;
      for (const handler of layer.handlers) {
        const { router: known, openRouter } = handler.object;
        const inner = openRouter && hasAttachments() ? openRouter() : known;
        if (openRouter && !inner) continue;
        const site = layer.scope.site(handler.node);
        if (!inner) runHandler(layer, handler, exchange, stack);
        else if (depth < DEEPEST_MOUNT && (inner.hasOwnLayers || hasAttachments())) {
          const from = layer.isOwn
            ? { ...site, caller: stack, callee: undefined, depth: (stack?.depth ?? 0) + 1 }
            : mount;
          isolate(site, () => walk(inner.layers, from, depth + 1));
        }
      }
    };

    for (const layer of [...layers]) {
      const site = layer.scope.site(layer.handlers.at(-1)!.node);
      const mounts = layer.handlers.some(isRouter);
      if (isPlainMiddleware(layer)) {
        run.attempt(site, () => through(layer));
        continue;
      }
      if (layer.isOwn || mount) {
        isolate(site, () => {
          for (const before of scoped) if (mayOverlap(before.prefix, layer.prefix, mounts)) through(before);
          through(layer);
        });
      }
      if (layer.isMiddleware && !mounts) scoped.push(layer);
    }
  }

  // A router that nothing in sight mounts is most likely served by the file's one app.
  const apps = run.routers.filter((other) => other.isApp && other.hasOwnLayers);
  const inherited = router.isApp || apps.length !== 1 ? [] : apps[0]!.layers.filter(isPlainMiddleware);
  walk([...inherited, ...router.layers], undefined, 0);
}

function isRouter({ object }: Handler): boolean {
  return object.router !== undefined || object.openRouter !== undefined;
}

/** It runs for every request, and mounts nothing. */
function isPlainMiddleware({ isMiddleware, prefix, handlers }: Layer): boolean {
  return isMiddleware && !prefix && !handlers.some(isRouter);
}

function mayOverlap(middleware: string | undefined, route: string | undefined, isMount: boolean): boolean {
  if (middleware === undefined || route === undefined) return true;
  return route.startsWith(middleware) || (isMount && middleware.startsWith(route));
}

/** Calls one handler, and goes on from the state in which it called `next`. */
export function runHandler(
  layer: Pick<Layer, "scope" | "signature">,
  { object, node }: Handler,
  exchange: Exchange,
  stack: CallStack | undefined,
): void {
  const { scope, signature } = layer;
  const { run } = scope;
  const { flow } = run;
  const mark = flow.mark();
  const continued: Outcome[] = [];
  const next = run.newFunction(({ args: [error] }) => {
    // `next(error)` skips the handlers that follow.
    if (!error || error.constants.some((primitive) => !primitive)) continued.push(flow.capture(mark));
    if (error) exchange.errors = join(exchange.errors, flow.settle(error));
    return UNKNOWN;
  });
  const args = signature.parameters
    .map(resolveApi)
    .map((api) => (api.behaviour === "next" ? next : libraryObject(run, api, "", exchange)));

  const attaches = object.library?.api?.attaches;
  if (attaches) attach(scope, args[0] ?? NOTHING, attaches);
  if (object.library) return;

  const declared = object.closure ?? object.wraps?.objects[0]?.closure;
  const takesError =
    signature.error === "first" ||
    (signature.error === "optional" && declared && parametersOf(declared.node).length > args.length);
  if (takesError) args.unshift(exchange.errors);
  const onReturn = signature.returnsBody && bodySender(run, exchange, signature.returnsBody);

  const { stack: outer, catcher: outerCatcher } = run;
  const catcher = { mark, outcomes: [], thrown: NOTHING };
  run.stack = stack;
  run.catcher = catcher;
  invoke(
    amended(newCall(scope, node, args, NONE, UNKNOWN, object.closure?.owner?.()), {
      isEntry: true,
      onReturn,
    }),
    objectValue(object),
  );
  run.stack = outer;
  run.catcher = outerCatcher;
  exchange.errors = join(exchange.errors, catcher.thrown);
  if (continued.length > 0) {
    // A type that middleware sets after `await next()` is set before the response goes out.
    const lateType =
      flow.live && stringOf(exchange.contentType.value) !== undefined
        ? exchange.contentType.value
        : undefined;
    flow.live = false;
    flow.meet(mark, continued);
    if (lateType && !signature.error) flow.write(exchange.contentType, lateType);
  }
  flow.live = true;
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
