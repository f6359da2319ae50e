// Checks the options of NUMBER and DATETIME now, so that a translator's typo cannot fail a request later.

import { optionValue } from "../runtime/i18n/functions.js";
import type { Call } from "./pattern.js";
import { didYouMean } from "./suggest.js";

const OPTIONS: Readonly<Record<Call["name"], readonly string[]>> = {
  NUMBER:
    `type style currency currencyDisplay currencySign unit unitDisplay notation compactDisplay signDisplay
    useGrouping numberingSystem minimumIntegerDigits minimumFractionDigits maximumFractionDigits
    minimumSignificantDigits maximumSignificantDigits roundingMode trailingZeroDisplay`.split(/\s+/),
  DATETIME:
    `dateStyle timeStyle weekday era year month day dayPeriod hour minute second fractionalSecondDigits
    hour12 hourCycle timeZone timeZoneName calendar numberingSystem`.split(/\s+/),
};

/** What is wrong with these options, if anything. */
export function faultInOptions(name: Call["name"], options: Call["options"]): string | undefined {
  for (const [option, value] of Object.entries(options)) {
    if (!OPTIONS[name].includes(option)) {
      const fix = didYouMean(option, OPTIONS[name]) ?? `Its options are ${OPTIONS[name].join(", ")}.`;
      return `${name} has no option "${option}". ${fix}`;
    }
    // Intl would take any word for true, and any blank string for 0.
    if (option === "hour12" && typeof optionValue(value) !== "boolean")
      return 'Set hour12 to "true" or "false".';
    if (!/^[\w+:/-]+$/.test(String(value))) return `${name} cannot use this value of ${option}. Correct it.`;
  }
  const values = Object.fromEntries(Object.entries(options).map(([key, value]) => [key, optionValue(value)]));
  try {
    if (name === "DATETIME") {
      new Intl.DateTimeFormat("en", values);
    } else {
      new Intl.NumberFormat("en", values);
      new Intl.PluralRules("en", values);
    }
    return undefined;
  } catch (error) {
    const cause = (error as Error).message.replace(/\.$/, "");
    const api = name === "NUMBER" ? "NumberFormat" : "DateTimeFormat";
    return `${name} cannot use these options: ${cause}. Write them as for Intl.${api}.`;
  }
}
