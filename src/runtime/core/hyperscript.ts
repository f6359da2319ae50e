// The `hyperscript` tag, and the rule for the positions that _hyperscript runs.

import { jsonToHyperscript, readHyperscript } from "../escape/hyperscript.js";
import { LintelError, NOWHERE, type Place } from "./error.js";
import { describe, isBlank } from "./inspect.js";
import { encodeJson } from "./json.js";
import { forEachLeaf } from "./lists.js";
import { languageOf, Snippet } from "./snippet.js";
import { oncePerCallSite, rawLiterals, unfinishedTemplate, unsoundHole } from "./template.js";
import type { Hyperscript } from "./values.js";

/** Checks where the holes stand, and gives the function that joins the literals with each hole's code. */
export function planHyperscript(
  literals: readonly string[],
  place?: Place,
): (codeAt: (hole: number) => string) => Hyperscript {
  const { unsound, unfinished, endsInLineComment } = readHyperscript(literals);
  if (unsound !== undefined) {
    const fix = "Put it where a value can stand, as in set my title to ${…}: it brings its own quotes.";
    throw unsoundHole(literals, unsound.hole, `${unsound.inside}. ${fix}`, place);
  }
  if (unfinished !== undefined) throw unfinishedTemplate("hyperscript", unfinished);
  return (codeAt) => {
    const code = literals.reduce((soFar, literal, index) => soFar + codeAt(index - 1) + literal);
    return new Snippet("Hyperscript", endsInLineComment ? code + "\n" : code);
  };
}

const planOf = /* @__PURE__ */ oncePerCallSite("hyperscript", (strings) =>
  planHyperscript(rawLiterals(strings)),
);

/**
 * Code for _hyperscript's `_` attribute. The literal parts are yours; each hole becomes a value, or is spliced
 * in if it is `hyperscript` itself. A hole inside a string, a query or a comment is refused.
 */
export function hyperscript(strings: TemplateStringsArray, ...values: readonly unknown[]): Hyperscript {
  return planOf(strings)((hole) => {
    const value = values[hole];
    return languageOf(value) === "Hyperscript"
      ? String(value)
      : jsonToHyperscript(encodeJson(value, NOWHERE));
  });
}

/** The code that `value` stands for. Only `hyperscript`, `json`, lists of them and empty values have any. */
export function hyperscriptOf(value: unknown, place: Place): string {
  let code = "";
  forEachLeaf(value, place, (leaf) => {
    const language = languageOf(leaf);
    if (language === "Hyperscript") code += String(leaf);
    else if (language === "Json") code += jsonToHyperscript(String(leaf));
    else if (!isBlank(leaf)) {
      const message = `_hyperscript runs this, so it refuses ${describe(leaf)}. Write hyperscript\`…\` with data in \${holes}.`;
      throw new LintelError("code-expected", message, place);
    }
  });
  return code;
}
