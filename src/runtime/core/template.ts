// What the template tags share: proof that the literal parts are the author's, and errors that point into them.

import { LintelError, type Place } from "./error.js";

/**
 * Wraps `read` so that it runs once per call site. The engine hands a tag the same frozen array on every
 * call, which makes it both the cache key and the proof: no array from data has that shape.
 */
export function oncePerCallSite<Plan>(
  tagName: string,
  read: (strings: TemplateStringsArray) => Plan,
): (strings: TemplateStringsArray) => Plan {
  const plans = new WeakMap<TemplateStringsArray, { strings: TemplateStringsArray; plan: Plan }>();
  // A loop asks for the same plan again and again, and comparing is cheaper than looking up.
  let latest: { strings: TemplateStringsArray; plan: Plan } | undefined;
  return (strings) => {
    if (latest !== undefined && latest.strings === strings) return latest.plan;
    let entry = plans.get(strings);
    if (entry === undefined) {
      if (!isTemplate(strings)) throw notATemplate(tagName);
      entry = { strings, plan: read(strings) };
      plans.set(strings, entry);
    }
    latest = entry;
    return entry.plan;
  };
}

function isTemplate(strings: unknown): boolean {
  if (!Array.isArray(strings) || !Object.isFrozen(strings)) return false;
  const raw = Object.getOwnPropertyDescriptor(strings, "raw");
  return (
    raw?.enumerable === false &&
    Array.isArray(raw.value) &&
    Object.isFrozen(raw.value) &&
    raw.value.length === strings.length
  );
}

function notATemplate(tagName: string): LintelError {
  return new LintelError(
    "not-a-template",
    `${tagName} is a template tag, and trusts only text written in the source. ` +
      `Write ${tagName}\`…\${value}…\`, not ${tagName}(value).`,
  );
}

/** The literal parts as typed, for languages with backslashes of their own. Only \` and \${ are unescaped. */
export function rawLiterals(strings: TemplateStringsArray): string[] {
  return strings.raw.map((raw) => raw.replace(/\\(`|\$(?=\{))|\\[^]/g, (all, kept?: string) => kept ?? all));
}

const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(0(?!\d)|[bfnrtv\n'"`$/\\]|(?<=\$\\)\{))/g;
const CHARACTERS: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\n": "",
};

/**
 * The literal parts as JavaScript reads them, except that a backslash which escapes nothing stays.
 * JavaScript would drop it in silence, and turn `pattern="\d+"` into `pattern="d+"`.
 */
export function cookedLiterals(strings: TemplateStringsArray): string[] {
  return strings.raw.map((raw) =>
    raw.replace(ESCAPE, (whole, byte?: string, unit?: string, point?: string, character?: string) => {
      if (character !== undefined) return CHARACTERS[character] ?? character;
      const code = parseInt(byte ?? unit ?? point ?? "", 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    }),
  );
}

/** The error for a hole that stands where no encoding is sound. It quotes the author's text around it. */
export function unsoundHole(
  literals: readonly string[],
  hole: number,
  why: string,
  place?: Place,
): LintelError {
  const oneLine = (text = ""): string => text.replace(/\s+/g, " ");
  const excerpt = `${oneLine(literals[hole]).slice(-30)}\${…}${oneLine(literals[hole + 1]).slice(0, 20)}`;
  return new LintelError("unsound-hole", `The hole in \`${excerpt}\` stands ${why}`, place);
}

export function unfinishedTemplate(tagName: string, inside: string): LintelError {
  return new LintelError(
    "unfinished-template",
    `This ${tagName} template ends inside ${inside}, which would swallow whatever follows. ` +
      "Close it in the same template.",
  );
}
