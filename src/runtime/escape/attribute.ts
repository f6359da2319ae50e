// Tells, from its name alone, what the browser or a library will do with an attribute's value.

import {
  ALPINE,
  fit,
  HTMX,
  type Library,
  type LibraryName,
  normalised,
  OPTIONAL_LIBRARIES,
  positionIn,
} from "./libraries.js";
import type { AttributePosition } from "./positions.js";

export { type AttributePosition, isCodePosition, isUrlPosition, type UrlPosition } from "./positions.js";

/** What a project has said about its pages. */
export interface Settings {
  /** The libraries on the pages that run attributes. htmx and Alpine are always covered. */
  readonly libraries: readonly LibraryName[];
  /** Further attributes that hold JavaScript. A final `*` stands for any ending. */
  readonly codeAttributes: readonly string[];
  /** Schemes that a string may have in an address, besides the usual ones. */
  readonly schemes: readonly string[];
}

export const NO_SETTINGS: Settings = { libraries: [], codeAttributes: [], schemes: [] };

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const LINKS = words(
  "href src action formaction data cite xlink:href xml:base longdesc manifest codebase classid profile",
);
const IMAGES = words("poster background lowsrc dynsrc");
/** These only ever show or play the `src` or `href` that they load; they never run it. The last are Outlook's. */
const IMAGE_ELEMENTS = words(
  "img source image feimage input link audio video track v:fill v:image v:imagedata",
);
const ANIMATION_ELEMENTS = words("animate set animatecolor animatemotion animatetransform");
const ANIMATED = words("to from by values");

/** No handler's name has a hyphen, so `only-when-idle` is none. */
const HANDLER = /^on(?![a-z]*-)/;

const HTMX_WORDS = words("hx-boost hx-push-url hx-replace-url hx-history hx-validate hx-browser-indicator");

/** These have another word for "false", and are inherited or on by default. */
const WORDS_FOR_FALSE: ReadonlyMap<string, string> = new Map([
  ["translate", "no"],
  ["autocorrect", "off"],
]);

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

const librariesOf = ({ libraries }: Settings): Library[] => libraries.map((name) => OPTIONAL_LIBRARIES[name]);

/** Both names are in lower case. A refresh address depends on a second attribute, so the caller finds those. */
export function positionOf(tag: string, name: string, settings: Settings = NO_SETTINGS): AttributePosition {
  const position = knownPositionOf(tag, name, settings);
  // A library's own kind of code is the stricter.
  if (position === "datastar" || position === "hyperscript") return position;
  return settings.codeAttributes.some((entry) => fit(entry, name) > 0) ? "code" : position;
}

function knownPositionOf(tag: string, name: string, settings: Settings): AttributePosition {
  for (const library of [HTMX, ALPINE, ...librariesOf(settings)]) {
    const position = positionIn(library, name);
    if (position !== undefined) return position;
  }
  if (name === "class" || name === "style" || name === "srcdoc") return name;
  if (HANDLER.test(name)) return "code";
  if (name === "srcset" || name === "imagesrcset") return "srcset";
  if (name === "ping" || name === "archive") return "spaced-links";
  if (IMAGES.has(name) || (IMAGE_ELEMENTS.has(tag) && /^(?:src|(?:xlink:)?href)$/.test(name))) return "image";
  if (LINKS.has(name)) return "link";
  return ANIMATION_ELEMENTS.has(tag) && ANIMATED.has(name) ? "animation" : "text";
}

/** Tells whether opting in to a further library would change how this attribute is written. */
export function dependsOnLibraries(name: string, settings: Settings): boolean {
  const reads = (library: Library): boolean => positionIn(library, name) !== undefined;
  return Object.values(OPTIONAL_LIBRARIES).some(reads) && !librariesOf(settings).some(reads);
}

/** The values that stand for the booleans. Without one, `true` is the bare name and `false` is no attribute. */
export interface BooleanWords {
  readonly true?: string;
  readonly false?: string | undefined;
}

const SPELLED: BooleanWords = { true: "true", false: "false" };

export function booleanWordsOf(name: string, settings: Settings): BooleanWords {
  const htmx = normalised(HTMX, name);
  // htmx 2 takes a bare `hx-swap-oob` for none, and "false" for a style.
  if (htmx === "hx-swap-oob") return { true: "true" };
  if (htmx.startsWith("hx-")) return HTMX_WORDS.has(htmx) ? SPELLED : {};
  const isBare = librariesOf(settings).some((library) =>
    library.bare?.some((entry) => fit(entry, normalised(library, name)) > 0),
  );
  if (isBare) return {};
  return WORDS.has(name) || /^(?:aria|data)-/.test(name) ? SPELLED : { false: WORDS_FOR_FALSE.get(name) };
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
