// React, Preact and vhtml, and htm, which writes their elements as a template. Their raw hatch, `dangerouslySetInnerHTML`, is known wherever an element is made.

import type { Call } from "../../interpreter/call.js";
import { callBack, callUnknown } from "../../interpreter/calls.js";
import { NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import type { Api, JsxRuntime } from "../kit/api.js";
import { keepsArgument, packages } from "../kit/common.js";
import { elementFactory, renderNode } from "../kit/elements.js";
import type { Library } from "../kit/library.js";
import { callElementTag, elementTag } from "../kit/tags.js";

const IN_SCRIPT =
  'Write it with `dangerouslySetInnerHTML`, outside any quotes, as `JSON.stringify(value).replaceAll("<", "\\\\u003c")`, or pass it in a `data-` attribute';

/** Handlers are for the browser, so neither writes one. */
const HANDLER = /^on./;

const REACT: JsxRuntime = {
  sources: ["react", "react/jsx-runtime", "@emotion/react"],
  escapes: { text: `&<>"'`, attribute: `&<>"'` },
  // It writes a script's or a style's children as they are, but for their end tag.
  clearsInCode: Kind.ANY_TAG,
  drops: HANDLER,
  blocksScriptAddressesFrom: 19,
};

const PREACT: JsxRuntime = {
  sources: ["preact", "preact/compat", "preact/jsx-runtime"],
  escapes: { text: '&<"', attribute: '&<"' },
  drops: HANDLER,
  cures: { script: IN_SCRIPT },
};

const VHTML: JsxRuntime = {
  sources: ["vhtml"],
  escapes: { text: `&<>"'`, attribute: `&<>"'` },
  cures: { script: IN_SCRIPT },
};

function likeReact(runtime: JsxRuntime): Api {
  return {
    members: {
      "createElement h": elementFactory(runtime),
      "memo forwardRef useCallback": keepsArgument,
      useMemo: { behaviour: (call) => callBack(call, 0, NONE) },
    },
  };
}

/** What `htm.bind(h)` gives is called with `h` for its `this`. */
function boundTag(call: Call): Value {
  const runtime = call.self?.objects[0]?.library?.api?.createsElements;
  return runtime ? callElementTag(call, runtime) : callUnknown(call);
}

export const react: Library = {
  jsx: [REACT, PREACT, VHTML],
  packages: {
    react: likeReact(REACT),
    ...packages("preact preact/compat preact/hooks", likeReact(PREACT)),
    vhtml: elementFactory(VHTML),
    ...packages("htm htm/mini", { behaviour: boundTag }),
    "htm/react": { members: { html: elementTag(REACT) } },
    ...packages("htm/preact htm/preact/standalone", {
      members: { html: elementTag(PREACT), h: elementFactory(PREACT) },
    }),
    ...packages("react-dom/server preact-render-to-string", {
      behaviour: renderNode,
      members: {
        "render renderToString renderToStaticMarkup renderToStringAsync": { behaviour: renderNode },
      },
    }),
  },
};
