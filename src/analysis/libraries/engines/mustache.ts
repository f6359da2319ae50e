// Mustache. Escaping is a function, which can be replaced for one call or for all.

import type { Library } from "../kit/api.js";
import { escapesHtml, SOURCE_SINKS } from "../kit/common.js";
import type { TemplateSyntax } from "../kit/views/syntax.js";
import { mustacheHoles } from "./mustache-holes.js";

export const MUSTACHE_SYNTAX: TemplateSyntax = { inert: /\{\{![^]*?\}\}/g, read: mustacheHoles };

export const mustache: Library = {
  packages: {
    mustache: {
      members: {
        render: {
          sinks: [
            ...SOURCE_SINKS,
            { kind: "template-source", argument: 2, eachField: true },
            { kind: "options", argument: 3 },
          ],
          escaping: [{ argument: 3, option: ["escape"], offWhen: "identity" }],
          template: { ...MUSTACHE_SYNTAX, context: 1 },
        },
        parse: { sinks: [{ kind: "template-source", argument: 0 }] },
        escape: {
          ...escapesHtml,
          assigned: { escaping: [{ argument: 0, option: [], offWhen: "identity" }] },
        },
      },
    },
  },
};
