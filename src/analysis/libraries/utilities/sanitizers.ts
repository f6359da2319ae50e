// Escapers and sanitisers, and the decoders that undo them.

import * as Kind from "../../values/kinds.js";
import type { Api } from "../kit/api.js";
import {
  decodes,
  escapesForDoubleQuotes,
  escapesHtml,
  gives,
  givesHarmless,
  packages,
  sanitizesHtml,
  unlessOff,
} from "../kit/common.js";
import type { Library } from "../kit/library.js";

const givesScriptJson: Api = { returns: { from: [0], clears: Kind.SCRIPT_JSON } };

const SCRIPT = /^script$/i;
const HANDLER = /^on[a-z]+$/i;

/** DOMPurify keeps whatever its lists name, even script. */
const purify = unlessOff(sanitizesHtml, {
  ADD_TAGS: SCRIPT,
  ALLOWED_TAGS: SCRIPT,
  ADD_ATTR: HANDLER,
  ALLOWED_ATTR: HANDLER,
});

/** DOMPurify is also a function that makes an instance for a window. */
const purifier: Api = { ...gives(() => purifier), members: { sanitize: purify } };

export const sanitizers: Library = {
  packages: {
    ...packages("escape-html html-escape", escapesHtml),
    ...packages("html-escaper escape-goat", {
      members: { "escape htmlEscape": escapesHtml, "unescape htmlUnescape": decodes },
    }),
    he: {
      members: {
        encode: unlessOff(escapesHtml, { allowUnsafeSymbols: true }),
        escape: escapesHtml,
        "decode unescape": decodes,
      },
    },
    "html-entities": { members: { encode: escapesHtml, "decode decodeEntity": decodes } },
    entities: {
      members: {
        "encode encodeHTML encodeXML encodeNonAsciiHTML escape escapeUTF8": escapesHtml,
        escapeText: sanitizesHtml,
        escapeAttribute: escapesForDoubleQuotes,
        "decode decodeHTML decodeHTMLStrict decodeXML": decodes,
      },
    },
    ...packages("dompurify isomorphic-dompurify", purifier),
    // To sanitize-html, `false` means that all are allowed.
    "sanitize-html": unlessOff(sanitizesHtml, { allowedTags: false, allowedAttributes: false }),
    insane: sanitizesHtml,
    xss: {
      ...sanitizesHtml,
      members: {
        "filterXSS escapeHtml": sanitizesHtml,
        escapeAttrValue: escapesForDoubleQuotes,
        FilterXSS: gives({ members: { process: sanitizesHtml } }),
      },
    },
    "xss-filters": {
      // Each filter is taken to be used in the place that it is named for, where `<` does no harm.
      members: {
        "inHTMLData inHTMLComment": sanitizesHtml,
        "inDoubleQuotedAttr uriInDoubleQuotedAttr uriInHTMLData uriInHTMLComment": escapesForDoubleQuotes,
        inSingleQuotedAttr: { returns: { from: [0], clears: Kind.MARKUP | Kind.APOSTROPHE } },
      },
      otherMembers: escapesHtml,
    },
    "serialize-javascript": unlessOff(givesScriptJson, { unsafe: true }),
    devalue: { members: { "uneval stringify": givesScriptJson } },
    "sanitize-filename": {
      returns: { from: [0], clears: Kind.NAME | Kind.ADDRESS | Kind.MARKUP | Kind.QUOTE },
    },
    ...packages("nanoid uuid", {
      members: { "nanoid v1 v4 v5 v7": givesHarmless, validate: { proves: Kind.UNTRUSTED } },
    }),
  },
};
