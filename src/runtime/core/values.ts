// The public shapes of what a template may hold.
//
// The `__lintel` brands exist only for the compiler. They are strings, not unique symbols, so that the
// types of two installed copies agree. At run time trust hangs on symbols, which JSON cannot spell.

/** Trusted markup: what every template returns. `String(value)` gives the markup. */
export interface Safe {
  readonly __lintel: "Safe";
  toString(): string;
}

/** Code written with the `js` tag. */
export interface Js {
  readonly __lintel: "Js";
  toString(): string;
}

/** Code written with the `hyperscript` tag. */
export interface Hyperscript {
  readonly __lintel: "Hyperscript";
  toString(): string;
}

/** Styles written with the `css` tag. */
export interface Css {
  readonly __lintel: "Css";
  toString(): string;
}

/** An address written with the `url` tag. */
export interface Url {
  readonly __lintel: "Url";
  toString(): string;
}

/** Data encoded by `json()`. */
export interface Json {
  readonly __lintel: "Json";
  toString(): string;
}

/** The key of the method by which a class declares its own markup. */
export const HtmlSafe: unique symbol = Symbol.for("lintel.HtmlSafe");

/**
 * A class that knows its own markup. What the method returns is rendered like any child, so a plain
 * string is still escaped.
 */
export interface HtmlSafe {
  [HtmlSafe](): Child;
}

/** The output of a template from `lintel/formats`. It is trusted only inside its own format. */
export interface Formatted<Name extends string = string> {
  readonly __lintel: "Formatted";
  readonly format: Name;
  toString(): string;
}

/** A `URL`, without the DOM's or Node's types. It stands for its `href`, and is trusted no more than that string. */
export interface UrlObject {
  readonly href: string;
  readonly searchParams: object;
  toJSON(): string;
}

/** An iterable whose items are content. Binary data is iterable too, but its bytes would print as noise. */
export interface List<Item> extends Iterable<Item> {
  readonly BYTES_PER_ELEMENT?: never;
}

/** Apart from `Child`, because the compiler cannot `await` a type that is its own promise. */
type SettledChild =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Safe
  | HtmlSafe
  | Js
  | Hyperscript
  | Css
  | Url
  | UrlObject
  | Json
  | Formatted
  | List<Child>
  | AsyncIterable<Child>;

/** `Promise<Child>`, told by a method that `await` does not look at. */
interface PromisedChild {
  finally(): PromiseLike<Child>;
}

/** Anything that can stand between an element's tags. `null`, `undefined` and booleans render nothing. */
export type Child = SettledChild | PromiseLike<SettledChild> | PromisedChild;

/** A function from props to content, usable as a JSX tag. */
export type Component<Props = object> = (props: Props) => Child;
