// koa-views, which gives Koa's context its `render`, and hands each file to consolidate.

import type { Call } from "../../interpreter/call.js";
import { NONE, NOTHING, type Value } from "../../values/heap.js";
import { constant, UNKNOWN } from "../../values/value.js";
import { packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { dotted } from "../kit/views/finding.js";
import { note, noteEach, optionsIn, SHARED, VIEWS } from "../kit/views/settings.js";

/** `views(folder, settings)`. */
function setUp({ scope, args: [folder = UNKNOWN, settings = NOTHING] }: Call): Value {
  const option = optionsIn([settings]);
  note(scope, VIEWS, "folders", folder);
  note(scope, VIEWS, "extension", option("extension") ?? constant("html"));
  for (const [extension, { value }] of option("map")?.objects[0]?.allFields() ?? NONE)
    note(scope, VIEWS, dotted(extension), value);
  // The engine is handed one record, as its options and as its variables.
  const options = option("options") ?? NOTHING;
  note(scope, VIEWS, "options", options);
  noteEach(scope, SHARED, options);
  return UNKNOWN;
}

export const koaViews: Library = {
  setsUpViews: /["'](@ladjs\/)?koa-views["']/,
  packages: packages("koa-views @ladjs/koa-views", {
    behaviour: setUp,
    escaping: [
      { argument: 1, option: ["options", "escape"], offWhen: "identity" },
      { argument: 1, option: ["options", "noEscape"], offWhen: true },
    ],
  }),
};
