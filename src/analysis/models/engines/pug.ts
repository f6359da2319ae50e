// Pug. `render` takes its variables and its options in one object.

import type { Library } from "../api.js";
import { pugHoles, pugNames } from "./pug-holes.js";
import type { TemplateSyntax } from "./syntax.js";
import { COMPILE_SINKS, packages, SOURCE_SINKS, VIEW_SINKS } from "../common.js";

export const PUG_SYNTAX: TemplateSyntax = { read: pugHoles, ownNames: pugNames, writesTags: true };

export const pug: Library = packages("pug jade", {
  members: {
    render: { sinks: SOURCE_SINKS, template: { ...PUG_SYNTAX, context: 1 } },
    "compile compileClient": { sinks: COMPILE_SINKS, template: PUG_SYNTAX },
    renderFile: { sinks: VIEW_SINKS, templateFile: { ...PUG_SYNTAX, context: 1 } },
    "compileFile compileFileClient": {
      sinks: [
        { kind: "template-name", argument: 0 },
        { kind: "options", argument: 1 },
      ],
      templateFile: PUG_SYNTAX,
    },
  },
});
