// Handlebars, and the Express wrappers that take its options.

import type { Api, Library } from "../kit/api.js";
import {
  classOf,
  COMPILE_SINKS,
  escapesHtml,
  gives,
  packages,
  PAGE_SINKS,
  rawHatch,
  VIEW_SINKS,
} from "../kit/common.js";
import type { TemplateSyntax } from "../kit/views/syntax.js";
import { handlebarsHoles } from "./mustache-holes.js";

export const HANDLEBARS_SYNTAX: TemplateSyntax = {
  // Comments, a tag after a backslash, and raw blocks.
  inert: /\{\{~?!--[^]*?--~?\}\}|\{\{~?![^]*?\}\}|(?<!\\)\\\{\{+|\{\{\{\{[^]*?\{\{\{\{\/[^{}]*\}\}\}\}/g,
  read: handlebarsHoles,
};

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
    registerHelper: { setsUp: { helpers: true } },
    SafeString: rawHatch,
    escapeExpression,
    Utils: { members: { escapeExpression } },
    create: gives(() => engine),
    handlebars: () => engine,
  },
};

/** hbs's own `compile` takes no options. */
const hbs: Api = {
  members: {
    ...engine.members,
    compile: { sinks: [{ kind: "template-source", argument: 0 }], template: HANDLEBARS_SYNTAX },
    create: gives(() => hbs),
  },
};

const wrapper: Api = {
  setsUp: { helpers: "helpers" },
  escaping: [{ argument: 0, option: ["compilerOptions", "noEscape"], offWhen: true }],
};

const viewEngine: Api = {
  members: {
    render: {
      sinks: [...VIEW_SINKS, { kind: "options", argument: 2 }],
      templateFile: { ...HANDLEBARS_SYNTAX, context: 1 },
    },
    renderView: { sinks: PAGE_SINKS, view: true },
    getTemplate: {
      sinks: [{ kind: "template-name", argument: 0 }],
      ...gives({ sinks: [{ kind: "context", argument: 0 }] }),
    },
    handlebars: engine,
  },
};

export const handlebars: Library = {
  packages: {
    ...packages("handlebars handlebars/runtime", engine),
    hbs,
    "express-handlebars": {
      ...wrapper,
      members: { engine: wrapper, "create ExpressHandlebars": { ...wrapper, ...classOf(viewEngine) } },
    },
  },
};
