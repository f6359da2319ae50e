// The `xml` tag. XML has no void elements, scripts or address attributes, so a hole is in one of three places.

import { Holes } from "../syntax/html/holes.js";
import { unfinishedTemplate } from "../core/template.js";
import { confineMarkup } from "../escape/text.js";
import { escapeCdata, escapeXmlAttribute, escapeXmlText } from "../escape/xml.js";
import type { Position } from "./holes.js";
import { Preformatting, type Region, tagRegions } from "./regions.js";
import { formatTag, type FormatTag } from "./tag.js";

const TEXT: Position = { escape: escapeXmlText };
const ATTRIBUTE: Position = { escape: escapeXmlAttribute, confine: confineMarkup };
const CDATA: Position = { escape: escapeCdata, confine: escapeCdata };

/** A declaration or a processing instruction is read as a tag: its quoted values take text too. */
const TOKEN =
  /(?<text>[^<]+)|(?<cdata><!\[CDATA\[[^]*?\]\]>)|(?<comment><!--[^]*?-->)|(?<tag><(?!!--|!\[)(?:[^>"']|"[^"]*"|'[^']*')*>)|[^]+/g;

function positionsOf(literals: readonly string[]): Position[] {
  const holes = new Holes({ literals, first: 0 });
  const positions: Position[] = [];
  const place = (source: string, position: Position): void => {
    for (let count = holes.take(source).literals.length; count > 1; count--) positions.push(position);
  };
  for (const { 0: source, groups = {} } of holes.source.matchAll(TOKEN)) {
    if (groups["text"]) place(source, TEXT);
    else if (groups["cdata"]) place(source, CDATA);
    else if (groups["comment"])
      holes.refuse(source, "inside a comment, where text cannot be escaped. Move it out.");
    else if (!groups["tag"]) throw unfinishedTemplate("xml", "a tag, a comment or CDATA");
    else {
      for (const region of tagRegions(source)) {
        if (region.kind === "verbatim") place(region.source, ATTRIBUTE);
        else holes.refuse(region.source, 'inside a tag but outside quotes. Write name="${…}".');
      }
    }
  }
  return positions;
}

function regionsOf(template: string): Region[] {
  const preformatting = new Preformatting();
  return [...template.matchAll(TOKEN)].flatMap(({ 0: source, groups = {} }): Region[] => {
    if (groups["text"]) return [preformatting.text(source)];
    if (!groups["tag"]) return [{ kind: "verbatim", source }];
    const [, slash, name = ""] = /^<(\/)?([^\s/>]*)/.exec(source) ?? [];
    if (!source.endsWith("/>")) preformatting.see(name, slash !== undefined);
    return tagRegions(source);
  });
}

/**
 * XML, for feeds and sitemaps. A hole may stand in text, in a quoted attribute or in CDATA, and reads back as
 * it was given, except that characters which XML forbids become U+FFFD. HTML in a hole is written as text.
 */
export const xml: FormatTag<"xml"> = /* @__PURE__ */ formatTag({
  name: "xml",
  contentType: "application/xml",
  trust: Symbol.for("lintel.format.xml"),
  positionsOf,
  regionsOf,
});
