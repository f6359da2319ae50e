// Escaping for XML 1.0.

import { escapeText } from "./text.js";

/** What the "Char" production leaves out. Not even a reference may stand for these. */
// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;

/** One of them would make a parser reject the whole document. */
function withoutForbidden(text: string): string {
  return text.replace(FORBIDDEN, "\ufffd");
}

/** A parser reads a literal carriage return as a newline. */
export function escapeXmlText(text: string): string {
  return escapeText(withoutForbidden(text)).replaceAll("\r", "&#13;");
}

/** In an attribute, a parser reads tabs and newlines as spaces. */
export function escapeXmlAttribute(text: string): string {
  return escapeXmlText(text).replaceAll("\n", "&#10;").replaceAll("\t", "&#9;");
}

/** CDATA has no escapes, so the section is ended and begun again wherever `]]>` could form, neighbours included. */
export function escapeCdata(text: string): string {
  return withoutForbidden(text)
    .replace(/(?<=^|\])(?=>)|^(?=\])|(?<=\])$/g, "]]><![CDATA[")
    .replaceAll("\r", "]]>&#13;<![CDATA[");
}
