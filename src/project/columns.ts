// How much room text takes on a terminal, where an accent takes none and an ideograph or an emoji takes two cells.

const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\p{Emoji_Presentation}|\ufe0f/u;

const PLAIN = /^[ -~]*$/;

let segmenter: Intl.Segmenter | undefined;

function graphemes(text: string): string[] {
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}

export function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length;
  return graphemes(text).reduce((width, grapheme) => width + (WIDE.test(grapheme) ? 2 : 1), 0);
}

/** As much of the start of `text` as fits. */
export function fitToWidth(text: string, width: number): string {
  if (PLAIN.test(text)) return text.slice(0, width);
  let used = 0;
  return graphemes(text)
    .filter((grapheme) => (used += widthOf(grapheme)) <= width)
    .join("");
}
