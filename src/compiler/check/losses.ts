// Finds what the renderer takes without a word and then does not write as given. That is its duty towards data,
// but a constant is the author's, and they have to be told.

import { currentSettings } from "../../runtime/core/settings.js";
import { positionOf } from "../../runtime/escape/attribute.js";
import { BLOCKED_URL } from "../../runtime/escape/url.js";
import { type Attempt, UNKNOWN } from "./refusal.js";

export interface Loss {
  readonly code: "blocked-address" | "disarmed-text" | "escaped-markup";
  readonly message: string;
}

/** What the renderer leaves behind in each case. */
const TRACES: readonly (readonly [string, Loss])[] = [
  [
    BLOCKED_URL,
    {
      code: "blocked-address",
      message:
        `This address is blocked, and the page gets ${BLOCKED_URL}. ` +
        "Write it as url`…`, or add its scheme to `schemes` in lintel.setup.ts. Code belongs in a handler.",
    },
  ],
  [
    "\u2060",
    {
      code: "disarmed-text",
      message:
        "A library could run this, so as a string it is disarmed and does nothing. Write js`…` with data in ${holes}.",
    },
  ],
];

/**
 * Stand-ins for text that is not known. Between them they are harmless wherever some text is: in place of a
 * media type or a scheme, and after a host or a slash.
 */
export const HARMLESS_TEXTS: readonly [string, string] = ["image/png;", "?x"];

/** The loss that shows in what `write` gives, and not already in `before`: its input, or its result without the value. */
export function lossIn(write: () => unknown, before: string): Loss | undefined {
  const written = textOf(write);
  return TRACES.find(([trace]) => written.split(trace).length > before.split(trace).length)?.[1];
}

/** The loss of a value that its samples show whatever stands for their unknown text. */
export function certainLoss(
  samplesWith: (text: string) => readonly unknown[],
  attempt: Attempt,
  before: string,
): Loss | undefined {
  const lossOf = (sample: unknown): Loss | undefined =>
    sample === UNKNOWN
      ? undefined
      : lossIn(() => attempt(sample), before + (typeof sample === "string" ? sample : ""));
  const [text, otherText] = HARMLESS_TEXTS;
  const losses = samplesWith(text).map(lossOf);
  if (!losses.some(Boolean)) return undefined;
  return samplesWith(otherText)
    .map(lossOf)
    .find((loss, index) => loss !== undefined && loss === losses[index]);
}

/** Markup in a string, for an attribute that holds a document or a part of one. */
export function escapedMarkup(attribute: string, samples: readonly unknown[]): Loss | undefined {
  const hasTag = samples.some((sample) => typeof sample === "string" && /<[a-z!][^<>]*>/i.test(sample));
  if (!hasTag || positionOf("", attribute.toLowerCase(), currentSettings()) !== "srcdoc") return undefined;
  return {
    code: "escaped-markup",
    message: "A string shows as text here, tags and all. Write it as JSX or html`…`.",
  };
}

/** A refusal is reported apart, and gives no text. */
export function textOf(write: () => unknown): string {
  try {
    return String(write());
  } catch {
    return "";
  }
}
