// The `js` tag, and the rule for every position that runs code.

import { fitScriptHole, readScript, type ScriptShape } from "../escape/script-holes.js";
import { jsonToExpression } from "../escape/script.js";
import { LintelError, NOWHERE, type Place } from "./error.js";
import { describe, isBlank } from "./inspect.js";
import { encodeJson } from "./json.js";
import { forEachLeaf } from "./lists.js";
import { languageOf, makeupOf, Snippet } from "./snippet.js";
import { oncePerCallSite, rawLiterals, unfinishedTemplate, unsoundHole } from "./template.js";
import type { Js } from "./values.js";

/** An author's code, and how it surrounds each hole. */
export interface ScriptPlan extends ScriptShape {
  readonly literals: readonly string[];
}

export function planScript(literals: readonly string[], place?: Place): ScriptPlan {
  const shape = readScript(literals);
  if (shape.unsound !== undefined) {
    const fix = 'Put it where a value can stand, as in "Hello, " + ${…}: it brings its own quotes.';
    throw unsoundHole(literals, shape.unsound.hole, `${shape.unsound.inside}. ${fix}`, place);
  }
  return { ...shape, literals };
}

export function fillScript(plan: ScriptPlan, codeAt: (hole: number) => string): string {
  let out = plan.literals[0] ?? "";
  plan.holes.forEach((hole, index) => {
    out += fitScriptHole(hole, codeAt(index)) + plan.literals[index + 1];
  });
  return out;
}

const planOf = /* @__PURE__ */ oncePerCallSite("js", (strings) => {
  const plan = planScript(rawLiterals(strings));
  if (plan.unfinished !== undefined) throw unfinishedTemplate("js", plan.unfinished);
  return plan;
});

/**
 * Code for a `<script>` or a handler. The literal parts are yours; each hole becomes a JSON value, or is
 * spliced in if it is `js` itself. A hole inside a string, comment or regular expression is refused.
 */
export function js(strings: TemplateStringsArray, ...values: readonly unknown[]): Js {
  const plan = planOf(strings);
  const holes = plan.holes.map((_, hole) => {
    const value = values[hole];
    return languageOf(value) === "Js" ? value : jsonToExpression(encodeJson(value, NOWHERE));
  });
  const recode = (encode?: Encode): string => {
    const code = fillScript(plan, (index) => {
      const hole = holes[index];
      return typeof hole === "string" ? (encode?.(hole) ?? hole) : recoded(hole, encode);
    });
    return plan.endsInLineComment ? code + "\n" : code;
  };
  return new Snippet("Js", recode(), { recode });
}

/** Rewrites the JSON of a hole, for a library that does not leave strings alone. */
export type Encode = (json: string) => string;

function recoded(code: unknown, encode: Encode | undefined): string {
  return (encode && makeupOf(code)?.recode?.(encode)) ?? String(code);
}

/** Tells whether `value` is code that is sure to be the author's from end to end. */
export function isCodeWithoutData(value: unknown): boolean {
  const recode = languageOf(value) === "Js" ? makeupOf(value)?.recode : undefined;
  return recode?.(() => "") === String(value);
}

/** The code that `value` stands for. Only `js`, `json`, lists of them and empty values have any. */
export function codeOf(value: unknown, place: Place, encode?: Encode): string {
  let code = "";
  forEachLeaf(value, place, (leaf) => {
    const language = languageOf(leaf);
    if (language === "Js") code += recoded(leaf, encode);
    else if (language === "Json") code += encode?.(String(leaf)) ?? String(leaf);
    else if (!isBlank(leaf)) {
      const isWholeScript = typeof leaf === "string" && place.attribute === undefined;
      const hatch = isWholeScript
        ? " A script of your own that is held in a string takes safeJs(text, reason)."
        : "";
      const fix = "Write js`…` with data in ${holes}, or pass json(data)." + hatch;
      throw new LintelError(
        "code-expected",
        `This runs as code, so it refuses ${describe(leaf)}. ${fix}`,
        place,
      );
    }
  });
  return code;
}
