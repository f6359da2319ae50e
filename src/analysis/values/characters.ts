// Works out which dangers are left once some characters are ruled out, by a regex or a replacement.

import { placeOf, START, stateAfter } from "../../views/places/index.js";
import * as Kind from "./kinds.js";

/** Tells whether text may hold a character. */
export type Alphabet = (character: string) => boolean;

/** A kind is ruled out when the text can hold none of its characters. */
const NEEDS: readonly (readonly [kind: number, characters: string])[] = [
  [Kind.MARKUP | Kind.ANY_TAG, "<"],
  [Kind.QUOTE | Kind.STRING_QUOTE, '"'],
  [Kind.APOSTROPHE | Kind.STRING_APOSTROPHE, "'"],
  [Kind.BACKTICK, "`"],
  [Kind.SUBSTITUTION, "$"],
  [Kind.SUBSTITUTION, "{"],
  [Kind.SCHEME, ":"],
  [Kind.SPACE, " \t\n"],
  [Kind.CODE, "(`="],
  [Kind.SEPARATOR, "=;{/>"],
  // The openers of the modelled engines; Pug starts code with `=` or `#{`, and a call needs `(` or a backtick.
  [Kind.SOURCE, "<{(`="],
  [Kind.NAME | Kind.ADDRESS, "/\\"],
  [Kind.ENCODED, "%&\\"],
];

export function kindsRuledOut(mayHold: Alphabet): number {
  return NEEDS.reduce<number>(
    (all, [kind, needs]) => ([...needs].some(mayHold) ? all : all | kind),
    Kind.OBJECT,
  );
}

/** `javascript:` starts with one of these, since a browser skips spaces and control characters before it. */
const BEFORE_SCRIPT_SCHEME = [..."jJ \t\x01"];

/** The kinds that a text is free of, if it matches. */
export function kindsRuledOutBy({ alphabet, anchored, opensWith }: RegexReading): number {
  return (anchored ? kindsRuledOut(alphabet) : 0) | (BEFORE_SCRIPT_SCHEME.some(opensWith) ? 0 : Kind.SCHEME);
}

/** The kinds that the matched part of a text is free of. */
export function kindsNotInMatch(pattern: string, flags: string): number {
  return kindsRuledOutBy(readRegex(`^(?:${pattern})$`, flags.replace("m", "")));
}

/** Tells whether no text that starts like this can have a scheme that runs script. */
export function isHarmlessStart(start: string): boolean {
  return placeOf(stateAfter(IN_LINK, start)).kind === "address";
}

const IN_LINK = stateAfter(START, '<a href="');

export interface RegexReading {
  /** Every character that a match can hold. */
  readonly alphabet: Alphabet;
  /** A match is always the whole text. */
  readonly anchored: boolean;
  /** Every character that a text can start with, if it matches. */
  readonly opensWith: Alphabet;
  /** Every character that is a match on its own, wherever it stands. */
  readonly matchesAlone: Alphabet;
}

/** One character class, escape, group opener, quantifier or character. */
const TOKEN =
  /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\k<[^>]*>|\\u[\da-f]{4}|\\x[\da-f]{2}|\\.|\(\?(?:<?[=!]|:|<[^>]*>)|\{\d+(?:,\d*)?\}|[^]/gi;
const NOT_A_CHARACTER = /^(?:[()|^$*+?]|\(\?.*|\{\d.*|\\[bB1-9]|\\k<.*)$/;
const LOOKAROUND = /^\(\?<?[=!]/;

const MOST_READINGS = 2000;
const readings = new Map<string, RegexReading>();

/** The pattern is never run, since that could take exponential time. Only its single characters are. */
export function readRegex(pattern: string, flags: string): RegexReading {
  const key = `${flags}/${pattern}`;
  let reading = readings.get(key);
  if (!reading) {
    if (readings.size >= MOST_READINGS) readings.clear();
    const { alphabet, anchored, opensWith, matchesAlone } = read(pattern, flags);
    reading = {
      alphabet: remembered(alphabet),
      anchored,
      opensWith: remembered(opensWith),
      matchesAlone: remembered(matchesAlone),
    };
    readings.set(key, reading);
  }
  return reading;
}

function remembered(alphabet: Alphabet): Alphabet {
  const answers: Record<string, boolean> = {};
  return (character) => (answers[character] ??= alphabet(character));
}

function read(pattern: string, flags: string): RegexReading {
  const written: string[] = pattern.match(TOKEN) ?? [];
  const tokens = withoutLookarounds(written);
  const atomFlags = flags.replace(/[^isuv]/g, "");
  const matches = (atom: string, character: string): boolean => {
    try {
      return new RegExp(atom, atomFlags).test(character);
    } catch {
      return true;
    }
  };
  const atoms = tokens.filter((token) => !NOT_A_CHARACTER.test(token));
  const lone = tokens.length === written.length ? loneAtoms(tokens) : [];
  return {
    alphabet: (character) => atoms.some((atom) => matches(atom, character)),
    anchored: !flags.includes("m") && isAnchored(tokens),
    opensWith: (character) =>
      flags.includes("m") || mayOpenWith(tokens, false, (atom) => matches(atom, character)),
    matchesAlone: (character) => lone.some((atom) => matches(atom, character)),
  };
}

/** The capture groups of a pattern, in the order of their numbers. */
export function captureGroups(pattern: string): { name: string | undefined; source: string }[] {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  return tokens.flatMap((token, start) => {
    const name = /^\(\?<([^=!].*)>$/.exec(token)?.[1];
    if (token !== "(" && name === undefined) return [];
    let depth = 0;
    const length = tokens.slice(start).findIndex((next) => (depth += nesting(next)) === 0);
    return [{ name, source: tokens.slice(start + 1, start + length).join("") }];
  });
}

function withoutLookarounds(tokens: readonly string[]): string[] {
  let depth = 0;
  return tokens.filter((token) => {
    if (depth === 0 && !LOOKAROUND.test(token)) return true;
    depth += nesting(token);
    return false;
  });
}

function isAnchored(tokens: readonly string[]): boolean {
  return alternatives(tokens).every((branch) => branch[0] === "^" && branch.at(-1) === "$");
}

/** Tells whether the first character of a matching text may be one that `fits`. */
function mayOpenWith(
  tokens: readonly string[],
  isAtStart: boolean,
  fits: (atom: string) => boolean,
): boolean {
  return alternatives(tokens).some((branch) => {
    const [first, ...rest] = branch;
    if (first === "^") return mayOpenWith(rest, true, fits);
    if (first === "\\b") return mayOpenWith(rest, isAtStart, fits);
    if (first === undefined) return true;
    let depth = 0;
    const length = branch.findIndex((token) => (depth += nesting(token)) === 0) + 1;
    // Only a broken pattern leaves a group open.
    if (length === 0) return true;
    const opens =
      length > 1
        ? mayOpenWith(branch.slice(1, length - 1), isAtStart, fits)
        : !isAtStart || (NOT_A_CHARACTER.test(first) && first !== "$") || fits(first);
    const isOptional = /^(?:[?*]|\{0)/.test(branch[length] ?? "");
    return opens || (isOptional && mayOpenWith(branch.slice(length + 1), isAtStart, fits));
  });
}

function loneAtoms(tokens: readonly string[]): string[] {
  return alternatives(tokens).flatMap(([atom, ...after]) =>
    atom !== undefined && !NOT_A_CHARACTER.test(atom) && /^[+*]?$/.test(after.join("")) ? [atom] : [],
  );
}

/** Splits at `|`, and looks inside a group that is a whole branch. */
function alternatives(tokens: readonly string[]): (readonly string[])[] {
  const branches: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nesting(token);
    if (token === "|" && depth === 0) branches.push([]);
    else branches.at(-1)!.push(token);
  }
  return branches.flatMap((branch) => (isOneGroup(branch) ? alternatives(branch.slice(1, -1)) : [branch]));
}

function isOneGroup(tokens: readonly string[]): boolean {
  let depth = 0;
  return (
    tokens.length > 1 && tokens.findIndex((token) => (depth += nesting(token)) === 0) === tokens.length - 1
  );
}

function nesting(token: string): number {
  if (token.startsWith("(")) return 1;
  return token === ")" ? -1 : 0;
}
