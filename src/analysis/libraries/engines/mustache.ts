// Mustache. Escaping is a function, which can be replaced for one call or for all.

import { escapesHtml } from "../kit/common.js";
import type { Library } from "../kit/library.js";

export const mustache: Library = {
  packages: {
    mustache: {
      members: {
        render: {
          sinks: [
            { kind: "template-source", argument: 0 },
            { kind: "context", argument: 1 },
            { kind: "template-source", argument: 2, eachField: true },
            { kind: "options", argument: 3 },
          ],
          escaping: [{ argument: 3, option: ["escape"], offWhen: "identity" }],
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
