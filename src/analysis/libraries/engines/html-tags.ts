// Libraries whose whole job is an `html` tag.

import * as Kind from "../../values/kinds.js";
import type { Api, JsxRuntime } from "../kit/api.js";
import { keepsArgument, packages, rawHatch } from "../kit/common.js";
import { renderNode } from "../kit/elements.js";
import type { Library } from "../kit/library.js";
import { elementTag, escapingTag } from "../kit/tags.js";

const ghtmlTag = escapingTag({
  escapes: `&<>"'=`,
  rawAfter: "!",
  cures: {
    text: "Remove the `!` to have it escaped",
    script:
      'Write it outside any quotes as `!${JSON.stringify(value).replaceAll("<", "\\\\u003c")}`, or pass it in a `data-` attribute',
  },
});

/** On a server, Lit writes no listener and no flag's value, and refuses a hole in a script or a style. */
const LIT: JsxRuntime = {
  sources: [],
  escapes: { text: `&<>"'`, attribute: `&<>"'` },
  clearsInCode: Kind.PAGE,
  drops: /^[@?]/,
};

const lit: Api = { members: { "html svg": elementTag(LIT), render: { behaviour: renderNode } } };

const directives = (name: string): string => `lit/directives/${name}.js lit-html/directives/${name}.js`;

export const htmlTags: Library = {
  packages: {
    ghtml: { members: { "html htmlGenerator htmlAsyncGenerator": ghtmlTag } },
    ...packages("lit lit-html @lit-labs/ssr", lit),
    ...packages(`${directives("unsafe-html")} ${directives("unsafe-svg")}`, {
      members: { "unsafeHTML unsafeSVG": rawHatch },
    }),
    ...packages(directives("if-defined"), { members: { ifDefined: keepsArgument } }),
    "@lit-labs/ssr/lib/render-result.js": { members: { "collectResult collectResultSync": keepsArgument } },
  },
};
