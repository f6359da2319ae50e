// Handlebars, and the Express wrappers that take its options.

import type { Api, Library, TemplateSyntax } from "../api.js";
import { COMPILE_SINKS, escapesHtml, gives, packages, rawHatch } from "../common.js";

/** Mustache spells its raw holes the same way. */
export const HANDLEBARS_SYNTAX: TemplateSyntax = { rawHole: /\{\{~?\{([^}]*)\}~?\}\}|\{\{&([^}]*)\}\}/g };

const escapeExpression: Api = {
  ...escapesHtml,
  assigned: { escaping: [{ argument: 0, option: [], offWhen: "identity" }] },
};

const engine: Api = {
  members: {
    "compile precompile": {
      sinks: COMPILE_SINKS,
      escaping: [{ argument: 1, option: ["noEscape"], offWhen: true }],
      template: HANDLEBARS_SYNTAX,
    },
    registerPartial: {
      sinks: [
        { kind: "template-source", argument: 0, eachField: true },
        { kind: "template-source", argument: 1 },
      ],
    },
    SafeString: rawHatch,
    escapeExpression,
    Utils: { members: { escapeExpression } },
    create: gives(() => engine),
    handlebars: () => engine,
  },
};

const wrapper: Api = { escaping: [{ argument: 0, option: ["compilerOptions", "noEscape"], offWhen: true }] };

export const handlebars: Library = {
  ...packages("handlebars handlebars/runtime hbs", engine),
  "express-handlebars": { ...wrapper, members: { "engine create ExpressHandlebars": wrapper } },
};
