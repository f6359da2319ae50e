// What replacing single characters cures, which depends on what they are replaced with.

import { type Alphabet, kindsRuledOut } from "../../values/characters.js";
import type { Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { withKinds } from "../../values/taint.js";
import { textFrom } from "../../values/text.js";
import { mapTaints } from "../../values/value.js";

/** `$&` and its kin put the match back. */
export const REPEATS_MATCH = /\$[&`'\d<]/;
/** Puts a backslash before the character that it replaces. */
const BACKSLASHES_MATCH = /^\\["'`$]/;

export function clearedWithout(removed: Alphabet): number {
  return kindsRuledOut((character) => !removed(character)) & ~Kind.OBJECT;
}

/** `text` after each character that is `sought` has been replaced by one of the texts `written`. */
export function afterReplacing(
  text: Value,
  sought: Alphabet | undefined,
  written: readonly string[],
  alsoClears = 0,
): Value {
  if (!sought) return textFrom(text, alsoClears);
  const clears = clearedByReplacing(sought, written) | alsoClears;
  const mark = sought("\\") ? Kind.NO_LONE_BACKSLASH : 0;
  // The visitor's own backslash would undo the one that is put before a quote. JSON has none to spare.
  const isUndone = (kinds: number): boolean =>
    written.some((one) => BACKSLASHES_MATCH.test(one)) &&
    !((kinds | mark) & Kind.NO_LONE_BACKSLASH) &&
    (kinds & Kind.PERCENT_ESCAPED) === Kind.PERCENT_ESCAPED;
  const marked = mapTaints(textFrom(text), (taint) => withKinds(taint, taint.kinds | mark));
  return textFrom(
    marked,
    marked.taints.some(({ kinds }) => isUndone(kinds)) ? clears & ~Kind.STRING_ENDS : clears,
  );
}

export function clearedByReplacing(sought: Alphabet, written: readonly string[]): number {
  const staysAs =
    (character: string) =>
    (text: string): boolean =>
      REPEATS_MATCH.test(text) || text.includes(character);
  const gone = clearedWithout((character) => sought(character) && !written.some(staysAs(character)));
  if (written.some((text) => text.startsWith("&"))) return gone & ~Kind.KEPT_BY_ENTITIES;
  const isBackslashed = written.length > 0 && written.every((text) => text.startsWith("\\"));
  return isBackslashed ? gone | (clearedWithout(sought) & Kind.STRING_ENDS) : gone;
}

export function breaksEveryEndTag(searched: string, flags: string, written: readonly string[]): boolean {
  const findsAll =
    /^<?\\?\/$/.test(searched) || (flags.includes("i") && /^<\(?\\\/\(?script\)?$/.test(searched));
  return (
    findsAll && written.length > 0 && written.every((text) => text.includes("\\") && !text.includes("</"))
  );
}
