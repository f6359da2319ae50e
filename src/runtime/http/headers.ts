// The headers that a response is given, and the two that lintel works out: `Content-Type` and `Vary`.

import { LintelError, quote } from "../core/error.js";
import { describe, isList, isRecord } from "../core/inspect.js";

/** A list gives a header several times, as `Set-Cookie` needs. `undefined` leaves it out. */
export type HeadersInput =
  | Headers
  | Iterable<readonly string[]>
  | Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** RFC 9110, 5.1 and 5.5. Runtimes differ in what they let through, so the check is made here. */
const HEADER_NAME = /^[!#$%&'*+.^_`|~\w-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** A copy, so that one object of headers can serve every request. */
export function headersFrom(input: HeadersInput | undefined): Headers {
  const headers = new Headers();
  if (input === undefined) return headers;
  if (!isList(input) && !isRecord(input)) {
    const message = `Headers come in an object, a Headers or a list of pairs, not as ${describe(input)}.`;
    throw new LintelError("invalid-argument", message);
  }
  const pairs = (isList(input) ? input : Object.entries(input)) as Iterable<readonly [string, unknown]>;
  for (const [name, given] of pairs) {
    for (const value of Array.isArray(given) ? (given as unknown[]) : [given]) {
      if (value !== undefined) headers.append(checkName(name), checkValue(name, value));
    }
  }
  return headers;
}

function checkName(name: string): string {
  if (HEADER_NAME.test(name)) return name;
  const message = `${quote(String(name))} is not a header name. Use letters, digits and "-".`;
  throw new LintelError("invalid-argument", message);
}

function checkValue(name: string, value: unknown): string {
  if (typeof value === "number") return String(value);
  if (typeof value === "string" && HEADER_VALUE.test(value)) return value;
  const problem =
    typeof value === "string"
      ? "holds a line break or another character that HTTP forbids. Encode it, with encodeURIComponent()."
      : `is ${describe(value)}. Pass a string.`;
  throw new LintelError("invalid-argument", `The header ${quote(name)} ${problem}`);
}

/** The body is always UTF-8, so any other charset would be a lie. */
export function withUtf8(contentType: string): string {
  return contentType.replace(/\s*;\s*(?:charset\s*=\s*(?:"[^"]*"|[^;]*)|$)/gi, "") + "; charset=utf-8";
}

/** One `Vary` value with the names of all of `lists`, each once. */
export function mergeVary(lists: readonly string[]): string {
  const names = new Map<string, string>();
  for (const entry of lists.join(",").split(",")) {
    const name = entry.trim();
    if (name !== "" && !names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  }
  return names.has("*") ? "*" : [...names.values()].join(", ");
}
