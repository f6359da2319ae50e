// lodash, Underscore and es-toolkit. In their templates, `<%= %>` is raw and `<%- %>` escapes: the reverse of EJS.

import * as Kind from "../values/kinds.js";
import { type Api, type Library, memberOf } from "./api.js";
import type { Behaviour } from "./behaviour-names.js";
import {
  COMPILE_SINKS,
  decodes,
  escapesHtml,
  givesHarmless,
  keepsArgument,
  packages,
  passesAllOn,
  passesOn,
} from "./common.js";

/** Functions that do what the method of the same name does. */
function likeMethods(behaviour: Behaviour, names: string): Library {
  return Object.fromEntries(names.split(" ").map((name) => [name, { behaviour, builtIn: name }]));
}

const like = (builtIn: string): Api => ({ behaviour: "global", builtIn });

/** On `_(value)`, these give another wrapper. */
const chainable: Library = {
  ...likeMethods("iterate", "map flatMap filter"),
  ...likeMethods("method", "split"),
  pluck: { behaviour: "iterate", builtIn: "map" },
  "where remove": { behaviour: "iterate", builtIn: "filter" },
  "flatten flattenDeep flattenDepth": { behaviour: "method", builtIn: "flat" },
  reject: { behaviour: "reject" },
  partition: { behaviour: "partition" },
  "uniq uniqBy uniqWith sortedUniq compact sortBy orderBy shuffle sampleSize reverse slice tail initial take takeRight takeWhile drop dropRight dropWhile difference differenceBy differenceWith without toArray":
    { behaviour: "someItems" },
  "castArray concat union xor": { behaviour: "allItems" },
  intersection: { behaviour: "commonItems" },
  chunk: { behaviour: "chunk" },
  zip: { behaviour: "zip" },
  groupBy: { behaviour: "groupBy" },
  "keyBy indexBy": { behaviour: "keyBy" },
  keys: like("Object.keys"),
  values: like("Object.values"),
  "toPairs entries pairs": like("Object.entries"),
  fromPairs: like("Object.fromEntries"),
  zipObject: { behaviour: "zipObject" },
  "assign assignIn extend merge defaults defaultsDeep": { behaviour: "merge" },
  mapKeys: { behaviour: "mapKeys" },
  "mapValues mapObject": { behaviour: "mapValues" },
  pick: { behaviour: "pick" },
  omit: { behaviour: "omit" },
  pickBy: { behaviour: "pickBy" },
  omitBy: { behaviour: "omitBy" },
  "set unset": { behaviour: "set" },
  "memoize once debounce throttle": keepsArgument,
  curry: { behaviour: "curry" },
  partial: { behaviour: "partial" },
  partialRight: { behaviour: "partialRight" },
  flow: { behaviour: "flow" },
  "flowRight compose": { behaviour: "flowRight" },
};

const members: Library = {
  ...chainable,
  template: { sinks: COMPILE_SINKS, template: { plainHole: /<%=([^]*?)%>|\$\{([^}]*)\}/g } },
  escape: escapesHtml,
  unescape: decodes,
  "trim trimStart trimEnd toLower toUpper capitalize upperFirst lowerFirst truncate deburr toString repeat sum":
    passesOn,
  "pad padStart padEnd defaultTo": passesAllOn,
  identity: keepsArgument,
  "clone cloneDeep": { behaviour: "clone" },
  ...likeMethods("iterate", "forEach find findLast findIndex some every reduce reduceRight"),
  ...likeMethods("method", "includes indexOf join replace startsWith"),
  "each forOwn forIn": { behaviour: "iterate", builtIn: "forEach" },
  findWhere: { behaviour: "iterate", builtIn: "find" },
  contains: { behaviour: "method", builtIn: "includes" },
  "first head last nth sample minBy maxBy": { behaviour: "oneItem" },
  get: { behaviour: "get" },
  has: { behaviour: "has" },
  chain: { behaviour: "chain" },
  isArray: like("Array.isArray"),
  "isInteger isSafeInteger isFinite": like("Number.isFinite"),
  "isNumber isBoolean isDate isNil isNull isUndefined isEmpty": { proves: Kind.UNTRUSTED },
  isString: { proves: Kind.OBJECT },
  // The case functions keep only letters and digits.
  "camelCase kebabCase snakeCase startCase toNumber toInteger toSafeInteger parseInt clamp round size":
    givesHarmless,
};

export const LODASH: Api = { behaviour: "implicitChain", members };

const chained: Api = { members: chainable };

export function keepsChain(name: string): boolean {
  return memberOf(chained, name) !== undefined;
}

const functions = new Map(
  Object.entries(members).flatMap(([names, api]) => names.split(" ").map((name) => [name, api] as const)),
);

function dataLast(arity: number, names: string, keepsOrder = false): [string, Api][] {
  return names
    .split(" ")
    .map((name) => [
      name,
      { behaviour: "curried", curries: { target: functions.get(name)!, arity, keepsOrder } },
    ]);
}

/** lodash/fp. Those that change their argument are left out, since here they change a copy. */
const functional: Library = Object.fromEntries([
  ...dataLast(
    1,
    "escape unescape trim toLower toUpper capitalize upperFirst toString identity first head last uniq compact flatten reverse keys values toPairs entries fromPairs castArray cloneDeep template camelCase kebabCase snakeCase startCase toNumber toInteger size isString isNumber isInteger isNil isEmpty",
  ),
  ...dataLast(
    2,
    "map flatMap filter reject find some every forEach each includes join split partition sortBy uniqBy take drop chunk without intersection groupBy keyBy get has pick omit pickBy omitBy mapValues truncate defaultTo",
  ),
  ...dataLast(2, "concat difference zip zipObject", true),
  ...dataLast(3, "reduce replace orderBy slice"),
  ...Object.entries({
    curry: "curry",
    flow: "flow",
    pipe: "flow",
    flowRight: "flowRight",
    compose: "flowRight",
  }).map(([name, original]) => [name, functions.get(original)!] as const),
]);

/** Each function is also a module of its own, and a package of its own. */
const single: Record<string, Api> = {};
for (const [name, api] of functions) {
  for (const prefix of ["lodash/", "lodash-es/", "es-toolkit/compat/"]) single[prefix + name] = api;
  single[`lodash.${name.toLowerCase()}`] = api;
}
for (const [name, api] of Object.entries(functional)) single[`lodash/fp/${name}`] = api;

export const lodash: Library = {
  ...packages(
    "lodash lodash-es underscore es-toolkit es-toolkit/compat es-toolkit/array es-toolkit/function es-toolkit/object es-toolkit/predicate es-toolkit/string",
    LODASH,
  ),
  "lodash/fp": { members: functional },
  ...single,
};
