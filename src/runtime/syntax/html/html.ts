import type { ClassValue } from "../../types/attribute-values.js";
import { tracedTo } from "../../core/error.js";
import { Markup } from "../../core/markup.js";
import { excuseAll } from "../../core/rejections.js";
import { cookedLiterals, oncePerCallSite } from "../../core/template.js";
import type { Child, Safe } from "../../core/values.js";
import type { Attrs } from "./attrs.js";
import { planDocument } from "./plan.js";

/** The type of `html`, and of the tags that `whitespace()` makes from it. */
export type HtmlTag = (
  strings: TemplateStringsArray,
  ...values: readonly (Child | Attrs | ClassValue)[]
) => Safe;

/** Makes an `html` tag that passes each template's literal parts through `prepare` first. */
export function htmlTag(prepare: (literals: readonly string[]) => readonly string[]): HtmlTag {
  const planOf = oncePerCallSite("html", (strings) =>
    planDocument({ literals: prepare(cookedLiterals(strings)), first: 0 }),
  );
  const tag: HtmlTag = (strings, ...values) => {
    try {
      return new Markup(planOf(strings)(values));
    } catch (error) {
      excuseAll(values);
      throw tracedTo(tag, error);
    }
  };
  return tag;
}

/**
 * Markup as a template literal. The literal parts are yours and are read once; each hole is escaped for the
 * position it stands in, exactly as in JSX. Objects are for `class`, `style` and htmx's JSON attributes.
 */
export const html: HtmlTag = /* @__PURE__ */ htmlTag((literals) => literals);
