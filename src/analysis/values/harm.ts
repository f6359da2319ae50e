// Decides whether text of some kinds can do harm in a place of a page.

import { type HtmlState, type Place, placeOf } from "../../views/places/index.js";
import * as Kind from "./kinds.js";
import { statesAfter } from "./outline.js";
import type { Taint } from "./taint.js";

/** Where `taint` does harm when its value is written in one of `states`. Any harmless reading gives `undefined`. */
export function harmfulPlace(taint: Taint, states: readonly HtmlState[]): Place | undefined {
  if (!(taint.kinds & (Kind.PAGE | Kind.ADDRESS))) return undefined;
  const places = statesAfter(states, taint.lead).map(placeOf);
  return places.every((place) => isHarmful(taint.kinds, place)) ? places[0] : undefined;
}

export function isHarmful(kinds: number, place: Place): boolean {
  const { kind, quote } = place;
  if (quote === undefined ? opensTag(kinds, place) : endsValue(kinds, quote)) return true;
  // What reads an attribute's value gets it with its character references decoded.
  const seen = quote === undefined ? kinds : afterDecoding(kinds);
  switch (kind) {
    case "tag-name":
    case "attribute-name":
      return has(kinds, Kind.SEPARATOR);
    case "address-start":
      return has(kinds, Kind.SCHEME);
    case "script-address":
      // The request's own address could lead to another site only through a route for paths that start with `//`.
      return (
        has(kinds, Kind.ADDRESS) && (kinds & (Kind.NOT_IN_OWN_ADDRESS | Kind.SEPARATOR)) !== Kind.SEPARATOR
      );
    case "srcdoc":
      return isHarmful(seen, place.inner!);
    case "style":
      return has(kinds, Kind.SEPARATOR) && addsStyle(seen, place);
    case "script":
    case "handler":
      return addsCode(seen, place) || (place.isPercentDecoded === true && has(kinds, Kind.PERCENT_ESCAPED));
    default:
      return false;
  }
}

function has(kinds: number, all: number): boolean {
  return (kinds & all) === all;
}

/** In raw text, only the element's own end tag counts. */
function opensTag(kinds: number, { kind }: Place): boolean {
  const isRawText = kind === "script" || kind === "json" || kind === "style" || kind === "raw-text";
  return has(kinds, isRawText ? Kind.MARKUP | Kind.ANY_TAG : Kind.MARKUP);
}

function endsValue(kinds: number, quote: string): boolean {
  if (quote === "") return (kinds & (Kind.SPACE | Kind.MARKUP | Kind.QUOTE)) !== 0;
  if (quote === '"') return has(kinds, Kind.QUOTE);
  // URL encoding leaves `'`, and nothing with which to write another attribute after it.
  const isUrlEncoded = has(kinds, Kind.ENCODED) && !has(kinds, Kind.SEPARATOR);
  return has(kinds, Kind.APOSTROPHE) && !isUrlEncoded;
}

function afterDecoding(kinds: number): number {
  return Kind.ESCAPED_FORMS.reduce((all, [raw, form]) => (kinds & form ? all | raw : all), kinds);
}

function endsString(kinds: number, quote: '"' | "'"): boolean {
  return has(
    kinds,
    quote === '"' ? Kind.QUOTE | Kind.STRING_QUOTE : Kind.APOSTROPHE | Kind.STRING_APOSTROPHE,
  );
}

function addsCode(kinds: number, { syntax }: Place): boolean {
  switch (syntax) {
    case '"':
    case "'":
      return endsString(kinds, syntax);
    case "`":
      return (kinds & (Kind.BACKTICK | Kind.SUBSTITUTION)) !== 0;
    case "code":
      return has(kinds, Kind.CODE);
    case "line-comment":
      return has(kinds, Kind.CODE | Kind.SPACE);
    default:
      return has(kinds, Kind.CODE | Kind.SEPARATOR);
  }
}

function addsStyle(kinds: number, { syntax }: Place): boolean {
  // A line break ends a string of CSS, and the sheet goes on.
  const isQuoted = syntax === '"' || syntax === "'";
  return isQuoted ? endsString(kinds, syntax) || has(kinds, Kind.CODE | Kind.SPACE) : has(kinds, Kind.CODE);
}
