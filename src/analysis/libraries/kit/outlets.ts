// Holes in HTML: what an engine's escaper leaves of a value, and whether that is harmless where the hole stands.

import type { HtmlState } from "../../../views/places/index.js";
import type { Argument } from "../../interpreter/libraries.js";
import { harmfulPlace } from "../../values/harm.js";
import { NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { doubtIn } from "../../values/outline.js";
import { withKinds } from "../../values/taint.js";
import { stringified, textFrom } from "../../values/text.js";
import { changed, join, mapTaints, tainted } from "../../values/value.js";
import { checkSink, type SinkDescription } from "./sinks.js";

const CLEARED_BY: readonly (readonly [character: string, kind: number])[] = [
  ["<", Kind.MARKUP],
  ['"', Kind.QUOTE],
  ["'", Kind.APOSTROPHE],
  [" ", Kind.SPACE],
];

/** The kinds that an HTML escaper clears which replaces exactly these characters. */
export function clearedBy(characters: string): number {
  return CLEARED_BY.reduce((all, [one, kind]) => (characters.includes(one) ? all | kind : all), 0);
}

/** The value after an HTML escaper that replaces exactly these characters. What is `VERBATIM` stays as it is. */
export function escapedFor(value: Value, characters: string): Value {
  const clears = clearedBy(characters);
  const text = stringified(value);
  const marked = text.taints.filter((taint) => taint.kinds & Kind.VERBATIM);
  if (marked.length === 0) return textFrom(text, clears);
  const others = text.taints.filter((taint) => !marked.includes(taint));
  return join(changed(text, { taints: marked, constants: NONE }), textFrom(tainted(others), clears));
}

/**
 * Notes a hit if `given`, which is what the engine writes after any escaping of its own, holds a secret or
 * is harmful in every one of `states`.
 */
export function checkHole(given: Argument, states: readonly HtmlState[], sink: SinkDescription): void {
  checkSink("markup", given, sink, states);
}

/** What is left to judge of text that `checkHole` has seen: nothing that was reported there is reported again. */
export function unreported(text: Value, states: readonly HtmlState[]): Value {
  return mapTaints(stringified(text), (taint) => {
    const reported = harmfulPlace(taint, states) ? Kind.PAGE | Kind.ADDRESS : 0;
    return withKinds(taint, taint.kinds & ~(reported | Kind.SECRET));
  });
}

/** The same text, marked so that no hole escapes it. */
export function verbatim(text: Value): Value {
  return mapTaints(text, (taint) => withKinds(taint, taint.kinds | Kind.VERBATIM));
}

/** Tells whether some of it is marked like that, and has not been escaped. */
export function isMarkedRaw({ taints, outline }: Value): boolean {
  const isRaw = (kinds: number): boolean => (kinds & Kind.VERBATIM) !== 0 && (kinds & Kind.MARKUP) !== 0;
  return isRaw(doubtIn(outline)) || taints.some(({ kinds }) => isRaw(kinds));
}
