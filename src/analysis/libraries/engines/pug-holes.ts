// Finds Pug's raw holes: `!{value}` in text, and `!= value` after a tag or in an attribute. `!=` is also
// JavaScript and plain text, so it takes knowing what each part of a line is.

import { holeOf, namesBoundBy, namesIn } from "../kit/views/patterns.js";
import type { Hole } from "../kit/views/syntax.js";

/** Nothing that is indented under a comment, a filter or a bare `-` is Pug. */
const OPENS_FOREIGN_BLOCK = /^(\/\/|:|-\s*$)/;
const CODE = /^(-|\+|(if|else|unless|each|for|while|case|when|mixin|include|extends)(?![\w-]))/;
const TAG = /^(?:\w(?:[\w:-]*\w)?)?(?:[.#][\w-]+)*/;
/** After an operator, a name is part of the value before it. */
const RAW_ATTRIBUTE =
  /(?<=[^=&|?:+*/<>!-][ ,]|^)[\w:@.-]+ ?!= ?([\w$]+(?:\??\.[\w$]+)*)(?= ?(?:,|$)| [\w@"])/g;

export function pugHoles(text: string): Hole[] {
  const holes: Hole[] = [];
  const lines = text.split(/\r?\n/);
  let block: { indent: number; isText: boolean } | undefined;
  for (let at = 0; at < lines.length; at++) {
    const indent = lines[at]!.search(/\S/);
    if (indent < 0) continue;
    let rest = lines[at]!.trim();
    if (block && indent > block.indent) {
      if (block.isText) holes.push(...holesInText(rest));
      continue;
    }
    block = OPENS_FOREIGN_BLOCK.test(rest) ? { indent, isText: false } : undefined;
    if (block || CODE.test(rest)) continue;

    // `li: a: b` nests tags on one line.
    for (let isTag = true; isTag;) {
      rest = rest.replace(TAG, "");
      while (rest.startsWith("(")) {
        const list = attributeList(rest, () => lines[++at]);
        for (const [written, code] of list.outline.matchAll(RAW_ATTRIBUTE))
          holes.push(...holeOf(written, code!, "raw"));
        rest = list.after.replace(/^(?:[.#][\w-]+)*/, "");
      }
      isTag = /^:\s/.test(rest);
      if (isTag) rest = rest.slice(1).trimStart();
    }
    if (rest === ".") block = { indent, isText: true };
    else if (rest.startsWith("!=")) holes.push(...holeOf(rest, rest.slice(2), "raw"));
    else if (!rest.startsWith("=")) holes.push(...holesInText(rest));
  }
  return holes;
}

function holesInText(text: string): Hole[] {
  return [...text.matchAll(/(?<!\\)(?:!\{([^{}]*)\}|#\[[\w.#-]*(?:\([^()]*\))?!=([^[\]]*)\])/g)].flatMap(
    ([written, inText, inTag]) => holeOf(written, inText ?? inTag!, "raw"),
  );
}

/** Reads to the closing parenthesis, on whatever line. The outline has `""` for each string and bracket. */
function attributeList(
  first: string,
  nextLine: () => string | undefined,
): { outline: string; after: string } {
  let [outline, after, depth, quote] = ["", "", 0, ""];
  for (let line: string | undefined = first; line !== undefined; line = depth > 0 ? nextLine() : undefined) {
    for (let at = 0; at < line.length; at++) {
      const character = line[at]!;
      if (quote) {
        if (character === "\\") at++;
        else if (character === quote) quote = "";
      } else if ("\"'`([{".includes(character)) {
        if (depth === 1) outline += '""';
        if ("([{".includes(character)) depth++;
        else quote = character;
      } else if (")]}".includes(character)) {
        if (--depth > 0) continue;
        after = line.slice(at + 1).trimEnd();
        break;
      } else if (depth === 1) outline += character;
    }
    outline += " ";
  }
  return { outline: outline.replace(/\s+/g, " ").trim(), after };
}

export function pugNames(text: string): string[] {
  return [
    ...namesIn(text, /^[ \t]*(?:(?:each|for) ([\w$, ]+?) (?:in|of) |mixin [\w-]+ *\(([^()]*)\))/gm),
    ...namesBoundBy(text.match(/^([ \t]*)-(?:[ \t]*\r?(?:\n\1[ \t].*\r?)+|.*)/gm) ?? []),
  ];
}
