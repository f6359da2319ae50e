// Unicode's isolation marks keep an argument of one direction from reordering the sentence around it.

/** The blocks of right-to-left scripts, and the controls that change direction. */
const REORDERS =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\p{Bidi_Control}]/u;

const POP_ISOLATE = "\u2069";

/** Tells whether `text` could disturb a left-to-right sentence. Around other text, marks change nothing. */
export function canReorder(text: string): boolean {
  return REORDERS.test(text);
}

/** Pairs up the isolates in `text`, so that it can neither end the one around it nor leave that one open. */
export function balanceIsolates(text: string): string {
  let open = 0;
  const kept = text.replace(/[\u2066-\u2069]/g, (mark) => {
    if (mark === POP_ISOLATE && open === 0) return "";
    open += mark === POP_ISOLATE ? -1 : 1;
    return mark;
  });
  return kept + POP_ISOLATE.repeat(open);
}
