// The verdict on an outlet, and one line on why.

import type { Outlet } from "../../../project/outlets.js";
import { isShownHarmless, type Sighting } from "../../libraries/kit/sightings.js";
import type { Hit } from "../../libraries/kit/sinks.js";
import { isSerialised, isStored } from "../../values/taint.js";
import { place, quote } from "../messages.js";
import type { Excuse } from "../stored/judge.js";

export type Judgement = Pick<Outlet, "verdict" | "why">;

const safe = (why: string): Judgement => ({ verdict: "safe", why });
const unknown = (why: string): Judgement => ({ verdict: "unknown", why });

export const GUARDED = safe("Every route that leads to its handler checks or cleans the input first.");
export const ALL_HARMLESS = safe("Each of the values that reach it is harmless there.");
export const UNFINISHED = unknown(
  "Its values were harmless as far as the analysis got, but that stopped at a limit.",
);
export const UNRENDERED = unknown("No render call that was followed reaches this view.");
export const UNVISITED = unknown("No render call that was followed reaches this part of the view.");

export function throughUnrendered(view: string): Judgement {
  return unknown(`It is also used by ${view}, which no render call that was followed reaches.`);
}

export function onSighting(sighting: Sighting): Judgement {
  const { standing, passage, place } = sighting;
  const { form, reason, missing } = passage;
  if (reason !== undefined && !isShownHarmless(sighting))
    return { verdict: "accepted", why: `The call gives a reason: ${reason}` };
  switch (standing) {
    case "constant":
      return safe("It gets only constants.");
    case "markup":
      return safe("It gets rendered markup, whose own holes are judged where they stand.");
    case "harmless":
      return safe(
        "It gets only the author's text, numbers, or text that was escaped, sanitised or checked for this place.",
      );
    case "contained":
      return safe(`It stands ${place.name}, where its escaping, or the fixed text in its value, is enough.`);
    case "text":
      return safe("It writes plain text, which is judged where that becomes HTML.");
    case "unreached":
      return unknown("No run of the code passed it with a value: it is dead code, or was skipped.");
    case "half escaped":
      return unknown(
        `Text of unknown origin lands ${place.name}, where the escaping that it gets is not enough.`,
      );
    case "input":
      return unknown("Input may reach it, on a path that could not be confirmed.");
    case "unknown":
      if (missing !== undefined)
        return unknown(
          `Its view is rendered with no \`${missing}\` in sight, which middleware or a package may add.`,
        );
      return unknown(
        `${form === "string" ? "It may be HTML, and some or all of it" : "Its value"} comes from code that was not followed, or from a caller that is out of sight.`,
      );
  }
}

function sourceOf({ taint, field }: Hit, cwd: string): string {
  const origin = taint!.origin!;
  const where = `${quote(origin)} (${place(origin, cwd)})`;
  if (isSerialised(taint!)) return `JSON of a value that is not shown to be your own, from ${where},`;
  if (!isStored(taint!)) return `A visitor's input from ${where}`;
  return `Stored text${field === undefined ? "" : ` in \`${field}\``} from ${where}`;
}

export function onFlow(hit: Hit, cwd: string): Judgement {
  const taint = hit.taint!;
  const verdict = isSerialised(taint) ? "unknown" : isStored(taint) ? "stored" : "request";
  return { verdict, why: `${sourceOf(hit, cwd)} lands ${hit.place?.name ?? "in the page"}.` };
}

/** A guess is reason enough to keep a rule quiet, and not to call an outlet safe. */
export function onExcuse(excuse: Excuse, hit: Hit, cwd: string): Judgement {
  const source = `${sourceOf(hit, cwd)} reaches it`;
  switch (excuse) {
    case "trusted":
      return { verdict: "accepted", why: `${source}, and the configuration trusts that field.` };
    case "declared":
      return safe(`${source}, and the project declares that field as a type that holds no free text.`);
    case "cured":
      return safe(`${source}, and that field is cleaned wherever the project writes it.`);
    case "name":
      return unknown(`${source}. Only the field's name suggests that no visitor writes it.`);
    case "unwritten":
      return unknown(`${source}. No code of the project is seen to write that field.`);
    case "address":
      return unknown(
        `${source} as an address. Most such addresses are the app's own, but this one is not shown to be.`,
      );
  }
}
