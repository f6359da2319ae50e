// Where lintel's types differ from the data: what it lacks, what browsers accept and pages rely on
// although a validator objects, and what the renderer treats specially.

import { keywords } from "./value-type.js";

/** Attribute names, each with the text of its type. */
export type Types = Readonly<Record<string, string>>;

/** Gives every name in a space-separated list the same type. */
export const all = (names: string, type: string): Types =>
  Object.fromEntries(names.split(" ").map((name) => [name, type]));

/** The data marks `iframe` as empty too, yet it needs an end tag, so the list comes from the parser's rules. */
export const VOID_ELEMENTS: ReadonlySet<string> = new Set(
  "area base br col embed hr img input link meta source track wbr".split(" "),
);

/** Obsolete, but still met in email and old pages, and parsed like any other element. */
export const KEPT_OBSOLETE_ELEMENTS: ReadonlySet<string> = new Set(
  "acronym big center font marquee nobr rb rtc strike tt".split(" "),
);

/** Newer than the data. They take the global attributes only. */
export const NEW_ELEMENTS: readonly string[] = ["selectedcontent"];

/** What elements hold, where that is not any child. */
export const CONTENT: Types = { script: "ScriptContent", style: "StyleContent" };

export const GLOBAL: Types = {
  class: "ClassValue",
  style: "StyleValue",
  hidden: keywords("", "hidden", "until-found"),
  // A namespace is a name, and is never fetched.
  ...all("xmlns xmlns:xlink", "TextValue"),
  ...all("part exportparts", "TextValue"),
  // RDFa, which Open Graph builds on.
  ...all("about content datatype prefix property resource typeof vocab", "TextValue"),
};

/** Events that are defined outside the HTML standard. */
export const EVENTS: Types = all(
  "onpointerdown onpointerup onpointermove onpointerover onpointerout onpointerenter onpointerleave " +
    "onpointercancel ongotpointercapture onlostpointercapture ontouchstart ontouchmove ontouchend " +
    "ontouchcancel onselectstart onselectionchange onfullscreenchange onfullscreenerror",
  "CodeValue",
);

export const ARIA: Types = { "aria-checked": keywords("true", "false", "mixed", "undefined") };

/** The data leaves these to CSS grammars, which it does not carry. */
export const SVG_PRESENTATION: Types = {
  ...all("clip-rule fill-rule", keywords("nonzero", "evenodd", "inherit")),
  "stroke-linecap": keywords("butt", "round", "square", "inherit"),
  "stroke-linejoin": keywords("arcs", "bevel", "miter", "miter-clip", "round", "inherit"),
  "text-anchor": keywords("start", "middle", "end", "inherit"),
};

const METHOD = keywords("get", "post", "dialog", "GET", "POST", "DIALOG");

/** Applies to each HTML element that has the attribute. */
export const BY_NAME: Types = {
  ...all("width height", "DimensionValue"),
  ...all("method formmethod", METHOD),
  ...all("download sandbox attributionsrc", "TextValue | true"),
  ...all(
    "allowpaymentrequest browsingtopics compact credentialless declare disablepictureinpicture " +
      "disableremoteplayback incremental moz-opaque noshade truespeed webkitdirectory",
    "BooleanValue",
  ),
};

const ALIGN: Types = { align: keywords("left", "center", "right", "justify") };
const CELL: Types = { background: "UrlValue", nowrap: "BooleanValue" };
const LINK: Types = { "xlink:href": "UrlValue" };

/** Attributes that email clients still need, and that the data has dropped. Marked as deprecated. */
export const LEGACY: Readonly<Record<string, Types>> = {
  ...Object.fromEntries(["div", "p", "h1", "h2", "h3", "h4", "h5", "h6"].map((tag) => [tag, ALIGN])),
  iframe: { allowtransparency: keywords("true", "false") },
  table: { background: "UrlValue", height: "DimensionValue" },
  td: CELL,
  th: CELL,
};

/** Adds or replaces attributes of one element. */
export const BY_ELEMENT: Readonly<Record<string, Types>> = {
  animate: LINK,
  animateMotion: LINK,
  animateTransform: { ...LINK, attributeType: keywords("CSS", "XML", "auto") },
  button: {
    // Firefox restores a button's disabled state on reload unless this is off.
    autocomplete: keywords("off"),
    command: `\`--\${string}\` | ${keywords("toggle-popover", "show-popover", "hide-popover", "close", "request-close", "show-modal")}`,
  },
  feDisplacementMap: { in: "TextValue" },
  form: { "accept-charset": "TextValue" },
  iframe: { srcdoc: "string | Safe | Absent" },
  input: { capture: keywords("", "user", "environment") },
  meta: {
    charset: keywords("utf-8", "UTF-8"),
    "http-equiv": `Suggested<"content-security-policy" | "content-type" | "default-style" | "refresh">`,
  },
  mpath: LINK,
  script: { type: `Suggested<"module" | "importmap" | "speculationrules" | "application/ld+json">` },
  select: { value: `Mistake<"Put \`selected\` on the option instead"> | undefined` },
  set: LINK,
  svg: { focusable: keywords("true", "false", "auto") },
  // The renderer writes it as the element's content.
  textarea: { value: "TextValue", wrap: keywords("soft", "hard", "off") },
};
