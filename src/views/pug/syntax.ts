// What pug-lexer and pug-parser give. They ship no types.

export interface Located {
  readonly line: number;
  readonly column: number;
}

export interface Token {
  type: string;
  val?: string;
  readonly buffer?: boolean;
  readonly loc: { readonly start: Located; readonly end: Located };
}

export interface Lexer {
  input: string;
  lineno: number;
  colno: number;
  /** It reads the inside of `#[…]`. */
  readonly interpolated: boolean;
}

export interface Parser {
  peek(): Token;
  attrs(): Attribute[];
}

export interface Attribute extends Located {
  readonly name: string;
  readonly val: string | true;
  readonly mustEscape: boolean;
}

export interface Block {
  readonly type: "Block";
  readonly nodes: readonly (PugNode | Block)[];
}

/** A tag, or a call of a mixin. */
export interface Element extends Located {
  readonly attrs: Attribute[];
  readonly attributeBlocks: readonly (Located & { readonly val: string })[];
  readonly block: Block | null;
}

export interface Tag extends Element {
  readonly type: "Tag" | "InterpolatedTag";
  readonly name?: string;
  readonly expr?: string;
  readonly selfClosing: boolean;
}

export interface Mixin extends Element {
  readonly type: "Mixin";
  readonly name: string;
  readonly args: string | null;
  readonly call: boolean;
}

export interface Conditional extends Located {
  readonly type: "Conditional";
  readonly test: string;
  readonly consequent: Block;
  readonly alternate: Conditional | Block | null;
}

export interface Case extends Located {
  readonly type: "Case";
  readonly expr: string;
  readonly block: {
    readonly nodes: readonly (Located & { readonly expr: string; readonly block?: Block })[];
  };
}

export interface Script extends Located {
  readonly type: "Code";
  readonly val: string;
  readonly buffer: boolean;
  readonly mustEscape: boolean;
  readonly block?: Block;
}

export interface NamedBlock extends Located {
  readonly type: "NamedBlock";
  readonly name: string;
  readonly mode: "replace" | "append" | "prepend";
  readonly nodes: Block["nodes"];
}

export interface Inclusion extends Located {
  readonly type: "Include" | "RawInclude" | "Extends";
  readonly file: Located;
  readonly block?: Block;
  readonly filters?: readonly { readonly name: string }[];
}

export interface Each extends Located {
  readonly type: "Each" | "EachOf";
  readonly obj: string;
  readonly val: string;
  readonly key?: string | null;
  readonly block: Block;
  readonly alternate?: Block;
}

export interface Filter extends Located {
  readonly type: "Filter";
  readonly name: string;
  readonly block: Block;
}

export type PugNode =
  | Tag
  | Mixin
  | Conditional
  | Case
  | Script
  | NamedBlock
  | Inclusion
  | Each
  | Filter
  | (Located &
      (
        | { readonly type: "Text" | "Doctype"; readonly val: string }
        | { readonly type: "Comment" | "BlockComment"; readonly val: string; readonly block?: Block }
        | { readonly type: "While"; readonly test: string; readonly block: Block }
        | { readonly type: "MixinBlock" | "YieldBlock" }
      ));
