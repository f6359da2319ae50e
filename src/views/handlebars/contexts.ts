// The nodes for a language that looks names up in a stack of contexts: Handlebars, and Mustache before it.
// A context is a variable, named for how deep its block is. `analysis/…/handlebars/contexts.ts` gives it meaning.

import { code, identifierFor, quoted, RUNTIME } from "../code.js";
import type { Body, Code, Span, ViewNode } from "../tree.js";

const nameAt = (depth: number): string => `@${depth}`;

export const contextAt = (depth: number): string => identifierFor(nameAt(depth));

export function declared(span: Span, pattern: string, value: string | Code): ViewNode {
  return { kind: "script", ...span, code: code(span)`;const ${pattern} = ${value};` };
}

/** The first node of every view. */
export function outermostContext(): ViewNode {
  return declared({ start: 0, end: 0 }, contextAt(0), `${RUNTIME}.context()`);
}

/** The variable that holds what the helper of a block at this depth has done. */
export const sectionAt = (depth: number): string => `$section${depth}`;

export interface Section {
  /** The opening tag. */
  readonly tag: Span;
  /** Calls the helper. */
  readonly call: Code;
  readonly body: readonly ViewNode[];
  readonly otherwise: readonly ViewNode[];
}

/** A block that a helper or a value controls. It is asked first, and then the bodies follow as plain branches. */
export function sectionNode(span: Span, depth: number, { tag, call, body, otherwise }: Section): ViewNode {
  const field = (name: string): Code => code(tag)`${sectionAt(depth)}.${name}`;
  const written = (name: string): ViewNode => ({
    kind: "branch",
    ...tag,
    arms: [
      {
        test: field(name),
        body: [{ kind: "output", ...tag, value: field(name), escapes: false, isImplied: true }],
      },
    ],
    otherwise: [],
  });
  const inside = (name: string): ViewNode => declared(tag, contextAt(depth + 1), field(name));
  const arms = [
    { test: field("shows"), body: [inside("context"), written("before"), ...body, written("after")] },
    { test: field("showsOtherwise"), body: [inside("otherContext"), ...otherwise] },
  ];
  return scoped(span, [
    declared(tag, sectionAt(depth), call),
    written("own"),
    { kind: "branch", ...span, arms, otherwise: [] },
  ]);
}

/** A hole's value after the helpers of the blocks round it, which may clean what they are given. */
export function throughSections(span: Span, depths: readonly number[], value: Code): Code {
  return depths.reduceRight((inner, depth) => code(span)`${sectionAt(depth)}.clean(${inner})`, value);
}

export function scoped(span: Span, body: readonly ViewNode[]): ViewNode {
  return { kind: "script", ...span, code: code({ start: span.start, end: span.start })`;`, body };
}

/** A partial that is written in a view. `body` was read one deeper than `depth`. */
export function inlinePartial(depth: number, body: readonly ViewNode[]): Body {
  return { as: "function", parameters: [{ name: nameAt(depth + 1) }], body };
}

/** Renders the inline partial of that name, or else `otherwise`. */
export function unlessInline(
  span: Span,
  name: Code,
  context: string,
  otherwise: readonly ViewNode[],
): ViewNode {
  const test = code(span)`!${RUNTIME}.inline(${context}, ${name})`;
  return { kind: "branch", ...span, arms: [{ test, body: otherwise }], otherwise: [] };
}

/** The variable through which a partial gets its context. No template can spell it. */
export const PASSED_CONTEXT = "\0context";

export function partialNode(span: Span, name: Code, context: Code, isOptional = false): ViewNode {
  const passes = code(span)`{ ${quoted(PASSED_CONTEXT)}: $passed }`;
  return scoped(span, [
    declared(span, "$passed", context),
    unlessInline(span, name, "$passed", [
      { kind: "include", ...span, name, sees: "nothing", passes, isOptional },
    ]),
  ]);
}
