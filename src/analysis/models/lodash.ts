// lodash and Underscore. In their templates, `<%= %>` is raw and `<%- %>` escapes: the reverse of EJS.

import type { Api, Library } from "./api.js";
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

const members: Readonly<Record<string, Api>> = {
  template: { sinks: COMPILE_SINKS, template: { plainHole: /<%=([^]*?)%>|\$\{([^}]*)\}/g } },
  escape: escapesHtml,
  unescape: decodes,
  "trim trimStart trimEnd toLower toUpper capitalize upperFirst lowerFirst truncate deburr toString repeat split first head last nth sample sum":
    passesOn,
  "pad padStart padEnd defaultTo": passesAllOn,
  "clone cloneDeep omit omitBy pickBy uniq uniqBy compact sortBy orderBy take drop shuffle memoize once debounce throttle":
    keepsArgument,
  "assign assignIn extend merge defaults defaultsDeep": { behaviour: "merge" },
  "map flatMap forEach each filter find some every reduce includes join concat replace": {
    behaviour: "method",
  },
  mapValues: { behaviour: "mapValues" },
  pick: { behaviour: "pick" },
  get: { behaviour: "get" },
  // The case functions keep only letters and digits.
  "camelCase kebabCase snakeCase startCase toNumber toInteger toSafeInteger parseInt clamp round size":
    givesHarmless,
};

/** Each function is also a module of its own, and a package of its own. */
const single = Object.entries(members).flatMap(([names, api]) =>
  names
    .split(" ")
    .flatMap((name) =>
      [`lodash/${name}`, `lodash-es/${name}`, `lodash.${name.toLowerCase()}`].map(
        (module) => [module, api] as const,
      ),
    ),
);

export const lodash: Library = {
  ...packages("lodash lodash-es underscore es-toolkit es-toolkit/compat", { members }),
  ...Object.fromEntries(single),
};
