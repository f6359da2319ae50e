// `replace` and `replaceAll`, with which people write their own escapers, decoders and masks.

import { ts } from "../../../project/typescript.js";
import { unwrap } from "../../source/syntax.js";
import { type Alphabet, kindsNotInMatch, readRegex } from "../../values/characters.js";
import { type HeapObject, HOLE, NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { concatenate, decoded, textFrom } from "../../values/text.js";
import { changed, CLEAN, join, shapeOf, stringOf } from "../../values/value.js";
import { argument, type Call } from "../call.js";
import { callBack, isCallable } from "../calls.js";
import { afterReplacing, breaksEveryEndTag, clearedByReplacing, REPEATS_MATCH } from "./escapers.js";
import { filledIn, plainTextOf } from "./placeholders.js";

export type Regex = NonNullable<HeapObject["regex"]>;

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

export function replaceText(call: Call, self: Value): Value {
  const { scope, node } = call;
  const regex = regexOf(argument(call, 0));
  const isCallback = isCallable(argument(call, 1));
  const inserted = isCallback ? callbackResult(call, self, regex) : argument(call, 1);
  const literals = inserted.constants.filter((primitive) => typeof primitive === "string");

  const searched = regex?.pattern ?? stringOf(argument(call, 0)) ?? "";
  const isEverywhere = replacesEverywhere(node, regex);
  const filled = filledIn(self, regex ? plainTextOf(searched) : searched, inserted, isEverywhere);
  if (filled) return filled;

  // A callback's `"\\" + match` is the same as the replacement `"\\$&"`.
  const isPrefixed = isCallback && inserted.taints.length > 0 && inserted.shape === `\\${HOLE}`;
  const written = isPrefixed
    ? ["\\$&"]
    : inserted.shape === undefined
      ? literals
      : [...literals, inserted.shape];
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

function callbackResult(call: Call, self: Value, regex: Regex | undefined): Value {
  const matched = textFrom(self, regex ? kindsNotInMatch(regex.pattern, regex.flags) : 0);
  return call.scope.run.flow.maybe(() => callBack(call, 1, NONE, matched));
}

function replacesEverywhere(node: ts.Node, regex: Regex | undefined): boolean {
  if (regex) return regex.flags.includes("g");
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  return ts.isPropertyAccessExpression(callee) && callee.name.text === "replaceAll";
}
