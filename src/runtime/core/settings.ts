// A project's one setting. It is kept under a registered symbol, so that every installed copy of lintel follows it.

import { isAttributeName, NO_SETTINGS, type Settings } from "../escape/attribute.js";
import { OPTIONAL_LIBRARIES } from "../escape/libraries.js";
import { canHoldScript } from "../escape/url.js";
import { LintelError, quote } from "./error.js";
import { describe, isRecord } from "./inspect.js";

const SETTINGS: unique symbol = Symbol.for("lintel.settings");
const shared = globalThis as { [SETTINGS]?: Settings };

const KEYS = ["libraries", "codeAttributes", "schemes"] as const;

const IMPORT_IT_FIRST =
  "Import lintel.setup before any template: on the first line of the program, or of its tests' set-up.";

/** Gives what is wrong with one item of a list, or nothing. */
const CHECKS: Readonly<Record<keyof Settings, (item: string) => string | undefined>> = {
  libraries: (name) =>
    Object.hasOwn(OPTIONAL_LIBRARIES, name)
      ? undefined
      : `Choose from ${Object.keys(OPTIONAL_LIBRARIES).join(", ")}. htmx and Alpine are always covered.`,
  codeAttributes: (name) =>
    isAttributeName(name) && !name.slice(0, -1).includes("*")
      ? undefined
      : 'Write a name, or the start of one with a final "*".',
  schemes(scheme) {
    if (!/^[a-z][a-z\d+.-]*$/.test(scheme)) return 'Write the scheme alone, without a colon, as in "webcal".';
    return canHoldScript(scheme)
      ? "Such an address can run script. Trust one at a time, with safeUrl()."
      : undefined;
  },
};

/** Checks what a user wrote, and gives it one form: every list there, in lower case and in order. */
export function checkSettings(given: unknown): Settings {
  const refuse = (message: string): LintelError => new LintelError("invalid-settings", message);
  if (!isRecord(given)) throw refuse(`configure() takes an object, not ${describe(given)}.`);
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(CHECKS, key));
  if (unknown !== undefined) throw refuse(`There is no setting ${quote(unknown)}, only ${KEYS.join(", ")}.`);

  const listAt = (key: keyof Settings): string[] => {
    const list = given[key] ?? [];
    if (!Array.isArray(list) || ![...(list as unknown[])].every((item) => typeof item === "string")) {
      throw refuse(`The setting ${key} is a list of strings.`);
    }
    const items = [...new Set((list as string[]).map((item) => item.toLowerCase()))].sort();
    for (const item of items) {
      const fix = CHECKS[key](item);
      if (fix !== undefined) throw refuse(`The setting ${key} cannot hold ${quote(item)}. ${fix}`);
    }
    return items;
  };
  return {
    libraries: listAt("libraries") as Settings["libraries"],
    codeAttributes: listAt("codeAttributes"),
    schemes: listAt("schemes"),
  };
}

/** The first item that `wanted` has and `actual` lacks, as it would be written. */
function missingFrom(actual: Settings, wanted: Settings): string | undefined {
  for (const key of KEYS) {
    const item = wanted[key].find((name) => !(actual[key] as readonly string[]).includes(name));
    if (item !== undefined) return `${key}: [${quote(item)}]`;
  }
  return undefined;
}

/**
 * Says which libraries and attributes run code on the project's pages, and which schemes its addresses may have.
 * Call it in `lintel.setup.ts`, where the compiler and the linter read it too, and import that file first.
 *
 * @example
 * const settings = configure({ libraries: ["datastar"], schemes: ["webcal"] });
 * declare module "lintel" {
 *   interface Project {
 *     settings: typeof settings;
 *   }
 * }
 */
export function configure<const Given extends Partial<Settings>>(
  settings: Given & { readonly [Key in Exclude<keyof Given, keyof Settings>]: never },
): Given {
  const wanted = checkSettings(settings);
  const actual = (shared[SETTINGS] ??= wanted);
  // The same again does no harm, and a development server that reloads modules does it.
  if ((missingFrom(actual, wanted) ?? missingFrom(wanted, actual)) === undefined) return settings;
  throw new LintelError(
    "invalid-settings",
    KEYS.every((key) => actual[key].length === 0)
      ? `configure() comes too late: a template has been made without it. ${IMPORT_IT_FIRST}`
      : "configure() was called before, with other settings. A process has one set: keep one call, and restart after changing it.",
  );
}

/** Throws unless all that a file was compiled for is in force. */
export function expectSettings(wanted: Settings): void {
  const missing = missingFrom(shared[SETTINGS] ?? NO_SETTINGS, wanted);
  if (missing === undefined) return;
  const message = `This file was compiled for ${missing}, which configure() has not been given. ${IMPORT_IT_FIRST}`;
  throw new LintelError("invalid-settings", message);
}

let lent: Settings | undefined;

/** The settings in force. What has been written under them cannot be taken back, so asking makes them final. */
export function currentSettings(): Settings {
  return lent ?? (shared[SETTINGS] ??= NO_SETTINGS);
}

/** Puts other settings in force, or with `undefined` the process's own again. Gives those that it replaces. */
export function lendSettings(settings: Settings | undefined): Settings | undefined {
  const before = lent;
  lent = settings;
  return before;
}
