// Facts about locale tags.

/** By script, because `Intl.Locale`'s own answer differs between runtimes and misses Dhivehi and `az-Arab`. */
const RIGHT_TO_LEFT_SCRIPTS: ReadonlySet<string> = new Set(
  "Adlm Arab Aran Hebr Mand Mend Nkoo Rohg Samr Syrc Thaa Yezi".split(" "),
);

/** `es-MX`, then `es`. */
export function truncations(tag: string): string[] {
  const subtags = tag.split("-");
  return subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join("-"));
}

/** Where a message is looked for, in order. */
export function fallbackChain(locale: string, available: readonly string[], defaultLocale: string): string[] {
  return [...new Set([...truncations(locale), defaultLocale])].filter((tag) => available.includes(tag));
}

export function isSameLanguage(one: string, other: string): boolean {
  return one.split("-", 1)[0] === other.split("-", 1)[0];
}

export function directionOf(locale: string): "ltr" | "rtl" {
  return RIGHT_TO_LEFT_SCRIPTS.has(new Intl.Locale(locale).maximize().script ?? "") ? "rtl" : "ltr";
}
