// The things that the browser or a library can do with an attribute's value.

export type AttributePosition =
  | "text"
  | "class"
  | "style"
  /** Markup, as in the attribute of that name. */
  | "srcdoc"
  /** Text that a library puts between double quotes, as it is, and runs. */
  | "quoted"
  /** A selector from which a library builds the elements that it describes. */
  | "blueprint"
  /** htmx's `hx-trigger`: text, unless it has a `[filter]`. */
  | "trigger"
  /** Text that htmx runs after a `js:` prefix. */
  | "htmx-text"
  /** The same, usually holding JSON. */
  | "htmx-json"
  /** Settings that htmx 4 merges into a request, where some keys choose what runs. */
  | "htmx-settings"
  | CodePosition
  | UrlPosition;

/** JavaScript; JavaScript that Datastar rewrites before it runs; and _hyperscript's own language. */
const CODE_POSITIONS = ["code", "datastar", "hyperscript"] as const;

const URL_POSITIONS = ["link", "socket", "image", "srcset", "spaced-links", "animation", "refresh"] as const;

export type CodePosition = (typeof CODE_POSITIONS)[number];
export type UrlPosition = (typeof URL_POSITIONS)[number];

export function isCodePosition(position: AttributePosition): position is CodePosition {
  return CODE_POSITIONS.includes(position as CodePosition);
}

export function isUrlPosition(position: AttributePosition): position is UrlPosition {
  return URL_POSITIONS.includes(position as UrlPosition);
}
