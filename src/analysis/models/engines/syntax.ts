// How a model describes an engine's templates.

export interface TemplateSyntax {
  /** Matches a hole that the author marked as raw; its first group that matched is the expression. */
  readonly rawHole?: RegExp;
  /** Matches a hole that is raw because the engine does not escape by default. */
  readonly plainHole?: RegExp;
}

export interface TemplateUse extends TemplateSyntax {
  /** The argument that holds the variables. Without it, the result is a function that takes them. */
  readonly context?: number;
}
