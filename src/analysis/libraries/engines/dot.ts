// doT. `{{= }}` is raw and `{{! }}` escapes.

import type { Library } from "../kit/library.js";

export const dot: Library = {
  packages: {
    dot: {
      members: {
        "template compile": {
          sinks: [
            { kind: "template-source", argument: 0 },
            { kind: "options", argument: 1 },
          ],
        },
      },
    },
  },
};
