// Filters that turn line breaks into markup. They escape their input, so what they give is `Safe`.

import { surround } from "../core/content.js";
import { Markup } from "../core/markup.js";
import type { Safe } from "../core/values.js";
import { contentOfPieces, type Piece } from "./pieces.js";
import { read, type Text } from "./subject.js";

/** Browsers submit a textarea with CRLF. */
const NEWLINE = /\r\n?/g;

/** Rewrites the source of each run of text whose white space would not show. */
function eachRun(pieces: Piece[], rewrite: (run: string, index: number, depth: number) => string): Piece[] {
  let depth = 0;
  return pieces.map((piece, index) => {
    if (piece.kind === "start") depth++;
    if (piece.kind === "end") depth = Math.max(0, depth - 1);
    if (piece.kind !== "text" || piece.isPreformatted || typeof piece.source !== "string") return piece;
    return { ...piece, source: rewrite(piece.source.replace(NEWLINE, "\n"), index, depth) };
  });
}

function paragraphs(pieces: Piece[], lineBreak: string): Safe {
  const broken = eachRun(pieces, (run, index, depth) =>
    run.replace(/\n+/g, ({ length }, at: number) => {
      const isAtEdge =
        (index === 0 && at === 0) || (index === pieces.length - 1 && at + length === run.length);
      if (isAtEdge) return "";
      // A paragraph cannot end inside another element.
      return length > 1 && depth === 0 ? "</p><p>" : lineBreak.repeat(length);
    }),
  );
  return new Markup(surround("<p>", contentOfPieces(broken), "</p>"));
}

/** Makes paragraphs of what empty lines part, with a `<br>` for each other line break. */
export function linebreaks(text: Text): Safe {
  return paragraphs(read(text, "linebreaks"), "<br>");
}

/** Makes paragraphs of what empty lines part, and leaves other line breaks as they are. */
export function paragraphbreaks(text: Text): Safe {
  return paragraphs(read(text, "paragraphbreaks"), "\n");
}

/** Turns every line break into `<br>`. */
export function linebreaksbr(text: Text): Safe {
  return new Markup(
    contentOfPieces(eachRun(read(text, "linebreaksbr"), (run) => run.replaceAll("\n", "<br>"))),
  );
}
