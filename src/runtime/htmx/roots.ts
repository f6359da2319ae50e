// Finds the outermost elements in finished markup.

import { elementKind } from "../core/rules.js";

export interface Root {
  readonly tag: string;
  /** The `id` attribute's value as it is written, without its quotes. */
  readonly id: string | undefined;
  readonly markup: string;
}

/** A comment, or a tag with its attributes. Only a quote that follows `=` starts a value. */
const TOKEN = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)(?:>|$)/gi;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** These hold text in which `<` starts no tag. */
const RAW_TEXT = /^(?:script|style|textarea|title|iframe|noembed|noframes|xmp)$/;

/**
 * Gives the elements that `markup` consists of, or `undefined` if there is text beside them or one is not
 * closed. Only tags of a root's own name are counted, so end tags left out inside it do no harm.
 */
export function rootsOf(markup: string): Root[] | undefined {
  const roots: Root[] = [];
  const tokens = new RegExp(TOKEN);
  let open: { readonly tag: string; readonly id: string | undefined; readonly start: number } | undefined;
  let depth = 0;
  let end = 0;
  for (let token = tokens.exec(markup); token !== null; token = tokens.exec(markup)) {
    const [, slash, name, attributes = ""] = token;
    const tag = name?.toLowerCase();
    if (open === undefined) {
      if (slash || markup.slice(end, token.index).trim() !== "") return undefined;
      if (tag !== undefined) open = { tag, id: idIn(attributes), start: token.index };
    }
    if (tag !== undefined && !slash && RAW_TEXT.test(tag)) {
      const endTag = new RegExp(`</${tag}[\\s/>]|$`, "gi");
      endTag.lastIndex = tokens.lastIndex;
      tokens.lastIndex = endTag.exec(markup)?.index ?? markup.length;
    }
    end = tokens.lastIndex;
    if (open === undefined || tag !== open.tag) continue;
    if (!/^(?:void|meta)$/.test(elementKind(tag))) depth += slash ? -1 : 1;
    if (depth > 0) continue;
    roots.push({ tag, id: open.id, markup: markup.slice(open.start, end) });
    open = undefined;
  }
  return open === undefined && markup.slice(end).trim() === "" ? roots : undefined;
}

/** The name of the first start tag. */
export function firstTagOf(markup: string): string | undefined {
  for (const [, , name] of markup.matchAll(TOKEN)) if (name !== undefined) return name.toLowerCase();
  return undefined;
}

function idIn(attributes: string): string | undefined {
  for (const [, name, double, single, bare] of attributes.matchAll(ATTRIBUTE)) {
    if (name?.toLowerCase() === "id") return double ?? single ?? bare ?? "";
  }
  return undefined;
}
