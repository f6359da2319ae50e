/**
 * Gives `fn` back. V8 puts a function that is written as `object.key = () => …` straight into the old
 * heap, where it keeps a whole check's values and trees alive until a full collection.
 */
export function young<Fn>(fn: Fn): Fn {
  return fn;
}
