// The public shapes of `lintel/i18n`. They name nothing from @fluent/*, which users should not need.

import type { HtmlSafe, Safe, Url } from "../core/values.js";

/** An amount in a currency, written as the locale writes it. `currency` is an ISO 4217 code such as "EUR". */
export interface Money {
  readonly amount: number | bigint;
  readonly currency: string;
}

/** What a message takes for a variable that it only shows. */
export type MessageArgument = string | number | bigint | Date | Money | Url | Safe | HtmlSafe;

/** How messages are written: for one call of `t`, or for all within a `run`. */
export interface TranslateOptions {
  /** `false` leaves out the marks U+2068 and U+2069 that guard the order of right-to-left text. */
  readonly isolate?: boolean | undefined;
  /** The IANA zone that dates are shown in. UTC unless set. */
  readonly timeZone?: string | undefined;
}

/** A locale or an Accept-Language value, or a list of them, best first. What matches nothing is passed over. */
type Preferences = string | null | undefined | readonly (string | readonly string[] | null | undefined)[];

/** The translations of one generated module. Its functions need no `this`. */
export interface I18n<Messages, Locale extends string = string> {
  /** Every locale that has translations, the default first. */
  readonly locales: readonly Locale[];
  readonly defaultLocale: Locale;
  /** The locale that best serves these preferences, or else the default. No input makes it throw. */
  readonly negotiate: (preferences: Preferences) => Locale;
  /** Runs `work` in the negotiated locale: all that it calls and awaits, and the lazy parts that it makes. */
  readonly run: <Result>(preferences: Preferences, work: () => Result, options?: TranslateOptions) => Result;
  /** The current locale, for `<html lang>`. Outside `run` it is the default. */
  readonly lang: () => Locale;
  /** The current locale's direction, for `<html dir>`. */
  readonly dir: () => "ltr" | "rtl";
  /**
   * A message, or with `"id.attribute"` one of its attributes, in the current locale. The result is plain text,
   * which the renderer escapes. If an argument is markup, the result is `Safe`, and all else in it is escaped.
   */
  readonly t: Translate<Messages, keyof Messages>;
}

/** `Ids` is a parameter so that it is worked out once. At each call, that takes seconds for a large catalog. */
type Translate<Messages, Ids extends keyof Messages> = <Id extends string, Given>(
  // Any string is inferred and then refused here, so that a misspelt id is reported as that.
  id: Id extends Ids ? Id : Ids,
  ...rest: Rest<Needed<Messages, Ids, Id>, Given>
) => Translated<Given, keyof Needed<Messages, Ids, Id>>;

type Rest<Expected, Given> = [keyof Expected] extends [never]
  ? [args?: unknown extends Expected ? unknown : Record<string, never>, options?: TranslateOptions]
  : [args: Noting<Given, Expected>, options?: TranslateOptions];

/** The arguments of a message. Where the id is one of several, those of them all; if it is none, `unknown`. */
type Needed<Messages, Ids extends keyof Messages, Id> = (
  Id extends Ids ? (args: Messages[Id]) => void : (args: unknown) => void
) extends (args: infer All) => void
  ? All
  : never;

/** `Expected`, with the compiler's usual checks of it. The branch that is never taken lets it infer `Given`. */
type Noting<Given, Expected> = [Given] extends [never] ? Given : Expected;

/** Whether a value of this type is markup: `true`, `false` or either. `any` counts as text. */
type IsMarkup<Value> = 0 extends 1 & Value ? false : Value extends Safe | HtmlSafe ? true : false;

type Translated<Given, Names> = {
  [Name in keyof Given & Names]: [IsMarkup<Given[Name]>] extends [true] ? "markup" : IsMarkup<Given[Name]>;
}[keyof Given & Names] extends infer Kinds
  ? "markup" extends Kinds
    ? Safe
    : true extends Kinds
      ? string | Safe
      : string
  : never;
