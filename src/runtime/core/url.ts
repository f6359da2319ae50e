// The `url` tag.

import { BLOCKED_URL, checkLink, encodeComponent, hasCodeScheme, schemeOf } from "../escape/url.js";
import { LintelError } from "./error.js";
import { describe, isSearchParams, type SearchParams } from "./inspect.js";
import { languageOf, Snippet } from "./snippet.js";
import { cookedLiterals, oncePerCallSite, unsoundHole } from "./template.js";
import type { Url, UrlObject } from "./values.js";

/** Stands for data in the outline of an address. It is no part of a scheme, a dot segment or a `//`. */
const DATA = "\uffff";

const DOT_SEGMENT = /^(?:\.|%2e){1,2}$/i;
const STARTS_A_HOST = /^\s*(?:[a-z][a-z\d+.-]*:)?[/\\]{2}/i;
/** Data right after `https://example.com` could make that `example.com.evil.test`. */
const EXTENDS_HOST = /^\s*(?:https?:)?\/\/[^/?#]*\.[a-z]+\uffff+(?:[/?#]|$)/i;

const literalsOf = /* @__PURE__ */ oncePerCallSite("url", cookedLiterals);

/**
 * An address. The literal parts are yours, with any scheme; each hole is percent-encoded as one path segment
 * or query component. A `url` in a hole before the query is spliced in, and so is `URLSearchParams` in it.
 * Data that would climb out of the
 * path (`..`), start a host (`//`) or pick a scheme that runs script gives the blocked address.
 */
export function url(
  strings: TemplateStringsArray,
  ...values: readonly (string | number | bigint | boolean | Url | UrlObject | SearchParams)[]
): Url {
  const literals = literalsOf(strings);
  let address = literals[0] ?? "";
  let outline = address;
  for (let hole = 0; hole < literals.length - 1; hole++) {
    const value = values[hole];
    const isSpliced = languageOf(value) === "Url" && !/[?#]/.test(outline);
    if (hasCodeScheme(outline)) {
      throw unsoundHole(
        literals,
        hole,
        `under ${schemeOf(outline)}:, which runs or renders it. Use js\`…\` for code, and a plain string for an image's data.`,
      );
    }
    const isQuery = isSearchParams(value) && /[?#]/.test(outline);
    const text = isSpliced || isQuery ? (value as Url).toString() : encodeComponent(textOf(value));
    address += text + literals[hole + 1];
    outline += (isSpliced ? text : DATA) + literals[hole + 1];
  }
  if (EXTENDS_HOST.test(outline)) {
    const hole = values.findIndex((value) => languageOf(value) !== "Url");
    throw unsoundHole(
      literals,
      hole,
      'at the end of the host name, which it could change. Put a "/" before it.',
    );
  }
  return new Snippet("Url", keepsOutline(address, outline) ? address : BLOCKED_URL);
}

function textOf(value: unknown): string {
  if (
    /^(?:string|number|bigint|boolean)$/.test(typeof value) ||
    languageOf(value) === "Url" ||
    value instanceof URL
  ) {
    return String(value);
  }
  const message = `A hole in url\`…\` takes a string, a number, a boolean or a url, not ${describe(value)}.`;
  throw new LintelError("invalid-argument", message);
}

/** Tells whether the data only filled in the address that the author outlined. */
function keepsOutline(address: string, outline: string): boolean {
  if (schemeOf(outline) === undefined && checkLink(address) !== address) return false;
  if (STARTS_A_HOST.test(address) && !STARTS_A_HOST.test(outline.replace(/^[^/:]*:/, "x:"))) return false;
  const outlined = segmentsOf(outline);
  // An empty host makes a browser take the first path segment for the host.
  const segments = segmentsOf(address);
  if (STARTS_A_HOST.test(address) && segments[2] === "" && outlined[2] !== "") return false;
  return segments.every((segment, index) => !DOT_SEGMENT.test(segment) || segment === outlined[index]);
}

/** Encoded data has no slash, so an address and its outline split into the same segments. */
function segmentsOf(address: string): string[] {
  return (address.split(/[?#]/, 1)[0] ?? "").split(/[/\\]/);
}
