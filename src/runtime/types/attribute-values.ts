// The value types that the generated element types are made of.

import type {
  Css,
  Formatted,
  HtmlSafe,
  Hyperscript,
  Js,
  Json,
  List,
  Safe,
  Url,
  UrlObject,
} from "../core/values.js";

/** Drops an alias's name, so that a compile error lists what is accepted instead. */
type Spelled<T> = T;

/** Accepts nothing. `Advice` shows in the compile error. */
export interface Mistake<Advice extends string> {
  readonly __lintel: Advice;
}

/** Leaves the attribute out. `false` is here so that `title={known && name}` compiles. */
export type Absent = null | undefined | false;

/** Free text. The items of a list, such as `each` gives, are written one after another. */
export type TextValue =
  string | number | bigint | Safe | HtmlSafe | Url | UrlObject | Json | Formatted | List<TextValue> | Absent;

/** An address. A string is checked; `url` vouches for its scheme. */
export type UrlValue = string | Url | UrlObject | Safe | Formatted | List<TextValue> | Absent;

/** A number, or its digits as HTML writes them. */
export type NumberValue = number | bigint | `${number}` | Absent;

/** A width or a height: pixels, or the percentage that browsers also read. */
export type DimensionValue = NumberValue | `${number}%` | `${number}px` | "auto";

/** An attribute that counts by being there, such as `disabled`. */
export type BooleanValue = boolean | null | undefined;

/** An attribute that holds the word "true" or "false", such as `draggable`. */
export type TrueOrFalse = boolean | "true" | "false" | null | undefined;

/** One keyword, or several with spaces between them. Only the first is checked. */
export type Tokens<Keyword extends string> = Keyword | `${Keyword} ${string}` | Absent;

/** Any string. The intersection keeps the keywords apart from `string`, so that editors offer them. */
export type Suggested<Keyword extends string> = Keyword | (string & {}) | Absent;

/** Where a link or a form opens: a keyword, or the name of a frame. */
export type TargetValue = Suggested<"_blank" | "_self" | "_parent" | "_top">;

/** An event handler or another expression that the browser runs. */
export type CodeValue = Spelled<Js | Json | "" | Absent>;

/** Class names: a string, a list, or an object whose keys count when their value is truthy. */
export type ClassValue =
  | string
  | number
  | boolean
  | null
  | undefined
  | Safe
  | List<ClassValue>
  | { readonly [name: string]: unknown };

/** The value of one property in a `style` object. No unit is added to a number. */
export type StyleProperty = string | number | Css | Absent;

/** Declarations: as text, or by property name in camelCase, in kebab-case or as `--custom`. */
export type StyleValue = string | Css | { readonly [property: string]: StyleProperty } | Absent;

/** A list of content. A string is iterable too, but is no list. */
type ScriptParts = object & Iterable<ScriptContent>;
type StyleParts = object & Iterable<StyleContent>;

/** What `<script>` holds. */
export type ScriptContent = Spelled<Js | Json | Hyperscript | ScriptParts | "" | boolean | null | undefined>;

/** What `<style>` holds. */
export type StyleContent = Spelled<Css | StyleParts | "" | boolean | null | undefined>;
