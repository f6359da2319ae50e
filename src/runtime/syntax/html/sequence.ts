// The form that an `html` template is read into: finished strings, with a function for each gap.

import { escapeBy, writeAttribute } from "../../core/attribute.js";
import { contentOf } from "../../core/children.js";
import type { Content } from "../../core/content.js";
import { textOnly } from "../../core/element.js";
import type { Place } from "../../core/error.js";
import { flat } from "../../core/flat.js";
import type { AttributeRule, Shortcut } from "../../core/rules.js";

export type Values = readonly unknown[];

/** Makes one gap's content from the values of a call. */
export type Fill = (values: Values) => Content;

/** The literal parts around some holes, and the number of the first of those holes. */
export interface Span {
  readonly literals: readonly string[];
  readonly first: number;
}

/** A hole that is a child, or the whole value of an attribute. Most holes are, and most of those hold a string. */
export interface PlainHole {
  readonly hole: number;
  readonly place: Place | AttributeRule;
  /** Set inside an element that holds no markup. */
  readonly isTextOnly?: boolean;
}

export type Piece = string | Fill | PlainHole;

/** One gap, and the constant before it. All have one shape, so that the loop over them stays simple. */
interface Step {
  readonly hole: number;
  /** Set if a string or a number in `hole` can be written without calling `fill`. */
  readonly shortcut: Shortcut | undefined;
  readonly fill: Fill;
  /** Set for an ordinary child, which saves the call of `fill`. */
  readonly parent: Place | undefined;
  readonly isAttribute: boolean;
  /** The constant: alone, after a quote that is still to be closed, and each of those with ` name="` added. */
  readonly lead: string;
  readonly quotedLead: string;
  readonly openingLead: string;
  readonly quotedOpeningLead: string;
}

function stepOf(constant: string, piece: Fill | PlainHole): Step {
  const step = (
    hole: number,
    shortcut: Shortcut | undefined,
    fill: Fill,
    opening = "",
    parent?: Place,
  ): Step => ({
    hole,
    shortcut,
    fill,
    parent,
    isAttribute: opening !== "",
    lead: flat(constant),
    quotedLead: flat('"' + constant),
    openingLead: flat(constant + opening),
    quotedOpeningLead: flat('"' + constant + opening),
  });
  if (typeof piece === "function") return step(0, undefined, piece);
  const { hole, place, isTextOnly } = piece;
  if ("position" in place)
    return step(hole, place.shortcut, (values) => writeAttribute(place, values[hole]), place.opening);
  if (isTextOnly) return step(hole, "text", (values) => textOnly(contentOf(values[hole], place)));
  return step(hole, "text", (values) => contentOf(values[hole], place), "", place);
}

/** Joins `pieces` into one function. Neighbouring strings are merged now, not on each call. */
export function sequence(pieces: readonly Piece[]): Fill {
  const steps: Step[] = [];
  let constant = "";
  for (const piece of pieces) {
    if (typeof piece === "string") {
      constant += piece;
    } else {
      steps.push(stepOf(constant, piece));
      constant = "";
    }
  }
  const [end, quotedEnd] = [flat(constant), flat('"' + constant)];

  return (values) => {
    let parts: Content[] | undefined;
    let text = "";
    let isQuoted = false;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index] as Step;
      const value = values[step.hole];
      const { shortcut } = step;
      if (shortcut !== undefined && (typeof value === "string" || typeof value === "number")) {
        const written = typeof value === "string" ? escapeBy(shortcut, value) : value;
        text = text + (isQuoted ? step.quotedOpeningLead : step.openingLead) + written;
        isQuoted = step.isAttribute;
        continue;
      }
      const content = step.parent === undefined ? step.fill(values) : contentOf(value, step.parent);
      text += isQuoted ? step.quotedLead : step.lead;
      isQuoted = false;
      if (typeof content === "string") {
        text += content;
      } else {
        (parts ??= []).push(text, content);
        text = "";
      }
    }
    text += isQuoted ? quotedEnd : end;
    parts?.push(text);
    return parts ?? text;
  };
}

/** The pieces of a span: its literals, with `fillFor(hole)` between them. */
export function interleave<Gap extends Fill | PlainHole>(
  { literals, first }: Span,
  fillFor: (hole: number) => Gap,
): (string | Gap)[] {
  return literals.flatMap((literal, index) =>
    index === 0 ? [literal] : [fillFor(first + index - 1), literal],
  );
}
