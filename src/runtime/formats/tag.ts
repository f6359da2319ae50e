// Makes the template tag of a format.

import { LintelError } from "../core/error.js";
import { type Format, Output } from "../core/formatted.js";
import { interleave, sequence } from "../syntax/html/sequence.js";
import { describe } from "../core/inspect.js";
import { excuseAll } from "../core/rejections.js";
import { cookedLiterals, oncePerCallSite } from "../core/template.js";
import type { Child, Formatted } from "../core/values.js";
import { holeContent, type Position } from "./holes.js";
import type { Region } from "./regions.js";

/** The template tag of a format. The literal parts are yours; each hole is escaped by the format's rule. */
export interface FormatTag<Name extends string = string> {
  (strings: TemplateStringsArray, ...values: readonly Child[]): Formatted<Name>;
  /** Trusts a string as finished output of this format, as `safe()` does for HTML. */
  readonly safe: (output: string, reason?: string) => Formatted<Name>;
}

export interface Syntax extends Format {
  /** The position of each hole. It throws for one that has no sound encoding. */
  positionsOf(literals: readonly string[]): readonly Position[];
  /** Tells white space that is layout from white space that is content. Without it, all is text. */
  regionsOf?: (source: string) => Region[];
}

const syntaxes = new WeakMap<object, Syntax>();

export function syntaxOf(tag: object): Syntax | undefined {
  return syntaxes.get(tag);
}

/** `prepare` may change the white space in each template's literal parts. */
export function formatTag<Name extends string>(
  syntax: Syntax,
  prepare: (literals: readonly string[]) => readonly string[] = (literals) => literals,
): FormatTag<Name> {
  const format: Format = {
    ...syntax,
    contentOf: (value) => holeContent(value, syntax, syntax.positionsOf(["", ""])[0] as Position),
  };
  const planOf = oncePerCallSite(syntax.name, (strings) => {
    const literals = prepare(cookedLiterals(strings));
    const positions = syntax.positionsOf(literals);
    return sequence(
      interleave({ literals, first: 0 }, (hole) => {
        const position = positions[hole] as Position;
        return (values) => holeContent(values[hole], syntax, position);
      }),
    );
  });
  const tag = (strings: TemplateStringsArray, ...values: readonly Child[]): Formatted<Name> => {
    try {
      return new Output<Name>(format, planOf(strings)(values));
    } catch (error) {
      excuseAll(values);
      throw error;
    }
  };
  const safe = (output: unknown): Formatted<Name> => {
    if (typeof output === "string") return new Output<Name>(format, output);
    throw new LintelError(
      "invalid-argument",
      `${syntax.name}.safe() takes a string, not ${describe(output)}.`,
    );
  };
  syntaxes.set(tag, syntax);
  return Object.assign(tag, { safe });
}
