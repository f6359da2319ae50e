// Nunjucks. It escapes by default, and does not sandbox a template.

import type { Api, EscapingOption, Library } from "../kit/api.js";
import { chains, escapesHtml, gives, rawHatch, SOURCE_SINKS, VIEW_SINKS } from "../kit/common.js";
import { namesIn } from "../kit/views/patterns.js";
import type { TemplateSyntax } from "../kit/views/syntax.js";

export const NUNJUCKS_SYNTAX: TemplateSyntax = {
  // The filters that are listed leave markup as it is.
  rawHole:
    /\{\{-?([^|{}]*)(?:\|\s*(?:trim|lower|upper|nl2br|dump|string|default\([^()]*\))\s*)*\|\s*safe\s*-?\}\}/g,
  inert: /\{#[^]*?#\}|\{%-?\s*(raw|verbatim)\s*-?%\}[^]*?\{%-?\s*end\1\s*-?%\}/g,
  ownNames: (text) =>
    namesIn(
      text,
      /\{%-?\s*(?:(?:for|asyncEach|asyncAll)\s([\w, ]+?)\sin\s|set\s([\w, ]+)|(?:macro\s+\w+|call)\s*\(([^()]*)\))/g,
    ),
};

const off = (argument: number): EscapingOption => ({ argument, option: ["autoescape"], offWhen: false });

const renderers: Api["members"] = {
  render: { sinks: VIEW_SINKS, templateFile: { ...NUNJUCKS_SYNTAX, context: 1 } },
  renderString: { sinks: SOURCE_SINKS, template: { ...NUNJUCKS_SYNTAX, context: 1 } },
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
          template: NUNJUCKS_SYNTAX,
        },
        runtime: { members: { "SafeString markSafe": rawHatch } },
        lib: { members: { escape: escapesHtml } },
      },
    },
  },
};
