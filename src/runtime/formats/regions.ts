// Splits a template's source by what its white space means.

import { tokenize } from "../syntax/html/tokenize.js";

export interface Region {
  /** In `text` it is layout; in a `tag` it parts attributes; in what is `verbatim` it is content. */
  readonly kind: "text" | "tag" | "verbatim";
  readonly source: string;
}

const PREFORMATTED = /^(?:pre|listing|textarea)$/i;

/** Follows start and end tags, to know whether text stands inside an element that shows its white space. */
export class Preformatting {
  #depth = 0;

  see(name: string, isEnd: boolean): void {
    if (PREFORMATTED.test(name)) this.#depth = Math.max(0, this.#depth + (isEnd ? -1 : 1));
  }

  text(source: string): Region {
    return { kind: this.#depth > 0 ? "verbatim" : "text", source };
  }
}

/** A tag's regions: quoted values are content. */
export function tagRegions(tag: string): Region[] {
  return tag
    .split(/((?<==\s*)(?:"[^"]*"|'[^']*'))/)
    .map((source, index) => ({ kind: index % 2 === 0 ? "tag" : "verbatim", source }));
}

export function htmlRegions(source: string, hole: string): Region[] {
  const preformatting = new Preformatting();
  return tokenize(source, hole).flatMap((token): Region[] => {
    if (token.type === "text") return [preformatting.text(token.source)];
    if (!("name" in token)) return [{ kind: "verbatim", source: token.source }];
    if (!token.selfClosing) preformatting.see(token.name, token.type === "end");
    const kind = token.name.toLowerCase() === "title" ? "text" : "verbatim";
    return [...tagRegions(token.source), { kind, source: token.rawText ?? "" }];
  });
}
