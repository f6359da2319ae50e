// Filters that change the case of letters. None depends on the machine's locale.

import { type Piece, wordsOf } from "./pieces.js";
import { edited, type Filtered, type Text, withText } from "./subject.js";

/** Rewrites each run of text. `before` is the last character that precedes it. */
function eachRun(
  rewrite: (run: string, before: string) => string,
  reading: (piece: Piece) => string = ({ text }) => text,
): (pieces: Piece[]) => Piece[] {
  return (pieces) => {
    let before = "";
    return pieces.map((piece) => {
      const next = piece.kind === "text" ? withText(piece, rewrite(piece.text, before)) : piece;
      before = reading(piece).slice(-1) || before;
      return next;
    });
  };
}

function upperFirst(word: string): string {
  const [first = ""] = word;
  // Lowered as a whole, because a final sigma depends on the letter before it.
  return first.toUpperCase() + word.toLowerCase().slice(first.toLowerCase().length);
}

/** `"foO BAR"` becomes `"foo bar"`. */
export function lower<Given extends Text>(text: Given): Filtered<Given> {
  return edited(
    text,
    "lower",
    eachRun((run) => run.toLowerCase()),
  );
}

/** `"foO bar"` becomes `"FOO BAR"`. */
export function upper<Given extends Text>(text: Given): Filtered<Given> {
  return edited(
    text,
    "upper",
    eachRun((run) => run.toUpperCase()),
  );
}

/** `"foO BAR"` becomes `"Foo bar"`. */
export function capitalize<Given extends Text>(text: Given): Filtered<Given> {
  return edited(
    text,
    "capitalize",
    eachRun((run, before) => (before === "" ? upperFirst(run) : run.toLowerCase())),
  );
}

/** `"foO  BAR"` becomes `"Foo  Bar"`. White space parts words, and is kept as it is. */
export function title<Given extends Text>(text: Given): Filtered<Given> {
  const rewrite = (run: string, before: string): string =>
    run.replace(/\P{White_Space}+/gu, (word, at: number) =>
      at === 0 && /\P{White_Space}/u.test(before) ? word.toLowerCase() : upperFirst(word),
    );
  return edited(text, "title", eachRun(rewrite, wordsOf));
}
