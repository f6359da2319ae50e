// Escaping for element content and quoted attribute values.

const SPECIAL = /[&<>"']/;

/** Up to here a loop is over before a regular expression has started. */
const TINY = 8;

/** From here on five `indexOf` scans, which run as `memchr`, beat one regular expression. */
const LONG = 48;

/** Concatenation keeps a node per piece, so a huge text is escaped a slice at a time to bound that memory. */
const SLICE = 1 << 14;

/** Replaces `& < > " '`, which makes `text` inert both between tags and inside a quoted attribute. */
export function escapeText(text: string): string {
  if (text.length <= TINY) return escapeShort(text);
  if (text.length < LONG) return SPECIAL.test(text) ? escapeShort(text) : text;
  return text.length <= SLICE ? escapeLong(text) : escapeHuge(text);
}

function escapeShort(text: string): string {
  let out = "";
  let done = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 62 || code < 34) continue;
    const reference = referenceFor(code);
    if (reference === "") continue;
    out += text.slice(done, at) + reference;
    done = at + 1;
  }
  return done === 0 ? text : out + text.slice(done);
}

function escapeLong(text: string): string {
  const end = text.length;
  let amp = find(text, "&", 0);
  let less = find(text, "<", 0);
  let greater = find(text, ">", 0);
  let quote = find(text, '"', 0);
  let apostrophe = find(text, "'", 0);
  let out = "";
  let done = 0;
  for (;;) {
    const at = Math.min(amp, less, greater, quote, apostrophe);
    if (at === end) return done === 0 ? text : out + text.slice(done);
    out += text.slice(done, at) + referenceFor(text.charCodeAt(at));
    done = at + 1;
    if (at === amp) amp = find(text, "&", done);
    else if (at === less) less = find(text, "<", done);
    else if (at === greater) greater = find(text, ">", done);
    else if (at === quote) quote = find(text, '"', done);
    else apostrophe = find(text, "'", done);
  }
}

function escapeHuge(text: string): string {
  let out = "";
  for (let at = 0; at < text.length; at += SLICE) {
    const piece = escapeLong(text.slice(at, at + SLICE));
    // Running a pattern over a concatenated string flattens it, which frees its nodes.
    if (piece.length > SLICE) FLATTEN.test(piece);
    out += piece;
  }
  return out;
}

const FLATTEN = /^/;

function find(text: string, character: string, from: number): number {
  const at = text.indexOf(character, from);
  return at < 0 ? text.length : at;
}

function referenceFor(code: number): string {
  switch (code) {
    case 38:
      return "&amp;";
    case 60:
      return "&lt;";
    case 62:
      return "&gt;";
    case 34:
      return "&quot;";
    case 39:
      return "&#39;";
    default:
      return "";
  }
}

/**
 * Turns markup into something that reads as text and cannot close an attribute, `title` or `textarea`.
 * Its character references stay as they are, so nothing is escaped twice.
 */
export function confineMarkup(markup: string): string {
  if (!/[<>"']/.test(markup)) return markup;
  return markup
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;")
    .replaceAll("'", "&#39;");
}

/**
 * Keeps markup from ending the conditional comment that it stands in. A condition within it takes the form that
 * Outlook reads there, and any other comment goes.
 */
export function confineToComment(markup: string): string {
  if (!markup.includes("--")) return markup;
  return markup
    .replace(/<!--(\[if\b[^\]<>]*\]>)(?:<!--(?: --)?>)?/gi, "<!$1")
    .replace(/(?:<!--)?(<!\[endif\])-->/gi, "$1>")
    .replace(/<!--(?:(?!<!--)[^])*?-->/g, "")
    .replace(/--(!?)>/g, "--$1&gt;");
}

/** A parser drops the newline that follows `<pre>` or `<textarea>`; a spare one saves the text's own. */
export function keepLeadingNewline(markup: string): string {
  const first = markup.charCodeAt(0);
  return first === 10 || first === 13 ? "\n" + markup : markup;
}
