// Plans the attributes of one start tag. Those without a hole are the author's and stay as written.

import { writeAttribute } from "../../core/attribute.js";
import { isFormValue, isNonce, isRefreshPragma, ruleOn } from "../../core/element.js";
import { Markup } from "../../core/markup.js";
import type { ElementRule } from "../../core/rules.js";
import { type Assemble, planValue } from "./attribute-value.js";
import { spreadOf } from "./attrs.js";
import type { Holes } from "./holes.js";
import type { Fill, Piece, Span, Values } from "./sequence.js";
import type { AttributeToken } from "./tokenize.js";

/**
 * A named attribute, or a spread. `literal` is the finished text of an attribute that has no hole,
 * and `hole` is set if one hole is the whole value.
 */
export type PlannedAttribute =
  | {
      readonly name: string;
      readonly assemble: Assemble;
      readonly literal?: string | undefined;
      readonly hole?: number | undefined;
    }
  | { readonly spread: number };

export function planAttributes(
  element: ElementRule,
  tokens: readonly AttributeToken[],
  holes: Holes,
  planDocument: (span: Span) => Fill,
): PlannedAttribute[] {
  const refreshes =
    element.kind === "meta" && tokens.some(({ name, value }) => isRefreshPragma([name, value]));
  return tokens.map(({ name, value, source }) => {
    if (name === holes.marker && value === undefined) return { spread: holes.take(name).first };
    holes.refuse(name, "in an attribute's name. Spread it with ${attrs({ [name]: value })}.", element);
    if (value === undefined || !value.includes(holes.marker)) {
      const markup = new Markup(value ?? "");
      // `name=` at the end of a tag would take the next attribute written for its value.
      const literal = value === "" && /=\s*$/.test(source) ? `${source}""` : source;
      return { name, assemble: () => markup, literal: literal.replace(/^(?![\t\n\f\r ])\/*/, " ") };
    }
    const span = holes.take(value);
    const hole = value === holes.marker ? span.first : undefined;
    return { name, hole, assemble: planValue(ruleOn(element, name, refreshes), span, planDocument) };
  });
}

/** The pieces of attributes that can be written one by one; `undefined` if they must be seen together. */
export function separateAttributes(
  element: ElementRule,
  attributes: readonly PlannedAttribute[],
): Piece[] | undefined {
  if (element.kind === "meta") return undefined;
  const pieces: Piece[] = [];
  for (const attribute of attributes) {
    if ("spread" in attribute || isFormValue(element, attribute.name) || isNonce(attribute.name, true))
      return undefined;
    if (attribute.literal === undefined) {
      const rule = ruleOn(element, attribute.name, false);
      const { assemble, hole } = attribute;
      pieces.push(
        hole === undefined ? (values) => writeAttribute(rule, assemble(values)) : { hole, place: rule },
      );
    } else {
      pieces.push(attribute.literal);
    }
  }
  return pieces;
}

/** Writes attributes as JSX would: of two with one name the later wins, and a form `value` is set aside. */
export function mergeAttributes(
  element: ElementRule,
  attributes: readonly PlannedAttribute[],
  values: Values,
): { readonly text: string; readonly formValue: unknown; readonly hasNonce: boolean } {
  const merged = new Map<string, [name: string, value: unknown, literal?: string | undefined]>();
  for (const attribute of attributes) {
    if ("spread" in attribute) {
      for (const entry of spreadOf(values[attribute.spread], element))
        merged.set(entry[0].toLowerCase(), entry);
    } else {
      merged.set(attribute.name.toLowerCase(), [
        attribute.name,
        attribute.assemble(values),
        attribute.literal,
      ]);
    }
  }
  const refreshes = element.kind === "meta" && isRefreshPragma(["http-equiv", merged.get("http-equiv")?.[1]]);
  let text = "";
  let formValue: unknown;
  for (const [name, value, literal] of merged.values()) {
    if (isFormValue(element, name)) formValue = value;
    else text += literal ?? writeAttribute(ruleOn(element, name, refreshes), value);
  }
  return { text, formValue, hasNonce: isNonce("nonce", merged.get("nonce")?.[1]) };
}
