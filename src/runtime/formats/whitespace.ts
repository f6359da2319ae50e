// White-space control. It changes only the literal parts of a template, once per call site; never a value.

import { LintelError, quote } from "../core/error.js";
import { Holes } from "../syntax/html/holes.js";
import { html, htmlTag, type HtmlTag } from "../syntax/html/html.js";
import { describe } from "../core/inspect.js";
import { htmlRegions, type Region } from "./regions.js";
import { formatTag, type FormatTag, syntaxOf } from "./tag.js";

export type WhitespaceMode = "preserve" | "minimise" | "suppress" | "dedent";

type Rewrite = (regions: readonly Region[], hole: string) => string;

/** Not `\s`: a no-break space is content. */
const RUN = /[ \t\n\r\f]+/g;

/** Replaces each run of white space in text. One between attributes becomes a space. */
function eachRun(replace: (run: string, isBetweenWords: boolean) => string): Rewrite {
  return (regions, hole) =>
    regions
      .map(({ kind, source }) => {
        if (kind !== "text") return kind === "tag" ? source.replace(RUN, " ") : source;
        const isWord = (at: number): boolean => source[at] !== undefined && source[at] !== hole;
        return source.replace(RUN, (run, at: number) =>
          replace(run, isWord(at - 1) && isWord(at + run.length)),
        );
      })
      .join("");
}

const dedent: Rewrite = (regions) => {
  const last = regions.length - 1;
  const trimmed = regions.map(({ kind, source }, index) => ({
    kind,
    source: kind === "text" && index === last ? source.replace(/\n[ \t]*$/, "") : source,
  }));
  const indents = trimmed.flatMap(({ kind, source }) =>
    kind === "verbatim" ? [] : (source.match(/(?<=\n)[ \t]*(?![ \t\r\n])/g) ?? []),
  );
  // A line that holds only the end of the template is empty, not unindented.
  if (trimmed[last]?.kind === "text" && /\n[ \t]*$/.test(trimmed[last].source)) indents.pop();
  let common = indents[0] ?? "";
  for (const indent of indents) while (!indent.startsWith(common)) common = common.slice(0, -1);
  const margin = new RegExp(`(?<=\\n)[ \\t]{0,${common.length}}`, "g");
  return trimmed
    .map(({ kind, source }) => (kind === "verbatim" ? source : source.replace(margin, "")))
    .join("")
    .replace(/^[ \t]*\n/, "");
};

const MODES: Readonly<Record<WhitespaceMode, Rewrite>> = {
  preserve: (regions) => regions.map(({ source }) => source).join(""),
  minimise: eachRun((run) => (run.includes("\n") ? "\n" : " ")),
  suppress: eachRun((run, isBetweenWords) => (!run.includes("\n") ? run : isBetweenWords ? " " : "")),
  dedent,
};

const htmlTags = new WeakSet<object>([html]);

/**
 * A tag like `tag` that treats the white space of its literal parts this way:
 *
 * - `minimise`: each run becomes one space, or one newline if it had any.
 * - `suppress`: a run with a newline goes, as in JSX; between two words it becomes a space.
 * - `dedent`: the common indentation goes, and so do the line breaks next to the backticks.
 *
 * `pre`, `textarea`, scripts, styles and attribute values are left alone.
 */
export function whitespace<Tag extends HtmlTag | FormatTag>(tag: Tag, mode: WhitespaceMode): Tag;
export function whitespace(tag: HtmlTag | FormatTag, mode: WhitespaceMode): HtmlTag | FormatTag {
  if (!Object.hasOwn(MODES, mode)) {
    const given = typeof mode === "string" ? quote(mode) : describe(mode);
    throw new LintelError(
      "invalid-argument",
      `whitespace() takes ${Object.keys(MODES).join(", ")}, not ${given}.`,
    );
  }
  const preparing =
    (regionsOf: (source: string, hole: string) => Region[]) => (literals: readonly string[]) => {
      const { source, marker } = new Holes({ literals, first: 0 });
      return MODES[mode](regionsOf(source, marker), marker).split(marker);
    };
  const syntax = syntaxOf(tag);
  if (syntax !== undefined) {
    return formatTag(syntax, preparing(syntax.regionsOf ?? ((source) => [{ kind: "text", source }])));
  }
  if (!htmlTags.has(tag)) {
    throw new LintelError(
      "invalid-argument",
      "whitespace() takes html, text, xml or a tag from defineFormat().",
    );
  }
  const made = htmlTag(preparing(htmlRegions));
  htmlTags.add(made);
  return made;
}
