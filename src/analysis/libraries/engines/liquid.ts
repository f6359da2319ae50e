// LiquidJS. It escapes nothing unless `outputEscape` is set.

import type { Api, Library } from "../kit/api.js";
import { classOf, SOURCE_SINKS, VIEW_SINKS } from "../kit/common.js";
import { namesIn } from "../kit/views/patterns.js";
import type { TemplateSyntax } from "../kit/views/syntax.js";

export const LIQUID_SYNTAX: TemplateSyntax = {
  // The filters that are listed leave markup as it is.
  rawHole: /\{\{-?([^|{}]*)(?:\|\s*(?:strip|downcase|upcase|capitalize|newline_to_br)\s*)*\|\s*raw\s*-?\}\}/g,
  inert: /\{%-?\s*#[^]*?%\}|\{%-?\s*(raw|comment)\s*-?%\}[^]*?\{%-?\s*end\1\s*-?%\}/g,
  ownNames: (text) => namesIn(text, /(?:\{%-?|^)[ \t]*(?:for|tablerow|assign|capture)\s+(\w+)/gm),
};

export const UNESCAPED_LIQUID_SYNTAX: TemplateSyntax = {
  ...LIQUID_SYNTAX,
  plainHole: /\{\{-?([^|{}]*?)-?\}\}/g,
};

export const liquid: Library = {
  packages: {
    liquidjs: {
      members: {
        Liquid: {
          ...classOf(engine(LIQUID_SYNTAX)),
          without: {
            option: "outputEscape",
            returns: { object: engine(UNESCAPED_LIQUID_SYNTAX) },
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
      "renderFile renderFileSync renderFileToNodeStream": {
        sinks: VIEW_SINKS,
        templateFile: { ...syntax, context: 1 },
      },
      express: syntax.plainHole ? { setsUp: { unescapedViews: true } } : {},
      "parseFile parseFileSync": { sinks: [{ kind: "template-name", argument: 0 }] },
    },
  };
}
