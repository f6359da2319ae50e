// Libraries that reshape text and keep the markup in it.

import { interpolate } from "../../interpreter/builtins/joining.js";
import { argument, type Call } from "../../interpreter/call.js";
import { ownField } from "../../interpreter/members.js";
import { writeField } from "../../interpreter/writes.js";
import { NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { stringified, textFrom } from "../../values/text.js";
import { constant, joinAll, mayBeTruthy, stringOf } from "../../values/value.js";
import type { Api, Modelled } from "../kit/api.js";
import {
  chains,
  decodes,
  escapesForDoubleQuotes,
  fillsFormat,
  gives,
  packages,
  parses,
  passesAllOn,
  passesOn,
  sanitizesHtml,
} from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { libraryObject } from "../kit/objects.js";
import { resultOf } from "../kit/results.js";
import { escapingTag } from "../kit/tags.js";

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
    "render renderInline": { behaviour: renderMarkdown },
    "set configure": { ...chains, behaviour: configureMarkdown },
    "use enable disable": chains,
    utils: { members: { escapeHtml: escapesForDoubleQuotes } },
  },
};

const markdownItClass: Api = { ...gives(markdownIt), behaviour: configureMarkdown };

/** Changes only white space, as a template tag or as a function. */
const textTag: Api = { behaviour: passText };
const dedent: Api = {
  ...textTag,
  members: { "dedent outdent": () => dedent, string: textTag, withOptions: gives(() => dedent) },
};

const base64: Api = { members: { "decode fromBase64 atob": decodes, Base64: () => base64 } };

export const textTransforms: Library = {
  packages: {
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
    "common-tags": { members: { safeHtml: escapingTag({ escapes: `&<>"'\`` }) }, otherMembers: textTag },
    "sprintf-js": { members: { sprintf: fillsFormat, vsprintf: passesAllOn } },
    ...packages("js-yaml yaml json5", {
      members: {
        "load loadAll safeLoad safeLoadAll parse parseDocument parseAllDocuments": parses,
        "dump safeDump stringify": passesOn,
      },
    }),
    "js-base64": base64,
  },
};

/** A tag such as `dedent`, which leaves each hole where it stands in the markup. */
function passText(call: Call, { api, path }: Modelled): Value {
  if (call.isTagged) return interpolate(call, (hole) => textFrom(hole));
  const first = argument(call, 0);
  if (call.args.length > 1) return textFrom(joinAll(call.args));
  // Given options, outdent makes another tag.
  const isOptions = !first.varies && first.objects[0]?.kind === "record";
  return isOptions ? libraryObject(call.scope.run, api, path) : stringified(first);
}

/** The constructor, `set` and `configure` of markdown-it and Remarkable. They escape HTML unless `options.html` is on. */
function configureMarkdown(call: Call, part: Modelled): Value {
  const { scope } = call;
  const parser = resultOf(part.api.returns ?? "self", call, part, undefined);
  const html = call.args.map(htmlSettingIn).findLast(Boolean);
  for (const object of parser.objects) {
    const options =
      object.fields?.get("options") ??
      object.define("options", scope.run.newRecord({ html: constant(false) }));
    if (html) for (const record of options.value.objects) writeField(scope, record, "html", html);
  }
  return parser;
}

function htmlSettingIn(given: Value): Value | undefined {
  // Of the presets, only this one switches HTML on.
  if (stringOf(given) === "commonmark") return constant(true);
  return ownField(given, "html") ?? (given.unknown ? given : undefined);
}

function renderMarkdown(call: Call, { holder }: Modelled): Value {
  const html = ownField(holder?.fields?.get("options")?.value ?? NOTHING, "html");
  return textFrom(argument(call, 0), html && mayBeTruthy(html) ? 0 : Kind.TAG_STRIPPING);
}
