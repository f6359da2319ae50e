// What the start of an address or of a file's path proves. A path's proves nothing until its `..` have been worked out.

import { isHarmlessStart } from "../../values/characters.js";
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

/** What follows for an address, if it starts with `start`. */
export function startProofs(address: Value, start: Value): readonly Proof[] {
  if (start.taints.some(({ kinds }) => kinds & Kind.SCHEME)) return NONE;
  const starts = start.constants.length > 0 ? start.constants.map(String) : [shapeOf(start)];
  // Past a fixed origin and its slash, the visitor no longer chooses the server.
  const fixesServer = starts.every((text) => /^https:\/\/[^/\0]+\/|^\/[^/\\\0]+\//.test(text));
  return proofsAbout(
    address,
    (fixesServer ? Kind.ADDRESS : 0) | (starts.every(isHarmlessStart) ? Kind.SCHEME : 0),
  );
}
