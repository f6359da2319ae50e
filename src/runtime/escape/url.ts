// Decides which addresses an attribute may hold. Escaping cannot do this job:
// `javascript:go()` has no character that HTML treats specially.

import { escapeText } from "./text.js";

/** Leads nowhere, and says why to whoever inspects the page. */
export const BLOCKED_URL = "about:invalid#lintel-blocked-url";

/** Following one of these opens a page, a draft or a dialler; none runs script. */
const LINK_SCHEMES: ReadonlySet<string> = new Set(["http", "https", "mailto", "tel", "sms"]);

/** What follows one of these is code or a whole document. `js:` is htmx's spelling. */
const CODE_SCHEMES: ReadonlySet<string> = new Set(["javascript", "vbscript", "data", "js"]);

// Browsers skip leading controls and spaces, and drop tabs and newlines anywhere (URL Standard, "basic URL
// parser"). Scripts that read an attribute often trim Unicode spaces as well.
// eslint-disable-next-line no-control-regex
const SCHEME = /^[\s\x00-\x1f]*([a-z][a-z\d+.\t\n\r-]*):/i;

/** SVG is left out: it can hold script. */
const RASTER_IMAGE = /^data:image\/(?:png|apng|gif|jpeg|jpg|webp|avif|bmp|x-icon|vnd\.microsoft\.icon)[;,]/i;

/** The scheme that a browser reads in `url`, in lower case; `undefined` for a relative address. */
export function schemeOf(url: string): string | undefined {
  return SCHEME.exec(url)?.[1]
    ?.replace(/[\t\n\r]/g, "")
    .toLowerCase();
}

/** Tells whether data placed after this address's scheme would be run or rendered. */
export function hasCodeScheme(url: string): boolean {
  return CODE_SCHEMES.has(schemeOf(url) ?? "");
}

/** Gives `url` back if following it is sure not to run script, or else the blocked address. */
export function checkLink(url: string): string {
  if (url.charCodeAt(0) === 47 || url.startsWith("https:")) return url;
  const scheme = schemeOf(url);
  return scheme === undefined || LINK_SCHEMES.has(scheme) ? url : BLOCKED_URL;
}

/** As `checkLink`, for an address that is only ever shown as a picture. */
export function checkImage(url: string): string {
  const checked = checkLink(url);
  return checked === BLOCKED_URL && RASTER_IMAGE.test(url) ? url : checked;
}

const NOT_PLAIN = /[&<>"'\u2068]/;

/** A string as it is written in a link attribute. */
export function escapeLink(url: string): string {
  return NOT_PLAIN.test(url) ? escapeText(checkLink(withoutIsolates(url))) : checkLink(url);
}

/** A string as it is written in an image attribute. */
export function escapeImage(url: string): string {
  return NOT_PLAIN.test(url) ? escapeText(checkImage(withoutIsolates(url))) : checkImage(url);
}

/** Checks each candidate of a `srcset`, split as HTML splits it: an address may hold commas. */
export function checkSrcset(srcset: string): string {
  if (!srcset.includes(":")) return srcset;
  const candidate = /[^\t\n\f\r ,][^\t\n\f\r ]*/g;
  let out = "";
  let done = 0;
  for (let found = candidate.exec(srcset); found !== null; found = candidate.exec(srcset)) {
    const [url] = found;
    const endsCandidate = url.endsWith(",");
    if (checkImage(url) !== url) {
      out += srcset.slice(done, found.index) + BLOCKED_URL + (endsCandidate ? "," : "");
      done = candidate.lastIndex;
    }
    if (endsCandidate) continue;
    const afterDescriptors = srcset.indexOf(",", candidate.lastIndex);
    if (afterDescriptors < 0) break;
    candidate.lastIndex = afterDescriptors;
  }
  return out + srcset.slice(done);
}

/** Checks addresses separated by spaces, as in `ping`. */
export function checkSpacedLinks(list: string): string {
  return list.replace(/[^\t\n\f\r ]+/g, checkLink);
}

/** Checks the steps of an SVG animation, which may be setting a link's `href`. */
export function checkAnimationValues(list: string): string {
  return list.replace(/[^;]+/g, checkLink);
}

/** Checks the address in `<meta http-equiv="refresh" content="5; url=…">`. */
export function checkRefresh(content: string): string {
  const [lead = "", delay = ""] = /^([\s\d.]*[\s;,]*(?:url\s*=\s*)?)['"]?/i.exec(content) ?? [];
  const url = content.slice(lead.length);
  return checkLink(url) === url ? content : delay + BLOCKED_URL;
}

/** Drops the invisible marks that Fluent puts around a value. In an address they would lead to another page. */
export function withoutIsolates(text: string): string {
  return text.includes("\u2068") ? text.replace(/[\u2068\u2069]/g, "") : text;
}

/** Encodes one path segment or query component. A lone surrogate would make `encodeURIComponent` throw. */
export function encodeComponent(text: string): string {
  return encodeURIComponent(withoutIsolates(text).toWellFormed());
}

/** Tells whether `address` leads to the site that its `start`, which is the author's, names or implies. */
export function keepsSite(start: string, address: string): boolean {
  const read = address.replace(/[\t\n\r]/g, "");
  if (start === "/") return !/^\/[/\\]/.test(read);
  const host = /^(?:https?:)?\/\/[^/?#]*\.[a-z]+(?=:?$)/i.exec(start)?.[0];
  return host === undefined || /^(?::\d*)?(?:[/?#]|$)/.test(read.slice(host.length));
}
