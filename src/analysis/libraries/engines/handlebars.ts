// Handlebars, and the Express wrappers that take its options.

import type { Api } from "../kit/api.js";
import { classOf, escapesHtml, gives, packages, rawHatch } from "../kit/common.js";
import type { Library } from "../kit/library.js";

const escapeExpression: Api = {
  ...escapesHtml,
  assigned: { escaping: [{ argument: 0, option: [], offWhen: "identity" }] },
};

const engine: Api = {
  members: {
    "compile precompile": {
      sinks: [
        { kind: "template-source", argument: 0 },
        { kind: "options", argument: 1 },
      ],
      escaping: [{ argument: 1, option: ["noEscape"], offWhen: true }],
    },
    registerPartial: {
      sinks: [
        { kind: "template-source", argument: 0, eachField: true },
        { kind: "template-source", argument: 1 },
      ],
    },
    registerHelper: {},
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
    compile: { sinks: [{ kind: "template-source", argument: 0 }] },
    create: gives(() => hbs),
  },
};

const wrapper: Api = {
  escaping: [{ argument: 0, option: ["compilerOptions", "noEscape"], offWhen: true }],
};

const viewEngine: Api = {
  members: {
    render: {
      sinks: [
        { kind: "template-name", argument: 0 },
        { kind: "context", argument: 1 },
        { kind: "options", argument: 2 },
      ],
    },
    renderView: {
      sinks: [
        { kind: "template-name", argument: 0 },
        { kind: "context", argument: 1 },
        { kind: "template-name", argument: 1, field: "layout" },
      ],
    },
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
