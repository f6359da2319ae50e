// LiquidJS. It escapes nothing unless `outputEscape` is set.

import type { Api, Library } from "../api.js";
import type { TemplateSyntax } from "./syntax.js";
import { classOf, SOURCE_SINKS, VIEW_SINKS } from "../common.js";

const rawHole = /\{\{-?([^|}]*)\|\s*raw\s*-?\}\}/g;

function engine(syntax: TemplateSyntax): Api {
  return {
    members: {
      "parseAndRender parseAndRenderSync evalValue evalValueSync": {
        sinks: SOURCE_SINKS,
        template: { ...syntax, context: 1 },
      },
      parse: { sinks: [{ kind: "template-source", argument: 0 }], template: syntax },
      "render renderSync renderToNodeStream": {
        sinks: [{ kind: "context", argument: 1 }],
        template: { ...syntax, context: 1 },
      },
      "renderFile renderFileSync renderFileToNodeStream": { sinks: VIEW_SINKS },
      "parseFile parseFileSync": { sinks: [{ kind: "template-name", argument: 0 }] },
    },
  };
}

export const liquid: Library = {
  liquidjs: {
    members: {
      Liquid: {
        ...classOf(engine({ rawHole })),
        without: {
          option: "outputEscape",
          returns: { object: engine({ rawHole, plainHole: /\{\{-?([^|}]*?)-?\}\}/g }) },
        },
        sinks: [{ kind: "options", argument: 0 }],
        escaping: [
          { argument: 0, option: ["outputEscape"], offWhen: "missing" },
          { argument: 0, option: ["outputEscape"], offWhen: "identity" },
        ],
      },
    },
  },
};
