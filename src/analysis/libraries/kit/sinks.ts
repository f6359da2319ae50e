// Decides whether a value may go where it is going, and notes it if not.

import type { ts } from "ts-morph";
import { ConfigError } from "../../../project/config/error.js";
import { settingsInForce } from "../../../project/setup.js";
import { type HtmlState, type Place, START, startWith, stateAfter } from "../../../views/places/index.js";
import { argument, type Call } from "../../interpreter/call.js";
import type { Argument } from "../../interpreter/libraries.js";
import { type CallStack, perRun } from "../../interpreter/run.js";
import type { Scope } from "../../interpreter/scope.js";
import { harmfulPlace } from "../../values/harm.js";
import { type HeapObject, NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { isSerialised, isStored, type Site, type Taint, withKinds } from "../../values/taint.js";
import { flatten, stringified } from "../../values/text.js";
import { changed, joinAll, kindsOf } from "../../values/value.js";

export type SinkKind =
  /** lintel's `safe()`. */
  | "trusted"
  | "markup"
  | "script-address"
  | "template-name"
  | "template-source"
  /** A template's variables or options. It is also part of a page. */
  | "context"
  | "options"
  | "attributes"
  /** Shown to the visitor, escaped or not. */
  | "page";

export interface SinkDescription {
  /** What a message calls it. */
  readonly name: string;
  /** It exists to bypass escaping, so `strict` wants proof that the value is harmless. */
  readonly isHatch?: boolean;
  /** The call that it is an argument of, where there is one. */
  readonly call?: ts.Node;
  /** The analysis follows the value on, so a secret is reported only where it is really shown. */
  readonly isHidden?: boolean;
  /** The setting that is at fault. */
  readonly option?: string;
  /** The author has said why the value can be trusted. */
  readonly hasReason?: boolean;
  /** The HTML that stands before the value, where that is not plain text. */
  readonly after?: string | undefined;
  /** The kinds that it makes harmless. */
  readonly encodes?: number | undefined;
  /** What to do about a harmful hole, in its engine's own terms. Each is a sentence without its full stop. */
  readonly cures?: Readonly<Partial<Record<Cure, string>>> | undefined;
}

/** The kinds of place that each need a cure of their own. */
export type Cure =
  /** Anywhere that HTML escaping is enough, and was not applied. */
  | "text"
  /** In single quotes, after an escaper that leaves `'`. */
  | "apostrophe"
  | "unquoted"
  /** A tag's or an attribute's name. */
  | "name"
  | "address"
  | "script-address"
  | "srcdoc"
  | "style"
  | "script"
  | "handler";

export type HitKind = SinkKind | "secret" | "escaping-off" | "escaping-never-on";

export interface Hit {
  readonly kind: HitKind;
  readonly site: Site;
  readonly sink: SinkDescription;
  /** Missing where the fault is an unknown value or a setting. */
  readonly taint: Taint | undefined;
  readonly stack: CallStack | undefined;
  readonly strictOnly: boolean;
  /** Where in the page the input lands. */
  readonly place?: Place | undefined;
  /** The field that the input was last read from. */
  readonly field?: string | undefined;
  /** For one in a view: the call that renders it, and the variables there that hold the input. */
  readonly render?: { readonly call: Site; readonly name: string; readonly variables: readonly Site[] };
  /** For one in a template in a string: the call that renders it. */
  readonly renderedAt?: Site;
}

/** Whether these do harm depends on where they land. */
const IN_A_PAGE = Kind.PAGE | Kind.ADDRESS | Kind.ENCODED;

const DANGER: Readonly<Record<SinkKind, number>> = {
  trusted: IN_A_PAGE,
  markup: IN_A_PAGE,
  "script-address": Kind.ADDRESS,
  "template-name": Kind.NAME,
  "template-source": Kind.SOURCE,
  context: Kind.OBJECT,
  options: Kind.OBJECT,
  attributes: Kind.OBJECT,
  page: 0,
};

/** Stored text is reported only at these. In `safe()` it is an unknown value, which a reason accepts. */
const SHOWS_STORED: ReadonlySet<SinkKind> = new Set(["markup", "script-address", "template-source"]);

/** Whatever reaches these is shown to the visitor. */
const SHOWN: ReadonlySet<SinkKind> = new Set([
  "trusted",
  "markup",
  "template-source",
  "context",
  "attributes",
  "page",
]);

export const hitsOf = perRun((): Hit[] => []);

/** The state in which the checked project's pages start, which knows the libraries that run attributes there. */
export const pageStart = perRun(({ file, project }): HtmlState => {
  try {
    return startWith(settingsInForce(file.path, project.disk));
  } catch (error) {
    // The check of templates names the fault in the file.
    if (error instanceof ConfigError) return START;
    throw error;
  }
});

export function argumentAt(call: Call, index: number): Argument {
  return { scope: call.scope, node: call.nodes[index] ?? call.node, value: argument(call, index) };
}

export function checkSink(
  kind: SinkKind,
  given: Argument,
  sink: SinkDescription,
  states?: readonly HtmlState[],
): void {
  for (const hit of findHits(kind, given, sink, states)) record(given.scope, hit);
}

export function record({ run }: Scope, hit: Hit): void {
  if (!run.flow.live) return;
  if (hit.taint) run.effects++;
  // A fault that needs no input is found when its own file is checked.
  if (hit.taint ?? hit.site.file === run.file) hitsOf(run).push(hit);
}

export function findHits(
  kind: SinkKind,
  { scope, node, value }: Argument,
  sink: SinkDescription,
  states?: readonly HtmlState[],
): readonly Hit[] {
  const { run } = scope;
  const wantsProof = kind === "trusted" || sink.isHatch === true;
  const mayMatter = kind === "page" ? kindsOf(value) & Kind.SECRET : value.taints.length;
  if (!mayMatter && value.objects.length === 0 && !wantsProof) return NONE;

  const hits: Hit[] = [];
  const hit = (hitKind: HitKind, taint: Taint | undefined, strictOnly = false, place?: Place): void => {
    hits.push({
      kind: hitKind,
      site: scope.site(node),
      sink,
      taint,
      stack: run.stack,
      strictOnly,
      place,
      field: taint?.identity.name,
    });
  };
  const dangerous = run.flow.settle(DANGER[kind] === Kind.OBJECT ? keysChosenIn(value) : stringified(value));
  for (const taint of dangerous.taints) {
    if (!(taint.kinds & DANGER[kind]) || (isStored(taint) && !SHOWS_STORED.has(kind))) continue;
    if (!(DANGER[kind] & Kind.ADDRESS)) hit(kind, taint);
    else {
      states ??= [stateAfter(pageStart(run), sink.after ?? "")];
      const place = harmfulPlace(withKinds(taint, taint.kinds & DANGER[kind] & ~(sink.encodes ?? 0)), states);
      const choosesScript =
        kind === "markup" && place?.kind === "script-address" && !(taint.kinds & Kind.MARKUP);
      if (place && (!isSerialised(taint) || place.tag === "script"))
        hit(choosesScript ? "script-address" : kind, taint, false, place);
    }
  }
  if (kind === "trusted" || kind === "markup" || kind === "template-source") {
    for (const taint of dangerous.taints) if (taint.kinds & Kind.CHOSEN_FILE) hit("template-name", taint);
  }

  if (hits.length === 0 && wantsProof && !sink.hasReason) {
    if (dangerous.unknown) hit(kind, undefined, kind !== "trusted");
    else run.reliesOnConstants = true;
  }
  if (SHOWN.has(kind) && !sink.isHidden) {
    const secrets = (enters: (object: HeapObject, isElement: boolean) => boolean): Taint[] =>
      flatten(value, enters).taints.filter((taint) => taint.kinds & Kind.SECRET);
    // A template that is given the whole of a module's settings rarely shows the secret ones. A list is shown whole.
    const near = secrets(
      (object, isElement) =>
        object.born >= run.entryTime || isElement || object.kind === "list" || value.objects.includes(object),
    );
    for (const taint of near) hit("secret", taint);
    if (near.length === 0) for (const taint of secrets(() => true)) hit("secret", taint, true);
  }
  return hits;
}

/** The taint on a value itself, or on the keys that were copied into it. */
function keysChosenIn(value: Value): Value {
  const keys = value.objects.filter((object) => object.kind === "record").map((object) => object.keysValue);
  return joinAll([changed(value, { objects: NONE }), ...keys]);
}
