// Pug. `render` takes its variables and its options in one object.

import type { Library } from "../api.js";
import type { TemplateSyntax } from "./syntax.js";
import { COMPILE_SINKS, gives, packages, SOURCE_SINKS, VIEW_SINKS } from "../common.js";

/** `!{value}` in text, and `!= value` after a tag or in an attribute. */
export const PUG_SYNTAX: TemplateSyntax = {
  rawHole: /!\{([^}]*)\}|^[ \t]*(?:[\w.#-]+(?:\([^)\n]*\))?)?!=(.*)$/gm,
};

export const pug: Library = packages("pug jade", {
  members: {
    render: { sinks: SOURCE_SINKS, template: { ...PUG_SYNTAX, context: 1 } },
    "compile compileClient": { sinks: COMPILE_SINKS, template: PUG_SYNTAX },
    renderFile: { sinks: VIEW_SINKS, view: true },
    "compileFile compileFileClient": {
      sinks: [
        { kind: "template-name", argument: 0 },
        { kind: "options", argument: 1 },
      ],
      ...gives({ sinks: [{ kind: "context", argument: 0 }] }),
    },
  },
});
