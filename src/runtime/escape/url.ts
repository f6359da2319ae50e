// Decides which addresses an attribute may hold. Escaping cannot do this job:
// `javascript:go()` has no character that HTML treats specially.

import type { UrlPosition } from "./positions.js";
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

/** A part of a mail, and a file that the page's own script has made. */
const IMAGE_SCHEMES: readonly string[] = ["cid", "blob"];

const SOCKET_SCHEMES: readonly string[] = ["ws", "wss"];

const NO_SCHEMES: readonly string[] = [];

const BLANK_PAGE = /^about:blank(?:[?#]|$)/i;

/** Pictures, sound, film, captions and fonts, or no type at all. An SVG that is shown as a picture runs no script. */
const MEDIA = /^data:(?:(?:image|audio|video|font)\/|(?:text\/vtt)?[;,])/i;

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

/** Tells whether following an address of this scheme can run script in the page's own origin. */
export function canHoldScript(scheme: string): boolean {
  return CODE_SCHEMES.has(scheme) || scheme === "blob";
}

// Each check takes the `schemes` that the project or the template's author allows besides.

/** Gives `url` back if following it is sure not to run script, or else the blocked address. */
export function checkLink(url: string, schemes = NO_SCHEMES): string {
  if (url.charCodeAt(0) === 47 || url.startsWith("https:")) return url;
  const scheme = schemeOf(url);
  const passes = scheme === undefined || LINK_SCHEMES.has(scheme) || schemes.includes(scheme);
  return passes || BLANK_PAGE.test(url) ? url : BLOCKED_URL;
}

/** As `checkLink`, for the address of a WebSocket. */
export function checkSocket(url: string, schemes = NO_SCHEMES): string {
  return checkLink(url, [...SOCKET_SCHEMES, ...schemes]);
}

/** As `checkLink`, for an address that is only ever shown or played. */
export function checkImage(url: string, schemes = NO_SCHEMES): string {
  const checked = checkLink(url, schemes);
  return checked !== BLOCKED_URL || MEDIA.test(url) ? url : checkLink(url, IMAGE_SCHEMES);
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
export function checkSrcset(srcset: string, schemes = NO_SCHEMES): string {
  if (!srcset.includes(":")) return srcset;
  const candidate = /[^\t\n\f\r ,][^\t\n\f\r ]*/g;
  let out = "";
  let done = 0;
  for (let found = candidate.exec(srcset); found !== null; found = candidate.exec(srcset)) {
    const [url] = found;
    const endsCandidate = url.endsWith(",");
    if (checkImage(url, schemes) !== url) {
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
export function checkSpacedLinks(list: string, schemes = NO_SCHEMES): string {
  return list.replace(/[^\t\n\f\r ]+/g, (url) => checkLink(url, schemes));
}

/** Checks the steps of an SVG animation, which may be setting a link's `href`. */
export function checkAnimationValues(list: string, schemes = NO_SCHEMES): string {
  return list.replace(/[^;]+/g, (url) => checkLink(url, schemes));
}

/** Checks the address in `<meta http-equiv="refresh" content="5; url=…">`. */
export function checkRefresh(content: string, schemes = NO_SCHEMES): string {
  const [lead = "", delay = ""] = /^([\s\d.]*[\s;,]*(?:url\s*=\s*)?)['"]?/i.exec(content) ?? [];
  const url = content.slice(lead.length);
  return checkLink(url, schemes) === url ? content : delay + BLOCKED_URL;
}

const CHECKS: Readonly<Record<UrlPosition, (text: string, schemes: readonly string[]) => string>> = {
  link: checkLink,
  socket: checkSocket,
  image: checkImage,
  srcset: checkSrcset,
  "spaced-links": checkSpacedLinks,
  animation: checkAnimationValues,
  refresh: checkRefresh,
};

/** The check for any position that holds addresses. */
export function checkAddresses(position: UrlPosition, text: string, schemes: readonly string[]): string {
  return CHECKS[position](withoutIsolates(text), schemes);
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
  const host = /^(?:https?:|wss?:)?\/\/[^/?#]*\.[a-z]+(?=:?$)/i.exec(start)?.[0];
  return host === undefined || /^(?::\d*)?(?:[/?#]|$)/.test(read.slice(host.length));
}
