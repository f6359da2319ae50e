// The `css` tag, and the rule for every position that holds styles.

import { encodeStyleHole, readStyle, type StyleHole, type StyleShape } from "../escape/style-holes.js";
import { cssProperty } from "../escape/style.js";
import { LintelError, NOWHERE, type Place, quote } from "./error.js";
import { describe, isNothing } from "./inspect.js";
import { forEachLeaf } from "./lists.js";
import { languageOf, Snippet } from "./snippet.js";
import { oncePerCallSite, rawLiterals, unfinishedTemplate, unsoundHole } from "./template.js";
import type { Css, Url } from "./values.js";

type CssHole = string | number | bigint | Css | Url | null | undefined | false | Iterable<CssHole>;

export function planStyle(literals: readonly string[], place?: Place): StyleShape {
  const shape = readStyle(literals);
  if (shape.unsound !== undefined) {
    const why = `${shape.unsound.inside}. Put it where a CSS value can stand.`;
    throw unsoundHole(literals, shape.unsound.hole, why, place);
  }
  return shape;
}

export function fillStyle(plan: StyleShape, codeAt: (hole: StyleHole, index: number) => string): string {
  let out = plan.literals[0] ?? "";
  plan.holes.forEach((hole, index) => {
    out += codeAt(hole, index) + plan.literals[index + 1];
  });
  return out;
}

const planOf = /* @__PURE__ */ oncePerCallSite("css", (strings) => {
  const plan = planStyle(rawLiterals(strings));
  if (plan.unfinished !== undefined) throw unfinishedTemplate("css", plan.unfinished);
  return plan;
});

/**
 * Styles for a `<style>` element or a `style` attribute. The literal parts are yours; each hole becomes one
 * CSS value, or is spliced in if it is `css` itself.
 */
export function css(strings: TemplateStringsArray, ...values: readonly CssHole[]): Css {
  return new Snippet(
    "Css",
    fillStyle(planOf(strings), (hole, index) => cssData(hole, values[index], NOWHERE)),
  );
}

/** Encodes data for a hole of this kind. */
export function cssData(hole: StyleHole, value: unknown, place: Place): string {
  let out = "";
  forEachLeaf(value, place, (leaf) => {
    const language = languageOf(leaf);
    const isText = typeof leaf === "string" || typeof leaf === "number" || typeof leaf === "bigint";
    if (language === "Css" && hole === "value") out += String(leaf);
    else if (isText || language === "Css" || language === "Url") out += encodeStyleHole(hole, String(leaf));
    else if (!isNothing(leaf)) {
      const message = `A CSS value is a string, a number or css\`…\`, not ${describe(leaf)}.`;
      throw new LintelError("css-expected", message, place);
    }
  });
  return out;
}

/** The rules that `value` stands for. Only `css`, lists of it and empty values have any. */
export function sheetOf(value: unknown, place: Place): string {
  let sheet = "";
  forEachLeaf(value, place, (leaf) => {
    if (languageOf(leaf) === "Css") sheet += String(leaf);
    else if (!isNothing(leaf) && !(typeof leaf === "string" && leaf.trim() === "")) {
      const fix = "Write css`…` with data in ${holes}.";
      throw new LintelError("css-expected", `A style sheet refuses ${describe(leaf)}. ${fix}`, place);
    }
  });
  return sheet;
}

/** The declarations of a `style` object. Empty values are left out. */
export function declarationsOf(style: Readonly<Record<string, unknown>>, place: Place): string {
  let out = "";
  for (const key of Object.keys(style)) {
    const property = cssProperty(key);
    if (property === undefined) {
      const message = `${quote(key)} is not a CSS property. Use a name such as fontSize, font-size or --accent.`;
      throw new LintelError("invalid-attribute-value", message, place);
    }
    const value = cssData("value", style[key], place);
    if (value !== "") out += `${out === "" ? "" : ";"}${property}:${value}`;
  }
  return out;
}
