import { contentOf } from "../core/children.js";
import type { Content } from "../core/content.js";
import { LintelError, NOWHERE } from "../core/error.js";
import { formattedOf, Output } from "../core/formatted.js";
import { describe } from "../core/inspect.js";
import { CONTENT, Markup } from "../core/markup.js";
import { excuseAll } from "../core/rejections.js";
import { atHome, currentScope } from "../core/scope.js";
import type { Child, Formatted, Safe } from "../core/values.js";

/** A registered symbol, for the same reasons as `Safe`'s. */
const GUARD: unique symbol = Symbol.for("lintel.boundary");

/** Makes the boundary's content, with the escaping of the format that it is placed in. */
type Guard = (convert: (child: unknown) => Content) => Content;

type Fallback = Child | ((error: unknown) => Child);

type Guarded<Result> = [Result] extends [never] ? Safe : Result extends Formatted ? Result : Safe;

/**
 * Gives what `body` gives, or `fallback` if that fails, now or in any of its asynchronous parts.
 * Nothing of the body is sent until all of it is ready, so a failure never leaves half an element.
 * A function as the fallback receives the error: log it there, or throw it again.
 */
export function boundary<Result extends Child>(body: () => Result, fallback: Fallback): Guarded<Result>;
export function boundary(body: () => Child, fallback: Fallback): Safe | Formatted {
  if (typeof body !== "function") {
    const fix = "Write boundary(() => <Part />, fallback), so that it runs inside the boundary.";
    throw new LintelError("invalid-argument", `boundary() takes a function, not ${describe(body)}. ${fix}`);
  }
  const scope = currentScope();
  const replacement = (error: unknown): Child =>
    typeof fallback === "function" ? fallback(error) : fallback;
  excuseAll(fallback);

  let value: Child;
  let hasFailed = false;
  try {
    value = body();
  } catch (error) {
    hasFailed = true;
    value = replacement(error);
  }
  excuseAll(value);

  const guard: Guard = (convert) => {
    const recover = (error: unknown): Content => atHome(scope, () => convert(replacement(error)))();
    try {
      const content = atHome(scope, () => convert(value))();
      return hasFailed || typeof content === "string" ? content : { kind: "whole", content, recover };
    } catch (error) {
      if (hasFailed) throw error;
      return recover(error);
    }
  };
  // The output of a format stays that, so that it can be a document of its own.
  const format = formattedOf(value)?.format;
  if (format === undefined) return new Boundary(guard);
  return format.contentOf === undefined ? (value as Formatted) : new Output(format, guard(format.contentOf));
}

/** Passes for `Safe`, but is escaped as HTML only once it is known not to be in another format. */
class Boundary implements Safe {
  declare readonly __lintel: "Safe";
  declare readonly [GUARD]: Guard;
  #content: Content | undefined;

  constructor(guard: Guard) {
    this[GUARD] = guard;
  }

  get [CONTENT](): Content {
    return (this.#content ??= this[GUARD]((child) => contentOf(child, NOWHERE)));
  }

  toString(): string {
    return new Markup(this[CONTENT]).toString();
  }

  toJSON(): string {
    return this.toString();
  }
}

export function guardOf(value: object): Guard | undefined {
  return (value as Partial<Boundary>)[GUARD];
}
