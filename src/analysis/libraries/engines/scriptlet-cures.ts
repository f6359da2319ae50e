// The cures in an engine whose tags hold JavaScript. They differ only in how a hole is spelt.

import type { Engine } from "../kit/views/engine.js";

/** Each hole has `…` in the place of its code. */
export function scriptletCures(escaping: string, raw: string): Engine["cures"] {
  const json = raw.replace("…", 'JSON.stringify(value).replaceAll("<", "\\\\u003c")');
  return {
    text: `Write \`${escaping}\`, or sanitise it first`,
    unquoted: `Put the value in double quotes, as in \`"${escaping}"\``,
    script: `Write it outside any quotes, as \`${json}\`, or pass it in a \`data-\` attribute`,
    handler: `Pass it as text, as in \`data-value="${escaping}"\`, and read that from the handler`,
  };
}
