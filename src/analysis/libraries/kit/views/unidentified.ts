// A render call on a response that the analysis could not identify. Its view is still read, or else goes into the coverage.

import { ts } from "../../../../project/typescript.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { unwrap } from "../../../source/syntax.js";
import { ViewFile } from "../../../source/view-file.js";
import { NONE } from "../../../values/heap.js";
import { constant, stringOf } from "../../../values/value.js";
import type { Api } from "../api.js";
import type { Telltale } from "../library.js";
import { enginesInUse, extensionsFor, findViews, foldersIn } from "./finding.js";
import { viewSetting } from "./settings.js";

const RESPONSE = /(^_?|\.#?_?)(res|resp|response|reply|ctx)$/;

/** Takes a call for `page` if it names one of the project's views, or if its receiver has a response's customary name. */
export function rendersOnUnknown(page: Api): Telltale {
  return (call) => {
    const { run, file } = call.scope;
    const given = argument(call, 0);
    if (!run.hooks.setups || file instanceof ViewFile || call.args.length === 0 || given.objects.length > 0)
      return undefined;
    const folders = viewSetting(run, "folders");
    const isSetUp = folders.length > 0 || viewSetting(run, "extension").length > 0;
    if (!isSetUp && enginesInUse(run, file).length === 0) return undefined;
    if (RESPONSE.test(receiverOf(call))) return page;

    const name = stringOf(given);
    if (!name) return undefined;
    const search = {
      folders: foldersIn(run, file, [...folders, constant("views")]),
      extensions: extensionsFor(run, file, NONE),
    };
    return findViews(run, name, search).length > 0 ? page : undefined;
  };
}

/** The receiver as it is written, without the calls that are chained to it. */
export function receiverOf({ scope, node }: Call): string {
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  if (!ts.isPropertyAccessExpression(callee)) return "";
  let receiver = unwrap(callee.expression);
  while (ts.isCallExpression(receiver) && ts.isPropertyAccessExpression(receiver.expression))
    receiver = unwrap(receiver.expression.expression);
  return scope.file.textOf(receiver);
}
