/**
 * The same text in one piece, for a constant that is written again and again. V8 keeps what `+` makes as the
 * pieces that it was made from, and would walk them for each use. `join` copies them.
 */
export function flat(text: string): string {
  return [text.slice(0, 1), text.slice(1)].join("");
}
