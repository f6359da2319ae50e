// How a model describes an engine's templates.

/** In a path: each element or field of what came before. No template can spell a key like these two. */
export const EACH = "\0each";
/** In a path: each element if what came before is a list, and otherwise that value itself. */
export const SECTION = "\0section";

export interface Variable {
  /** The keys that lead to it from the template's variables. */
  readonly path: readonly string[];
  /** Where Mustache looks next, if a section's value lacks the name. */
  readonly otherwise?: Variable;
}

export interface HelperCall {
  readonly helper: string;
  /** A literal, or anything else that cannot be followed, is missing. */
  readonly args: readonly (Expression | undefined)[];
}

export type Expression = Variable | HelperCall;

export interface Hole {
  readonly written: string;
  readonly expression: Expression;
  /** `plain` is raw because the engine does not escape by default. An escaped hole matters for its helper. */
  readonly output: "raw" | "plain" | "escaped";
}

export interface TemplateSyntax {
  /** Matches a hole that the author marked as raw; its first group that matched is the expression. */
  readonly rawHole?: RegExp;
  /** Matches a hole that is raw because the engine does not escape by default. */
  readonly plainHole?: RegExp;
  /** Matches a comment, or other text whose holes are not filled. */
  readonly inert?: RegExp;
  /** Finds the names that a template binds for itself, which hide the variables that it is given. */
  readonly ownNames?: (text: string) => readonly string[];
  /** Finds the holes, for a language that takes more than `rawHole`. */
  readonly read?: (text: string) => readonly Hole[];
  /** Its output is HTML even if its source holds no tag. */
  readonly writesTags?: true;
}

export interface TemplateUse extends TemplateSyntax {
  /** The argument that holds the variables. Without it, the result is a function that takes them. */
  readonly context?: number;
}

/** An engine that a framework's `render` may lead to. */
export interface ViewEngine {
  readonly syntax: TemplateSyntax;
  readonly extensions: readonly string[];
  /** The packages that show that a project uses it. */
  readonly packages: readonly string[];
}

/** What a call tells an engine, for the templates that it renders later. */
export type EngineSetup =
  /** It takes a helper's name and function or a table of them, or else has such a table in this option. */
  | { readonly helpers: true | string }
  /** It hands a framework the Liquid engine, which escapes nothing. */
  | { readonly unescapedViews: true };
