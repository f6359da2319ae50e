import { closest, distance } from "fastest-levenshtein";

/** The choice that `word` is probably a slip for. Letter case costs nothing, and a long word may be further off. */
export function meantBy(word: string, choices: readonly string[]): string | undefined {
  const typed = word.slice(0, 100).toLowerCase();
  const nearest = closest(typed, choices) as string | undefined;
  if (nearest === undefined) return undefined;
  return distance(typed, nearest.toLowerCase()) <= Math.max(2, nearest.length / 5) ? nearest : undefined;
}
