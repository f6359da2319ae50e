// The options of LiquidJS that change how a view is read.

import type { defaultOptions, Tokenizer } from "liquidjs";
import { liquidJs } from "./expressions.js";

export type Options = typeof defaultOptions;

export const TEXT_OPTIONS = [
  "tagDelimiterLeft",
  "tagDelimiterRight",
  "outputDelimiterLeft",
  "outputDelimiterRight",
  "keyValueSeparator",
] as const;

export const FLAG_OPTIONS = ["dynamicPartials", "jekyllInclude"] as const;

export type LiquidSyntax = Partial<Pick<Options, (typeof TEXT_OPTIONS | typeof FLAG_OPTIONS)[number]>>;

export function optionsFor(syntax: LiquidSyntax): Options {
  // Brackets are an error unless they group, so they may as well always do.
  return {
    ...liquidJs().defaultOptions,
    groupedExpressions: true,
    dynamicPartials: !syntax.jekyllInclude,
    ...syntax,
  };
}

export function tokenizerOf(text: string, range: [number, number], options: Options): Tokenizer {
  return new (liquidJs().Tokenizer)(text, options.operators, undefined, range, options.groupedExpressions);
}
