// What the start of a file's path proves. It proves nothing until the path's `..` have been worked out.

import { proofsAbout } from "../../values/flow.js";
import { NONE, type Proof, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { changed, CLEAN, kindsOf, shapeOf } from "../../values/value.js";
import { test } from "./comparisons.js";

/** The result of `path.startsWith(start)`. */
export function pathStartsWith(path: Value, start: Value): Value {
  if (!(kindsOf(path) & (Kind.RESOLVED_PATH | Kind.RELATIVE_PATH))) return CLEAN;
  const confined = (form: number): readonly Proof[] =>
    proofsAbout(changed(CLEAN, { taints: path.taints.filter(({ kinds }) => kinds & form) }), Kind.NAME);
  if (/^\.(\.[/\\]?)?$/.test(shapeOf(start))) return test(NONE, confined(Kind.RELATIVE_PATH));
  const isFolder = !/^[/\\]?$/.test(shapeOf(start)) && !(kindsOf(start) & Kind.NAME);
  return isFolder ? test(confined(Kind.RESOLVED_PATH)) : CLEAN;
}
