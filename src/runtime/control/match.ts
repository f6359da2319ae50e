import { LintelError, quote } from "../core/error.js";
import { describe } from "../core/inspect.js";
import type { Mistake } from "../types/attribute-values.js";

/** What can name an arm. */
type Literal = string | number | bigint | boolean | null | undefined;

/** Anything. The literals in it keep those that an arm returns from being widened. */
type Result = NonNullable<unknown> | null | undefined | void | "" | 0;

type Arm<Value> = (value: Value) => Result;

/** An arm that applies only if its test passes. If not, `_` does. */
interface GuardedArm<Value> {
  readonly if: (value: Value) => unknown;
  readonly then: Arm<Value>;
}

/** The members of `Tag` that are too many to list, such as `string`. */
type Open<Tag extends Literal> = Tag extends unknown
  ? Record<never, never> extends Record<`${Tag}`, true>
    ? Tag
    : never
  : never;

/** The members of `Tag` that an arm called `Name` stands for. */
type Named<Tag extends Literal, Name> = Tag extends unknown ? (Name extends `${Tag}` ? Tag : never) : never;

/** The members of `Value` whose `Key` an arm called `Name` stands for. */
type Tagged<Value, Key extends keyof Value, Name> = Value extends unknown
  ? Name extends `${Value[Key] & Literal}`
    ? Value
    : never
  : never;

/** Any arms, with the value that each receives. `Checked` decides whether they are enough. */
type Arms<Cases, Value> = { readonly [Name in keyof Cases]?: Arm<Cases[Name]> | GuardedArm<Cases[Name]> } & {
  readonly _?: Arm<Value>;
};

type LiteralArms<Value extends Literal> = Arms<{ [Name in `${Value}`]: Named<Value, Name> }, Value>;

type TaggedArms<Value, Key extends keyof Value> = Arms<
  { [Name in `${Value[Key] & Literal}`]: Tagged<Value, Key, Name> },
  Value
>;

type NamesOf<Given> = `${keyof Given & (string | number)}`;

/** The arms that are still needed, so that the compile error names them. */
type Missing<Given, Tag extends Literal> = "_" extends keyof Given
  ? never
  : [Open<Tag> | Extract<Given[keyof Given], { if: unknown }>] extends [never]
    ? Exclude<`${Tag}`, NamesOf<Given>>
    : "_";

/** Asks for an arm for every case, and refuses one for a case that does not exist. */
type Checked<Given, Tag extends Literal> = Record<Missing<Given, Tag>, unknown> & {
  readonly [Name in keyof Given]: `${Name & (string | number)}` extends `${Tag}` | "_"
    ? unknown
    : Mistake<"No such case. Check its spelling">;
};

type ResultOf<Given> = {
  [Name in keyof Given]: Given[Name] extends
    ((value: never) => infer Returned) | { then: (value: never) => infer Returned }
    ? Returned
    : never;
}[keyof Given];

/**
 * Runs the arm named by `value`, and gives its result. Every case needs an arm unless there is a `_`.
 * An arm written as `{ if, then }` applies only when its test passes, and falls to `_` otherwise.
 */
export function match<Value extends Literal, Given extends LiteralArms<Value>>(
  value: Value,
  arms: Given & NoInfer<Checked<Given, Value>>,
): ResultOf<Given>;
/** Runs the arm named by `value[key]`, which receives that member of the tagged union. */
export function match<Value extends object, Key extends keyof Value, Given extends TaggedArms<Value, Key>>(
  value: Value,
  key: Key,
  arms: Given & NoInfer<Checked<Given, Value[Key] & Literal>>,
): ResultOf<Given>;
export function match(value: unknown, keyOrArms: unknown, taggedArms?: unknown): unknown {
  const isTagged = taggedArms !== undefined;
  const tag = isTagged ? (value as Record<PropertyKey, unknown> | null)?.[keyOrArms as PropertyKey] : value;
  const arms = (isTagged ? taggedArms : keyOrArms) as Record<string, Arm<unknown> | GuardedArm<unknown>>;

  // An array from a query string would pass for its only item, so objects name no arm.
  const name = Object(tag) === tag || typeof tag === "symbol" ? undefined : String(tag);
  const arm = name !== undefined && Object.hasOwn(arms, name) ? arms[name] : undefined;
  if (typeof arm === "function") return arm(value);
  if (arm !== undefined && (typeof arm?.if !== "function" || typeof arm.then !== "function")) {
    throw new LintelError(
      "invalid-argument",
      `An arm of match() is a function or { if, then }, not ${describe(arm)}. Write () => result.`,
    );
  }
  if (arm?.if(value)) return arm.then(value);

  const fallback = Object.hasOwn(arms, "_") ? arms["_"] : undefined;
  if (typeof fallback === "function") return fallback(value);
  const found = name === undefined ? describe(tag) : quote(name);
  const known = Object.keys(arms).join(", ");
  throw new LintelError("no-match", `match() has no arm for ${found}, only ${known}. Add one, or add _.`);
}
