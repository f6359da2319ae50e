// Libraries that reshape text and keep the markup in it.

import type { Api, Library } from "./api.js";
import {
  chains,
  decodes,
  escapesForDoubleQuotes,
  gives,
  packages,
  passesAllOn,
  passesOn,
  parses,
  sanitizesHtml,
} from "./common.js";

const marked: Api = {
  ...passesOn,
  members: {
    "parse parseInline marked": () => marked,
    "use setOptions": chains,
    Marked: gives(() => marked),
  },
};

const markdownIt: Api = {
  members: {
    "render renderInline": { behaviour: "renderMarkdown" },
    "set configure": { ...chains, behaviour: "configureMarkdown" },
    "use enable disable": chains,
    utils: { members: { escapeHtml: escapesForDoubleQuotes } },
  },
};

const markdownItClass: Api = { ...gives(markdownIt), behaviour: "configureMarkdown" };

/** Changes only white space, as a template tag or as a function. */
const textTag: Api = { behaviour: "textTag" };
const dedent: Api = {
  ...textTag,
  members: { "dedent outdent": () => dedent, string: textTag, withOptions: gives(() => dedent) },
};

const base64: Api = { members: { "decode fromBase64 atob": decodes, Base64: () => base64 } };

export const textTransforms: Library = {
  marked,
  ...packages("markdown-it remarkable", { ...markdownItClass, members: { Remarkable: markdownItClass } }),
  showdown: {
    members: { Converter: gives({ members: { makeHtml: passesOn, "setOption setFlavor": chains } }) },
  },
  commonmark: {
    members: {
      Parser: gives({ members: { parse: passesOn } }),
      HtmlRenderer: {
        ...gives({ members: { render: sanitizesHtml } }),
        without: { option: "safe", returns: { object: { members: { render: passesOn } } } },
      },
    },
  },
  ...packages("snarkdown indent-string", passesAllOn),
  ...packages("dedent ts-dedent outdent endent strip-indent", dedent),
  // Its `html` only indents.
  "common-tags": { members: { safeHtml: { behaviour: "markupTag" } }, otherMembers: textTag },
  "sprintf-js": { members: { "sprintf vsprintf": passesAllOn } },
  ...packages("js-yaml yaml json5", {
    members: {
      "load loadAll safeLoad safeLoadAll parse parseDocument parseAllDocuments": parses,
      "dump safeDump stringify": passesOn,
    },
  }),
  "js-base64": base64,
};

const RESHAPES_TEXT =
  /markdown|(^|[^a-z])md($|[^a-z])|textile|bbcode|asciidoc|to-?html|linkify|autolink|emoji|smartypants|typograph|truncate|ellips|(^|[^a-z])trim|capitali[sz]e|title-?case|(upper|lower)-?case|pluralize|word-?wrap|nl2br|minif|beautify/i;
const MAY_CURE = /saniti[sz]|escape|purif|safe|clean|encode|strip|xss/i;

/** Guesses from an import's path, such as `some-markdown.render`, that a package without a model passes text on. */
export function isTextTransform(path: string): boolean {
  return RESHAPES_TEXT.test(path) && !MAY_CURE.test(path);
}
