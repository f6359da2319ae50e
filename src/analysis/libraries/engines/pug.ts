// Pug. `render` takes its variables and its options in one object.

import { packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";

export const pug: Library = {
  packages: packages("pug jade", {
    members: {
      render: {
        sinks: [
          { kind: "template-source", argument: 0 },
          { kind: "context", argument: 1 },
        ],
      },
      "compile compileClient": {
        sinks: [
          { kind: "template-source", argument: 0 },
          { kind: "options", argument: 1 },
        ],
      },
      renderFile: {
        sinks: [
          { kind: "template-name", argument: 0 },
          { kind: "context", argument: 1 },
        ],
      },
      "compileFile compileFileClient": {
        sinks: [
          { kind: "template-name", argument: 0 },
          { kind: "options", argument: 1 },
        ],
      },
    },
  }),
};
