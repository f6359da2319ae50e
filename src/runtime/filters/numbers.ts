// Filters for numbers.

import { LintelError } from "../core/error.js";
import { describe } from "../core/inspect.js";

function checkNumber(value: unknown, filter: string): void {
  if (typeof value === "number" || typeof value === "bigint") return;
  const message = `${filter}() takes a number, not ${describe(value)}. Convert it with Number() first.`;
  throw new LintelError("invalid-argument", message);
}

/** Gives `singular` for 1 and -1, and `plural` for any other count. For other languages, use `lintel/i18n`. */
export function pluralize<Singular = string, Plural = string>(
  count: number | bigint,
  singular?: Singular,
  plural?: Plural,
): Singular | Plural;
export function pluralize(count: number | bigint, singular: unknown = "", plural: unknown = "s"): unknown {
  checkNumber(count, "pluralize");
  return Math.abs(Number(count)) === 1 ? singular : plural;
}

const UNITS = ["B", "kB", "MB", "GB", "TB", "PB", "EB", "ZB", "YB", "RB", "QB"];

/** A size in decimal units, cut to two places and never rounded up: 9,499,014 is `"9.49 MB"`. */
export function filesizeformat(bytes: number | bigint): string {
  checkNumber(bytes, "filesizeformat");
  if (typeof bytes === "number" && !Number.isFinite(bytes)) {
    throw new LintelError("invalid-argument", `filesizeformat() takes a finite number, not ${bytes}.`);
  }
  // Worked on as digits: in floating point, 1e24 is a little under a yottabyte.
  const whole = typeof bytes === "number" ? Math.trunc(bytes) : bytes;
  const digits = whole.toLocaleString("en-US", { useGrouping: false, signDisplay: "never" });
  const unit = Math.min(Math.floor((digits.length - 1) / 3), UNITS.length - 1);
  const point = digits.length - unit * 3;
  const fraction = digits.slice(point, point + 2).replace(/0+$/, "");
  return `${whole < 0 ? "-" : ""}${digits.slice(0, point)}${fraction && "."}${fraction} ${UNITS[unit]}`;
}
