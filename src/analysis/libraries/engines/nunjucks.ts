// Nunjucks. It escapes by default, and does not sandbox a template.

import type { Api, EscapingOption } from "../kit/api.js";
import { chains, escapesHtml, gives, rawHatch } from "../kit/common.js";
import type { Library } from "../kit/library.js";

const off = (argument: number): EscapingOption => ({ argument, option: ["autoescape"], offWhen: false });

const renderers: Api["members"] = {
  render: {
    sinks: [
      { kind: "template-name", argument: 0 },
      { kind: "context", argument: 1 },
    ],
  },
  renderString: {
    sinks: [
      { kind: "template-source", argument: 0 },
      { kind: "context", argument: 1 },
    ],
  },
};

const environment: Api = {
  members: {
    ...renderers,
    getTemplate: {
      sinks: [{ kind: "template-name", argument: 0 }],
      ...gives({ members: { render: { sinks: [{ kind: "context", argument: 0 }] } } }),
    },
    addGlobal: { sinks: [{ kind: "page", argument: 1 }], returns: "self" },
    "addFilter addExtension": chains,
    opts: {
      members: { autoescape: { assigned: { escaping: [{ argument: 0, option: [], offWhen: false }] } } },
    },
  },
};

export const nunjucks: Library = {
  packages: {
    nunjucks: {
      members: {
        ...renderers,
        "configure Environment": {
          ...gives(environment),
          instance: environment,
          escaping: [off(0), off(1)],
          sinks: [{ kind: "options", argument: 1 }],
        },
        "compile Template precompileString": {
          sinks: [{ kind: "template-source", argument: 0 }],
        },
        runtime: { members: { "SafeString markSafe": rawHatch } },
        lib: { members: { escape: escapesHtml } },
      },
    },
  },
};
