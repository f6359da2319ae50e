import { hardenJson } from "../escape/script.js";
import { LintelError, NOWHERE, type Place } from "./error.js";
import { describe } from "./inspect.js";
import { languageOf, Snippet } from "./snippet.js";
import type { Json } from "./values.js";

/**
 * Encodes `value` as JSON that has no `< > & '`, U+2028 or U+2029, and so is inert in a script, an attribute
 * or text. `undefined` becomes `null`.
 */
export function json(value: unknown, options?: { readonly indent?: number | string | undefined }): Json {
  const indent = options?.indent;
  if (typeof indent === "string" && !/^[ \t]*$/.test(indent)) {
    throw new LintelError("invalid-argument", "json() takes a number, spaces or tabs as its indent.");
  }
  return new Snippet("Json", encodeJson(value, NOWHERE, indent));
}

export function encodeJson(value: unknown, place: Place, indent?: number | string): string {
  // Strings are the common case, and have none of the faults below.
  if (typeof value === "string") return hardenJson(JSON.stringify(value));
  if (typeof value === "function" || typeof value === "symbol") throw noJson(value, place);

  function refuseLosses(this: Readonly<Record<string, unknown>>, key: string, item: unknown): unknown {
    const isLost = typeof item === "bigint" || item instanceof Map || item instanceof Set;
    if (isLost || item instanceof Promise) throw noJson(item, place);
    if (typeof item === "string" && isCode(this[key])) throw noJson(this[key], place);
    return item;
  }
  try {
    return hardenJson(JSON.stringify(value, refuseLosses, indent) ?? "null");
  } catch (cause) {
    const isCycle = cause instanceof TypeError && /circular|cyclic/i.test(cause.message);
    if (!isCycle && !(cause instanceof RangeError)) throw cause;
    const message = "This value contains itself or is too large for JSON. Pass only the fields you need.";
    throw new LintelError("invalid-json", message, { tag: place.tag, attribute: place.attribute, cause });
  }
}

function isCode(value: unknown): boolean {
  const language = languageOf(value);
  return language === "Js" || language === "Hyperscript";
}

function noJson(value: unknown, place: Place): LintelError {
  const fix = isCode(value)
    ? "Put it in a hole of its own, or put a list of them straight in the script."
    : "Convert it to a string, a number, an array or a plain object first.";
  return new LintelError("invalid-json", `JSON has no form for ${describe(value)}. ${fix}`, place);
}
