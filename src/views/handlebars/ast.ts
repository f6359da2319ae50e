// The parser's tree. Its own declarations are no union, so they cannot be told apart by `type`.

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Located {
  readonly loc: { readonly start: Position; readonly end: Position };
}

export interface Program {
  readonly body: readonly Statement[];
  readonly blockParams?: readonly string[];
}

export interface Path extends Located {
  readonly type: "PathExpression";
  readonly original: string;
  readonly parts: readonly string[];
  /** How many `../` it starts with. */
  readonly depth: number;
  /** It starts with `@`. */
  readonly data: boolean;
}

interface Literal extends Located {
  readonly type: "StringLiteral" | "NumberLiteral" | "BooleanLiteral" | "UndefinedLiteral" | "NullLiteral";
  readonly original: string | number | boolean | null | undefined;
}

interface Arguments extends Located {
  readonly params: readonly Expression[];
  readonly hash?: Located & {
    readonly pairs: readonly { readonly key: string; readonly value: Expression }[];
  };
}

export interface Invocation extends Arguments {
  readonly path: Expression;
}

export type Expression = Path | Literal | (Invocation & { readonly type: "SubExpression" });

export interface Block extends Invocation {
  readonly program?: Program;
  readonly inverse?: Program;
}

export type Statement =
  | (Located & { readonly type: "ContentStatement"; readonly value: string })
  | (Located & { readonly type: "CommentStatement"; readonly value: string })
  | (Invocation & { readonly type: "MustacheStatement"; readonly escaped: boolean })
  | (Invocation & { readonly type: "Decorator" })
  | (Block & { readonly type: "BlockStatement" })
  | (Block & { readonly type: "DecoratorBlock" })
  | (Arguments & { readonly type: "PartialStatement"; readonly name: Expression })
  | (Arguments & {
      readonly type: "PartialBlockStatement";
      readonly name: Expression;
      readonly program: Program;
    });
