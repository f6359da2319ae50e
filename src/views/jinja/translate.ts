// What the languages that descend from Jinja have in common, as JavaScript.

import { code, identifierFor, listed, quoted, RUNTIME } from "../code.js";
import type { Body, Code, Include, Parameter, Span, ViewNode } from "../tree.js";

type Part = Code | Body;

export function variable(span: Span, name: string): Code {
  return code(span)`${name === "undefined" ? name : identifierFor(name)}`;
}

/** These languages forgive a member of something that is missing. */
export function member(span: Span, holder: Code, key: string | Code): Code {
  if (typeof key !== "string") return code(span)`${holder}?.[${key}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? code(span)`${holder}?.${key}` : code(span)`${holder}?.[${quoted(key)}]`;
}

export function runtimeCall(span: Span, name: string, ...args: readonly (Part | string)[]): Code {
  return code(span)`${RUNTIME}.${name}(${listed(span, args)})`;
}

export function filtered(span: Span, name: string, args: readonly Part[]): Code {
  return code(span)`${runtimeCall(span, "filter", quoted(name))}(${listed(span, args)})`;
}

/** `subject is name(args)`. The tests that narrow a value are written so that the analysis sees that. */
export function tested(span: Span, subject: Code, name: string, args: readonly Code[]): Code {
  const js = code(span);
  if (name === "defined") return js`((${subject}) !== undefined)`;
  if (name === "undefined") return js`((${subject}) === undefined)`;
  if (name === "number") return js`(typeof (${subject}) === "number")`;
  if (/^(eq|equalto|same ?as)$/.test(name) && args[0]) return js`((${subject}) === (${args[0]}))`;
  return runtimeCall(span, "test", quoted(name), subject, ...args);
}

export function capture(body: readonly ViewNode[]): Body {
  return { as: "text", parameters: [], body };
}

export function macro(parameters: readonly Parameter[], body: readonly ViewNode[]): Body {
  return { as: "function", parameters, body };
}

export function binding({ start, end }: Span, name: string, value: Part): ViewNode {
  return { kind: "binding", start, end, name, value: code({ start, end })`${value}` };
}

export function output({ start, end }: Span, value: Code, escapes: boolean): ViewNode {
  return { kind: "output", start, end, value, escapes };
}

export function script({ start, end }: Span, statement: Code): ViewNode {
  return { kind: "script", start, end, code: code({ start, end })`;${statement};` };
}

/** The record of what another view defines. */
export function loaded(span: Span, name: Code, sees: Include["sees"]): Code {
  return runtimeCall(span, "load", name, quoted(sees));
}

/** A tag that the project has added. It is taken to print its arguments, and its body if it has one. */
export function addedTag(
  span: Span,
  name: string,
  args: readonly Code[],
  body: readonly ViewNode[],
): ViewNode[] {
  return [output(span, runtimeCall(span, "addedTag", quoted(name), ...args), true), ...body];
}
