import { Markup, markupOf } from "../core/markup.js";
import { currentNonce, NONCE_KEY } from "../core/scope.js";
import { checkNonce } from "../render/root.js";
import { type Context, runWith } from "./context.js";

/**
 * The request's CSP nonce. Every `script` and `style` element that a template writes gets it when the page is
 * rendered, even one made earlier and kept. Those inside `safe()` strings never do.
 */
export const nonce: Pick<Context<string>, "run"> & Pick<Context<string | undefined>, "get"> = {
  run: (value, work) => carrying(value, runWith(NONCE_KEY, checkNonce(value), work)),
  get: currentNonce,
};

/** Markup that leaves `run` unrendered takes the nonce along, for a render that has none of its own. */
function carrying<Result>(value: string, result: Result): Result {
  if (result instanceof Promise) return result.then((settled: unknown) => carrying(value, settled)) as Result;
  const content = markupOf(result);
  if (content === undefined || typeof content === "string") return result;
  return new Markup({ kind: "nonce-scope", nonce: value, content }) as Result;
}
