// The helpers that Handlebars has itself, and those of the packages that add some.

import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import { elementsOf, ownField, readKey, valuesOf } from "../../../interpreter/members.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { CLEAN, joinAll, loosened, UNKNOWN } from "../../../values/value.js";
import type { Api } from "../../kit/api.js";
import { decodes, encodesUrl, givesHarmless, keepsArgument, parses, passesOn } from "../../kit/common.js";
import { layered } from "../../kit/views/variables.js";

/** On a helper's options: renders a partial, for the helpers of packages. No program can name it. */
export const RENDERS_PARTIAL = "\0partial";

/** A table of helpers, by the name under which the settings say that it is in use. */
interface Helpers extends Api {
  readonly name: string;
}

function renderBody(call: Call, context = call.self ?? UNKNOWN, key = "fn"): Value {
  const body = ownField(call.args.at(-1) ?? NOTHING, key);
  return body ? invoke({ ...call, args: [context] }, body) : CLEAN;
}

const eitherBody = (call: Call, context?: Value): Value =>
  call.scope.run.flow.fork([() => renderBody(call, context), () => renderBody(call, undefined, "inverse")]);

/** As a block it renders one of its bodies, and otherwise it gives a flag. */
const tests: Api = { behaviour: (call) => eitherBody(call) };
const loops: Api = { behaviour: (call) => eitherBody(call, valuesOf(call.scope, argument(call, 0))) };
const rendersBody: Api = { behaviour: (call) => renderBody(call) };
const givesItem: Api = { behaviour: (call) => orUnknown(elementsOf(call.scope, argument(call, 0))) };

export const BUILT_IN: Api = {
  members: {
    lookup: { behaviour: (call) => readKey(call.scope, argument(call, 0), argument(call, 1), call.node) },
    log: givesHarmless,
  },
};

/** Those that are not listed pass their arguments on. */
export const ASSORTED: Helpers = {
  name: "handlebars-helpers",
  members: {
    [`and compare contains eq gt gte has ifEven ifNth ifOdd inArray is isEmpty isFalsey isTruthy isnt equalsLength
      lengthEqual lt lte neither not or some startsWith unlessEq unlessGt unlessGteq unlessLt unlessLteq`.replace(
      /\s+/g,
      " ",
    )]: tests,
    "forEach forIn forOwn iterate filter withAfter withBefore withFirst withLast withSort": loops,
    "noop raw": rendersBody,
    [`abs avg bytes ceil divide floor hasOwn isArray isMatch isObject isString length minus modulo multiply occurrences
      plus random remainder round subtract sum test times toAbbr toExponential toFixed toFloat toInt toPrecision typeOf
      year`.replace(/\s+/g, " ")]: givesHarmless,
    "first last itemAt": givesItem,
    "after before sort sortBy unique": keepsArgument,
    default: { behaviour: ({ args }) => loosened(joinAll(args.slice(0, -1))) },
    "JSONstringify stringify": { returns: { from: [0], clears: Kind.JSON_ENCODING } },
    "capitalize capitalizeAll chop downcase ellipsis lowercase remove removeFirst sentence": passesOn,
    "stripQuerystring titleize trim trimLeft trimRight truncate upcase uppercase": passesOn,
    "JSONparse parseJSON": parses,
    "encodeURI escape url_encode": encodesUrl,
    "decodeURI url_decode": decodes,
  },
};

/** A part of a page is read where it is written, which like its place in the layout is nearly always among text. */
export const LAYOUTS: Helpers = {
  name: "handlebars-layouts",
  members: {
    "block content": rendersBody,
    "extend embed": {
      behaviour(call) {
        const partial = ownField(call.args.at(-1) ?? NOTHING, RENDERS_PARTIAL);
        if (partial?.objects.length) invoke({ ...call, args: call.args.slice(0, -1) }, partial);
        const hash = ownField(call.args.at(-1) ?? NOTHING, "hash") ?? NOTHING;
        return renderBody(call, layered(call.scope, [hash, ...call.args.slice(1, -1), call.self ?? UNKNOWN]));
      },
    },
  },
};

/** Those of express-hbs and koa-hbs. */
export const CONTENT_BLOCKS: Helpers = {
  name: "content blocks",
  members: { "block contentFor": rendersBody },
};

export const HELPER_PACKAGES: readonly Helpers[] = [LAYOUTS, CONTENT_BLOCKS, ASSORTED];
