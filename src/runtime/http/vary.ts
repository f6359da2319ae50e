// Lets markup say which request headers it was chosen by. The note travels inside the content, so it
// reaches the response even when the markup is wrapped in a component, a boundary or `nonce.run`.

import type { Content } from "../core/content.js";
import { depending } from "../core/surroundings.js";

/** A registered symbol, for the same reasons as `Safe`'s. */
const VARY: unique symbol = Symbol.for("lintel.vary");

/** Content that renders as nothing, and adds `names` to the `Vary` of the response that sends it. */
export function varyNote(names: string): Content {
  const report = depending("", (ask) => {
    ask("onVary")?.(names);
    return "";
  });
  return Object.assign([report], { [VARY]: names });
}

export function varyOf(parts: readonly Content[]): string | undefined {
  return (parts as { readonly [VARY]?: string })[VARY];
}
