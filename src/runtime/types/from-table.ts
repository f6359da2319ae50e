// Turns the escaper's tables of names into attribute types.

import type { Hyperscript, Js, Safe } from "../core/values.js";
import type { Absent, CodeValue, TextValue, UrlValue } from "./attribute-values.js";

/** JSON text, an object that is written as JSON, or `js` that gives an object. */
type JsonValue = TextValue | object;

/** What each position that a library has takes. */
export interface ValueAt {
  text: TextValue;
  quoted: TextValue;
  blueprint: TextValue | Js | true;
  code: CodeValue;
  datastar: CodeValue | number | true;
  hyperscript: Hyperscript | "" | Absent;
  /** A filter in square brackets is code, so a value that has one is written with `js`. */
  trigger: TextValue | Js;
  "htmx-text": TextValue | Js;
  "htmx-json": JsonValue;
  "htmx-settings": JsonValue;
  link: UrlValue;
  socket: UrlValue;
  srcdoc: string | Safe | Absent;
}

/** A table's entry as the type of the names that it stands for. */
export type Matching<Entry> = Entry extends `${infer Start}*` ? `${Start}${string}` : Entry;

type EntryAt<Table, Position> = Table[Position & keyof Table] extends readonly (infer Entry extends string)[]
  ? Entry
  : never;

/** Every name that has this position. */
export type NameAt<Table, Position> = Matching<EntryAt<Table, Position>>;

/** The names that a table spells out. */
export type Listed<Table> = {
  [
    Position in keyof Table & keyof ValueAt as Exclude<EntryAt<Table, Position>, `${string}*`>
  ]?: ValueAt[Position];
};

/**
 * The patterns of one position, and those of the `Common` names that fit them. In JSX the compiler checks a name
 * with a hyphen only if it is spelled out.
 */
export type Patterned<Table, Position extends keyof ValueAt, Common, Value = ValueAt[Position]> = {
  [Name in Matching<Extract<EntryAt<Table, Position>, `${string}*`>>]?: Value;
} & { [Name in Extract<Common, NameAt<Table, Position>> & string]?: Value };

export type CommonEvent =
  | "blur"
  | "change"
  | "click"
  | "dblclick"
  | "focus"
  | "input"
  | "keydown"
  | "keyup"
  | "load"
  | "mouseenter"
  | "mouseleave"
  | "mouseover"
  | "reset"
  | "submit";

export type BoundAttribute =
  "checked" | "class" | "disabled" | "hidden" | "href" | "id" | "key" | "src" | "style" | "value";
