// Tells, from its name alone, what the browser or a library will do with an attribute's value.

export type AttributePosition =
  | "text"
  | "class"
  | "style"
  | "code"
  | "srcdoc"
  /** htmx's `hx-trigger`: text, unless it has a `[filter]`. */
  | "trigger"
  /** Text that htmx runs after a `js:` prefix. */
  | "htmx-text"
  /** The same, usually holding JSON. */
  | "htmx-json"
  /** Settings that htmx 4 merges into a request, where some keys choose what runs. */
  | "htmx-settings"
  | UrlPosition;

export type UrlPosition = "link" | "image" | "srcset" | "spaced-links" | "animation" | "refresh";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const LINKS = words(
  "href src action formaction data cite xlink:href xml:base longdesc manifest codebase classid profile",
);
const IMAGES = words("poster background lowsrc dynsrc");
/** These only ever show the `src` or `href` that they load; they never run it. */
const IMAGE_ELEMENTS = words("img source image feimage input link");
const ANIMATION_ELEMENTS = words("animate set animatecolor animatemotion animatetransform");
const ANIMATED = words("to from by values");

const HTMX_LINKS = words("get post put patch delete query action push-url replace-url");
const HTMX_JSON = words("vals headers request");
const HTMX_WORDS = words("boost push-url replace-url history validate");

/** Alpine's attributes that hold a name, a selector, class names or a pattern. The last is Safari's. */
const ALPINE_TEXT =
  /^x-(?:(?:ref|cloak|ignore|teleport|mask|collapse|sort:group|webkit-airplay)(?:\.|$)|transition(?:[.:]|$))/;

/** For these, an absent attribute does not mean "false": only the word does. */
const WORDS = words(
  "contenteditable draggable spellcheck writingsuggestions value focusable preservealpha " +
    "externalresourcesrequired displaystyle accent accentunder stretchy symmetric largeop movablelimits " +
    "fence separator allowtransparency",
);

const TAG_NAME = /^[a-zA-Z][\p{L}\p{N}\p{M}_.:-]*$/u;
const ATTRIBUTE_NAME = /^[\p{L}_:@][\p{L}\p{N}\p{M}_.:@%*$+-]*$/u;

export function isTagName(name: string): boolean {
  return TAG_NAME.test(name);
}

export function isAttributeName(name: string): boolean {
  return ATTRIBUTE_NAME.test(name);
}

/** `data-hx-vals:inherited` gives `vals`. */
function htmxName(name: string): string | undefined {
  return /^(?:data-)?hx-(.*?)(?::inherited|:append)*$/.exec(name)?.[1];
}

/** Both names are in lower case. A refresh address depends on a second attribute, so the caller finds those. */
export function positionOf(tag: string, name: string): AttributePosition {
  const htmx = htmxName(name);
  if (htmx !== undefined) return htmxPositionOf(htmx);
  if (name === "class" || name === "style" || name === "srcdoc") return name;
  if (/^(?:on|[@:])/.test(name) || (name.startsWith("x-") && !ALPINE_TEXT.test(name))) return "code";
  if (name === "srcset" || name === "imagesrcset") return "srcset";
  if (name === "ping" || name === "archive") return "spaced-links";
  if (IMAGES.has(name) || (IMAGE_ELEMENTS.has(tag) && /^(?:src|(?:xlink:)?href)$/.test(name))) return "image";
  if (LINKS.has(name)) return "link";
  return ANIMATION_ELEMENTS.has(tag) && ANIMATED.has(name) ? "animation" : "text";
}

function htmxPositionOf(name: string): AttributePosition {
  if (/^(?:on|live|vars$)/.test(name)) return "code";
  if (name === "trigger") return "trigger";
  if (name === "confirm") return "htmx-text";
  if (/^(?:config|boost|status:.*)$/.test(name)) return "htmx-settings";
  if (HTMX_JSON.has(name)) return "htmx-json";
  return HTMX_LINKS.has(name) ? "link" : "text";
}

/** Tells whether a boolean is written as `"true"` or `"false"`, and not by the attribute's presence. */
export function spellsBooleans(name: string): boolean {
  const htmx = htmxName(name);
  return htmx === undefined ? WORDS.has(name) || /^(?:aria|data)-/.test(name) : HTMX_WORDS.has(htmx);
}

/** Tells whether only `true` is spelled out. htmx 2 takes a bare `hx-swap-oob` for none, and "false" for a style. */
export function spellsTrue(name: string): boolean {
  return spellsBooleans(name) || htmxName(name) === "swap-oob";
}

/** These count by being there, whatever their value. */
const SWITCHES = words(
  "allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate hidden " +
    "inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required " +
    "reversed selected",
);

export function isSwitch(name: string): boolean {
  return SWITCHES.has(name);
}
