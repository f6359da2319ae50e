// lintel itself. It escapes whatever it is given, so its only sinks are its hatches, and the addresses that choose scripts.

import { interpolate } from "../../../interpreter/builtins/joining.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { tupleOf } from "../../../interpreter/calls.js";
import { NONE, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { textFrom } from "../../../values/text.js";
import { joinAll, shapeOf, UNKNOWN } from "../../../values/value.js";
import type { Api, JsxRuntime, Modelled } from "../../kit/api.js";
import {
  encodesUrl,
  escapesHtml,
  gives,
  givesHarmless,
  harmless,
  keepsArgument,
  packages,
} from "../../kit/common.js";
import { newContext } from "../../kit/contexts.js";
import { callElement, elementFactory, markupFrom, renderNode } from "../../kit/elements.js";
import { checkScriptChoice, THE_PAGE } from "../../kit/jsx.js";
import type { Library } from "../../kit/library.js";
import { verbatim } from "../../kit/outlets.js";
import { checkSink } from "../../kit/sinks.js";
import { forEachHole } from "../../kit/tags.js";
import {
  block,
  boundary,
  each,
  layout,
  macro,
  match,
  pageOrFragment,
  pipe,
  registry,
  when,
} from "./control.js";

const safe: Api = {
  sinks: [{ kind: "trusted", argument: 0 }],
  returns: { from: [0], clears: Kind.PAGE | Kind.SECRET | Kind.CHOSEN_FILE },
};
/** A hatch for the place that `after` opens. What it `encodes` cannot end that place. */
const hatch = (after: string, encodes: number): Api => ({
  sinks: [{ kind: "trusted", argument: 0, after, encodes }],
  returns: { from: [0], clears: Kind.PAGE | Kind.SECRET | Kind.CHOSEN_FILE },
});
const LINTEL: JsxRuntime = { sources: ["lintel", "lintel/jsx-runtime"] };
const createElement = elementFactory(LINTEL);
const markupTag: Api = { behaviour: callMarkupTag, members: { safe } };
const encodesHoles: Api = { returns: { from: "all", clears: Kind.PAGE } };
const showsArgument = (argument: number): Api => ({ sinks: [{ kind: "page", argument }] });

export const lintel: Library = {
  name: "lintel",
  jsx: [LINTEL],
  packages: {
    lintel: {
      members: {
        safe,
        safeUrl: hatch('<a href="', Kind.HTML),
        safeJs: hatch("<script>", Kind.MARKUP),
        safeCss: hatch("<style>", Kind.MARKUP),
        MaybeSafe: { members: { safe, needsEscaping: keepsArgument } },
        escape: escapesHtml,
        json: encodesHoles,
        html: markupTag,
        "js css hyperscript": encodesHoles,
        url: { behaviour: urlTag },
        attrs: { sinks: [{ kind: "attributes", argument: 0 }], returns: "clean" },
        "h createElement": createElement,
        "render renderAsync renderStream": { behaviour: renderNode },
        when: { behaviour: when },
        each: { behaviour: each },
        match: { behaviour: match },
        boundary: { behaviour: boundary },
        macro: { behaviour: macro },
        layout: { behaviour: layout },
        block: { behaviour: block },
        registry: { behaviour: registry },
        "range isSafe": givesHarmless,
        doctype: harmless,
        "Safe Js Css Json": { instance: harmless },
      },
    },
    "lintel/tags": { otherMembers: { behaviour: builder } },
    "lintel/filters": {
      members: {
        "capitalize title lower upper trim center truncate indent join format debug": { behaviour: filter },
        "unique reject": keepsArgument,
        pluralize: { returns: { from: [1, 2] } },
        "linebreaks linebreaksbr paragraphbreaks": escapesHtml,
        "urlencode urlencodeStrict": encodesUrl,
        "wordcount filesizeformat": givesHarmless,
        pipe: { behaviour: pipe },
      },
    },
    "lintel/formats": {
      members: {
        text: { behaviour: verbatimTag, members: { safe: keepsArgument } },
        xml: markupTag,
        defineFormat: gives({ ...encodesHoles, members: { safe } }),
        whitespace: keepsArgument,
      },
    },
    "lintel/context": { members: { createContext: { behaviour: newContext } } },
    "lintel/http": { members: { toResponse: showsArgument(0) } },
    "lintel/node": { members: { send: showsArgument(1), "renderTo renderToFile": showsArgument(0) } },
    "lintel/htmx": {
      members: {
        pageOrFragment: { behaviour: pageOrFragment },
        oob: { behaviour: renderNode },
        wantsFragment: givesHarmless,
      },
    },
    ...packages("lintel/jsx-runtime lintel/jsx-dev-runtime", {
      members: { "jsx jsxs jsxDEV": createElement },
    }),
  },
};

/** Given markup, a filter escapes its other arguments; given text, it passes everything on. */
function filter(call: Call): Value {
  const [subject = UNKNOWN, ...others] = call.args;
  if (subject.shape === markupFrom(NONE).shape) return markupFrom(call.args);
  return textFrom(
    joinAll([subject, ...others.filter((value) => value.taints.length > 0)].map((value) => textFrom(value))),
  );
}

function callMarkupTag(call: Call): Value {
  const holdsInput = call.args.some(
    (value, index) => index > 0 && value.taints.length + value.objects.length > 0,
  );
  if (holdsInput || tupleOf(argument(call, 0))?.some((text) => /<(script|base)\b/i.test(shapeOf(text)))) {
    forEachHole(call, (hole, state) => {
      checkSink("page", hole, THE_PAGE);
      checkScriptChoice(hole, [state]);
    });
  }
  return markupFrom(call.args.slice(1));
}

function urlTag(call: Call): Value {
  return interpolate(call, (hole) => textFrom(hole, Kind.PAGE | Kind.SOURCE));
}

function verbatimTag(call: Call): Value {
  return verbatim(interpolate(call, (hole) => hole));
}

function builder(call: Call, { path }: Modelled): Value {
  return callElement(call, LINTEL, path.split(/[./]/).at(-1));
}
