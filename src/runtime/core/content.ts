// What a `Safe` holds. It is a finished string unless something in it has to wait for the render.
//
// These shapes are plain data and plain methods because a second installed copy of lintel reads them too.

export type Content = string | readonly Content[] | Part;

export type Part = Items | AsyncItems | Promised | Whole | NonceSlot | NonceScope;

/** Content that a generator makes piece by piece. */
export interface Items {
  readonly kind: "items";
  open(): Source<Content | undefined>;
}

export interface AsyncItems {
  readonly kind: "async-items";
  open(): Source<Promise<Content | undefined>>;
}

/** An opened generator. */
export interface Source<Next> {
  /** The next piece, or `undefined` after the last. */
  next(): Next;
  /** Lets the generator clean up before its end. */
  close(): unknown;
}

export interface Promised {
  readonly kind: "promised";
  readonly promise: Promise<Content>;
}

/** Content that is held back until it is complete, to be rewritten or, if it fails, replaced. */
export interface Whole {
  readonly kind: "whole";
  readonly content: Content;
  readonly rewrite?: (text: string) => string;
  readonly recover?: (error: unknown) => Content;
}

/** Where a `script` or `style` start tag takes the render's nonce. */
export interface NonceSlot {
  readonly kind: "nonce-slot";
}

/** Supplies a nonce to its content, for a render that has none of its own. */
export interface NonceScope {
  readonly kind: "nonce-scope";
  readonly nonce: string;
  readonly content: Content;
}

export const NONCE_SLOT: NonceSlot = { kind: "nonce-slot" };

export function isParts(content: Content): content is readonly Content[] {
  return Array.isArray(content);
}

/** Writes `inner` between two finished strings. */
export function surround(before: string, inner: Content, after: string): Content {
  return typeof inner === "string" ? before + inner + after : [before, inner, after];
}

/** Passes the finished text of `content` through `rewrite`: now if it is finished, or else when it is. */
export function rewritten(content: Content, rewrite: (text: string) => string): Content {
  return typeof content === "string" ? rewrite(content) : { kind: "whole", content, rewrite };
}

/** The first text of `content`, however its parts are grouped; `undefined` if that is not known yet. */
export function leadingText(content: Content): string | undefined {
  const rest = [content];
  for (let next = rest.pop(); next !== undefined; next = rest.pop()) {
    if (isParts(next)) for (let at = next.length - 1; at >= 0; at--) rest.push(next[at] as Content);
    else if (next !== "") return typeof next === "string" ? next : undefined;
  }
  return "";
}
