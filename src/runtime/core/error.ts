/** Names one kind of mistake. Codes are stable; messages may improve. docs/errors.md explains each. */
export type LintelErrorCode =
  | "invalid-tag"
  | "invalid-attribute-name"
  | "invalid-attribute-value"
  | "invalid-child"
  | "invalid-argument"
  | "invalid-json"
  | "code-expected"
  | "css-expected"
  | "void-children"
  | "select-value"
  | "cyclic-children"
  | "too-deep"
  | "iterator-reused"
  | "not-a-template"
  | "unsound-hole"
  | "unfinished-template"
  | "no-match"
  | "unknown-block"
  | "invalid-block"
  | "async-content"
  | "invalid-settings"
  | "late-vary"
  | "missing-context";

/** Where in a template a value stands. */
export interface Place {
  readonly tag?: string | undefined;
  readonly attribute?: string | undefined;
  /** The call that placed the value, kept if it is read only after that call has returned. */
  readonly origin?: { readonly stack?: string } | undefined;
}

/** For a value that stands outside any element. */
export const NOWHERE: Place = {};

/** An author's mistake. Text from a visitor never causes one in a position that takes text. */
export class LintelError extends Error {
  override readonly name = "LintelError";
  readonly code: LintelErrorCode;
  /** The element at fault, if there is one. */
  readonly tag: string | undefined;
  /** The attribute at fault, if there is one. */
  readonly attribute: string | undefined;

  constructor(code: LintelErrorCode, message: string, details: Place & { readonly cause?: unknown } = {}) {
    const { tag, attribute } = details;
    const names = [tag, attribute].filter((name) => name !== undefined).map(printable);
    const where = names.length === 0 ? "" : `<${names.join(" ")}>: `;
    super(where + message, "cause" in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.tag = tag;
    this.attribute = attribute;
    const frames = details.origin?.stack?.replace(/^.*/, "");
    if (frames) this.stack = `${this.name}: ${this.message}${frames}`;
  }
}

type Callee = (...rest: never[]) => unknown;

/** Gives `target` the stack from the caller of `callee` outwards, in the engines that can. */
function captureStack(target: object, callee: Callee): void {
  (Error as { captureStackTrace?: (target: object, callee: Callee) => void }).captureStackTrace?.(
    target,
    callee,
  );
}

/** `place`, with the stack of whoever called `callee`. */
export function withOrigin(place: Place, callee: Callee): Place {
  if (place.origin !== undefined) return place;
  const origin = {};
  captureStack(origin, callee);
  return { tag: place.tag, attribute: place.attribute, origin };
}

/** The mistakes that are found while nested lists are walked. */
const FOUND_IN_LISTS =
  /^(?:invalid-child|invalid-attribute-value|cyclic-children|too-deep|code-expected|css-expected)$/;

const traced = new WeakSet<LintelError>();

/** Starts the stack of such a mistake at the template. An engine keeps ten frames, and the walk would fill them. */
export function tracedTo(entry: Callee, error: unknown): unknown {
  if (error instanceof LintelError && FOUND_IN_LISTS.test(error.code) && !traced.has(error)) {
    traced.add(error);
    captureStack(error, entry);
  }
  return error;
}

/** A name may come from data, and the message may go to a log: keep it short and free of control characters. */
function printable(text: string): string {
  const short = text.length > 60 ? text.slice(0, 60) + "…" : text;
  return short.replace(/[\p{C}\u2028\u2029]/gu, (odd) => `\\u{${odd.codePointAt(0)?.toString(16)}}`);
}

/** Quotes a name for a message. */
export function quote(text: string): string {
  return `"${printable(text)}"`;
}
