// The ways to trust a string as an address, as code or as styles. Each is as strong as `safe()`, so each asks why.

import { readStyle } from "../escape/style-holes.js";
import { LintelError } from "./error.js";
import { describe } from "./inspect.js";
import { Snippet } from "./snippet.js";
import type { Css, Js, Url } from "./values.js";

function checkArguments(hatch: string, text: unknown, reason: unknown): void {
  if (typeof text !== "string") {
    throw new LintelError("invalid-argument", `${hatch}() takes a string, not ${describe(text)}.`);
  }
  if (typeof reason !== "string" || reason.trim() === "") {
    const message = `${hatch}() needs a reason. Write ${hatch}(text, "why no visitor can choose this text").`;
    throw new LintelError("invalid-argument", message);
  }
}

/** Trusts `text` as an address, whatever its scheme. `reason` says why no visitor can choose it. */
export function safeUrl(text: string, reason: string): Url {
  checkArguments("safeUrl", text, reason);
  return new Snippet("Url", text);
}

/**
 * Trusts `text` as code, such as a bundle that was read from a file. The `<script>` keeps its nonce, and the text
 * cannot close it. `reason` says why no visitor can choose it.
 */
export function safeJs(text: string, reason: string): Js {
  checkArguments("safeJs", text, reason);
  // This escape means the same in JSON, which a script may hold too. A `<` that is escaped already loses that one.
  const confined = text.replace(/\\\\|\\?<(?=\/script|!--)/gi, (found) =>
    found === "\\\\" ? found : "\\u003C",
  );
  const mayEndInComment = confined.includes("//", confined.lastIndexOf("\n") + 1);
  const code = mayEndInComment ? confined + "\n" : confined;
  return new Snippet("Js", code, { recode: () => code });
}

/**
 * Trusts `text` as a style sheet or as declarations. The `<style>` keeps its nonce, and the text cannot close it.
 * `reason` says why no visitor can choose it.
 */
export function safeCss(text: string, reason: string): Css {
  checkArguments("safeCss", text, reason);
  // A file's byte order mark would become part of the first selector.
  const sheet = text.replace(/^\ufeff/, "");
  return new Snippet("Css", sheet.includes("<") ? readStyle([sheet]).literals.join("") : sheet);
}
