// Writes one attribute: the position table for everything inside a start tag.

import { positionOf } from "../escape/attribute.js";
import { decodeReferences } from "../escape/references.js";
import {
  confineTrigger,
  escapeQuoted,
  hasEvalPrefix,
  jsonForDatastar,
  mayHaveFilter,
  neutraliseBlueprint,
  neutraliseEscapes,
  neutraliseEvalPrefix,
  neutraliseSettings,
} from "../escape/script.js";
import { confineMarkup, escapeText } from "../escape/text.js";
import { checkAddresses, escapeImage, escapeLink } from "../escape/url.js";
import { contentOf, isHtmlSafe } from "./children.js";
import { appendStyles, declarationsOf } from "./css.js";
import { LintelError, type Place } from "./error.js";
import { hyperscriptOf } from "./hyperscript.js";
import { describe, isNothing, isRecord } from "./inspect.js";
import { codeOf, isCodeWithoutData } from "./js.js";
import { encodeJson } from "./json.js";
import { forEachLeaf } from "./lists.js";
import { drain } from "./reader.js";
import type { AttributeRule, Shortcut } from "./rules.js";
import { currentNonce } from "./scope.js";
import { currentSettings } from "./settings.js";
import { languageOf } from "./snippet.js";

export function escapeBy(shortcut: Shortcut, text: string): string {
  return shortcut === "text" ? escapeText(text) : shortcut === "link" ? escapeLink(text) : escapeImage(text);
}

/** Gives ` name="value"`, or nothing if the value leaves the attribute out. */
export function writeAttribute(rule: AttributeRule, value: unknown): string {
  const { position } = rule;
  if (typeof value === "string") {
    if (rule.shortcut !== undefined) return rule.opening + escapeBy(rule.shortcut, value) + '"';
  } else if (typeof value === "number") {
    // A database often gives a boolean as 0 or 1, and `selected="0"` would select.
    if (rule.isSwitch && (value === 0 || value === 1)) return value ? rule.whenTrue : rule.whenFalse;
    if (position === "text" || position === "datastar") return rule.opening + value + '"';
  } else if (isNothing(value)) {
    if (typeof value !== "boolean") return "";
    return value ? rule.whenTrue : rule.whenFalse;
  }
  const markup = valueMarkup(rule, value);
  const isEmptyCollection = markup === "" && typeof value === "object" && /^(?:class|style)$/.test(position);
  return isEmptyCollection ? "" : rule.opening + markup + '"';
}

/** What goes between the quotes. */
export function valueMarkup(rule: AttributeRule, value: unknown): string {
  const { position } = rule;
  const language = languageOf(value);
  switch (position) {
    case "text":
      return confinedMarkup(value, rule);
    case "class":
      return classMarkup(value, rule);
    case "style":
      return escapeText(isRecord(value) ? declarationsOf(value, rule) : styleText(value, rule));
    case "code":
      return escapeText(codeOf(value, rule));
    case "datastar":
      return escapeText(codeOf(value, rule, jsonForDatastar));
    case "hyperscript":
      return escapeText(hyperscriptOf(value, rule));
    case "quoted":
      return escapeText(escapeQuoted(plainText(value, rule)));
    case "blueprint":
      return escapeText(
        isCodeWithoutData(value) ? String(value) : neutraliseBlueprint(plainText(value, rule), holdsText),
      );
    case "srcdoc":
      // The framed page inherits this page's policy, so its scripts need the nonce too.
      return escapeText(drain(contentOf(value, rule), rule, currentNonce()));
    case "trigger":
      return escapeText(triggerText(value, rule));
    case "htmx-text":
    case "htmx-json":
      return escapeText(htmxText(value, rule));
    case "htmx-settings":
      if (isCodeWithoutData(value)) return escapeText(String(value));
      return escapeText(
        neutraliseSettings(isRecord(value) ? encodeJson(value, rule) : plainText(value, rule)),
      );
    default:
      if (language === "Url") return escapeText(String(value));
      return escapeText(checkAddresses(position, plainText(value, rule), rule.schemes));
  }
}

/** Of all elements, an animation has the most attributes that are more than text. */
function holdsText(attribute: string): boolean {
  return /^(?:text|class)$/.test(positionOf("animate", attribute, currentSettings()));
}

function confinedMarkup(value: unknown, place: Place): string {
  return typeof value === "string" ? escapeText(value) : confineMarkup(drain(contentOf(value, place), place));
}

/** `value` as the browser will read it. Checks run on this, so that markup hides nothing in references. */
export function plainText(value: unknown, place: Place): string {
  return typeof value === "string" ? value : decodeReferences(drain(contentOf(value, place), place));
}

function classMarkup(value: unknown, place: Place): string {
  let names = "";
  const add = (name: string): void => {
    if (name !== "") names = names === "" ? name : `${names} ${name}`;
  };
  if (typeof value !== "object") return confinedMarkup(value, place);
  forEachLeaf(value, place, (leaf) => {
    if (typeof leaf === "object" && isRecord(leaf) && !isHtmlSafe(leaf)) {
      for (const name of Object.keys(leaf)) if (leaf[name]) add(escapeText(name));
    } else if (leaf) {
      add(confinedMarkup(leaf, place));
    }
  });
  return names;
}

function styleText(value: unknown, place: Place): string {
  let text = "";
  forEachLeaf(value, place, (leaf) => {
    if (typeof leaf === "string" || typeof leaf === "number" || languageOf(leaf) === "Css") {
      text = appendStyles(text, leaf, place);
    } else if (!isNothing(leaf)) {
      throw new LintelError(
        "css-expected",
        `Pass one object, or strings and css\`…\`, not ${leaf === value ? "" : "a list with "}${describe(leaf)}.`,
        place,
      );
    }
  });
  return text;
}

function triggerText(value: unknown, place: Place): string {
  const language = languageOf(value);
  if (language === "Js" || language === "Json") return confineTrigger(String(value));
  const text = plainText(value, place);
  if (!mayHaveFilter(text)) return neutraliseEscapes(text);
  const fix = "Write the whole trigger as js`…` with data in ${holes}.";
  throw new LintelError(
    "code-expected",
    `htmx runs a [filter] as code, so it refuses a string. ${fix}`,
    place,
  );
}

function htmxText(value: unknown, rule: AttributeRule): string {
  if (languageOf(value) === "Js") {
    const code = String(value).trimStart();
    return hasEvalPrefix(code) ? code : "js:" + code;
  }
  if (rule.position === "htmx-json" && isRecord(value)) return encodeJson(value, rule);
  return neutraliseEvalPrefix(plainText(value, rule));
}
