// Response bodies, and the content type that decides whether one is HTML.

import { argument, type Call } from "../../interpreter/call.js";
import type { Argument } from "../../interpreter/libraries.js";
import { readMember } from "../../interpreter/members.js";
import type { Run } from "../../interpreter/run.js";
import type { Frame, Scope } from "../../interpreter/scope.js";
import { HOLE, NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { followedBy, statesAfter } from "../../values/outline.js";
import { type Taint, withKinds } from "../../values/taint.js";
import {
  changed,
  CLEAN,
  join,
  kindsOf,
  mapTaints,
  objectValue,
  outlineOf,
  shapeOf,
  stringOf,
  UNDEFINED,
} from "../../values/value.js";
import type { DefaultType, Responding } from "./api.js";
import { bodiesOf, type Exchange } from "./exchange.js";
import { argumentAt, findHits, type Hit, pageStart, record } from "./sinks.js";
import { readBody } from "./streams.js";

/** A browser runs script in all of these. */
const HTML_TYPE = /^\s*(\.?(x?html?|svg)\s*$|text\/html|application\/xhtml\+xml|image\/svg\+xml)/i;

/** What follows such a call goes on where it stopped. */
const WRITES_PART = /\bwrite(?:ln)?\(\)`$/;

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
  const isPage =
    responding.alwaysHtml === true || responding.standalone === true || isHtml(exchange.contentType.value);
  const isData = ({ kinds }: Taint): boolean =>
    (kinds & Kind.STRUCTURED) !== 0 ||
    (!isPage && (kinds & Kind.STORED) !== 0 && (kinds & Kind.OBJECT) !== 0);
  const text = mapTaints(changed(body.value, { objects: NONE }), (taint) =>
    isData(taint) ? withKinds(taint, 0) : taint,
  );
  const before = outlineOf(exchange.written.value);
  if (WRITES_PART.test(name)) {
    scope.run.effects++;
    scope.run.flow.write(
      exchange.written,
      changed(CLEAN, { shape: HOLE, outline: followedBy(before, outlineOf(text)) }),
    );
  }
  if (text.taints.length === 0 || !scope.run.flow.live) return;

  const hitsAsHtml = findHits(
    "markup",
    { ...body, value: text },
    { name, call },
    statesAfter([pageStart(scope.run)], before),
  );
  const type = exchange.contentType.value;
  let hits: readonly Hit[] = NONE;
  if (responding.alwaysHtml === true || isHtml(type)) hits = hitsAsHtml;
  else if (type.constants.includes(undefined)) hits = hitsByDefault(hitsAsHtml, responding.defaultType, text);
  if (!responding.buffered) return hits.forEach((hit) => record(scope, hit));

  const token = scope.run.newObject();
  const pending = { hitsAsHtml, hits };
  exchange.pending.set(token, pending);
  bodiesOf(scope.run).push(pending);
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
