// Eta 3 and 4. `render` takes a name and `renderString` a source.

import type { Api, EscapingOption, Sink } from "../kit/api.js";
import { classOf, packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";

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
    "render renderAsync": {
      sinks: [
        { kind: "template-name", argument: 0 },
        { kind: "context", argument: 1 },
      ],
    },
    "renderString renderStringAsync": {
      sinks: [
        { kind: "template-source", argument: 0 },
        { kind: "context", argument: 1 },
      ],
    },
    "compile compileToString": {
      sinks: [
        { kind: "template-source", argument: 0 },
        { kind: "options", argument: 1 },
      ],
    },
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
        sinks: [{ kind: "template-source", argument: 0 }, { kind: "context", argument: 1 }, settings],
        escaping: escapingAt(2),
      },
      "renderFile renderFileAsync": {
        sinks: [{ kind: "template-name", argument: 0 }, { kind: "context", argument: 1 }, settings],
        escaping: escapingAt(2),
      },
      "compile compileToString": {
        sinks: [
          { kind: "template-source", argument: 0 },
          { kind: "options", argument: 1 },
        ],
        escaping: escapingAt(1),
      },
      configure: { ...configure, escaping: escapingAt(0) },
      "config defaultConfig": config,
    },
  }),
};
