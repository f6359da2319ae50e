// Follows HTML a character at a time (HTML Standard, "Tokenization"), keeping only what decides where a hole lands.
// `html` has all of a template before it. Here the text comes in pieces, cut anywhere by branches and loops.

import { RAW_TEXT } from "../../runtime/syntax/html/tokenize.js";
import { positionOf, type Settings } from "../../runtime/escape/attribute.js";
import { decodeReferences } from "../../runtime/escape/references.js";
import { type Content, contentOfAttribute, contentOfElement, copyOf, readContent } from "./content.js";

export const HOLE = "\0";

type Mode =
  | "text"
  /** After `<`, `</`, `<!` or `<!-`, which is in `pending`. */
  | "opening"
  | "tag-name"
  | "between-attributes"
  | "attribute-name"
  | "after-attribute-name"
  | "before-value"
  | "value"
  | "comment"
  /** What a browser takes for a comment up to the next `>`, such as a doctype. */
  | "declaration"
  | "raw-text";

export interface Cursor {
  readonly settings: Settings;
  mode: Mode;
  /** In lower case, as `attribute` is. An end tag's starts with `/`. */
  tag: string;
  attribute: string;
  quote: '"' | "'" | "";
  /** A script's `type`, once that attribute has begun. */
  type: string | undefined;
  /** The start of something that the next characters decide: an end tag, a comment's end, a character reference. */
  pending: string;
  /** In a script, `<!--` followed by `<script>` makes the next `</script>` plain text. */
  hiding: "" | "<!--" | "<script";
  content: Content | undefined;
  /** The page inside a `srcdoc`. */
  page: Cursor | undefined;
}

const LONGEST_NAME = 64;
const LONGEST_REFERENCE = 10;
const DEEPEST_PAGE = 3;
const SPACE = "\t\n\f\r ";

export function newCursor(settings: Settings): Cursor {
  return {
    settings,
    mode: "text",
    tag: "",
    attribute: "",
    quote: "",
    type: undefined,
    pending: "",
    hiding: "",
    content: undefined,
    page: undefined,
  };
}

export function copyCursor(cursor: Cursor): Cursor {
  const { content, page } = cursor;
  return { ...cursor, content: content && copyOf(content), page: page && copyCursor(page) };
}

export function readMarkup(cursor: Cursor, text: string, depth = 0): void {
  for (let at = 0; at < text.length; at++) {
    if (cursor.mode === "text" && (at = text.indexOf("<", at)) < 0) return;
    read(cursor, text.charAt(at), depth);
  }
}

function enter(cursor: Cursor, mode: Mode, pending = ""): void {
  Object.assign(cursor, newCursor(cursor.settings), { mode, pending });
}

function lengthened(name: string, character: string): string {
  return name.length < LONGEST_NAME ? name + character.toLowerCase() : name;
}

function read(cursor: Cursor, character: string, depth: number): void {
  switch (cursor.mode) {
    case "text":
      return enter(cursor, "opening", character);
    case "opening":
      return readOpening(cursor, character);
    case "comment":
      return readComment(cursor, character);
    case "declaration":
      return character === ">" ? enter(cursor, "text") : undefined;
    case "raw-text":
      return readRawText(cursor, character);
    case "before-value":
      if (SPACE.includes(character)) return;
      return startValue(cursor, character, depth);
    case "value":
      return readValue(cursor, character, depth);
    default:
      return readTag(cursor, character);
  }
}

function readOpening(cursor: Cursor, character: string): void {
  const { pending } = cursor;
  const both = pending + character;
  if (both === "</" || both === "<!" || both === "<!-") cursor.pending = both;
  // `<!-->` is a whole comment, so its dashes count towards its end.
  else if (both === "<!--") enter(cursor, "comment", "<!--");
  else if (!pending.includes("!") && (character === HOLE || /[a-z]/i.test(character))) {
    enter(cursor, "tag-name");
    cursor.tag = both.slice(1).toLowerCase();
  } else if (pending === "<" && character !== "?") {
    if (character !== "<") enter(cursor, "text");
  } else enter(cursor, character === ">" ? "text" : "declaration");
}

function readComment(cursor: Cursor, character: string): void {
  const { pending } = cursor;
  if (character === ">" && pending !== "" && pending !== "-") enter(cursor, "text");
  else if (character === "!") cursor.pending = pending === "--" ? "--!" : "";
  else if (character !== "-") cursor.pending = "";
  else if (pending === "<!--") cursor.pending = "<!---";
  else cursor.pending = pending === "" || pending === "--!" ? "-" : "--";
}

function readTag(cursor: Cursor, character: string): void {
  const { mode } = cursor;
  const hasName = mode === "attribute-name" || mode === "after-attribute-name";
  if (character === ">") endTag(cursor);
  else if (character === "=" && hasName) cursor.mode = "before-value";
  else if (SPACE.includes(character) && hasName) cursor.mode = "after-attribute-name";
  else if (SPACE.includes(character) || character === "/") endAttribute(cursor);
  else if (mode === "tag-name") cursor.tag = lengthened(cursor.tag, character);
  else {
    cursor.attribute = lengthened(mode === "attribute-name" ? cursor.attribute : "", character);
    cursor.mode = "attribute-name";
  }
}

function endAttribute(cursor: Cursor): void {
  const { tag, type } = cursor;
  Object.assign(cursor, newCursor(cursor.settings), { mode: "between-attributes", tag, type });
}

function endTag(cursor: Cursor): void {
  const { tag, type = "" } = cursor;
  enter(cursor, "text");
  if (RAW_TEXT.test(tag))
    Object.assign(cursor, { mode: "raw-text", tag, content: contentOfElement(tag, type) });
}

function startValue(cursor: Cursor, character: string, depth: number): void {
  const position = positionOf(cursor.tag, cursor.attribute, cursor.settings);
  cursor.mode = "value";
  cursor.content = contentOfAttribute(position);
  if (position === "srcdoc" && depth < DEEPEST_PAGE) cursor.page = newCursor(cursor.settings);
  if (isScriptType(cursor)) cursor.type = "";
  if (character === '"' || character === "'") cursor.quote = character;
  else readValue(cursor, character, depth);
}

function isScriptType({ tag, attribute }: Cursor): boolean {
  return tag === "script" && attribute === "type";
}

function readValue(cursor: Cursor, character: string, depth: number): void {
  const { quote } = cursor;
  if (quote === "" ? SPACE.includes(character) : character === quote) endAttribute(cursor);
  else if (quote === "" && character === ">") endTag(cursor);
  else if (isScriptType(cursor)) cursor.type = lengthened(cursor.type ?? "", character);
  else if (cursor.page ?? cursor.content?.language !== "text") {
    const text = decoded(cursor, character);
    if (cursor.page) readMarkup(cursor.page, text, depth + 1);
    else for (const one of text) cursor.content = readContent(cursor.content!, one);
  }
}

/** The browser decodes character references before it hands a value on. */
function decoded(cursor: Cursor, character: string): string {
  const { pending } = cursor;
  const goesOn = pending !== "" && pending.length < LONGEST_REFERENCE && /[#a-z\d]/i.test(character);
  cursor.pending = goesOn ? pending + character : character === "&" ? character : "";
  if (goesOn) return "";
  return decodeReferences(character === "&" ? pending : pending + character);
}

function readRawText(cursor: Cursor, character: string): void {
  const { tag, pending, hiding } = cursor;
  cursor.content = readContent(cursor.content!, character);
  if (tag === "plaintext" || (pending === "" && character !== "<" && hiding === "")) return;

  const endsName = SPACE.includes(character) || character === "/" || character === ">";
  if (endsName && pending === `</${tag}`) {
    if (hiding === "<script") cursor.hiding = "<!--";
    else {
      enter(cursor, "tag-name");
      cursor.tag = `/${tag}`;
      return readTag(cursor, character);
    }
  } else if (endsName && pending === "<script" && hiding === "<!--") cursor.hiding = pending;
  else if (character === ">" && pending === "--") cursor.hiding = "";

  let text = pending + character.toLowerCase();
  if (text === "<!--" && tag === "script") cursor.hiding ||= text;
  const marks = cursor.hiding === "" ? [`</${tag}`, "<!-"] : [`</${tag}`, "<script", "--"];
  while (!marks.some((mark) => mark.startsWith(text))) text = text.slice(1);
  cursor.pending = text;
}
