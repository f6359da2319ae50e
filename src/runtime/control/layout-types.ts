// The types of layouts. They are arranged so that names and props are inferred, with no type arguments.

import type { Child, Css, Js, Safe } from "../core/values.js";
import type { Mistake } from "../types/attribute-values.js";

/** Marks the result of a function made by `block()`, which tells a new block from an override. */
export interface Declared<Value> {
  readonly __lintel: "Block";
  readonly value: Value;
}

/** A block's content, not yet escaped: place it in a template, as a child or in an attribute. */
export type BlockContent = string | Safe | undefined | Iterable<BlockContent>;

/** The blocks of a page by name. Calling one gives its content in the most derived layout. */
export type Blocks<Values> = { readonly [Name in keyof Values]: () => Values[Name] };

/** A block that is declared with code or styles stays that; any other holds content. */
type ValueOf<Value> = 0 extends 1 & Value
  ? BlockContent
  : [Value] extends [Js]
    ? Js
    : [Value] extends [Css]
      ? Css
      : BlockContent;

/** A function that gives `any`, as one does that reads an untyped row, is an override. */
type IsDeclared<Fill> =
  Fill extends Gives<infer Result>
    ? 0 extends 1 & Result
      ? false
      : [Result] extends [never]
        ? false
        : [Result] extends [Declared<unknown>]
          ? true
          : false
    : false;

export type ValuesOf<Given> = {
  [Name in keyof Given as IsDeclared<Given[Name]> extends true ? Name : never]: Given[Name] extends (
    ...rest: never
  ) => Declared<infer Value>
    ? ValueOf<Value>
    : never;
};

/** Every prop that some block asks for. */
export type PropsOfBlocks<Given> = {
  [Name in keyof Given]: (
    props: Given[Name] extends (props: infer Props, blocks: never) => unknown ? Props : unknown,
  ) => void;
}[keyof Given] extends (props: infer All) => void
  ? All
  : never;

/**
 * Lends parameter types to the functions that leave them out. `CallableFunction` has no signature of its own,
 * so it takes no part in that, and admits a function that asks for props which the parent does not have.
 */
export type BlockDefinitions<Name extends string, Props, Values> = {
  readonly [Key in Name]:
    | Child
    | CallableFunction
    | ((
        props: Props,
        blocks: NoInfer<
          Blocks<Values & Record<Exclude<Name, keyof Values>, BlockContent>> & {
            /** The content that this block has in the layout being extended. */
            readonly super: () => Key extends keyof Values ? Values[Key] : undefined;
          }
        >,
      ) => unknown);
};

type Gives<Value> = (...rest: never) => Value;

/**
 * An override must name a block and give what that block holds. A new block must have a new name.
 * No branch has a signature, which would compete with that of `BlockDefinitions`.
 */
export type Checked<Given, Values> = {
  readonly [Name in keyof Given]: IsDeclared<Given[Name]> extends true
    ? Name extends keyof Values | "super"
      ? Mistake<"This name is taken. Override a block without block()">
      : unknown
    : Name extends keyof Values
      ? BlockContent extends Values[Name]
        ? Given[Name] extends Child | Gives<Child>
          ? unknown
          : Mistake<"This block holds content: text, markup, or a list or promise of them">
        : Given[Name] extends Values[Name] | Gives<Values[Name]>
          ? unknown
          : Mistake<"This block holds js or css, as its declaration does">
      : Mistake<"No such block. Check its spelling, or declare it with block()">;
};

/** The same type, spelled out, so that editors and errors show its members and not how it was derived. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type PropsArgument<Props> = object extends Props ? [props?: Props] : [props: Props];

/** A page with named blocks. Call it, or write it as a tag, to get the whole page. */
export interface Layout<Props, Values, Result = Safe> {
  (...props: PropsArgument<Props>): Result;

  /**
   * A layout with these blocks changed. Content, or a function that makes it, overrides a block, and `block(…)` declares a new one.
   * The new layout takes the props that its blocks ask for, and its parent's too.
   */
  extend<Name extends string, Given>(
    blocks: Given & BlockDefinitions<Name, Props, Values> & NoInfer<Checked<Given, Values>>,
  ): Layout<Flat<Props & PropsOfBlocks<Given>>, Flat<Values & ValuesOf<Given>>, Result>;

  /** The content of one block, or of several in the order given. Nothing else of the page runs. */
  only(names: keyof Values | readonly (keyof Values)[], ...props: PropsArgument<Props>): BlockContent;
}
