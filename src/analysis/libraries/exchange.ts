// One request and its response: the objects that a framework hands to its handlers, and the content
// type that decides whether a body is HTML.

import { argument, type Call } from "../interpreter/call.js";
import { readMember } from "../interpreter/members.js";
import type { Run } from "../interpreter/run.js";
import type { Frame, Scope } from "../interpreter/scope.js";
import { type Api, type DefaultType, resolveApi, type Responding } from "../models/api.js";
import { Cell, HeapObject } from "../values/heap.js";
import * as Kind from "../values/kinds.js";
import { newTaint, readAt, type Site, type Taint, withKinds } from "../values/taint.js";
import {
  changed,
  constant,
  tainted,
  join,
  kindsOf,
  mapTaints,
  NONE,
  NOTHING,
  objectValue,
  shapeOf,
  stringOf,
  UNDEFINED,
  UNKNOWN,
  type Value,
  HOLE,
} from "../values/value.js";
import { type Argument, argumentAt, findHits, type Hit, record } from "./sinks.js";
import { readBody } from "./streams.js";
import { uploadedFiles } from "./uploads.js";

/** A body that has been given, and that a later content type may still turn into HTML or out of it. */
export interface PendingBody {
  readonly hitsAsHtml: readonly Hit[];
  hits: readonly Hit[];
}

export class Exchange {
  readonly born: number;
  readonly contentType: Cell;
  /** Holds a token for each body that this path has set. */
  readonly bodies: Cell;
  readonly pending = new Map<HeapObject, PendingBody>();
  /** There is one `req` and one `res`, however they are reached. */
  readonly parts = new Map<Api, Value>();
  /** What validation middleware has made of the request's data. */
  readonly validated: HeapObject;
  /** The errors that handlers have passed to `next`, or thrown. */
  errors = UNKNOWN;
  private readonly sources = new Map<string, Taint>();

  constructor(run: Run) {
    this.born = run.now;
    this.contentType = new Cell(UNDEFINED, this.born);
    this.bodies = new Cell(NOTHING, this.born);
    this.validated = run.newObject();
  }

  /** The data that a method such as `c.req.query()` gives, as read at `site`. */
  source(name: string, kinds: number, site: Site): Value {
    let taint = this.sources.get(name);
    if (!taint) this.sources.set(name, (taint = newTaint(kinds)));
    return tainted([readAt(taint, site)]);
  }
}

/** Gives the request that these values belong to, or else a new one, made at the first asking. */
export function requestFor(run: Run, values: readonly Value[]): () => Exchange {
  let exchange: Exchange | undefined;
  return () =>
    (exchange ??=
      values.find((value) => value.objects[0]?.exchange)?.objects[0]?.exchange ?? new Exchange(run));
}

export function libraryObject(
  run: Run,
  api: Api | undefined,
  path: string,
  exchange?: Exchange,
  holder?: HeapObject,
): Value {
  if (api?.holds !== undefined && !api.returns && !api.members) return tainted([newTaint(api.holds)]);
  if (api?.is !== undefined) return constant(api.is);
  if (api?.files) return uploadedFiles(run, api.files);
  if (api?.store === "session") return sessionOf(run);
  const isPart = exchange && api && (api.members ?? api.store) && !api.returns;
  const known = isPart ? exchange.parts.get(api) : undefined;
  if (known) return known;

  const object = new HeapObject(exchange?.born ?? holder?.born ?? run.now);
  if (api?.store) {
    object.rest.value = UNKNOWN;
    for (const [name, member] of Object.entries(api.members ?? {}))
      object.define(name, tainted([newTaint(resolveApi(member).holds ?? 0)]));
  } else object.library = { api, path, holder };
  object.exchange = exchange;
  // A library's value may be anything, so no branch is ruled out by it.
  const value = changed(objectValue(object), { varies: !api });
  if (isPart) exchange.parts.set(api, value);
  return value;
}

/** What one request keeps in the session, any other may read. */
function sessionOf(run: Run): Value {
  if (!run.session) {
    const session = new HeapObject(0);
    session.rest.value = UNKNOWN;
    run.session = objectValue(session);
  }
  return run.session;
}

/** A browser runs script in all of these. */
const HTML_TYPE = /^\s*(\.?(x?html?|svg)\s*$|text\/html|application\/xhtml\+xml|image\/svg\+xml)/i;

export function respond(call: Call, responding: Responding, exchange: Exchange, name: string): void {
  if (responding.type !== undefined && call.args.length > responding.type) {
    setContentType(call.scope, exchange, argument(call, responding.type));
  }
  const type =
    responding.headers && contentTypeIn(call, responding.body === undefined ? 0 : responding.body + 1);
  if (type) setContentType(call.scope, exchange, type);
  if (responding.body !== undefined)
    sendBody(argumentAt(call, responding.body), responding, exchange, name, call.node);
}

export function sendBody(
  body: Argument,
  responding: Responding,
  exchange: Exchange,
  name: string,
  call?: Argument["node"],
): void {
  if (body.value.objects.length > 0) {
    readBody(body, (chunk, type) => {
      if (type && exchange.contentType.value === UNDEFINED) setContentType(chunk.scope, exchange, type);
      sendBody(chunk, responding, exchange, name, call);
    });
  }
  const { scope } = body;
  // Objects and lists go out as JSON.
  const text = mapTaints(changed(body.value, { objects: NONE }), (taint) =>
    taint.kinds & Kind.STRUCTURED ? withKinds(taint, 0) : taint,
  );
  if (text.taints.length === 0 || !scope.run.flow.live) return;

  const hitsAsHtml = findHits("markup", { ...body, value: text }, { name, call });
  const type = exchange.contentType.value;
  let hits: readonly Hit[] = NONE;
  if (responding.alwaysHtml === true || isHtml(type)) hits = hitsAsHtml;
  else if (type.constants.includes(undefined)) hits = hitsByDefault(hitsAsHtml, responding.defaultType, text);
  if (!responding.buffered) return hits.forEach((hit) => record(scope, hit));

  const token = scope.run.newObject();
  const pending = { hitsAsHtml, hits };
  exchange.pending.set(token, pending);
  scope.run.bodies.push(pending);
  scope.run.effects++;
  scope.run.flow.write(exchange.bodies, objectValue(token));
}

/** Sends each value that a handler returns as the body. */
export function bodySender(run: Run, exchange: Exchange, defaultType: DefaultType): Frame["onReturn"] {
  return (value, { file, node }) =>
    sendBody({ scope: run.modules.get(file)!.scope, node, value }, { defaultType }, exchange, "the response");
}

/** For a function that is known to be a handler only by the types of its parameters. */
export function bodySenderAmong(run: Run, parameters: readonly Value[]): Frame["onReturn"] {
  const reply = parameters
    .flatMap((value) => value.objects)
    .find((object) => object.library?.api?.returnsBody);
  return reply?.exchange && bodySender(run, reply.exchange, reply.library!.api!.returnsBody!);
}

function hitsByDefault(hits: readonly Hit[], type: DefaultType | undefined, body: Value): readonly Hit[] {
  if (kindsOf(body) & Kind.BINARY) return NONE;
  if (type !== "sniffed") return type === "html" ? hits : NONE;
  // A secret starts no page by itself, while a visitor can start their text with `<`.
  const startsWithTag = shapeOf(body).trimStart().startsWith("<");
  return hits.filter(
    ({ kind, taint }) => startsWithTag || (kind !== "secret" && !(taint!.kinds & Kind.AFTER_PLAIN_TEXT)),
  );
}

function isHtml(type: Value): boolean {
  const names = [...type.constants, type.shape?.split(HOLE)[0]];
  return (
    names.some((name) => typeof name === "string" && HTML_TYPE.test(name)) ||
    (type.taints.length > 0 &&
      type.shape === undefined &&
      type.taints.some((taint) => taint.kinds & Kind.NAME))
  );
}

export function setContentType({ run }: Scope, exchange: Exchange, type: Value): void {
  run.effects++;
  run.flow.write(exchange.contentType, type);
  for (const token of exchange.bodies.value.objects) {
    const pending = exchange.pending.get(token)!;
    pending.hits = isHtml(type) ? pending.hitsAsHtml : NONE;
  }
}

/** Finds the content type in `(name, value)`, or in an object of headers from argument `start` on. */
export function contentTypeIn(call: Call, start: number): Value | undefined {
  const name = stringOf(call.args[start]);
  if (name?.toLowerCase() === "content-type") return call.args[start + 1];
  return call.args
    .slice(start)
    .map((value) => headerIn(call.scope, value, 0))
    .find(Boolean);
}

function headerIn(scope: Scope, headers: Value, depth: number): Value | undefined {
  let type = NOTHING;
  for (const object of depth > 2 ? NONE : headers.objects) {
    const own = object.library ? object.exchange?.contentType.value : undefined;
    if (own && own !== UNDEFINED) type = join(type, own);
    if (object.library) continue;
    if (stringOf(object.fields?.get("0")?.value)?.toLowerCase() === "content-type") {
      type = join(type, readMember(scope, objectValue(object), "1"));
    }
    for (const [key, { value }] of object.fields ?? NONE) {
      if (key.toLowerCase() === "content-type") type = join(type, value);
      else if (key === "headers" || object.kind === "list")
        type = join(type, headerIn(scope, value, depth + 1) ?? NOTHING);
    }
  }
  return type === NOTHING ? undefined : type;
}
