// What each browser library does with the attributes that it reads, taken from its source. The escaper looks names
// up here, and the types are derived from the same lists, so the two cannot disagree.

import type { AttributePosition } from "./positions.js";

/** Names by position. A final `*` stands for any ending; a whole name beats it, and so does a longer start. */
export type NameTable = { readonly [Position in AttributePosition]?: readonly string[] };

export interface Library {
  readonly names: NameTable;
  /** Names that count by being there, although they start with `data-`. */
  readonly bare?: readonly string[];
  /** Gives one form to all the spellings that the library reads as the same name. */
  readonly normalise?: (name: string) => string;
}

/** Keeps each name as a type, and a long table on few lines. */
const list = <Name extends string>(...names: Name[]): Name[] => names;

/** htmx 2 and 4, with every extension that they ship. */
export const HTMX = {
  // htmx 4's `metaCharacter` setting replaces the colon, mostly by a hyphen, which JSX can spell.
  normalise: (name: string): string =>
    name
      .replace(/[:._]/g, "-")
      .replace(/^data-(?=hx-|sse-|ws-|include-vals$)|(?:-inherited|-append){1,2}$/g, ""),
  names: {
    code: ["hx-on*", "hx-live*", "hx-vars", "include-vals"],
    trigger: ["hx-trigger", "hx-multipart:close"],
    "htmx-text": ["hx-confirm"],
    "htmx-json": ["hx-vals", "hx-headers", "hx-request"],
    "htmx-settings": ["hx-config", "hx-boost", "hx-status:*"],
    link: [
      ...list("hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete", "hx-query", "hx-action"),
      ...list("hx-push-url", "hx-replace-url", "hx-sse:connect", "sse-connect", "hx-multipart:connect"),
    ],
    socket: ["hx-ws:connect", "ws-connect"],
    text: [
      ...list("hx-disable", "hx-disabled-elt", "hx-disinherit", "hx-encoding", "hx-ext", "hx-history"),
      ...list("hx-history-elt", "hx-ignore", "hx-include", "hx-indicator", "hx-inherit", "hx-method"),
      ...list("hx-morph-skip", "hx-morph-skip-children", "hx-params", "hx-preserve", "hx-prompt"),
      ...list("hx-select", "hx-select-oob", "hx-swap", "hx-swap-oob", "hx-sync", "hx-target", "hx-validate"),
      // The extensions of htmx 4.
      ...list("hx-browser-indicator", "hx-head", "hx-nonce", "hx-pending", "hx-preload", "hx-ptag"),
      ...list("hx-sse:close", "hx-targets", "hx-ws:send", "data-alpine-state"),
      // The extensions of htmx 2.
      ...list("apply-parent-classes", "classes", "hx-disable-element", "hx-sse", "hx-target-*", "hx-ws"),
      ...list("path-deps", "preload", "preload-images", "remove-me", "sse-close", "sse-swap", "ws-send"),
      ...list("handlebars-template", "handlebars-array-template", "mustache-template", "xslt-template"),
      ...list("mustache-array-template", "nunjucks-template", "nunjucks-array-template", "data-loading*"),
    ],
  },
} as const satisfies Library;

/** Alpine 3 and its official plugins. */
export const ALPINE = {
  normalise: (name: string): string => name.replace(/\..*/s, ""),
  names: {
    code: ["x-*", "@*", ":*"],
    // These hold a name, a selector, class names or a pattern. The last is Safari's.
    text: [
      ...list("x-ref", "x-cloak", "x-ignore", "x-teleport", "x-mask", "x-collapse", "x-sort:group"),
      ...list("x-transition", "x-transition:*", "x-webkit-airplay"),
    ],
  },
} as const satisfies Library;

/** The attribute of each Datastar plugin: alone, and with a key or modifiers after it. */
const plugins = <Name extends string>(...names: Name[]): (`data-${Name}` | `data-${Name}-*`)[] =>
  names.flatMap((name) => [`data-${name}`, `data-${name}-*`] as const);

const DATASTAR_FILTERS = plugins("json-signals", "persist", "query-string");
const DATASTAR_WORDS = plugins("bind", "ref", "indicator", "ignore", "preserve-attr", "scroll-into-view");

/** The libraries that a project opts in to, because their names are ordinary ones on other pages. */
export const OPTIONAL_LIBRARIES = {
  datastar: {
    // A key follows a hyphen or, since 1.0.0-RC.6, a colon. The aliased bundle reads `data-star-`.
    normalise: (name: string): string => name.replace(/[:._]/g, "-").replace(/^data-(?:star)?-*/, "data-"),
    names: {
      datastar: [
        ...plugins("on", "init", "effect", "signals", "computed", "text", "show", "class", "style", "attr"),
        ...plugins("animate", "custom-validity", "match-media", "replace-url", "view-transition"),
        // The names that `attr` and `on-intersect` had before 1.0.
        ...plugins("attributes", "intersects"),
        ...DATASTAR_FILTERS,
      ],
      text: DATASTAR_WORDS,
    },
    bare: [...DATASTAR_FILTERS, ...DATASTAR_WORDS],
  },
  hyperscript: { names: { hyperscript: ["_", "script", "data-script"] } },
  vue: { names: { code: ["v-*"] } },
  "petite-vue": { names: { code: ["v-*"], quoted: ["ref"] } },
  unpoly: {
    // An option has a twin for a failed response, and some have one for watching and for validating.
    normalise: (name: string): string => name.replace(/^up-(?:(?:watch|validate|fail)-){1,2}/, "up-"),
    names: {
      code: ["up-on-*", "up-watch", "up-observe"],
      srcdoc: ["up-content", "up-fragment", "up-document", "up-placeholder"],
      // All but the first two are older names, which unpoly-migrate turns into `up-target`.
      blueprint: ["up-target", "up-fallback", "up-modal", "up-drawer", "up-popup", "up-dash"],
      link: ["up-href", "up-source", "up-location", "up-validate-url"],
    },
  },
} as const satisfies Readonly<Record<string, Library>>;

export type LibraryName = keyof typeof OPTIONAL_LIBRARIES;

/** How well `entry` fits `name`: 0 if not at all, and more the more of the name it spells. */
export function fit(entry: string, name: string): number {
  if (entry === name) return Infinity;
  return entry.endsWith("*") && name.startsWith(entry.slice(0, -1)) ? entry.length : 0;
}

type Entry = readonly [name: string, position: AttributePosition];

const entriesByLibrary = new WeakMap<Library, readonly Entry[]>();

function entriesOf(library: Library): readonly Entry[] {
  let entries = entriesByLibrary.get(library);
  if (entries === undefined) {
    entries = Object.entries(library.names).flatMap(([position, names]) =>
      names.map((name): Entry => [normalised(library, name), position as AttributePosition]),
    );
    entriesByLibrary.set(library, entries);
  }
  return entries;
}

export function normalised(library: Library, name: string): string {
  return library.normalise?.(name) ?? name;
}

/** What `library` does with the attribute, whose name is in lower case; `undefined` if it does not read it. */
export function positionIn(library: Library, name: string): AttributePosition | undefined {
  const wanted = normalised(library, name);
  let best = 0;
  let found: AttributePosition | undefined;
  for (const [entry, position] of entriesOf(library)) {
    const score = fit(entry, wanted);
    if (score > best) [best, found] = [score, position];
  }
  return found;
}
