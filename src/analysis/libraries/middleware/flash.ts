// Flash messages, which one request leaves in the session for the next.

import { CLEAN, joinAll, storedValue } from "../../values/value.js";
import type { Api } from "../kit/api.js";
import { nameOf } from "../kit/results.js";
import { checkLeaving } from "../kit/unseen/leaving.js";

/** `req.flash(type, message)` leaves one, and `req.flash(type)` takes them. */
export const flash: Api = {
  behaviour(call, part) {
    const { scope, node, args } = call;
    if (args.length < 2) return storedValue(scope.site(node));
    checkLeaving(call, () => nameOf(call, part));
    scope.run.hooks.onWrite?.({ node, target: "", field: "flash", value: joinAll(args.slice(1)) });
    return CLEAN;
  },
};
