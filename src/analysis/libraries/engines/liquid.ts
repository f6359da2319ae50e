// LiquidJS. It escapes nothing unless `outputEscape` is set.

import type { Api } from "../kit/api.js";
import { classOf } from "../kit/common.js";
import type { Library } from "../kit/library.js";

export const liquid: Library = {
  packages: {
    liquidjs: {
      members: {
        Liquid: {
          ...classOf(engine()),
          without: {
            option: "outputEscape",
            returns: { object: engine() },
          },
          sinks: [{ kind: "options", argument: 0 }],
          escaping: [
            { argument: 0, option: ["outputEscape"], offWhen: "missing" },
            { argument: 0, option: ["outputEscape"], offWhen: "identity" },
          ],
        },
      },
    },
  },
};

function engine(): Api {
  return {
    members: {
      "parseAndRender parseAndRenderSync evalValue evalValueSync": {
        sinks: [
          { kind: "template-source", argument: 0 },
          { kind: "context", argument: 1 },
        ],
      },
      parse: { sinks: [{ kind: "template-source", argument: 0 }] },
      "render renderSync renderToNodeStream": {
        sinks: [{ kind: "context", argument: 1 }],
      },
      "renderFile renderFileSync renderFileToNodeStream": {
        sinks: [
          { kind: "template-name", argument: 0 },
          { kind: "context", argument: 1 },
        ],
      },

      "parseFile parseFileSync": { sinks: [{ kind: "template-name", argument: 0 }] },
    },
  };
}
