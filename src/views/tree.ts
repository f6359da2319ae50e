// The one tree that every template language is read into. The linter runs it as a function.

/** Offsets into the view's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** JavaScript: the author's own, or translated from the engine's. A string among its parts is JavaScript too. */
export interface Code extends Span {
  readonly parts: readonly (string | Code | Body)[];
}

/** A piece of template inside an expression. */
export interface Body {
  /** `text` is what it renders to, as for a capture. `function` renders it at each call, as for a macro. */
  readonly as: "text" | "function";
  readonly parameters: readonly Parameter[];
  readonly body: readonly ViewNode[];
}

export interface Parameter {
  readonly name: string;
  readonly fallback?: Code;
}

export type ViewNode = Span &
  (
    | { readonly kind: "text"; readonly text: string }
    | { readonly kind: "comment"; readonly text: string }
    /** If it `escapes`, the value goes through the engine's escaper, which an option may have switched off. */
    | {
        readonly kind: "output";
        readonly value: Code;
        readonly escapes: boolean;
        /** Its value is another view, such as a component. */
        readonly isView?: boolean;
        /** It stands for another construct, such as a block, and the author wrote no raw hole. */
        readonly isImplied?: boolean;
      }
    /** Statements. They may open a block that a later script closes, unless they have a `body` to follow them. */
    | { readonly kind: "script"; readonly code: Code; readonly body?: readonly ViewNode[] }
    | { readonly kind: "binding"; readonly name: string; readonly value: Code }
    | Branch
    | Loop
    | Include
    /** The view's own text and outputs are then dropped, and its blocks fill those of the parent. */
    | { readonly kind: "extends"; readonly name: Code }
    | Block
  );

/** Inside it, the parent's version is `$view.super()`. */
export interface Block {
  readonly kind: "block";
  readonly name: string;
  readonly body: readonly ViewNode[];
}

export interface Branch {
  readonly kind: "branch";
  readonly arms: readonly { readonly test: Code; readonly body: readonly ViewNode[] }[];
  readonly otherwise: readonly ViewNode[];
}

export interface Loop {
  readonly kind: "loop";
  /** A name, or a JavaScript pattern. */
  readonly item: string;
  /** The name for the item's index, or for its key in a record. */
  readonly key?: string;
  readonly over: Code;
  readonly body: readonly ViewNode[];
  /** For when there are no items. */
  readonly otherwise: readonly ViewNode[];
}

export interface Include {
  readonly kind: "include";
  readonly name: Code;
  /**
   * What the other view sees: the very `scope` that it is included in, as if it were written there; a `copy` of
   * that scope; the `variables` that this view was given; or `nothing`.
   */
  readonly sees: "scope" | "copy" | "variables" | "nothing";
  /** A record of further variables. */
  readonly passes?: Code;
  /** It is no fault if there is no such view. */
  readonly isOptional?: boolean;
  /** These fill the other view's blocks, as those of a child would. */
  readonly blocks?: readonly Block[];
}

/** A view that its engine would refuse too. */
export class ViewSyntaxError extends Error {
  override readonly name = "ViewSyntaxError";
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}
