// Calls into a package that has no model.

import { callBuiltInMethod } from "../../interpreter/builtins/methods.js";
import { amended, type Call } from "../../interpreter/call.js";
import { callUnknown, invoke } from "../../interpreter/calls.js";
import { ViewFile } from "../../source/view-file.js";
import type { Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { textFrom } from "../../values/text.js";
import { join, joinAll, UNKNOWN } from "../../values/value.js";
import type { LibraryPart } from "./api.js";

const RESHAPES_TEXT =
  /markdown|(^|[^a-z])md($|[^a-z])|textile|bbcode|asciidoc|to-?html|linkify|autolink|emoji|smartypants|typograph|truncate|ellips|(^|[^a-z])trim|capitali[sz]e|title-?case|(upper|lower)-?case|pluralize|word-?wrap|nl2br|minif|beautify/i;

const MAY_CURE = /saniti[sz]|escape|purif|safe|clean|encode|strip|xss/i;

/** Guesses from an import's path, such as `some-markdown.render`, that a package without a model passes text on. */
function isTextTransform(path: string): boolean {
  return RESHAPES_TEXT.test(path) && !MAY_CURE.test(path);
}

export function callUnmodelled(call: Call, { path, holder }: LibraryPart): Value {
  const name = path.slice(path.lastIndexOf(".") + 1);
  const isData =
    holder !== undefined && holder.library?.api === undefined && holder.library?.holder !== undefined;
  if (isData) return callBuiltInMethod(amended(call, { self: UNKNOWN }), name, undefined);

  const [first] = call.args;
  const unseen = callUnknown(call);
  if (first?.objects.some((object) => object.closure) && !call.isNew) {
    // Most likely a wrapper, such as one that catches an async handler's errors.
    return call.scope.run.newFunction((inner) => join(invoke(inner, first), UNKNOWN), first);
  }
  return first && !call.isNew && isTextTransform(path) ? join(textFrom(first), UNKNOWN) : unseen;
}

/** In a view, a helper that is out of sight is there to be printed, so it passes on what it is given. */
export function unseenResult({ scope, args }: Call): Value {
  return scope.file instanceof ViewFile ? join(textFrom(joinAll(args), Kind.SECRET), UNKNOWN) : UNKNOWN;
}
