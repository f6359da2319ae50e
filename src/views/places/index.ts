// Answers "where does this hole land?" for HTML that is written piece by piece.

import { NO_SETTINGS, type Settings } from "../../runtime/escape/attribute.js";
import { copyCursor, type Cursor, HOLE, newCursor, readMarkup } from "./markup.js";
import { type Place, placeAt } from "./place.js";

export type { Place, PlaceKind } from "./place.js";

/** All that matters about the HTML written so far. Equal states are the same object. */
export type HtmlState = State;

class State {
  place: Place | undefined;
  afterHole: State | undefined;
  constructor(readonly cursor: Readonly<Cursor>) {}
}

const states = new Map<string, State>();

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
  const cursor = copyCursor(state.cursor);
  readMarkup(cursor, text);
  return interned(cursor);
}

/** A hole is taken to hold a word: something, and nothing that ends its place. */
export function stateAfterHole(state: HtmlState): HtmlState {
  return (state.afterHole ??= stateAfter(state, HOLE));
}

/** Where a hole lands that is written in this state. */
export function placeOf(state: HtmlState): Place {
  return (state.place ??= placeAt(state.cursor));
}
