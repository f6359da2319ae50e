// Escapers and sanitisers, and the decoders that undo them.

import { interpolate } from "../../interpreter/builtins/joining.js";
import { argument, type Call } from "../../interpreter/call.js";
import { ownField } from "../../interpreter/members.js";
import type { Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { textFrom } from "../../values/text.js";
import { mayBeTruthy, stringOf, UNDEFINED } from "../../values/value.js";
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

const clearing = (clears: number): Api => ({ returns: { from: [0], clears } });
const givesScriptJson = clearing(Kind.SCRIPT_JSON);
/** Writes `<` as an entity, and leaves quotes. */
const escapesText = clearing(Kind.MARKUP);

function escapeTextOrHoles(call: Call): Value {
  return interpolate(call, (hole) => textFrom(hole, Kind.HTML));
}

const QUOTE_KINDS: Readonly<Record<string, number>> = {
  single: Kind.STRING_APOSTROPHE,
  double: Kind.STRING_QUOTE,
  backtick: Kind.BACKTICK | Kind.SUBSTITUTION,
};

/** jsesc puts a backslash before one kind of quote. It leaves `<`, unless it is told that this is for a script. */
function jsesc(call: Call): Value {
  const option = (name: string): Value => ownField(argument(call, 1), name) ?? UNDEFINED;
  if (mayBeTruthy(option("escapeEverything")))
    return textFrom(argument(call, 0), Kind.MARKUP | Kind.ANY_TAG | Kind.CODE | Kind.STRING_ENDS);
  const isValue =
    mayBeTruthy(option("json")) || mayBeTruthy(option("wrap")) || argument(call, 0).objects.length > 0;
  const quotes = isValue ? Kind.JSON_ENCODING : (QUOTE_KINDS[stringOf(option("quotes")) ?? "single"] ?? 0);
  return textFrom(argument(call, 0), quotes | (mayBeTruthy(option("isScriptContext")) ? Kind.ANY_TAG : 0));
}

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
      members: {
        escape: escapesHtml,
        htmlEscape: { behaviour: escapeTextOrHoles },
        "unescape htmlUnescape": decodes,
      },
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
        escapeText: escapesText,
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
        filterXSS: sanitizesHtml,
        escapeHtml: escapesText,
        escapeAttrValue: escapesForDoubleQuotes,
        FilterXSS: gives({ members: { process: sanitizesHtml } }),
      },
    },
    "xss-filters": {
      // Each filter is taken to be used in the place that it is named for, where `<` does no harm.
      members: {
        "inHTMLData inHTMLComment": escapesText,
        inDoubleQuotedAttr: escapesForDoubleQuotes,
        inSingleQuotedAttr: clearing(Kind.MARKUP | Kind.APOSTROPHE),
        inUnQuotedAttr: clearing(Kind.HTML | Kind.SPACE),
        "uriInHTMLData uriInHTMLComment": clearing(Kind.WHOLE_URL_ENCODING),
        uriInDoubleQuotedAttr: clearing(Kind.WHOLE_URL_ENCODING | Kind.SCHEME),
      },
      // The rest encode an address, and disarm its scheme.
      otherMembers: clearing(Kind.URL_ENCODING | Kind.APOSTROPHE),
    },
    "serialize-javascript": unlessOff(givesScriptJson, { unsafe: true }),
    devalue: { members: { "uneval stringify": givesScriptJson } },
    htmlescape: givesScriptJson,
    jsesc: { behaviour: jsesc },
    "js-string-escape": clearing(Kind.BACKSLASHING),
    striptags: { ...sanitizesHtml, members: { striptags: sanitizesHtml } },
    "@braintree/sanitize-url": { members: { sanitizeUrl: clearing(Kind.SCHEME) } },
    "sanitize-filename": clearing(
      Kind.NAME | Kind.ADDRESS | Kind.SCHEME | Kind.TAG_STRIPPING | Kind.QUOTE | Kind.STRING_QUOTE,
    ),
    ...packages("nanoid uuid", {
      members: { "nanoid v1 v4 v5 v7": givesHarmless, validate: { proves: Kind.UNTRUSTED } },
    }),
  },
};
