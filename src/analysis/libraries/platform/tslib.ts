// The helpers that TypeScript writes into the JavaScript that it emits, or imports there from tslib.

import { mergeObjects } from "../../interpreter/builtins/globals.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { findField } from "../../interpreter/members.js";
import { NONE, type Value } from "../../values/heap.js";
import type { Api } from "../kit/api.js";
import { keepsArgument } from "../kit/common.js";
import type { Library } from "../kit/library.js";

const TSLIB: Api = {
  members: {
    __awaiter: { behaviour: coroutine },
    __importDefault: { behaviour: importDefault },
    __importStar: keepsArgument,
    __exportStar: {
      behaviour: (call) => mergeObjects(amended(call, { args: call.args.toReversed(), nodes: NONE })),
    },
    __assign: { behaviour: mergeObjects },
  },
};

export const tslib: Library = { packages: { tslib: TSLIB, co: { behaviour: coroutine } } };

/** Runs the last argument, a generator in which `yield` means `await`. */
function coroutine(call: Call): Value {
  const generator = argument(call, call.args.length - 1);
  for (const { closure } of generator.objects) if (closure) closure.isCoroutine = true;
  return invoke(amended(call, { args: NONE, nodes: NONE, self: argument(call, 0) }), generator);
}

function importDefault(call: Call): Value {
  const module = argument(call, 0);
  const hasDefault = module.objects.some((object) => findField(object, "default"));
  return hasDefault ? module : call.scope.run.newRecord({ default: module });
}
