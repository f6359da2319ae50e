// Response bodies, and the content type that decides whether one is HTML.

import { argument, type Call } from "../../interpreter/call.js";
import { tupleOf } from "../../interpreter/calls.js";
import type { Argument } from "../../interpreter/libraries.js";
import type { Run } from "../../interpreter/run.js";
import type { Frame, Scope } from "../../interpreter/scope.js";
import { HOLE, NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { followedBy, holdsTag, type Outline, statesAfter } from "../../values/outline.js";
import { type Taint, withKinds } from "../../values/taint.js";
import { concatenate, textFrom } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  isSingle,
  join,
  kindsOf,
  mapTaints,
  MARKUP_SHAPE,
  objectValue,
  outlineOf,
  shapeOf,
  stringOf,
  UNDEFINED,
} from "../../values/value.js";
import type { DefaultType, Responding, ReturnedBody } from "./api.js";
import { bodiesOf, type Exchange } from "./exchange.js";
import { sight, type Sighting } from "./sightings.js";
import { argumentAt, findHits, type Hit, pageStart, record } from "./sinks.js";
import { readBody } from "./streams.js";

/** A browser runs script in all of these. In XML, any element can name the namespace of HTML. A feed is shown as text. */
const HTML_TYPE =
  /^\s*(\.?(x?html?|svg|xml)\s*$|text\/html|(text|application)\/xml\s*(;|$)|application\/xhtml\+xml|image\/svg\+xml)/i;

/** What follows such a call goes on where it stopped. */
const WRITES_PART = /\bwrite(?:ln)?\(\)`$/;

export function respond(call: Call, responding: Responding, exchange: Exchange, name: string): void {
  const { scope } = call;
  if (responding.type !== undefined && call.args.length > responding.type)
    setContentType(scope, exchange, argument(call, responding.type));
  if (responding.download) setDownload(scope, exchange);
  if (responding.headers) setHeaders(call, responding.body === undefined ? 0 : responding.body + 1, exchange);
  if (responding.body !== undefined)
    sendBody(argumentAt(call, responding.body), responding, exchange, name, call.node);
}

/** Takes note of the headers among the arguments from `start` on. */
export function setHeaders(call: Call, start: number, exchange: Exchange): void {
  const type = contentTypeIn(call, start);
  if (type) setContentType(call.scope, exchange, type);
  const disposition = headerAmong(call, start, "content-disposition");
  if (disposition && /^\s*attachment/i.test(shapeOf(disposition))) setDownload(call.scope, exchange);
}

export function sendBody(
  body: Argument,
  responding: Responding,
  exchange: Exchange,
  name: string,
  call?: Argument["node"],
): void {
  if (body.value.objects.length > 0 && responding.json !== "all") {
    readBody(body, (chunk, type) => {
      if (type && exchange.contentType.value === UNDEFINED) setContentType(chunk.scope, exchange, type);
      sendBody(chunk, responding, exchange, name, call);
    });
  }
  const { scope, value } = body;
  const { flow } = scope.run;
  const set = exchange.contentType.value;
  const type = set === UNDEFINED ? exchange.impliedType.value : set;
  if (responding.keepsType) flow.write(exchange.impliedType, typeAfter(exchange.impliedType.value, value));

  const text = textOf(value, responding, type);
  const before = outlineOf(exchange.written.value);
  if (WRITES_PART.test(name)) {
    scope.run.effects++;
    flow.write(
      exchange.written,
      changed(CLEAN, { shape: HOLE, outline: followedBy(before, outlineOf(text)) }),
    );
  }
  const isJson = responding.json !== undefined && text.taints.length === 0;
  if (!flow.live || exchange.isDownload.value === SAVED) return;
  const sighting = sightBody({ ...body, value: text }, value, name, before);
  if (sighting && responding.alwaysHtml !== true && !isHtml(type))
    sighting.isListed = type.constants.includes(undefined) && isHtmlByDefault(responding.defaultType, text);
  const mayHit = isJson ? value.objects.length + value.taints.length > 0 : text.taints.length > 0;
  if (!mayHit && !sighting) return;

  const hitsOf = (sent: Value): readonly Hit[] =>
    findHits("markup", { ...body, value: sent }, { name, call }, statesAfter([pageStart(scope.run)], before));
  // JSON is seldom sent as HTML, so it is written out only then.
  const found = isJson ? undefined : hitsOf(text);
  const hitsAsHtml = (): readonly Hit[] => found ?? hitsOf(asJson(value));
  let hits: readonly Hit[] = NONE;
  if (isJson) hits = isOnlyHtml(type) ? hitsAsHtml() : NONE;
  else if (responding.alwaysHtml === true || isHtml(type)) hits = hitsAsHtml();
  else if (type.constants.includes(undefined))
    hits = hitsByDefault(hitsAsHtml(), responding.defaultType, text);
  if (!responding.buffered) return hits.forEach((hit) => record(scope, hit));

  const token = scope.run.newObject();
  const pending = { hitsAsHtml, hits, sighting };
  exchange.pending.set(token, pending);
  bodiesOf(scope.run).push(pending);
  if (mayHit) scope.run.effects++;
  flow.write(exchange.bodies, objectValue(token));
}

/** The part of a body that goes out as text. A stored value that may be a record is taken for one, unless a page is meant. */
function textOf(body: Value, { json, alwaysHtml, standalone }: Responding, type: Value): Value {
  if (json === "all") return NOTHING;
  const isPage = alwaysHtml === true || (standalone === true && !json) || isHtml(type);
  const isData = ({ kinds }: Taint): boolean =>
    (kinds & Kind.STRUCTURED) !== 0 ||
    (!isPage && (kinds & Kind.STORED) !== 0 && (kinds & Kind.OBJECT) !== 0);
  return mapTaints(changed(body, { objects: NONE }), (taint) =>
    isData(taint) ? withKinds(taint, 0) : taint,
  );
}

function asJson(value: Value): Value {
  const fields = changed(value, { objects: value.objects.filter((object) => !object.library) });
  return concatenate(constant("{"), textFrom(fields, Kind.JSON_ENCODING | Kind.SECRET));
}

/** The type that Koa has chosen once it is given `body`. It stays open where the body's start is not known. */
function typeAfter(before: Value, body: Value): Value {
  if (isSingle(body) && body.constants[0] == null) return UNDEFINED;
  if (before !== UNDEFINED || body.objects.length > 0) return before;
  const [first = HOLE] = shapeOf(body).trimStart();
  return first === HOLE ? before : constant(first === "<" ? "html" : "text");
}

/** Sends each value that a handler returns as the body. */
export function bodySender(run: Run, exchange: Exchange, sends: ReturnedBody): Frame["onReturn"] {
  return (value, { file, node }) => {
    const result = { scope: run.modules.get(file)!.scope, node, value };
    if (typeof sends === "function") sends(result, exchange);
    else sendBody(result, { defaultType: sends }, exchange, "the response");
  };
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

/** A page that was rendered has outlets of its own, and a number or a message without a tag is no HTML. */
function sightBody(sent: Argument, whole: Value, name: string, before: Outline): Sighting | undefined {
  const { varies, unknown, taints, shape } = sent.value;
  const isData = whole.taints.length > 0 && taints.length === 0;
  const isBuilt = shape !== MARKUP_SHAPE && (taints.length > 0 || holdsTag(outlineOf(sent.value)));
  if (!varies || isData || !(unknown || isBuilt)) return undefined;
  return sight(sent, statesAfter([pageStart(sent.scope.run)], before), { form: "string", name });
}

function isHtmlByDefault(type: DefaultType | undefined, body: Value): boolean {
  if (kindsOf(body) & Kind.BINARY) return false;
  return type === "html" || (type === "sniffed" && shapeOf(body).trimStart().startsWith("<"));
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

/** Where one path sets HTML and another does not, JSON most likely goes with the other. */
export function isOnlyHtml({ constants, varies }: Value): boolean {
  return !varies && constants.length > 0 && constants.every((name) => HTML_TYPE.test(String(name)));
}

export function setContentType({ run }: Scope, exchange: Exchange, type: Value): void {
  run.effects++;
  run.flow.write(exchange.contentType, type);
  const isShown = isHtml(type) && exchange.isDownload.value !== SAVED;
  for (const token of exchange.bodies.value.objects) {
    const pending = exchange.pending.get(token)!;
    pending.hits = isShown ? pending.hitsAsHtml() : NONE;
    if (pending.sighting) pending.sighting.isListed = isShown;
  }
}

const SAVED = constant(true);

function setDownload(scope: Scope, exchange: Exchange): void {
  scope.run.flow.write(exchange.isDownload, SAVED);
  setContentType(scope, exchange, exchange.contentType.value);
}

export function contentTypeIn(call: Call, start: number): Value | undefined {
  return headerAmong(call, start, "content-type");
}

/** Finds a header in `(name, value)`, or in an object or a list of headers from argument `start` on. */
function headerAmong(call: Call, start: number, name: string): Value | undefined {
  if (stringOf(call.args[start])?.toLowerCase() === name) return call.args[start + 1];
  return call.args
    .slice(start)
    .map((value) => headerIn(value, name, 0))
    .find(Boolean);
}

function headerIn(headers: Value, name: string, depth: number): Value | undefined {
  let found = NOTHING;
  for (const object of depth > 2 ? NONE : headers.objects) {
    const own = object.library && object.exchange && ownHeader(object.exchange, name);
    if (own) found = join(found, own);
    if (object.library) continue;
    for (const [key, { value }] of object.fields ?? NONE) {
      // A list holds pairs, or names and values in turn.
      const isName =
        object.kind === "list" && Number(key) % 2 === 0 && stringOf(value)?.toLowerCase() === name;
      if (isName) found = join(found, object.fields!.get(String(Number(key) + 1))?.value ?? NOTHING);
      else if (key.toLowerCase() === name) found = join(found, value);
      else if (key === "headers" || key === "multiValueHeaders" || object.kind === "list")
        found = join(found, headerIn(value, name, depth + 1) ?? NOTHING);
    }
  }
  // A header may be given as a list of one value.
  return found === NOTHING ? undefined : (tupleOf(found)?.[0] ?? found);
}

/** What a `Headers` object holds. */
function ownHeader({ contentType, isDownload }: Exchange, name: string): Value | undefined {
  if (name === "content-type") return contentType.value === UNDEFINED ? undefined : contentType.value;
  return isDownload.value === SAVED ? constant("attachment") : undefined;
}
