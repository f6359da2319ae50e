// Counts characters as a reader does: an emoji or a letter with its accents is one.

let segmenter: Intl.Segmenter | undefined;

/** V8 copies the whole text for each segment, so a long one is segmented a window at a time. */
const WINDOW = 256;

/** The offset at which each grapheme of `text` ends. */
function* graphemeEnds(text: string): Generator<number> {
  segmenter ??= new Intl.Segmenter("en", { granularity: "grapheme" });
  let size = WINDOW;
  for (let start = 0; start < text.length;) {
    const isRest = start + size >= text.length;
    const window = text.slice(start, start + size);
    let done = 0;
    for (const { index, segment } of segmenter.segment(window)) {
      const end = index + segment.length;
      // The last may go on past the window, and the one before it may join what half a pair begins.
      if (!isRest && end >= window.length - 1) break;
      yield start + (done = end);
      if (size > WINDOW) break;
    }
    size = done === 0 ? size * 2 : WINDOW;
    start += done;
  }
}

/** The number of graphemes in `text`, counted no further than `limit`, and the offset at which those end. */
export function measure(text: string, limit: number): { readonly count: number; readonly end: number } {
  let count = 0;
  let end = 0;
  for (const next of graphemeEnds(text)) {
    if (count === limit) break;
    count++;
    end = next;
  }
  return { count, end };
}
