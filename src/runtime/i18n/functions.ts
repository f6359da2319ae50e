// NUMBER and DATETIME. Those of @fluent/bundle drop currencies, percentages, ordinals and time zones in
// silence, and read `"false"` as true. The generator has checked the options that arrive here.

import {
  FluentDateTime,
  type FluentFunction,
  FluentNumber,
  type FluentValue,
  type Scope,
} from "@fluent/bundle";

/** Prints all the digits of a bigint, while plural rules see the nearest number. */
export class ExactNumber extends FluentNumber {
  readonly exact: number | bigint;

  constructor(exact: number | bigint, options: Intl.NumberFormatOptions = {}) {
    super(Number(exact), options);
    this.exact = exact;
  }

  override toString(scope?: Scope): string {
    return scope?.memoizeIntlObject(Intl.NumberFormat, this.opts).format(this.exact) ?? String(this.exact);
  }
}

/** Fluent has no booleans, so messages spell them as strings. */
export function optionValue(value: unknown): unknown {
  return value === "true" || value === "false" ? value === "true" : value;
}

function optionsOf(named: Record<string, FluentValue>): object {
  return Object.fromEntries(
    Object.entries(named).map(([name, value]) => [name, optionValue(value.valueOf())]),
  );
}

const NUMBER: FluentFunction = ([value = ""], named) => {
  // Text that got past the types is shown as it is: it may be a visitor's.
  if (!(value instanceof FluentNumber)) return value;
  const { currency } = value.opts;
  // The currency of an amount is a fact of the data, which no translation may change.
  const money = currency === undefined ? {} : ({ style: "currency", currency } as const);
  const exact = value instanceof ExactNumber ? value.exact : value.value;
  return new ExactNumber(exact, { ...value.opts, ...optionsOf(named), ...money });
};

export function dateValue(time: number, options: Intl.DateTimeFormatOptions): FluentValue {
  // Intl throws on an invalid date, and that is what `new Date(text)` makes of a visitor's typo.
  return Number.isNaN(new Date(time).getTime()) ? "Invalid Date" : new FluentDateTime(time, options);
}

/** `timeZone` gives the zone of the message that is being formatted. */
export function functions(timeZone: () => string): Record<string, FluentFunction> {
  const DATETIME: FluentFunction = ([value = ""], named) => {
    if (!(value instanceof FluentDateTime || value instanceof FluentNumber)) return value;
    return dateValue(Number(value.valueOf()), { timeZone: timeZone(), ...optionsOf(named) });
  };
  return { NUMBER, DATETIME };
}
