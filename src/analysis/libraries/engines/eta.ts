// Eta 3 and 4. `render` takes a name and `renderString` a source.

import type { Api, EscapingOption, Library, Sink } from "../kit/api.js";
import { classOf, COMPILE_SINKS, packages, SOURCE_SINKS, VIEW_SINKS } from "../kit/common.js";
import { SCRIPTLETS } from "../kit/views/patterns.js";
import type { TemplateSyntax } from "../kit/views/syntax.js";

export const ETA_SYNTAX: TemplateSyntax = { inert: SCRIPTLETS.inert, rawHole: /<%[-_]?\s*~([^]*?)[-_]?%>/g };

const escaping: EscapingOption[] = [
  { argument: 0, option: ["autoEscape"], offWhen: false },
  { argument: 0, option: ["escapeFunction"], offWhen: "identity" },
];

const configure: Api = { escaping, sinks: [{ kind: "options", argument: 0 }], returns: "self" };

const config: Api = {
  members: { autoEscape: { assigned: { escaping: [{ argument: 0, option: [], offWhen: false }] } } },
};

const engine: Api = {
  members: {
    "render renderAsync": { sinks: VIEW_SINKS, templateFile: { ...ETA_SYNTAX, context: 1 } },
    "renderString renderStringAsync": { sinks: SOURCE_SINKS, template: { ...ETA_SYNTAX, context: 1 } },
    "compile compileToString": { sinks: COMPILE_SINKS, template: ETA_SYNTAX },
    loadTemplate: { sinks: [{ kind: "template-source", argument: 1 }] },
    "configure withConfig": configure,
    config,
  },
};

/** Version 2 takes settings with each call, and calls its escape function `e`. */
const escapingAt = (argument: number): EscapingOption[] => [
  { argument, option: ["autoEscape"], offWhen: false },
  { argument, option: ["e"], offWhen: "identity" },
];
const settings: Sink = { kind: "options", argument: 2 };

export const eta: Library = {
  packages: packages("eta eta/core", {
    members: {
      Eta: { ...configure, ...classOf(engine) },
      // Version 2 exported its functions, and its `render` took a source.
      "render renderAsync": {
        sinks: [...SOURCE_SINKS, settings],
        escaping: escapingAt(2),
        template: { ...ETA_SYNTAX, context: 1 },
      },
      "renderFile renderFileAsync": {
        sinks: [...VIEW_SINKS, settings],
        escaping: escapingAt(2),
        templateFile: { ...ETA_SYNTAX, context: 1 },
      },
      "compile compileToString": { sinks: COMPILE_SINKS, escaping: escapingAt(1), template: ETA_SYNTAX },
      configure: { ...configure, escaping: escapingAt(0) },
      "config defaultConfig": config,
    },
  }),
};
