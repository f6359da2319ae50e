// The literal text of a string that was put together from pieces. Joining only notes the pieces, since most strings
// are no HTML. They are read when one reaches a page, and so a fragment is judged by where it is finally put.

import { type HtmlState, type Place, placeOf, START, stateAfter } from "../../views/places/index.js";

/** In a string, `\0` stands for text that is not known. */
export type Outline = string | Pieces;

class Pieces {
  /** The states that it leads to, from each state that it has been read in. */
  exits: Map<HtmlState, readonly HtmlState[]> | undefined;
  readonly depth: number;
  holdsTag: boolean | undefined;
  /** The kinds that are left in those of its holes that `unproven` made. */
  doubt: number;

  constructor(
    readonly first: Outline,
    readonly second: Outline,
    /** One or the other, and not one after the other. */
    readonly isChoice: boolean,
  ) {
    this.exits = undefined;
    this.holdsTag = undefined;
    this.doubt = doubtIn(first) | doubtIn(second);
    this.depth = Math.max(depthOf(first), depthOf(second)) + 1;
  }
}

const DEEPEST_OUTLINE = 400;
const MOST_STATES = 8;
const SHORT_TEXT = 64;
const LONGEST_SAMPLE = 2000;

function depthOf(outline: Outline): number {
  return typeof outline === "string" ? 0 : outline.depth;
}

function pieces(first: Outline, second: Outline, isChoice: boolean): Outline {
  const made = new Pieces(first, second, isChoice);
  if (made.depth < DEEPEST_OUTLINE) return made;
  // So long a text is a page, and is taken to start as one. That keeps the stack and the memory small.
  const settled = new Pieces("", "\0", false);
  settled.holdsTag = holdsTag(made);
  settled.exits = new Map([[START, statesAfter([START], made)]]);
  return settled;
}

export function followedBy(first: Outline, second: Outline): Outline {
  if (first === "") return second;
  if (second === "") return first;
  const areShort = typeof first === "string" && typeof second === "string" && first.length < SHORT_TEXT;
  return areShort ? first + second : pieces(first, second, false);
}

export function either(first: Outline, second: Outline): Outline {
  if (first === second) return first;
  const isKnown = typeof first !== "string" && first.isChoice && first.second === second;
  return isKnown ? first : pieces(first, second, true);
}

/** The states that writing `outline` in any of `states` may lead to. */
export function statesAfter(states: readonly HtmlState[], outline: Outline): readonly HtmlState[] {
  if (states.length === 1) return exitsOf(outline, states[0]!);
  return [...new Set(states.flatMap((state) => exitsOf(outline, state)))].slice(0, MOST_STATES);
}

function exitsOf(outline: Outline, state: HtmlState): readonly HtmlState[] {
  if (typeof outline === "string") return [stateAfter(state, outline)];
  let exits = outline.exits?.get(state);
  if (!exits) {
    const first = exitsOf(outline.first, state);
    exits = outline.isChoice
      ? [...new Set([...first, ...exitsOf(outline.second, state)])].slice(0, MOST_STATES)
      : statesAfter(first, outline.second);
    (outline.exits ??= new Map()).set(state, exits);
  }
  return exits;
}

/** The outline with `change` made to its text. Too intricate a one is given up for unknown text. */
export function rewritten(outline: Outline, change: (text: string) => string): Outline {
  let budget = LONGEST_SAMPLE;
  const visit = (part: Outline): Outline => {
    budget -= typeof part === "string" ? part.length : SHORT_TEXT;
    if (budget < 0) return "\0";
    if (typeof part === "string") return change(part);
    return (part.isChoice ? either : followedBy)(visit(part.first), visit(part.second));
  };
  const result = visit(outline);
  return budget < 0 ? "\0" : result;
}

/** What stands before each place where `placeholder` is written. */
export function leadsTo(outline: Outline, placeholder: string): Outline[] {
  const leads: Outline[] = [];
  const seen = new Set<Pieces>();
  const visit = (part: Outline, before: Outline): void => {
    if (typeof part === "string") {
      for (const piece of part.split(placeholder).slice(0, -1)) {
        leads.push((before = followedBy(before, piece)));
        before = followedBy(before, "\0");
      }
    } else if (!seen.has(part)) {
      seen.add(part);
      visit(part.first, before);
      visit(part.second, part.isChoice ? before : followedBy(before, part.first));
    }
  };
  visit(outline, "");
  return leads;
}

/** HTML's own elements, and not `Name <name@example.com>`, a type's parameter, or XML. */
const TAG =
  /<(?:!doctype html|\/?(?:a|b|i|p|u|br|hr|h[1-6]|em|ul|ol|li|td|th|tr|div|img|pre|svg|body|code|font|form|head|html|link|main|meta|span|input|label|small|style|table|title|button|center|footer|header|iframe|option|script|select|strong|article|section|textarea|blockquote))(?:\/?>|\s+[\w-]+=|\s*\0?>|\s+(?:\0|$))/i;

export function holdsTag(outline: Outline): boolean {
  if (typeof outline === "string") return outline.includes("<") && TAG.test(outline);
  return (outline.holdsTag ??= holdsTag(outline.first) || holdsTag(outline.second));
}

const unprovenHoles = new Map<number, Pieces>();

/** A hole for text of unknown origin, of which some escaper has left these kinds. */
export function unproven(kinds: number): Outline {
  if (!unprovenHoles.has(kinds))
    unprovenHoles.set(kinds, Object.assign(new Pieces("", "\0", false), { doubt: kinds }));
  return unprovenHoles.get(kinds)!;
}

export function isUnproven(outline: Outline | undefined): boolean {
  return typeof outline === "object" && unprovenHoles.get(outline.doubt) === outline;
}

export function doubtIn(outline: Outline | undefined): number {
  return typeof outline === "object" ? outline.doubt : 0;
}

/** Tries `test` on each hole, with its kinds and its place. One that `unproven` did not make has `others`. */
export function someHole(
  states: readonly HtmlState[],
  outline: Outline,
  others: number,
  test: (kinds: number, place: Place) => boolean,
): boolean {
  const seen = new Map<Pieces, HtmlState[]>();
  const visit = (part: Outline, state: HtmlState): boolean => {
    if (!others && !doubtIn(part)) return false;
    if (typeof part === "string") {
      const leads = part.split("\0").slice(0, -1);
      return leads.some((lead, at) =>
        test(others, placeOf((state = stateAfter(state, at ? `\0${lead}` : lead)))),
      );
    }
    if (isUnproven(part)) return test(part.doubt, placeOf(state));
    if (seen.get(part)?.includes(state)) return false;
    seen.set(part, [...(seen.get(part) ?? []), state]);
    const next = part.isChoice ? [state] : exitsOf(part.first, state);
    return visit(part.first, state) || next.some((one) => visit(part.second, one));
  };
  return states.some((state) => visit(outline, state));
}
