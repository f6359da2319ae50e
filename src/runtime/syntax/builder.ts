// Makes the functions of `lintel/tags`.

import type { ElementAttributes } from "../types/elements.generated.js";
import type { Named } from "../types/jsx.js";
import { createNode } from "./jsx.js";
import type { Child, Safe } from "../core/values.js";

type Tag = keyof ElementAttributes;

type BuilderAttributes<T extends Tag> = ElementAttributes[T] | Named<ElementAttributes[T]> | null;

/**
 * Builds an element. The attributes always come first, so that data is never taken for them.
 *
 * @example
 * div({ class: "note" }, p({}, "hi"));
 */
export type Builder<T extends Tag, Children = Child> = (
  attributes?: BuilderAttributes<T>,
  ...children: Children[]
) => Safe;

/** Builds an element that has no children, such as `br()`. */
export type VoidBuilder<T extends Tag> = (attributes?: BuilderAttributes<T>) => Safe;

export function builder(name: Tag): (attributes?: object | null, ...children: unknown[]) => Safe {
  return (attributes, ...children) => createNode(name, attributes, children);
}
