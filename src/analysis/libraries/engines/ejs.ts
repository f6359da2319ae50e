// EJS. Without a third argument, `render` also takes its options from the variables.

import type { EscapingOption, Library } from "../kit/api.js";
import { COMPILE_SINKS, escapesHtml, SOURCE_SINKS, VIEW_SINKS } from "../kit/common.js";
import { SCRIPTLETS } from "../kit/views/patterns.js";
import type { TemplateSyntax } from "../kit/views/syntax.js";

export const EJS_SYNTAX: TemplateSyntax = { ...SCRIPTLETS, rawHole: /<%-([^]*?)[-_]?%>/g };

const escaping = (argument: number): EscapingOption[] =>
  ["escape", "escapeFunction"].map((name) => ({ argument, option: [name], offWhen: "identity" }));

export const ejs: Library = {
  packages: {
    ejs: {
      members: {
        render: {
          sinks: [...SOURCE_SINKS, { kind: "options", argument: 2 }],
          escaping: escaping(2),
          template: { ...EJS_SYNTAX, context: 1 },
        },
        renderFile: {
          sinks: [...VIEW_SINKS, { kind: "options", argument: 2 }],
          escaping: escaping(2),
          templateFile: { ...EJS_SYNTAX, context: 1 },
        },
        "compile Template": { sinks: COMPILE_SINKS, escaping: escaping(1), template: EJS_SYNTAX },
        escapeXML: {
          ...escapesHtml,
          assigned: { escaping: [{ argument: 0, option: [], offWhen: "identity" }] },
        },
      },
    },
  },
};
