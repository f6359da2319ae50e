// Says what a hole would be part of, in the terms that decide which escaping it needs.

import { positionOf } from "../../runtime/escape/attribute.js";
import { type Content, contentOfAttribute, copyOf, readContent } from "./content.js";
import { copyCursor, type Cursor, HOLE, readMarkup } from "./markup.js";
import type { Syntax } from "./script.js";

export type PlaceKind =
  | "text"
  | "comment"
  /** In an element that holds no markup and runs nothing: `title`, `textarea`, a script of a template's type. */
  | "raw-text"
  | "tag-name"
  | "attribute-name"
  /** A value that is only text. */
  | "attribute"
  /** Where a link's scheme is still open. */
  | "address-start"
  /** The rest of a link, or any part of an address that is only loaded as a picture. */
  | "address"
  /** `<script src>` or `<base href>`, before any query. */
  | "script-address"
  | "srcdoc"
  | "style"
  /** A script element's code. */
  | "script"
  /** A script element that holds JSON. */
  | "json"
  /** Code in an attribute: a handler, a library's attribute or a `javascript:` address. */
  | "handler";

export interface Place {
  readonly kind: PlaceKind;
  /** For a message, to follow "lands": "in a string in a script". */
  readonly name: string;
  /** The element whose tag or raw text it is in, in lower case, or else empty. */
  readonly tag: string;
  /** Set in an attribute's value, as `quote` is. */
  readonly attribute?: string;
  /** Empty in an unquoted value. */
  readonly quote?: '"' | "'" | "";
  /** In a script, a handler or a style: what it is part of there. */
  readonly syntax?: Syntax;
  /** In a `javascript:` address, whose percent escapes are decoded before it runs. */
  readonly isPercentDecoded?: boolean;
  /** In a `srcdoc`: its place in that page. */
  readonly inner?: Place;
}

/** A browser never follows these, so no scheme runs in them. */
const NEVER_FOLLOWED = /^(?:cite|longdesc|manifest|profile|xml:base)$/;

const SYNTAX_NAMES: Readonly<Record<Syntax, string>> = {
  code: "",
  '"': "in a string ",
  "'": "in a string ",
  "`": "in a template literal ",
  "line-comment": "in a comment ",
  "block-comment": "in a comment ",
  regex: "in a regular expression ",
  "regex-class": "in a regular expression ",
};

export function placeAt(cursor: Cursor): Place {
  const { mode, tag } = cursor;
  if (mode === "text") return { kind: "text", name: "in the page's text", tag };
  if (mode === "comment" || mode === "declaration" || (mode === "opening" && cursor.pending.includes("!")))
    return { kind: "comment", name: "in a comment", tag };
  if (mode === "opening" || mode === "tag-name") return { kind: "tag-name", name: "in a tag's name", tag };
  if (mode === "raw-text") return inRawText(tag, cursor.content!);
  if (mode === "value" || mode === "before-value") return inValue(cursor);
  return { kind: "attribute-name", name: `among the attributes of ${shown(`<${tag}>`)}`, tag };
}

function shown(name: string): string {
  return `\`${name.replaceAll(HOLE, "…")}\``;
}

/** A `/` before the hole may turn out to have started a regular expression. */
function syntaxOf(content: Content): Syntax {
  const after = readContent(copyOf(content), HOLE);
  const syntax = "cursor" in after ? after.cursor.syntax : "code";
  return syntax === "address" ? "code" : syntax;
}

function inRawText(tag: string, content: Content): Place {
  const syntax = syntaxOf(content);
  switch (content.language) {
    case "script":
      return { kind: "script", name: `${SYNTAX_NAMES[syntax]}in a script`, tag, syntax };
    case "style":
      return { kind: "style", name: "in a style sheet", tag, syntax };
    case "json":
      return { kind: "json", name: "in a script element that holds JSON", tag };
    default:
      return { kind: "raw-text", name: `in ${shown(`<${tag}>`)}`, tag };
  }
}

function inValue(before: Cursor): Place {
  const { tag, attribute, quote } = before;
  const position = positionOf(tag, attribute, before.settings);
  const where = `the ${quote === "" ? "unquoted " : ""}${shown(attribute)} attribute`;
  const place: Place = { kind: "attribute", name: `in ${where}`, tag, attribute, quote };
  const content = before.content ?? contentOfAttribute(position);

  if (position === "srcdoc") return { ...place, kind: "srcdoc", inner: innerPlace(before) };
  if (content.language === "style") return { ...place, kind: "style", syntax: syntaxOf(content) };
  if (content.language === "script") {
    const syntax = syntaxOf(content);
    const name = `${SYNTAX_NAMES[syntax]}in the code of ${where}`;
    return { ...place, kind: "handler", name, syntax, isPercentDecoded: content.isAddress };
  }
  if (content.language !== "address") return place;
  if (choosesScripts(tag, attribute) && content.part !== "query") {
    const name = tag === "base" ? "in the page's base address" : "in a script's address";
    return { ...place, kind: "script-address", name };
  }
  if (content.part === "scheme" && position !== "image" && !NEVER_FOLLOWED.test(attribute))
    return { ...place, kind: "address-start", name: `at the start of ${where}` };
  return position === "link" || position === "image" ? { ...place, kind: "address" } : place;
}

function innerPlace({ page, pending }: Cursor): Place {
  if (!page) return { kind: "text", name: "in the page's text", tag: "" };
  const inner = copyCursor(page);
  readMarkup(inner, pending);
  return placeAt(inner);
}

/** Every relative `<script src>` of a page is resolved against its `<base href>`. */
function choosesScripts(tag: string, attribute: string): boolean {
  return tag === "script"
    ? /^(?:src|(?:xlink:)?href)$/.test(attribute)
    : tag === "base" && attribute === "href";
}
