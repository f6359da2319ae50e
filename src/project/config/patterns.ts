// The patterns of `ignores` and of an override's `files`.

import { expandBraces } from "../selection/files.js";
import { patternSet } from "../selection/gitignore.js";

/** Takes a path from the configuration's folder, with forward slashes. */
export type Matcher = (path: string) => boolean;

/**
 * Each pattern reads as in .gitignore, and the last one that matches decides. So, unlike git's, a `!` can take
 * back a file in a folder that an earlier pattern named.
 */
export function matcherOf(patterns: readonly string[]): Matcher {
  // macOS may write an accent in a file's name as a character of its own.
  const tests = patterns.map((pattern) => ({
    isNegated: pattern.startsWith("!"),
    set: patternSet().add(spellingsOf(pattern.normalize().replace(/^!/, ""))),
  }));
  return (path) => tests.findLast(({ set }) => set.ignores(path.normalize()))?.isNegated === false;
}

function spellingsOf(pattern: string): string[] {
  const anchored = /^\.?\/?$/.test(pattern) ? "*" : pattern.replace(/^\.\//, "/");
  // Brackets may be a class of characters, or a folder that Next.js calls `[id]`.
  return expandBraces(anchored).flatMap((one) => [one, one.replace(/(?<!\\)[[\]]/g, "\\$&")]);
}
