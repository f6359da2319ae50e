// consolidate, which gives every engine one signature. The variables are the engine's options too.

import { constant } from "../../values/value.js";
import type { Api } from "../kit/api.js";
import { callModel } from "../kit/call.js";
import { packages } from "../kit/common.js";
import { coverageOf, gapAt } from "../kit/coverage.js";
import type { Library } from "../kit/library.js";
import { engineBehind } from "../kit/views/finding.js";
import { takesFile, takesSource } from "../kit/views/models.js";

function rendersWith(kind: "template-name" | "template-source"): Api {
  return {
    sinks: [{ kind, argument: 0 }],
    behaviour(call, part) {
      const { scope, node } = call;
      const name = part.path
        .replace(/\.render$/, "")
        .split(".")
        .at(-1)!;
      const engine = engineBehind(scope.run, constant(name));
      if (engine) {
        const takes = kind === "template-name" ? takesFile : takesSource;
        const { behaviour } = takes(() => engine, { variables: 1, options: [1] });
        return behaviour!(call, part, undefined);
      }
      const message = `lintel does not read ${name} templates, so what this one shows is unknown. Check its raw holes yourself.`;
      coverageOf(scope.run).gaps.push(gapAt(scope.site(node), "view", name, message));
      return callModel(call, { ...part, api: { sinks: [{ kind: "context", argument: 1 }] } }, undefined);
    },
  };
}

export const consolidate: Library = {
  packages: packages("consolidate @ladjs/consolidate", {
    members: { "requires clearCache": {} },
    otherMembers: { ...rendersWith("template-name"), members: { render: rendersWith("template-source") } },
  }),
};
