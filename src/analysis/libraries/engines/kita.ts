// Kita's JSX, whose elements are strings. It escapes a child only in an element that has `safe`.

import { interpolate } from "../../interpreter/builtins/joining.js";
import { argument } from "../../interpreter/call.js";
import { readMember } from "../../interpreter/members.js";
import * as Kind from "../../values/kinds.js";
import { stringified, textFrom } from "../../values/text.js";
import type { Api, JsxRuntime } from "../kit/api.js";
import { escapesHtml } from "../kit/common.js";
import { elementFactory } from "../kit/elements.js";
import type { Library } from "../kit/library.js";

const KITA: JsxRuntime = {
  sources: ["@kitajs/html", "@kitajs/html/register", "@kitajs/html/jsx-runtime", "@elysiajs/html"],
  escapes: { text: `&<"'`, attribute: '"' },
  escapesChildrenWith: "safe",
  cures: { text: "Add the `safe` attribute to the element, or write `Html.escapeHtml(value)`" },
};

/** As a tag, it escapes the author's text too. */
const escapeTag: Api = {
  behaviour: (call) =>
    textFrom(
      interpolate(call, (hole) => hole),
      Kind.HTML,
    ),
};

const html: Api = {
  members: {
    "createElement h": elementFactory(KITA),
    escapeHtml: escapesHtml,
    "escape e": escapeTag,
    Fragment: { behaviour: (call) => stringified(readMember(call.scope, argument(call, 0), "children")) },
    Html: () => html,
  },
};

export const kita: Library = {
  name: "Kita",
  jsx: [KITA],
  packages: {
    "@kitajs/html": html,
    "@elysiajs/html": { members: { Html: html, createElement: elementFactory(KITA) } },
  },
};
