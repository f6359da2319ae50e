// One call: where it is, and what it hands over.

import type { ts } from "ts-morph";
import type { Value } from "../values/heap.js";
import { UNDEFINED } from "../values/value.js";
import type { Frame, Scope } from "./scope.js";

export interface Call {
  readonly scope: Scope;
  readonly node: ts.Node;
  readonly args: readonly Value[];
  /** The expression that each argument came from, where there is one. */
  readonly nodes: readonly (ts.Node | undefined)[];
  readonly self?: Value;
  /** What the parameters get beyond `args`; `undefined` unless given. */
  readonly others?: Value;
  readonly isNew?: boolean;
  /** The callee is a JSX tag. */
  readonly isComponent?: boolean;
  readonly isTagged?: boolean;
  /** The caller is a library, which may hold input that these arguments do not show. */
  readonly isEntry?: boolean;
  /** For `then` and `catch`: what the promise may be rejected with. */
  readonly rejection?: Value;
  readonly onReturn?: Frame["onReturn"];
}

/** Every part is there, in one order, so that the busiest calls share one hidden class, as values do. */
export function newCall(
  scope: Scope,
  node: ts.Node,
  args: Call["args"],
  nodes: Call["nodes"],
  others?: Value,
  self?: Value,
): Call {
  return {
    scope,
    node,
    args,
    nodes,
    self,
    others,
    isNew: undefined,
    isComponent: undefined,
    isTagged: undefined,
    isEntry: undefined,
    rejection: undefined,
    onReturn: undefined,
  };
}

/** A copy with some parts replaced. */
export function amended(call: Call, parts: Partial<Call>): Call {
  const {
    scope,
    node,
    args,
    nodes,
    self,
    others,
    isNew,
    isComponent,
    isTagged,
    isEntry,
    rejection,
    onReturn,
  } = call;
  return Object.assign(
    { scope, node, args, nodes, self, others, isNew, isComponent, isTagged, isEntry, rejection, onReturn },
    parts,
  );
}

export function argument(call: Call, index: number): Value {
  return call.args[index] ?? call.others ?? UNDEFINED;
}
