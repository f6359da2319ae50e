// What every way to render starts from.

import { contentOf } from "../core/children.js";
import type { Content } from "../core/content.js";
import { LintelError, NOWHERE, tracedTo } from "../core/error.js";
import { formattedOf } from "../core/formatted.js";
import { describe } from "../core/inspect.js";
import { isThenable } from "../core/iterables.js";
import { excuse, excuseAll } from "../core/rejections.js";
import { currentNonce } from "../core/scope.js";
import type { Signal } from "./platform.js";

/** What every way to render takes. */
export interface RenderOptions {
  /** The CSP nonce for `script` and `style` elements. By default, the one set through `lintel/context`. */
  readonly nonce?: string | undefined;
}

/** What a render that can wait takes. */
export interface AsyncRenderOptions extends RenderOptions {
  /** Stops the render and closes its generators. The render then fails with the signal's reason. */
  readonly signal?: Signal | undefined;
}

/** The output of a format is a document of its own. Anything else is HTML, so a plain string is escaped. */
export function rootContent(node: unknown): Content {
  if (isThenable(node)) return { kind: "promised", promise: excuse(Promise.resolve(node).then(rootContent)) };
  try {
    return formattedOf(node)?.content ?? contentOf(node, NOWHERE);
  } catch (error) {
    excuseAll(node);
    throw tracedTo(rootContent, error);
  }
}

/** The media type of a settled `node`, without a charset. */
export function contentTypeOf(node: unknown): string {
  return formattedOf(node)?.format.contentType ?? "text/html";
}

export function nonceOf(options: RenderOptions | undefined): string | undefined {
  const nonce = options?.nonce;
  return nonce === undefined ? currentNonce() : checkNonce(nonce);
}

export function checkNonce(nonce: unknown): string {
  if (typeof nonce === "string" && nonce !== "") return nonce;
  const given = nonce === "" ? "an empty one" : describe(nonce);
  const fix = 'Make one per response, with randomBytes(16).toString("base64").';
  throw new LintelError("invalid-argument", `A nonce is a string, not ${given}. ${fix}`);
}
