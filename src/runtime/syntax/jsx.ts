// JSX and its hand-written form, `h`.

import type { PropsOf } from "../types/jsx.js";
import { contentOf } from "../core/children.js";
import { type Props, writeElement } from "../core/element.js";
import { LintelError, NOWHERE, tracedTo } from "../core/error.js";
import { describe, isRecord } from "../core/inspect.js";
import { Markup } from "../core/markup.js";
import { excuseAll, excuseProps } from "../core/rejections.js";
import { elementRule } from "../core/rules.js";
import type { Child, Component, Safe } from "../core/values.js";

/** What compilers call for each JSX tag. They take `key` out of the props; a component gets it back. */
export function jsx(type: string | Component<never>, props: object, key?: unknown): Safe {
  if (typeof type === "string") return element(type, props as Props, undefined);
  return component(type, key === undefined ? props : { ...props, key });
}

function element(tag: string, props: Props, children: unknown): Safe {
  try {
    return new Markup(writeElement(elementRule(tag), props, children));
  } catch (error) {
    excuseAll([children, Object.values(props)]);
    throw tracedTo(element, error);
  }
}

/** Within the call stack of each engine, for components that make few calls of their own. */
const MAX_COMPONENTS = 2000;
/** A stack that runs out under this many components does so because of them. */
const MANY_COMPONENTS = 100;

let depth = 0;

function component(type: Component<never>, props: object): Safe {
  // The component may place its children late, or never.
  excuseAll((props as Props)["children"]);
  excuseProps(props);
  if (typeof type !== "function") throw invalidType(type);
  if (depth >= MAX_COMPONENTS) throw tooDeep();
  let result: Child;
  depth++;
  try {
    result = type(props as never);
  } catch (error) {
    const isOverflow = error instanceof RangeError && error.message.includes("call stack");
    throw isOverflow && depth > MANY_COMPONENTS ? tooDeep() : error;
  } finally {
    depth--;
  }
  return result instanceof Markup ? result : Fragment({ children: result });
}

function tooDeep(): LintelError {
  const limit = `The limit is ${MAX_COMPONENTS}, or what the call stack holds.`;
  const fix = "Give the recursion an end, or cut the data off at some depth.";
  return new LintelError("too-deep", `Components are nested too deep. ${limit} ${fix}`);
}

function invalidType(type: unknown): LintelError {
  const message = `A tag is an element's name or a function, not ${describe(type)}. Check its import.`;
  return new LintelError("invalid-tag", message);
}

/** Groups children without an element: `<>…</>`. */
export function Fragment(props: { readonly children?: Child }): Safe {
  try {
    return new Markup(contentOf(props.children, NOWHERE));
  } catch (error) {
    excuseAll(props.children);
    throw tracedTo(Fragment, error);
  }
}

/** One child argument. Several are passed on as a list, so any child will do where a list of them would. */
type ChildOf<P> = P extends { readonly children?: infer Children }
  ? Iterable<Child> extends Children
    ? Child
    : Children
  : never;

/** `Omit` would let the patterns swallow the listed names that they match. */
type PropsArgument<P> = { [Key in keyof P as Exclude<Key, "children">]: P[Key] } & {
  readonly children?: "children" extends keyof P ? P["children"] : never;
};

/** JSX as a function call: `h("a", { href }, "text")`. A name that is only known to be a string takes any attribute. */
export function h<Tag extends string>(
  tag: Tag,
  attributes?: NoInfer<PropsOf<Tag>> | null,
  ...children: NoInfer<ChildOf<PropsOf<Tag>>>[]
): Safe;
/** JSX as a function call: `h(Component, props, ...children)`. */
export function h<P>(
  component: Component<P>,
  ...rest: object extends PropsArgument<P>
    ? [props?: NoInfer<PropsArgument<P>> | null, ...children: NoInfer<ChildOf<P>>[]]
    : [props: NoInfer<PropsArgument<P>>, ...children: NoInfer<ChildOf<P>>[]]
): Safe;
export function h(type: string | Component<never>, props?: unknown, ...children: unknown[]): Safe {
  return createNode(type, props, children);
}

/** The quick answer for an object literal. */
function isPlain(value: unknown): value is Props {
  const { constructor, [Symbol.iterator]: iterate } = value as Iterable<unknown>;
  return constructor === Object && iterate === undefined;
}

const NO_PROPS: Props = {};

export function createNode(
  type: string | Component<never>,
  props: unknown,
  children: readonly unknown[],
): Safe {
  if (props !== undefined && props !== null && !isPlain(props) && !isRecord(props)) {
    const message = `Attributes come first, in an object, but this is ${describe(props)}. Pass {} before the children.`;
    throw new LintelError("invalid-argument", message, { tag: typeof type === "string" ? type : undefined });
  }
  const given = children.length > 1 ? children : children[0];
  if (typeof type === "string")
    return element(type, props ?? NO_PROPS, children.length === 0 ? undefined : (given ?? false));
  return component(type, children.length === 0 ? (props ?? {}) : { ...props, children: given });
}

/**
 * What compilers call for a tag that has `key` after a spread. Write `h` by hand.
 * Development builds add `__self` and `__source`, which are not the author's props.
 */
export function createElement(
  type: string | Component<never>,
  props: object | null,
  ...children: unknown[]
): Safe {
  const own: Record<string, unknown> = { ...props };
  delete own["__self"];
  delete own["__source"];
  return createNode(type, own, children);
}
