// React and Preact. Their raw hatch, `dangerouslySetInnerHTML`, is known wherever an element is made.

import type { Library } from "./api.js";
import { keepsArgument, packages } from "./common.js";

export const react: Library = {
  ...packages("react preact preact/compat preact/hooks", {
    members: {
      "createElement h": { behaviour: "element" },
      "memo forwardRef useCallback": keepsArgument,
      useMemo: { behaviour: "callsFirst" },
    },
  }),
  ...packages("react-dom/server preact-render-to-string", {
    behaviour: "render",
    members: { "render renderToString renderToStaticMarkup renderToStringAsync": { behaviour: "render" } },
  }),
};
