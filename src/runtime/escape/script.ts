// Encoding for places that the browser runs as JavaScript.

function unicodeEscape(character: string): string {
  return "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
}

/**
 * Rewrites JSON so that it holds nothing that HTML or an old JavaScript parser reacts to. These characters
 * occur only inside JSON strings, where an escape means the same.
 */
export function hardenJson(json: string): string {
  return json.replace(/[<>&'\u2028\u2029]/g, unicodeEscape);
}

/** In an object literal, unlike in JSON, a plain `"__proto__"` key sets the prototype. A computed key does not. */
export function jsonToExpression(json: string): string {
  return json.replace(/([{,]\s*)"__proto__":/g, '$1["__proto__"]:');
}

/** Keeps an author's code from ending its `<script>` early, or from hiding the real end tag after `<!--`. */
export function confineScript(code: string): string {
  return code.replace(/<(?=\/script|!--)/gi, "\\x3C");
}

/**
 * Tells whether `code` would be misread inside `<svg>`, where a script's content is markup: `a<b` opens a tag and
 * `a&&copy` holds a reference. An author who wrote CDATA or references has seen to that already.
 */
export function readsAsMarkup(code: string): boolean {
  if (code.includes("<![CDATA[")) return false;
  return /<[a-z/!?]/i.test(code) || (/&[a-z#]/i.test(code) && !/&(?:lt|gt|amp);/.test(code));
}

/**
 * Datastar rewrites `$name` and `@action(`, and cuts at `;`, with patterns that take no notice of strings or lose
 * their place in them. The emoji starts its marker for text to be left alone.
 */
export function jsonForDatastar(json: string): string {
  return json.replace(/\\["\\]|[$@;/`\u{1f595}]/gu, (token) =>
    token.replace(/^\\/, "").replace(/[^]/g, unicodeEscape),
  );
}

/** Text as it must be written to read the same between double quotes. */
export function escapeQuoted(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

/** htmx 4 looks for a trigger's `[filter]` without regard to quotes, so strings must not hold brackets. */
export function confineTrigger(code: string): string {
  let quote = "";
  return code.replace(/\\.|["'[\]]/gs, (token) => {
    if (token === quote) quote = "";
    else if (quote === "" && (token === '"' || token === "'")) quote = token;
    else if (quote === '"' && (token === "[" || token === "]")) return unicodeEscape(token);
    return token;
  });
}

/** Tells whether htmx would run this attribute value. It trims the value first. */
export function hasEvalPrefix(text: string): boolean {
  return /^\s*(?:js|javascript):/i.test(text);
}

/** Hides a `js:` prefix from htmx behind a word joiner, which is invisible and which `trim()` keeps. */
export function neutraliseEvalPrefix(text: string): string {
  // htmx 4 drops every brace of an inherited value that is appended to.
  return hasEvalPrefix(text.replace(/[{}]/g, "")) ? "\u2060" + text : text;
}

/** In htmx 4's settings these replace the address, the question or the response, and so can run script. */
const RUNNING_KEY = /(?<![\w#.-])(?=(?:action|confirm|request|response|text)["']?\s*[:.])./g;

/** Renames those keys with a word joiner, in JSON and in htmx's own `key:value` notation. */
export function neutraliseSettings(text: string): string {
  const rename = (part: string): string => part.replace(RUNNING_KEY, "$&\u2060");
  if (!text.startsWith("{")) return rename(text);
  try {
    // JSON can spell a key with escapes, so it is parsed.
    const entries = Object.entries(JSON.parse(text) as object);
    if (entries.every(([key]) => rename(`${key}:`) === `${key}:`)) return text;
    return JSON.stringify(
      Object.fromEntries(entries.map(([key, value]) => [rename(`${key}:`).slice(0, -1), value])),
    );
  } catch {
    return rename(text);
  }
}

/** The tag `script`, or a word that is whole only once Unpoly has taken a pseudo-class out of it. */
const MAY_BE_SCRIPT = /(?:^|[\s,>+~])script(?![\w-])|(?:\)|:(?:before|after|maybe|content))[\w-]/i;

/** An attribute's name in a selector, and the start of its value if that is a path on the same site. */
const TESTED_NAME = /\[([\w-]+)(?![\w-])(?:(?<=\[href|\[action)(=["']?\/[\w-]))?/g;

/** Makes a selector unreadable if an element that is built to match it could run script. */
export function neutraliseBlueprint(selector: string, isText: (attribute: string) => boolean): string {
  const names = [...selector.matchAll(TESTED_NAME)].flatMap(([, name = "", path]) =>
    path ? [] : name.toLowerCase(),
  );
  return MAY_BE_SCRIPT.test(selector) || !names.every(isText)
    ? selector.replace(/[\w-]+/g, "\u2060$&")
    : selector;
}

/** htmx 4 reads a trigger's modifiers as JSON, where an escape could spell the `[` of a filter. */
export function neutraliseEscapes(trigger: string): string {
  return trigger.replaceAll("\\u", "\\\u2060u");
}

// The grammar of triggers that neither htmx 2 nor htmx 4 finds a filter in. A value holds nothing that ends a
// selector or a trigger in either of them.
const VALUE = String.raw`[\w .#/@?&=+\u00c0-\u1fff-]*`;
const TEST = String.raw`\[[\w-]+(?:[~|^$*]?=(?:[\w.-]+|'(?:${VALUE}|[\w.-]+(?:\[[\w-]*\])+)'|"(?:${VALUE}|[\w.-]+(?:\[[\w-]*\])+)"))?\]`;
const GROUPED = String.raw`\((?:[\w .#>+~*:,-]|${TEST})*\)`;
const QUOTED = ["'", '"'].map(
  (quote) => String.raw`${quote}(?:[\w .#>+~*:-]|(?![^\]]*${quote}[^\]]*\])${TEST})*${quote}`,
);
const SELECTOR = String.raw`(?:(?:closest|find|next|previous) (?=[\w.#-]*[[(]|[.#]))?(?:${GROUPED}|(?:[\w.#*>-]|${TEST})+)`;
const MODIFIER =
  String.raw`once|changed|consume|prevent|stop|halt|capture|passive|(?:delay|throttle|queue|threshold):[\w.]+` +
  `|(?:from|target|root):(?:${[SELECTOR, ...QUOTED].join("|")})`;
const TRIGGER = String.raw`(?:every +[\d.]+[a-z]*|(?!every)[\w:.-]+(?: +(?:${MODIFIER}))*)`;
const UNFILTERED_TRIGGERS = new RegExp(`^ *${TRIGGER}(?: *, *${TRIGGER})* *$`);
/** htmx 4 reads a modifier even inside parentheses, and this one would replace the event, filter and all. */
const RENAMING = /name["']? *:/;
const LONGEST_TRIGGERS = 1000;

/** Tells whether htmx may find a `[filter]` to run. Brackets are harmless only in a selector of a plain trigger. */
export function mayHaveFilter(triggers: string): boolean {
  if (!triggers.includes("[")) return false;
  const line = triggers.replace(/[\t\n\r]/g, " ");
  return line.length > LONGEST_TRIGGERS || RENAMING.test(line) || !UNFILTERED_TRIGGERS.test(line);
}
