// Answers "where does this hole land?" for HTML that is written piece by piece.

import { NO_SETTINGS, type Settings } from "../../runtime/escape/attribute.js";
import { copyCursor, type Cursor, HOLE, newCursor, readMarkup } from "./markup.js";
import { type Place, placeAt } from "./place.js";

export type { Place, PlaceKind } from "./place.js";

/** All that matters about the HTML written so far. Equal states are the same object. */
export type HtmlState = State;

class State {
  place: Place | undefined;
  /** A view's text is read again at each render, nearly always in the same state. */
  readonly after = new Map<string, State>();
  constructor(readonly cursor: Readonly<Cursor>) {}
}

const states = new Map<string, State>();
/** In characters. */
const MOST_REMEMBERED = 4_000_000;
let remembered = 0;

function interned(cursor: Cursor): State {
  const key = JSON.stringify(cursor);
  let state = states.get(key);
  if (!state) states.set(key, (state = new State(cursor)));
  return state;
}

/** The start of a page, and any point between its tags, in a project with these settings. */
export function startWith(settings: Settings): HtmlState {
  return interned(newCursor(settings));
}

export const START: HtmlState = startWith(NO_SETTINGS);

/** A `\0` in `text` is read as a hole. */
export function stateAfter(state: HtmlState, text: string): HtmlState {
  if (text === "" || (state.cursor.mode === "text" && !text.includes("<"))) return state;
  const known = state.after.get(text);
  if (known) return known;
  const cursor = copyCursor(state.cursor);
  readMarkup(cursor, text);
  if ((remembered += text.length) > MOST_REMEMBERED) {
    for (const one of states.values()) one.after.clear();
    remembered = 0;
  }
  return state.after.set(text, interned(cursor)).get(text)!;
}

/** A hole is taken to hold a word: something, and nothing that ends its place. */
export function stateAfterHole(state: HtmlState): HtmlState {
  return stateAfter(state, HOLE);
}

/** Where a hole lands that is written in this state. */
export function placeOf(state: HtmlState): Place {
  return (state.place ??= placeAt(state.cursor));
}
