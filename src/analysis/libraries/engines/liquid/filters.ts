// LiquidJS's own filters. `date` gives back what is no date, and `strip_html` leaves a tag that is never closed.

import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { callMethod, tupleOf } from "../../../interpreter/calls.js";
import { elementsOf, readMember } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { concatenate, textFrom } from "../../../values/text.js";
import { changed, constant, join, loosened, objectValue, stringOf, UNKNOWN } from "../../../values/value.js";
import type { Api, Apis } from "../../kit/api.js";
import {
  decodes,
  encodesUrl,
  escapesHtml,
  givesHarmless,
  keepsArgument,
  likeGlobal,
  passesAllOn,
  passesOn,
} from "../../kit/common.js";

/** Goes through JavaScript's `replace`, so that the same idioms count as cures. */
function replaced(call: Call, replacement: Value): Value {
  const sought = stringOf(call.args[1]);
  if (!sought) return textFrom(join(argument(call, 0), replacement));
  const pattern = call.scope.run.newObject();
  pattern.regex = { pattern: sought.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags: "g" };
  return callMethod(
    { ...call, args: [objectValue(pattern), replacement] },
    asText(argument(call, 0)),
    "replace",
  );
}

/** A missing value is empty text. */
function asText(value: Value): Value {
  return value.taints.length > 0 || stringOf(value) !== undefined
    ? changed(value, { objects: NONE })
    : textFrom(value);
}

/** The first or the last item of a list, or character of a text. */
export function endOf(scope: Scope, list: Value, end: string): Value {
  const items = tupleOf(list);
  return items?.at(end === "first" ? 0 : -1) ?? orUnknown(elementsOf(scope, list));
}

const itemsIn = ({ scope, args: [list = UNKNOWN] }: Call): Value => orUnknown(elementsOf(scope, list));
const givesList = (items: (call: Call) => Value): Api => ({
  behaviour: (call) => call.scope.run.newList(items(call)),
});

export const json: Api = likeGlobal("JSON.stringify");

export const FILTERS: Apis = {
  "escape escape_once xml_escape": escapesHtml,
  url_encode: encodesUrl,
  cgi_escape: { returns: { from: [0], clears: Kind.PAGE | Kind.SOURCE } },
  uri_escape: likeGlobal("encodeURI"),
  "url_decode base64_decode": decodes,
  base64_encode: { returns: { from: [0], clears: Kind.PAGE | Kind.SOURCE } },
  slugify: {
    behaviour: (call) =>
      textFrom(
        argument(call, 0),
        call.args.length === 1 || /^(default|ascii|latin)$/.test(stringOf(call.args[1]) ?? "")
          ? Kind.TEXT
          : 0,
      ),
  },
  "json jsonify inspect": {
    behaviour: (call, part) => json.behaviour!({ ...call, args: call.args.slice(0, 1) }, part, undefined),
  },
  [`abs at_least at_most ceil divided_by find_index find_index_exp floor has has_exp hmac_sha256 minus modulo
    number_of_words plus round sha256 size sum times to_integer`.replace(/\s+/g, " ")]: givesHarmless,

  raw: keepsArgument,
  default: { behaviour: (call) => loosened(join(argument(call, 0), argument(call, 1))) },
  append: { behaviour: (call) => concatenate(argument(call, 0), argument(call, 1)) },
  prepend: { behaviour: (call) => concatenate(argument(call, 1), argument(call, 0)) },
  replace: { behaviour: (call) => replaced(call, argument(call, 2)) },
  remove: { behaviour: (call) => replaced(call, constant("")) },
  split: {
    behaviour: (call) =>
      callMethod({ ...call, args: call.args.slice(1) }, asText(argument(call, 0)), "split"),
  },
  "capitalize downcase lstrip newline_to_br normalize_whitespace remove_first remove_last rstrip": passesOn,
  "squish strip strip_html strip_newlines upcase": passesOn,
  "date_to_long_string date_to_rfc822 date_to_string date_to_xmlschema": passesOn,
  "array_to_sentence_string date join replace_first replace_last truncate truncatewords": passesAllOn,

  first: { behaviour: (call) => endOf(call.scope, argument(call, 0), "first") },
  last: { behaviour: (call) => endOf(call.scope, argument(call, 0), "last") },
  "find find_exp sample": {
    behaviour: (call) => loosened(join(itemsIn(call), call.args.length === 2 ? argument(call, 0) : NOTHING)),
  },
  "compact pop reject reject_exp reverse shift sort sort_natural uniq where where_exp": givesList(itemsIn),
  slice: {
    behaviour: (call) =>
      argument(call, 0).objects.length > 0
        ? call.scope.run.newList(itemsIn(call))
        : textFrom(argument(call, 0)),
  },
  "push unshift": givesList((call) => join(itemsIn(call), argument(call, 1))),
  concat: givesList((call) => join(itemsIn(call), elementsOf(call.scope, argument(call, 1)))),
  map: givesList((call) => fieldOfItems(call)),
  "group_by group_by_exp": givesList((call) => {
    const { run } = call.scope;
    return run.newRecord({ name: fieldOfItems(call), items: run.newList(itemsIn(call)) });
  }),
};

/** What the path in the second argument leads to in each item. */
function fieldOfItems(call: Call): Value {
  const path = call.args.length === 2 ? stringOf(call.args[1]) : undefined;
  const items = itemsIn(call);
  return (
    path?.split(".").reduce((holder, key) => readMember(call.scope, holder, key, call.node), items) ??
    textFrom(items)
  );
}
