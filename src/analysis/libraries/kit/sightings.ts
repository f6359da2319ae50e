// Notes each outlet that a run passes, with what can be said of its value. A hit is noted only where there is a fault.

import type { Form } from "../../../project/outlets.js";
import { type HtmlState, type Place, placeOf } from "../../../views/places/index.js";
import { runsForValue } from "../../interpreter/demand.js";
import type { Argument } from "../../interpreter/libraries.js";
import { type CallStack, perRun } from "../../interpreter/run.js";
import { ViewFile } from "../../source/view-file.js";
import { harmfulPlace, isHarmful } from "../../values/harm.js";
import { HOLE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { doubtIn, someHole } from "../../values/outline.js";
import { isSerialised, isStored, type Site, type Taint, withKinds } from "../../values/taint.js";
import { stringified } from "../../values/text.js";
import { MARKUP_SHAPE, outlineOf } from "../../values/value.js";

export type Standing =
  | "constant"
  /** What a template or an element gave, whose own holes are outlets in their turn. */
  | "markup"
  /** A number, the author's text, or what was escaped, sanitised or checked. */
  | "harmless"
  /** Anything at all, in a place where the escaping that it gets is enough. */
  | "contained"
  /** It becomes part of a string, which is judged where that goes. */
  | "text"
  /** Input, for which there is a hit. */
  | "input"
  | "unknown"
  /** Unknown text, after an escaper that is not the one for its place. */
  | "half escaped"
  /** No run passed it. */
  | "unreached";

export interface Passage {
  readonly form: Form;
  /** What a message calls it. */
  readonly name: string;
  /** The kinds that the outlet itself makes harmless. */
  readonly encodes?: number | undefined;
  /** What the author gave a hatch as the reason to trust the value. */
  readonly reason?: string | undefined;
  /** The variable that it shows, if its view was given none of that name. */
  readonly missing?: string | undefined;
}

export interface Sighting {
  readonly site: Site;
  readonly passage: Passage;
  standing: Standing;
  readonly place: Place;
  /** Stored text that can do harm there. */
  readonly stored?: Taint | undefined;
  readonly stack: CallStack | undefined;
  /** For one in a view: the call that renders it. */
  readonly render?: Site;
  /** False for one that is not listed, such as a body that is not sent as HTML. A later header may change that. */
  isListed: boolean;
}

export const sightingsOf = perRun((): Sighting[] => []);

/** `given` is the value before the outlet's own escaping. */
export function sight(given: Argument, states: readonly HtmlState[], passage: Passage): Sighting | undefined {
  const { scope, node } = given;
  const { run } = scope;
  // Code that runs only for its value is run in part, and its own file's check sees it whole.
  if (!run.flow.live || (runsForValue(scope) && !(scope.file instanceof ViewFile))) return undefined;
  const value = run.flow.settle(stringified(run.flow.settle(given.value)));
  const { standing, place = placeOf(states[0]!), stored } = judge(value, states, passage);
  const sighting = {
    site: scope.site(node),
    passage,
    standing,
    place,
    stored,
    stack: run.stack,
    isListed: true,
  };
  sightingsOf(run).push(sighting);
  return sighting;
}

function judge(
  value: Value,
  states: readonly HtmlState[],
  { form, encodes = 0 }: Passage,
): Pick<Sighting, "standing" | "stored"> & { place?: Place | undefined } {
  if (!value.varies) return { standing: "constant" };
  const left = (kinds: number): number => kinds & ~(kinds & Kind.VERBATIM ? 0 : encodes);
  // JSON of an unknown value says no more than that the value is unknown.
  const taints = value.taints.filter((taint) => !isSerialised(taint));
  const harmful = taints.filter((taint) => harmfulPlace(withKinds(taint, left(taint.kinds)), states));
  const stored = harmful.find(isStored);

  // Stored text is unknown too, until it is escaped. Where it accounts for every hole, its taint says it all.
  const holes = value.shape === undefined ? 1 : value.shape.split(HOLE).length - 1;
  const isUnknown =
    value.unknown && holes > taints.filter((one) => isStored(one) && one.kinds & Kind.MARKUP).length;
  const outline = outlineOf(value);
  let doubt: { kinds: number; place: Place } | undefined;
  if (isUnknown || doubtIn(outline)) {
    someHole(states, outline, isUnknown ? Kind.TEXT : 0, (kinds, place) => {
      if (isHarmful(left(kinds), place)) doubt = { kinds: left(kinds), place };
      return doubt !== undefined;
    });
  }
  if (doubt)
    return { standing: doubt.kinds & Kind.MARKUP ? "unknown" : "half escaped", place: doubt.place, stored };
  if (harmful.length > 0) return { standing: "input", stored };
  if (form === "escaped hole" && (value.unknown || value.taints.length > 0)) return { standing: "contained" };
  return { standing: value.shape === MARKUP_SHAPE ? "markup" : "harmless" };
}

export function isShownHarmless({ standing }: Sighting): boolean {
  return !["input", "unknown", "half escaped", "unreached"].includes(standing);
}

/** Tells whether a hole that `encodes` these kinds is an outlet in one of these states. */
export function needsMore(states: readonly HtmlState[], encodes: number): boolean {
  return states.some((state) => {
    const place = placeOf(state);
    return place.syntax !== undefined || place.kind === "json" || isHarmful(Kind.TEXT & ~encodes, place);
  });
}

/** Sights a hole that its library escapes, if it stands where that may not be enough. */
export function sightEscaped(given: Argument, states: readonly HtmlState[], encodes: number): void {
  if (needsMore(states, encodes)) sight(given, states, { form: "escaped hole", name: "the page", encodes });
}

/** One of each kind, for a list that is kept. */
export function distinct(sightings: readonly Sighting[]): Sighting[] {
  const byNode = new Map<unknown, Sighting[]>();
  return sightings.filter((one) => {
    const others = byNode.get(one.site.node) ?? [];
    const isSame = ({ standing, render, passage, stored }: Sighting): boolean =>
      standing === one.standing &&
      render?.node === one.render?.node &&
      passage.name === one.passage.name &&
      !stored === !one.stored;
    return !others.some(isSame) && byNode.set(one.site.node, [...others, one]);
  });
}
