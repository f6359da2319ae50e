// Pug. `render` takes its variables and its options in one object.

import type { Library } from "../kit/api.js";
import { COMPILE_SINKS, packages, SOURCE_SINKS, VIEW_SINKS } from "../kit/common.js";
import type { TemplateSyntax } from "../kit/views/syntax.js";
import { pugHoles, pugNames } from "./pug-holes.js";

export const PUG_SYNTAX: TemplateSyntax = { read: pugHoles, ownNames: pugNames, writesTags: true };

export const pug: Library = {
  packages: packages("pug jade", {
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
  }),
};
