// The `css` tag, and the rule for every position that holds styles.

import { encodeStyleHole, readStyle, type StyleHole, type StyleShape } from "../escape/style-holes.js";
import { cssDeclarations, cssProperty } from "../escape/style.js";
import { LintelError, NOWHERE, type Place, quote } from "./error.js";
import { describe, isBlank, isNothing, isRecord } from "./inspect.js";
import { forEachLeaf } from "./lists.js";
import { languageOf, makeupOf, Snippet } from "./snippet.js";
import { oncePerCallSite, rawLiterals, unfinishedTemplate, unsoundHole } from "./template.js";
import type { Css, Url, UrlObject } from "./values.js";

type CssHole =
  string | number | bigint | Css | Url | UrlObject | null | undefined | false | Iterable<CssHole>;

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
  const plan = planOf(strings);
  if (!plan.isOnlyHoles)
    return new Snippet(
      "Css",
      fillStyle(plan, (_, hole) => cssAt(plan, hole, values[hole], NOWHERE)),
    );
  // A list may be one that can be read only once.
  const leaves = values.map(leavesOf);
  const text = fillStyle(plan, (kind, hole) => cssData(kind, leaves[hole], NOWHERE));
  return new Snippet("Css", text, { isValueOnly: leaves.flat().some(isOneValue) });
}

function leavesOf(value: unknown): unknown[] {
  const leaves: unknown[] = [];
  forEachLeaf(value, NOWHERE, (leaf) => leaves.push(leaf));
  return leaves;
}

/** Tells whether `leaf` is data, as a string or as `css` that holds nothing else. */
function isOneValue(leaf: unknown): boolean {
  return typeof leaf === "string"
    ? !isBlank(leaf)
    : languageOf(leaf) === "Css" && makeupOf(leaf)?.isValueOnly === true;
}

/** For a value that stands where declarations or rules go. */
function refuseOneValue(leaf: unknown, place: Place): void {
  if (!isOneValue(leaf)) return;
  const fix = "Write those as css`…`, with data in the values, or trust the text with safeCss(text, reason).";
  const message = `A string in a hole of css\`…\` is one value, and cannot be declarations or rules. ${fix}`;
  throw new LintelError("css-expected", message, place);
}

/** Encodes `value` for one hole of a template. */
export function cssAt(plan: StyleShape, hole: number, value: unknown, place: Place): string {
  const kind = plan.holes[hole] as StyleHole;
  const statement = plan.statements.get(hole);
  if (statement === undefined) return cssData(kind, value, place);
  const leaves = leavesOf(value);
  for (const leaf of leaves) {
    // In its escaped form too, which is how `css` holds it.
    const isMoreThanSelector = isOneValue(leaf) && /[{;]|\\[37]b /.test(String(leaf));
    if (statement === "whole" || isMoreThanSelector) refuseOneValue(leaf, place);
  }
  return cssData(kind, leaves, place);
}

/** A hole where declarations go in a `style` attribute takes what the whole attribute does. */
export function declarationsAt(value: unknown, place: Place): string {
  if (isRecord(value)) return declarationsOf(value, place).replace(/.$/s, "$&;");
  let out = "";
  forEachLeaf(value, place, (leaf) => {
    if (typeof leaf !== "string") refuseOneValue(leaf, place);
    out += typeof leaf === "string" ? cssDeclarations(leaf) : cssData("value", leaf, place);
  });
  return out;
}

/** Encodes data for a hole of this kind. */
export function cssData(hole: StyleHole, value: unknown, place: Place): string {
  let out = "";
  forEachLeaf(value, place, (leaf) => {
    const language = languageOf(leaf);
    const isText =
      typeof leaf === "string" || typeof leaf === "number" || typeof leaf === "bigint" || leaf instanceof URL;
    if (language === "Css" && hole === "value") out += String(leaf);
    else if (isText || language === "Css" || language === "Url") out += encodeStyleHole(hole, String(leaf));
    else if (!isNothing(leaf)) {
      const message = `A CSS value is a string, a number or css\`…\`, not ${describe(leaf)}.`;
      throw new LintelError("css-expected", message, place);
    }
  });
  return out;
}

/** Gives the items of `value`. Only `css`, lists of it and empty values may stand in a `<style>`. */
export function sheetsIn(value: unknown, place: Place): unknown[] {
  const sheets: unknown[] = [];
  forEachLeaf(value, place, (leaf) => {
    if (languageOf(leaf) === "Css") sheets.push(leaf);
    else if (!isBlank(leaf)) {
      const hatch =
        typeof leaf === "string"
          ? " A sheet of your own that is held in a string takes safeCss(text, reason)."
          : "";
      const fix = "Write css`…` with data in ${holes}." + hatch;
      throw new LintelError("css-expected", `A style sheet refuses ${describe(leaf)}. ${fix}`, place);
    }
  });
  return sheets;
}

/** The rules that `value` stands for. */
export function sheetOf(value: unknown, place: Place): string {
  return sheetsIn(value, place).reduce<string>((sheet, part) => appendStyles(sheet, part, place), "");
}

/** `styles + part`, unless `part` is data and would start a declaration or a rule. */
export function appendStyles(styles: string, part: unknown, place: Place): string {
  if (typeof part === "object" && isOneValue(part) && /^[;{}]?$/.test(styles.trimEnd().slice(-1)))
    refuseOneValue(part, place);
  return styles + String(part);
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
