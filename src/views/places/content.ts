// Follows what an attribute's value or a raw-text element holds: an address, a script, a style or plain text.

import { type AttributePosition, isCodePosition } from "../../runtime/escape/attribute.js";
import { newScript, readScript, type ScriptCursor } from "./script.js";
import { newStyle, readStyle, type StyleCursor } from "./style.js";

export type Content =
  | { readonly language: "text" | "json" }
  | { readonly language: "address"; part: AddressPart; scheme: string }
  /** With `isAddress`, it follows `javascript:`, and is percent-decoded before it runs. */
  | { readonly language: "script"; readonly cursor: ScriptCursor; readonly isAddress: boolean }
  | { readonly language: "style"; readonly cursor: StyleCursor };

/** In "scheme", what has been written could still become a scheme that runs script. */
type AddressPart = "scheme" | "path" | "query";

/** `js:` is htmx's spelling. */
const SCRIPT_SCHEMES = ["javascript:", "js:"];

const PLAIN: Content = { language: "text" };

const script = (isAddress = false): Content => ({ language: "script", cursor: newScript(), isAddress });

export function contentOfAttribute(position: AttributePosition): Content {
  if (isCodePosition(position)) return script();
  switch (position) {
    case "trigger":
      return script();
    case "quoted":
      return readContent(script(), '"');
    case "style":
      return { language: "style", cursor: newStyle() };
    case "link":
    case "socket":
    case "image":
    case "animation":
    case "htmx-text":
    case "htmx-json":
      return { language: "address", part: "scheme", scheme: "" };
    default:
      return PLAIN;
  }
}

/** HTML Standard, "prepare the script element". An import map chooses code, so it counts as code. */
const RUNNING_TYPE =
  /^(?:|module|importmap|(?:text|application)\/(?:x-)?(?:java|ecma|j|live)script[\d.]*|text\/(?:babel|jsx))$|\0/;

/** `type` is a script's, in lower case. */
export function contentOfElement(tag: string, type: string): Content {
  if (tag === "style") return contentOfAttribute("style");
  if (tag !== "script") return PLAIN;
  if (RUNNING_TYPE.test(type.trim())) return script();
  return /json|speculationrules/.test(type) ? { language: "json" } : PLAIN;
}

export function copyOf(content: Content): Content {
  if (content.language === "script") return { ...content, cursor: { ...content.cursor } };
  if (content.language === "style") return { ...content, cursor: { ...content.cursor } };
  return content.language === "address" ? { ...content } : content;
}

/** Changes `content`, or gives the one that takes over from it. A hole is `\0`. */
export function readContent(content: Content, character: string): Content {
  if (content.language === "script") readScript(content.cursor, character);
  else if (content.language === "style") readStyle(content.cursor, character);
  else if (content.language === "address") {
    if (character === "?" || character === "#") Object.assign(content, { part: "query", scheme: "" });
    if (content.part !== "scheme" || isSkipped(character, content.scheme)) return content;
    const scheme = content.scheme + character.toLowerCase();
    if (SCRIPT_SCHEMES.includes(scheme)) return script(true);
    const mayRun = SCRIPT_SCHEMES.some((whole) => whole.startsWith(scheme));
    Object.assign(content, mayRun ? { scheme } : { part: "path", scheme: "" });
  }
  return content;
}

/** Browsers skip leading spaces, and tabs and newlines anywhere (URL Standard, "basic URL parser"). */
function isSkipped(character: string, before: string): boolean {
  return "\t\n\r".includes(character) || (before === "" && character === " ");
}
