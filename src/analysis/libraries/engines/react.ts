// React and Preact. Their raw hatch, `dangerouslySetInnerHTML`, is known wherever an element is made.

import { callBack } from "../../interpreter/calls.js";
import { NONE } from "../../values/heap.js";
import { keepsArgument, packages } from "../kit/common.js";
import { callElement, renderNode } from "../kit/elements.js";
import type { Library } from "../kit/library.js";

export const react: Library = {
  packages: {
    ...packages("react preact preact/compat preact/hooks", {
      members: {
        "createElement h": { behaviour: (call) => callElement(call) },
        "memo forwardRef useCallback": keepsArgument,
        useMemo: { behaviour: (call) => callBack(call, 0, NONE) },
      },
    }),
    ...packages("react-dom/server preact-render-to-string", {
      behaviour: renderNode,
      members: {
        "render renderToString renderToStaticMarkup renderToStringAsync": { behaviour: renderNode },
      },
    }),
  },
};
