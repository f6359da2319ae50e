// A template is made before the one that it is placed in. These let a part ask, when it is read, what stands
// around it. Both are lists with a note on them, so a reader that knows nothing of notes still gets the usual text.

import type { Content } from "./content.js";

export interface Surroundings {
  /** How the browser parses the content of an element here. */
  readonly namespace?: Namespace;
  /** Is told the request headers that some content was chosen by. */
  readonly onVary?: (names: string) => void;
}

export type Namespace = "html" | "svg";

/** Gives the answer of the nearest surroundings that have one. */
export type Ask = <Key extends keyof Surroundings>(key: Key) => Surroundings[Key];

/** Registered symbols, for the same reasons as `Safe`'s. */
const AROUND: unique symbol = Symbol.for("lintel.surroundings");
const CHOOSE: unique symbol = Symbol.for("lintel.choose");

interface Notes {
  readonly [AROUND]?: Surroundings;
  readonly [CHOOSE]?: (ask: Ask) => Content;
}

export function within(surroundings: Surroundings, content: Content): Content {
  return typeof content === "string" ? content : Object.assign([content], { [AROUND]: surroundings });
}

/** Content that is whatever `choose` gives. The outer list sees to it that a reader meets the note in a step. */
export function depending(usual: Content, choose: (ask: Ask) => Content): Content {
  return [Object.assign([usual], { [CHOOSE]: choose })];
}

export function surroundingsOf(list: readonly Content[]): Surroundings | undefined {
  return (list as Notes)[AROUND];
}

export function chooserOf(list: readonly Content[]): ((ask: Ask) => Content) | undefined {
  return (list as Notes)[CHOOSE];
}
