import { LintelError } from "../core/error.js";
import { describe } from "../core/inspect.js";

type Step<From, To> = (value: From) => To;

/**
 * Passes `value` through each step in turn. A step is any function of one argument.
 *
 * @example
 * pipe(name, trim, title, (text) => truncate(text, 20));
 */
export function pipe<A>(value: A): A;
export function pipe<A, B>(value: A, b: Step<A, B>): B;
export function pipe<A, B, C>(value: A, b: Step<A, B>, c: Step<B, C>): C;
export function pipe<A, B, C, D>(value: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>): D;
export function pipe<A, B, C, D, E>(value: A, b: Step<A, B>, c: Step<B, C>, d: Step<C, D>, e: Step<D, E>): E;
export function pipe<A, B, C, D, E, F>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
): F;
export function pipe<A, B, C, D, E, F, G>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
): G;
export function pipe<A, B, C, D, E, F, G, H>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
): H;
export function pipe<A, B, C, D, E, F, G, H, I>(
  value: A,
  b: Step<A, B>,
  c: Step<B, C>,
  d: Step<C, D>,
  e: Step<D, E>,
  f: Step<E, F>,
  g: Step<F, G>,
  h: Step<G, H>,
  i: Step<H, I>,
): I;
export function pipe(value: unknown, ...steps: Step<unknown, unknown>[]): unknown {
  return steps.reduce((result, step, index) => {
    if (typeof step === "function") return step(result);
    const fix = "Give a filter its other arguments with an arrow: (text) => truncate(text, 20).";
    throw new LintelError(
      "invalid-argument",
      `Step ${index + 1} of pipe() is ${describe(step)}, not a function. ${fix}`,
    );
  }, value);
}
