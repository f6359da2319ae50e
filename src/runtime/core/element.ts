// Writes one element from its name and props.

import { confineScript, readsAsMarkup } from "../escape/script.js";
import { confineMarkup, escapeText, keepLeadingNewline } from "../escape/text.js";
import { escapeBy, plainText, writeAttribute } from "./attribute.js";
import { contentOf } from "./children.js";
import { type Content, leadingText, NONCE_SLOT, rewritten, surround } from "./content.js";
import { sheetOf } from "./css.js";
import { LintelError } from "./error.js";
import { hyperscriptOf } from "./hyperscript.js";
import { isNothing } from "./inspect.js";
import { codeOf } from "./js.js";
import { attributeRule, type AttributeRule, type ElementRule } from "./rules.js";
import { currentSettings } from "./settings.js";
import { depending, type Namespace, within } from "./surroundings.js";

export type Props = Readonly<Record<string, unknown>>;

// `Object.hasOwn` is not optimised inside `for…in`; this spelling is.
// eslint-disable-next-line @typescript-eslint/unbound-method
const { hasOwnProperty } = Object.prototype;

/** The element, holding `given` or else its `children` prop. That prop and `key` are never attributes. */
export function writeElement(element: ElementRule, props: Props, given?: unknown): Content {
  let start = "";
  let isQuoted = false;
  let children = given;
  /** The value of the one attribute that the element itself has a use for. */
  let own: unknown;
  for (const name in props) {
    if (!hasOwnProperty.call(props, name)) continue;
    const value = props[name];
    if (name === "children") {
      children ??= value;
    } else if (name !== "key") {
      const rule = attributeRule(element, name);
      if (typeof value === "string" && rule.shortcut !== undefined) {
        const lead = isQuoted ? start + rule.afterQuote : start === "" ? rule.asFirst : start + rule.opening;
        start = lead + escapeBy(rule.shortcut, value);
        isQuoted = true;
        continue;
      }
      start = isQuoted ? start + '"' : start || element.opening;
      isQuoted = false;
      if (element.kind === "normal" || element.kind === "void") {
        start += writeAttribute(rule, value);
        continue;
      }
      if (isFormValue(element, name) || (takesNonce(element) && isNonce(name, value))) own = value;
      if (!isFormValue(element, name)) start += writeAttribute(ruleAmong(element, name, props), value);
    }
  }
  const { kind } = element;
  if (kind === "script" || kind === "style") {
    const opening = isQuoted ? start + '"' : start || element.opening;
    const rest = surround(">", codeContent(element, props, children), element.endTag);
    return own === undefined ? [opening, NONCE_SLOT, rest] : surround(opening, rest, "");
  }
  start = start === "" ? element.startTag : start + (isQuoted ? '">' : ">");
  if (kind !== "normal") return writeSpecial(element, start, own, children);
  const inner = contentOf(children, element);
  if (typeof inner === "string") return start + inner + element.endTag;
  return [
    start,
    element.namespace === undefined ? inner : inNamespace(element.namespace, inner),
    element.endTag,
  ];
}

export function inNamespace(namespace: Namespace, content: Content): Content {
  return within({ namespace }, content);
}

function ruleAmong(element: ElementRule, name: string, props: Props): AttributeRule {
  return ruleOn(element, name, element.kind === "meta" && Object.entries(props).some(isRefreshPragma));
}

function codeContent(element: ElementRule, props: Props, children: unknown): Content {
  if (element.kind === "style") return sheetOf(children, element);
  return scriptContent(
    confineScript((isHyperscriptType(props["type"]) ? hyperscriptOf : codeOf)(children, element)),
  );
}

/** Tells whether a script of this `type` is _hyperscript's, in a project that has opted in to it. */
export function isHyperscriptType(type: unknown): boolean {
  return type === "text/hyperscript" && currentSettings().libraries.includes("hyperscript");
}

/** A script's code, written so that the browser reads it the same inside `<svg>` as outside. */
export function scriptContent(code: string): Content {
  return readsAsMarkup(code)
    ? depending(code, (ask) => (ask("namespace") === "svg" ? escapeText(code) : code))
    : code;
}

/** `value` is the attribute of that name, on a form control that HTML gives none. */
function writeSpecial(element: ElementRule, start: string, value: unknown, children: unknown): Content {
  switch (element.kind) {
    case "void":
    case "meta":
      return children === undefined ? start : start + noContent(element, children);
    case "title": {
      const text =
        typeof children === "string" ? escapeText(children) : textOnly(contentOf(children, element));
      return surround(start, text, element.endTag);
    }
    case "textarea":
      return surround(start, textareaContent(element, value, contentOf(children, element)), element.endTag);
    case "pre":
      return surround(start, preformatted(contentOf(children, element)), element.endTag);
    default:
      refuseSelectValue(element, value);
      return surround(start, contentOf(children, element), element.endTag);
  }
}

export function takesNonce({ kind }: Pick<ElementRule, "kind">): boolean {
  return kind === "script" || kind === "style";
}

/** Tells whether the author gave the element a nonce, which then stands. */
export function isNonce(name: string, value: unknown): boolean {
  return name.length === 5 && name.toLowerCase() === "nonce" && (value === true || !isNothing(value));
}

/** Tells whether this attribute makes a `<meta>` load the address in its `content`. */
export function isRefreshPragma([name, value]: readonly [string, unknown]): boolean {
  return (
    name.toLowerCase() === "http-equiv" && /refresh/i.test(plainText(value, { tag: "meta", attribute: name }))
  );
}

export function ruleOn(element: ElementRule, name: string, refreshes: boolean): AttributeRule {
  const rule = attributeRule(element, name);
  return refreshes && name.toLowerCase() === "content" ? { ...rule, position: "refresh" } : rule;
}

/** Tells whether this is a `value` that HTML has no attribute for. */
export function isFormValue({ kind }: ElementRule, name: string): boolean {
  return (kind === "textarea" || kind === "select") && name.toLowerCase() === "value";
}

export function refuseSelectValue({ tag }: ElementRule, value: unknown): void {
  if (value === undefined || value === null) return;
  const message = "A select has no value attribute. Put selected={…} on the option instead.";
  throw new LintelError("select-value", message, { tag, attribute: "value" });
}

/** Content for `title` and `textarea`, which hold no elements and which nothing inside may close. */
export function textOnly(content: Content): Content {
  return rewritten(content, confineMarkup);
}

export function textareaContent(element: ElementRule, value: unknown, children: Content): Content {
  if (isNothing(value)) return preformatted(textOnly(children));
  const place = { tag: element.tag, attribute: "value" };
  if (children !== "") {
    throw new LintelError(
      "invalid-child",
      "A textarea takes a value or children, not both. Drop one.",
      place,
    );
  }
  return preformatted(textOnly(contentOf(value, place)));
}

/** Content for the start of `pre` or `textarea`. A spare newline is harmless, so unknown content gets one. */
export function preformatted(content: Content): Content {
  if (typeof content === "string") return keepLeadingNewline(content);
  const first = leadingText(content);
  return first !== undefined && keepLeadingNewline(first) === first ? content : ["\n", content];
}

function noContent(element: ElementRule, children: unknown): "" {
  if (contentOf(children, element) === "") return "";
  throw new LintelError("void-children", "A void element cannot hold children. Put them beside it.", element);
}
