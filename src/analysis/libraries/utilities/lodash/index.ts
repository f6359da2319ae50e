// lodash, Underscore and es-toolkit.

import { mergeObjects } from "../../../interpreter/builtins/globals.js";
import { amended, argument } from "../../../interpreter/call.js";
import type { Run } from "../../../interpreter/run.js";
import type { Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { objectValue } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { lodashMembers, underscoreMembers } from "../../engines/lodash-template.js";
import { type Api, type Apis, memberOf, type Modelled } from "../../kit/api.js";
import { callModel } from "../../kit/call.js";
import {
  decodes,
  escapesHtml,
  givesHarmless,
  keepsArgument,
  likeGlobal,
  packages,
  passesAllOn,
  passesOn,
} from "../../kit/common.js";
import type { Library } from "../../kit/library.js";
import {
  allItems,
  callAsMethod,
  chunk,
  commonItems,
  groupBy,
  iterateWith,
  keyBy,
  oneItem,
  partition,
  rejectItems,
  someItems,
  zip,
} from "./collections.js";
import { curried, curry, flow, flowRight, partial, partialRight } from "./functions.js";
import {
  clone,
  get,
  has,
  mapKeys,
  mapValues,
  omit,
  omitBy,
  pick,
  pickBy,
  set,
  zipObject,
} from "./objects.js";

const iterates = (method: string): Api => ({ behaviour: (call) => iterateWith(call, method) });
const likeMethod = (method: string): Api => ({ behaviour: (call) => callAsMethod(call, method) });

/** Functions that do what the method of the same name does. */
function likeMethods(model: (method: string) => Api, names: string): Apis {
  return Object.fromEntries(names.split(" ").map((name) => [name, model(name)]));
}

/** On `_(value)`, these give another wrapper. */
const chainable: Apis = {
  ...likeMethods(iterates, "map flatMap filter"),
  ...likeMethods(likeMethod, "split"),
  pluck: iterates("map"),
  "where remove": iterates("filter"),
  "flatten flattenDeep flattenDepth": likeMethod("flat"),
  reject: { behaviour: rejectItems },
  partition: { behaviour: partition },
  "uniq uniqBy uniqWith sortedUniq compact sortBy orderBy shuffle sampleSize reverse slice tail initial take takeRight takeWhile drop dropRight dropWhile difference differenceBy differenceWith without toArray":
    { behaviour: someItems },
  "castArray concat union xor": { behaviour: allItems },
  intersection: { behaviour: commonItems },
  chunk: { behaviour: chunk },
  zip: { behaviour: zip },
  groupBy: { behaviour: groupBy },
  "keyBy indexBy": { behaviour: keyBy },
  keys: likeGlobal("Object.keys"),
  values: likeGlobal("Object.values"),
  "toPairs entries pairs": likeGlobal("Object.entries"),
  fromPairs: likeGlobal("Object.fromEntries"),
  zipObject: { behaviour: zipObject },
  "assign assignIn extend merge defaults defaultsDeep": { behaviour: mergeObjects },
  mapKeys: { behaviour: mapKeys },
  "mapValues mapObject": { behaviour: mapValues },
  pick: { behaviour: pick },
  omit: { behaviour: omit },
  pickBy: { behaviour: pickBy },
  omitBy: { behaviour: omitBy },
  "set unset": { behaviour: set },
  "memoize once debounce throttle": keepsArgument,
  curry: { behaviour: curry },
  partial: { behaviour: partial },
  partialRight: { behaviour: partialRight },
  flow: { behaviour: flow },
  "flowRight compose": { behaviour: flowRight },
};

const members: Apis = {
  ...chainable,
  ...lodashMembers,
  escape: escapesHtml,
  unescape: decodes,
  "trim trimStart trimEnd toLower toUpper capitalize upperFirst lowerFirst truncate deburr toString repeat sum":
    passesOn,
  "pad padStart padEnd defaultTo": passesAllOn,
  identity: keepsArgument,
  "clone cloneDeep": { behaviour: clone },
  ...likeMethods(iterates, "forEach find findLast findIndex some every reduce reduceRight"),
  ...likeMethods(likeMethod, "includes indexOf join replace startsWith"),
  "each forOwn forIn": iterates("forEach"),
  findWhere: iterates("find"),
  contains: likeMethod("includes"),
  "first head last nth sample minBy maxBy": { behaviour: oneItem },
  get: { behaviour: get },
  has: { behaviour: has },
  chain: { behaviour: (call, part) => wrapper(call.scope.run, argument(call, 0), part, true) },
  isArray: likeGlobal("Array.isArray"),
  "isInteger isSafeInteger isFinite": likeGlobal("Number.isFinite"),
  "isNumber isBoolean isDate isNil isNull isUndefined isEmpty": { proves: Kind.UNTRUSTED },
  isString: { proves: Kind.OBJECT },
  // The case functions keep only letters and digits.
  "camelCase kebabCase snakeCase startCase toNumber toInteger toSafeInteger parseInt clamp round size":
    givesHarmless,
};

const LODASH: Api = {
  behaviour: (call, part) => wrapper(call.scope.run, argument(call, 0), part, false),
  members,
};

const chained: Api = { members: chainable };

function keepsChain(name: string): boolean {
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
      { behaviour: (call, part) => curried(call, { ...part, api: functions.get(name)! }, arity, keepsOrder) },
    ]);
}

/** lodash/fp. Those that change their argument are left out, since here they change a copy. */
const functional: Apis = Object.fromEntries([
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
  packages: {
    ...packages(
      "lodash lodash-es es-toolkit es-toolkit/compat es-toolkit/array es-toolkit/function es-toolkit/object es-toolkit/predicate es-toolkit/string",
      LODASH,
    ),
    underscore: { ...LODASH, members: { ...members, ...underscoreMembers } },
    "lodash/fp": { members: functional },
    ...single,
  },
};

/** Each method calls the function of that name with `value` first. */
function wrapper(run: Run, value: Value, part: Modelled, isExplicit: boolean): Value {
  const object = run.newObject();
  object.lookup = young((name) => {
    if (/^(value|valueOf|toJSON)$/.test(name)) return run.newFunction(() => value);
    const api = memberOf(LODASH, name);
    if (!api) return undefined;
    return run.newFunction((call) => {
      const inner = amended(call, { args: [value, ...call.args], nodes: [undefined, ...call.nodes] });
      const result = callModel(inner, { ...part, api }, undefined);
      const goesOn = name !== "chain" && (isExplicit || keepsChain(name));
      return goesOn ? wrapper(run, result, part, isExplicit) : result;
    });
  });
  return objectValue(object);
}
