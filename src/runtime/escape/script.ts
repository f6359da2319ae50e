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
  return hasEvalPrefix(text) ? "\u2060" + text : text;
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

/** htmx 4 reads a trigger's modifiers as JSON, where an escape could spell the `[` of a filter. */
export function neutraliseEscapes(trigger: string): string {
  return trigger.replaceAll("\\u", "\\\u2060u");
}

const SELECTOR = String.raw`(?:(?:closest|find|next|previous) (?=[\w.#-]*\[))?[\w.#-]*(?:\[[\w-]+(?:=(?:[\w.-]+|'[\w .-]*'|"[\w .-]*"))?\])*`;
const MODIFIER = String.raw`once|changed|consume|(?:delay|throttle|queue):\w+|(?:from|target):(?! )${SELECTOR}`;
const UNFILTERED_TRIGGER = new RegExp(String.raw`^ *(?!every)[\w:.-]+(?: +(?:${MODIFIER}))* *$`);
const LONGEST_TRIGGERS = 1000;

/** Tells whether htmx may find a `[filter]` to run. Brackets are harmless only in a selector of a plain trigger. */
export function mayHaveFilter(triggers: string): boolean {
  if (!triggers.includes("[")) return false;
  return (
    triggers.length > LONGEST_TRIGGERS ||
    !triggers.split(",").every((trigger) => UNFILTERED_TRIGGER.test(trigger))
  );
}
