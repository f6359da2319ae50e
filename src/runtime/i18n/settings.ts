// Checks the options of `run` and `t`.

import { LintelError, quote } from "../core/error.js";
import { describe } from "../core/inspect.js";
import type { Settings } from "./arguments.js";
import type { TranslateOptions } from "./types.js";

/** There are some 600 names. Only offsets and odd spellings could make more. */
const MAX_REMEMBERED = 1000;
const zones = new Map<string, string>();

export function withOptions(outer: Settings, options: TranslateOptions | undefined): Settings {
  if (options === undefined) return outer;
  const timeZone = options.timeZone ?? undefined;
  return {
    isolate: options.isolate ?? outer.isolate,
    timeZone: timeZone === undefined ? outer.timeZone : canonicalZone(timeZone),
  };
}

/** Fluent keeps a formatter for each spelling that it sees, so it is shown only one. */
function canonicalZone(name: string): string {
  let zone = zones.get(name);
  if (zone !== undefined) return zone;
  try {
    zone = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
  } catch (cause) {
    const shown = typeof name === "string" ? quote(name) : describe(name);
    const message = `The timeZone option is ${shown}. Pass an IANA name, such as "Europe/Madrid".`;
    throw new LintelError("invalid-argument", message, { cause });
  }
  if (zones.size === MAX_REMEMBERED) zones.clear();
  zones.set(name, zone);
  return zone;
}
