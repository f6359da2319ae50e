// What the compiler checks JSX and `h` against.

import type { Child, Safe } from "../core/values.js";
import type { Content, Keyed } from "./content.js";
import type { ElementAttributes, ElementProps } from "./elements.generated.js";
import type { GlobalAttributes } from "./global-attributes.js";

/**
 * `T` without its patterns, such as `data-${string}`. A value whose type is an interface never fits a
 * pattern, even when it has no such key, so it is checked against this as well.
 */
export type Named<T> = {
  [Key in keyof T as Record<never, never> extends Record<Key, true> ? never : Key]: T[Key];
};

/** The global attributes are checked; any other is taken as it comes. */
interface OpenProps extends GlobalAttributes, Content {
  [name: string]: unknown;
}

/** The second member admits the interfaces with which users declare their own elements. */
type CustomElementProps = OpenProps | (Named<GlobalAttributes> & Content & object);

/** What TypeScript checks JSX against. A namespace is the only form in which it looks for these. */
export declare namespace JSX {
  type Element = Safe;

  type ElementType = string | ((props: never) => Child);

  interface ElementChildrenAttribute {
    children: unknown;
  }

  interface IntrinsicAttributes {
    key?: Keyed["key"];
  }

  /**
   * Every element by name. Declare a custom element here to have its own attributes checked.
   *
   * @example
   * declare module "lintel" {
   *   namespace JSX {
   *     interface IntrinsicElements {
   *       "star-rating": GlobalAttributes & { stars: number };
   *     }
   *   }
   * }
   */
  interface IntrinsicElements extends ElementProps {
    [customElement: `${string}-${string}`]: CustomElementProps;
  }
}

/** `Omit` would let the patterns swallow the listed names that they match. */
type WithoutContent<Props> = { [Key in keyof Props as Exclude<Key, keyof Content>]: Props[Key] };

/**
 * One element's attributes, without its children.
 *
 * @example
 * const Link = (attributes: Attributes<"a">) => <a rel="noopener" {...attributes} />;
 */
export type Attributes<Tag extends keyof JSX.IntrinsicElements> = Tag extends keyof ElementAttributes
  ? ElementAttributes[Tag]
  : WithoutContent<JSX.IntrinsicElements[Tag]>;

/** Looks the tag up with `infer`: an index would make the compiler work out `Named` for every element. */
type TagProps<Tag extends string> =
  JSX.IntrinsicElements extends Record<Tag, infer Props>
    ? Props | Named<Props>
    : Tag extends `${string}-${string}`
      ? CustomElementProps
      : never;

/** The props of a component or a tag. A tag that is only known to be a string takes any attribute. */
export type PropsOf<T> = T extends (props: infer Props) => Child
  ? Props
  : string extends T
    ? CustomElementProps
    : T extends string
      ? TagProps<T>
      : never;
