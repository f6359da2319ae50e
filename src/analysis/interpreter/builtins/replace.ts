// `replace` and `replaceAll`, with which people write their own escapers, decoders and masks.

import { ts } from "../../../project/typescript.js";
import { unwrap } from "../../source/syntax.js";
import { type Alphabet, kindsRuledOut, readRegex } from "../../values/characters.js";
import { type HeapObject, HOLE, NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { leadsTo } from "../../values/outline.js";
import { withKinds } from "../../values/taint.js";
import { concatenate, decoded, textFrom } from "../../values/text.js";
import { changed, CLEAN, join, joinAll, mapTaints, shapeOf, stringOf, tainted } from "../../values/value.js";
import { argument, type Call } from "../call.js";
import { callBack, isCallable } from "../calls.js";

export type Regex = NonNullable<HeapObject["regex"]>;

/** `$&` and its kin put the match back. */
const REPEATS_MATCH = /\$[&`'\d<]/;
/** Puts a backslash before the character that it replaces. */
const BACKSLASHES_MATCH = /^\\["'`$]/;
/** Looks for an entity or a percent escape that may stand for `<`. */
const SEEKS_ESCAPE = /&(lt|#|\(|\[|\\w)|%3c/i;
/** A dot that takes the bulk of the text, as in `/.(?=.{4})/g` and `/^(.{4}).+/`. */
const SEEKS_BULK = /^\^?(\([^)]*\))?\.[(*+{]/;

export function regexOf(value: Value): Regex | undefined {
  return value.objects.length === 1 ? value.objects[0]!.regex : undefined;
}

/** The single characters that a search finds wherever they are. */
export function soughtCharacters(pattern: Value): Alphabet | undefined {
  const regex = regexOf(pattern);
  if (regex) return readRegex(regex.pattern, regex.flags).matchesAlone;
  const text = stringOf(pattern);
  return text?.length === 1 ? (character) => character === text : undefined;
}

export function clearedWithout(removed: Alphabet): number {
  return kindsRuledOut((character) => !removed(character)) & ~Kind.OBJECT;
}

export function replaceText(call: Call, self: Value): Value {
  const { scope, node } = call;
  const regex = regexOf(argument(call, 0));
  const isCallback = isCallable(argument(call, 1));
  const inserted = isCallback ? callbackResult(call, self, regex) : argument(call, 1);
  const literals = inserted.constants.filter((primitive) => typeof primitive === "string");

  const searched = regex?.pattern ?? stringOf(argument(call, 0)) ?? "";
  const filled =
    !isCallback || inserted.taints.length > 0 ? filledIn(self, regex, searched, inserted) : undefined;
  if (filled) return filled;

  // A callback's `"\\" + match` is the same as the replacement `"\\$&"`.
  const isPrefixed = isCallback && inserted.taints.length > 0 && inserted.shape === `\\${HOLE}`;
  const written = isPrefixed
    ? ["\\$&"]
    : inserted.shape === undefined
      ? literals
      : [...literals, inserted.shape];
  const isEverywhere = replacesEverywhere(node, regex);
  const everywhere = isEverywhere ? soughtCharacters(argument(call, 0)) : undefined;
  const sought = written.some((text) => REPEATS_MATCH.test(text)) ? undefined : everywhere;
  const clears = everywhere ? clearedByReplacing(everywhere, written) : 0;
  const decodes = SEEKS_ESCAPE.test(searched) && (literals.includes("<") || (isCallback && !sought?.("<")));
  const masks =
    regex && ((sought?.("a") && sought("0")) || (SEEKS_BULK.test(searched) && literals.length > 0));
  const breaksEndTags = isEverywhere && breaksEveryEndTag(searched, regex?.flags ?? "", written);
  const alsoClears = (masks ? Kind.SECRET : 0) | (breaksEndTags ? Kind.ANY_TAG : 0);
  const kept = decodes
    ? decoded(self, scope.site(node))
    : afterReplacing(self, everywhere, written, alsoClears);

  // A callback that has entities of its own, and gives other characters back, has dealt with those it seeks.
  const givesBackOnlyMatches = inserted.taints.every(({ origin }) =>
    self.taints.some((own) => own.origin === origin),
  );
  const lacksBracket = !isPrefixed && literals.every((text) => /^&(amp|quot|gt|apos);$/.test(text));
  const handled = lacksBracket ? clears & ~Kind.MARKUP : clears;
  const isDealtWith = isCallback && givesBackOnlyMatches && (literals.length > 0 || isPrefixed);
  const added = textFrom(inserted, isDealtWith ? handled | (isPrefixed ? Kind.PAGE : 0) : 0);
  const isPage = self.taints.length === 0 && shapeOf(self).trimStart().startsWith("<");
  if (isPage) return concatenate(changed(CLEAN, { shape: `<${HOLE}>` }), join(kept, added));
  // What is put in stands somewhere in the text, and the rest stays where it was.
  return join(kept, added.taints.length > 0 ? concatenate(CLEAN, added) : added);
}

/** A template's placeholder is filled, so the value lands wherever that stands. */
function filledIn(
  template: Value,
  regex: Regex | undefined,
  searched: string,
  inserted: Value,
): Value | undefined {
  const text =
    template.taints.length > 0 || template.shape !== undefined
      ? (template.outline ?? template.shape)
      : stringOf(template);
  if (text === undefined || inserted.taints.length === 0 || searched === "") return undefined;
  const placeholder = regex ? plainTextOf(searched) : searched;
  const leads = placeholder === undefined ? NONE : leadsTo(text, placeholder);
  if (leads.length === 0) return undefined;
  const placed = leads.map((lead) =>
    concatenate(changed(CLEAN, { shape: shapeOf(template).slice(0, 1) + HOLE, outline: lead }), inserted),
  );
  const { taints, unknown } = joinAll([textFrom(template), ...placed]);
  return changed(tainted(taints, unknown), {
    shape: shapeOf(template).trimStart().slice(0, 1) + HOLE,
    outline: text,
  });
}

/** The one text that a pattern matches, if it has nothing but plain and escaped characters. */
function plainTextOf(pattern: string): string | undefined {
  return /^(?:[^\\^$.*+?()[|]|\\\W)+$/.test(pattern) ? pattern.replace(/\\(.)/g, "$1") : undefined;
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

function clearedByReplacing(sought: Alphabet, written: readonly string[]): number {
  const staysAs =
    (character: string) =>
    (text: string): boolean =>
      REPEATS_MATCH.test(text) || text.includes(character);
  const gone = clearedWithout((character) => sought(character) && !written.some(staysAs(character)));
  if (written.some((text) => text.startsWith("&"))) return gone & ~Kind.KEPT_BY_ENTITIES;
  const isBackslashed = written.length > 0 && written.every((text) => text.startsWith("\\"));
  return isBackslashed ? gone | (clearedWithout(sought) & Kind.STRING_ENDS) : gone;
}

function breaksEveryEndTag(searched: string, flags: string, written: readonly string[]): boolean {
  const findsAll =
    /^<?\\?\/$/.test(searched) || (flags.includes("i") && /^<\(?\\\/\(?script\)?$/.test(searched));
  return (
    findsAll && written.length > 0 && written.every((text) => text.includes("\\") && !text.includes("</"))
  );
}

function callbackResult(call: Call, self: Value, regex: Regex | undefined): Value {
  const matched = textFrom(self, regex ? kindsRuledOut(readRegex(regex.pattern, regex.flags).alphabet) : 0);
  return call.scope.run.flow.maybe(() => callBack(call, 1, NONE, matched));
}

function replacesEverywhere(node: ts.Node, regex: Regex | undefined): boolean {
  if (regex) return regex.flags.includes("g");
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  return ts.isPropertyAccessExpression(callee) && callee.name.text === "replaceAll";
}
