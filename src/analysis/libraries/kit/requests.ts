// Sends a request through a router: each route runs on one that has been through the middleware before it.

import { newError } from "../../interpreter/builtins/globals.js";
import { newCall } from "../../interpreter/call.js";
import type { CallStack, Run } from "../../interpreter/run.js";
import { writeField } from "../../interpreter/writes.js";
import type { Mark } from "../../values/flow.js";
import { type HeapObject, NONE } from "../../values/heap.js";
import { DANGERS, TEXT } from "../../values/kinds.js";
import { newTaint, type Site } from "../../values/taint.js";
import { flatten } from "../../values/text.js";
import { kindsOf, objectValue, tainted } from "../../values/value.js";
import { memberOf, resolveApi } from "./api.js";
import { coverageOf, gapAt } from "./coverage.js";
import { bodiesOf, Exchange } from "./exchange.js";
import { runHandler, takesError } from "./handlers.js";
import { libraryObject } from "./objects.js";
import { type Handler, type Layer, type Router, routersOf } from "./routes.js";
import { sightingsOf } from "./sightings.js";
import { hitsOf } from "./sinks.js";
import { isTest } from "./tests.js";

/** Runs one route so that only its lasting effects stay. */
type Isolate = (site: Site, action: () => void) => void;

declare module "../../interpreter/run.js" {
  interface Hooks {
    /** Without it, every route is run. */
    readonly wantsRoute?: (route: Layer) => boolean;
  }
}

const DEEPEST_MOUNT = 8;
/** A start-up file may reach every route of the app, and each of those has a check of its own. */
const BUDGET_FOR_OTHERS_ROUTES = 1_500_000;

export function runRouter(run: Run, router: Router, isolate: Isolate): void {
  // A router that nothing in sight mounts is most likely served by the file's one app.
  const apps = routersOf(run).filter((other) => other.isApp && other.hasOwnLayers);
  const app = router.isApp ? router : apps.length === 1 ? apps[0] : undefined;
  const inherited = app && app !== router ? app.layers.filter(isPlainMiddleware) : [];
  const layers = [...inherited, ...router.layers];
  const request = new Request(
    run,
    isolate,
    layers.some((layer) => showsErrors(layer, isolate)),
  );
  if (app && layers[0]) inherit(app, layers[0], request.exchange);
  request.exchange.routers.push(router.holder, (app ?? router).holder);
  request.walk(layers, undefined, 0);
}

class Request {
  readonly exchange: Exchange;
  private readonly start: Mark;
  /** The mounted routers that the request is in. One that seems to be mounted in itself is not entered again. */
  private readonly entered = new Set<Router>();

  /** With `wantsErrors`, any route of the app matters, since it may throw one that quotes input. */
  constructor(
    private readonly run: Run,
    private readonly isolate: Isolate,
    private readonly wantsErrors: boolean,
  ) {
    this.exchange = new Exchange(run);
    this.start = run.flow.mark();
  }

  walk(layers: readonly Layer[], mount: CallStack | undefined, depth: number): void {
    const earlier: Layer[] = [];
    const isLast = ({ signature }: Layer): boolean => signature.error === "first";
    for (const layer of [...layers.filter((one) => !isLast(one)), ...layers.filter(isLast)]) {
      const mounts = layer.handlers.some(isRouter);
      if (isPlainMiddleware(layer)) {
        this.run.attempt(siteOf(layer), () => this.through(layer, mount, depth));
        continue;
      }
      if ((layer.isOwn || mount) && (mounts || (this.run.hooks.wantsRoute?.(layer) ?? this.affords(layer)))) {
        this.isolate(siteOf(layer), () => {
          for (const before of earlier)
            if (precedes(before, layer, mounts)) this.through(before, mount, depth);
          this.through(layer, mount, depth);
        });
      }
      if ((layer.isMiddleware || layer.isForEveryMethod) && !mounts) earlier.push(layer);
    }
    this.unwind(layers, mount);
  }

  private affords({ scope }: Layer): boolean {
    const { run } = this;
    if (scope.file === run.file) return true;
    // Each of hundreds of tests may start the whole app.
    if (isTest(run)) return false;
    if (run.spent < BUDGET_FOR_OTHERS_ROUTES) return true;
    const message = `Past the limit of ${BUDGET_FOR_OTHERS_ROUTES.toLocaleString("en")} steps, routes in other files were not run behind this file's middleware. They are still checked in their own file.`;
    const { gaps } = coverageOf(run);
    if (!gaps.some((gap) => gap.message === message))
      gaps.push(gapAt({ file: run.file, node: run.file.tree }, "limit", "other files' routes", message));
    return false;
  }

  private through(layer: Layer, mount: CallStack | undefined, depth: number): void {
    const stack = layer.isOwn ? layer.stack : mount;
    for (const handler of layer.handlers) {
      const { router: known, openRouter } = handler.object;
      const inner = openRouter && this.concernsOthers() ? openRouter() : known;
      if (openRouter && !inner) continue;
      const isHook = layer.isMiddleware || handler !== layer.handlers.at(-1);
      if (!inner) runHandler(layer, handler, this.exchange, { stack, isHook });
      else if (depth === DEEPEST_MOUNT) {
        const message = `This router is mounted past the limit of ${DEEPEST_MOUNT} levels, so its routes do not see the middleware above it. They are still checked in their own file.`;
        coverageOf(this.run).gaps.push(
          gapAt(layer.scope.site(handler.node), "limit", "mounted routers", message),
        );
      } else if (!this.entered.has(inner) && (inner.hasOwnLayers || this.concernsOthers())) {
        const site = layer.scope.site(handler.node);
        const from = layer.isOwn
          ? { ...site, caller: stack, callee: undefined, isEntry: true, depth: (stack?.depth ?? 0) + 1 }
          : mount;
        this.entered.add(inner);
        this.exchange.routers.unshift(inner.holder);
        this.isolate(site, () => this.walk(inner.layers, from, depth + 1));
        this.exchange.routers.shift();
        this.entered.delete(inner);
      }
    }
  }

  /** Middleware that awaits `next()` may catch what the routes threw. */
  private unwind(layers: readonly Layer[], mount: CallStack | undefined): void {
    const { exchange } = this;
    const waiting = layers.filter((layer) => layer.signature.awaitsNext && mayCatch(layer));
    if (waiting.length === 0 || kindsOf(flatten(exchange.errors)) === 0) return;
    for (const layer of waiting) {
      const turn = { stack: layer.isOwn ? layer.stack : mount, rejection: exchange.errors };
      this.isolate(siteOf(layer), () =>
        layer.handlers.forEach((one) => runHandler(layer, one, exchange, turn)),
      );
    }
  }

  /** Unless middleware has attached input or a way to render, a mounted router sees nothing that its own file's check does not. */
  private concernsOthers(): boolean {
    return (
      this.wantsErrors ||
      [...this.run.flow.replacedSince(this.start)].some(
        ([{ born, value }, before]) =>
          born === this.exchange.born &&
          (kindsOf(flatten(value)) & DANGERS & ~kindsOf(flatten(before)) || value.objects.some(wrapsRender)),
      )
    );
  }
}

const RENDERS = /\.(render|view|viewAsync)\(/;

/** A function of the project's that renders a view, a record with one, or an instance that keeps the response. */
function wrapsRender(object: HeapObject): boolean {
  if (object.library) return false;
  const renders = ({ closure }: HeapObject): boolean =>
    closure !== undefined && RENDERS.test(closure.scope.file.textOf(closure.node));
  // The methods of another file's class are not made until they are called.
  const isResponse = ({ exchange, library }: HeapObject): boolean =>
    exchange !== undefined && library?.api !== undefined && memberOf(library.api, "render") !== undefined;
  const held = [...(object.fields?.values() ?? NONE)].flatMap(({ value }) => value.objects);
  return renders(object) || held.some(object.prototype ? isResponse : renders);
}

/** Tries an error handler on an error that quotes input, and tells whether that would be a finding. */
function showsErrors(layer: Layer, isolate: Isolate): boolean {
  const { scope, signature } = layer;
  const { run } = scope;
  const catchers = layer.handlers.filter(({ object }) =>
    signature.awaitsNext ? mayCatch(layer) : takesError(layer, object),
  );
  if (!layer.isOwn || catchers.length === 0) return false;

  const probe = newTaint(TEXT, scope.site(layer.call));
  const [hits, bodies, sightings] = [hitsOf(run).length, bodiesOf(run).length, sightingsOf(run).length];
  const mark = run.flow.mark();
  isolate(siteOf(layer), () => {
    const exchange = new Exchange(run);
    exchange.errors = newError(newCall(scope, layer.call, [tainted([probe])], NONE));
    for (const one of catchers) runHandler(layer, one, exchange, { rejection: exchange.errors });
    // What it stored must not keep the made-up input.
    run.flow.rewind(mark);
  });
  sightingsOf(run).length = sightings;
  const found = [
    ...hitsOf(run).splice(hits),
    ...bodiesOf(run)
      .splice(bodies)
      .flatMap((body) => body.hits),
  ];
  return found.some(({ taint }) => taint?.origin === probe.origin);
}

/** Gives the request and the response the functions that the app has added to them, and the app itself. */
function inherit({ holder }: Router, { scope, signature }: Layer, exchange: Exchange): void {
  signature.inherits?.forEach((member, index) => {
    const [side] = libraryObject(scope.run, resolveApi(signature.parameters[index]!), "", exchange).objects;
    if (index === 0) side!.define("app", objectValue(holder));
    for (const [name, { value }] of holder.fields?.get(member)?.value.objects[0]?.fields ?? NONE) {
      if (value.objects[0]?.isFunction) writeField(scope, side!, name, value);
    }
  });
}

function siteOf({ scope, handlers }: Layer): Site {
  return scope.site(handlers.at(-1)!.node);
}

function isRouter({ object }: Handler): boolean {
  return object.router !== undefined || object.openRouter !== undefined;
}

/** It runs for every request, and mounts nothing. */
function isPlainMiddleware({ isMiddleware, prefix, handlers }: Layer): boolean {
  return isMiddleware && !prefix && !handlers.some(isRouter);
}

function mayCatch(layer: Layer): boolean {
  const catches = ({ object: { closure } }: Handler): boolean =>
    closure !== undefined && /\bcatch\b/.test(closure.scope.file.textOf(closure.node));
  return isPlainMiddleware(layer) && layer.handlers.some(catches);
}

function precedes(before: Layer, route: Layer, isMount: boolean): boolean {
  if (before.isMiddleware) {
    if (before.prefix === undefined || route.prefix === undefined) return true;
    return route.prefix.startsWith(before.prefix) || (isMount && before.prefix.startsWith(route.prefix));
  }
  // `app.route(path).all(guard).get(handler)`
  if (before.path === undefined)
    return (
      before.call.pos === route.call.pos && before.scope.file === route.scope.file && route.path === undefined
    );
  const start = /^([^:*{(]*)(\*\w*|\{\/?\*\w+\})$/.exec(before.path)?.[1];
  return start === undefined
    ? before.path === route.path
    : start.length <= 1 || route.path?.startsWith(start) === true;
}
