// Chooses a locale from what a visitor asks for. The input is anyone's text, so nothing here throws.

import { negotiateLanguages } from "@fluent/langneg";
import { truncations } from "./locale.js";

/** Browsers send a handful of languages. The limits bound the work that one request can cause. */
const MAX_HEADER_LENGTH = 1024;
const MAX_RANGES = 32;
const MAX_REMEMBERED = 500;

const RANGE =
  /^(\*|[a-z]{2,3}(?:-[a-z\d]{1,8})*)\s*(?:;\s*q\s*=\s*(\d+\.?\d*|\.\d+)\s*)?(?:;(?!\s*q\s*=).*)?$/;

interface Tag {
  /** As it was written. */
  readonly name: string;
  /** With old codes replaced: `iw` is `he`. */
  readonly canonical: string;
  readonly language: string;
  readonly script: string | undefined;
}

/** Gives a function from one preference, a tag or an Accept-Language value, to the locale that serves it. */
export function negotiator(
  locales: readonly string[],
  defaultLocale: string,
): (preference: string) => string | undefined {
  // The default comes first, to win ties.
  const offered = [...new Set([defaultLocale, ...locales])].flatMap((name) => tagOf(name) ?? []);
  const remembered = new Map<string, string | undefined>();
  return (preference) => {
    const header = preference.length > MAX_HEADER_LENGTH ? leadingRanges(preference) : preference;
    if (!remembered.has(header)) {
      if (remembered.size === MAX_REMEMBERED) remembered.clear();
      remembered.set(header, choose(header, offered)?.name);
    }
    return remembered.get(header);
  };
}

function leadingRanges(header: string): string {
  return header.slice(0, Math.max(header.lastIndexOf(",", MAX_HEADER_LENGTH), 0));
}

function choose(header: string, offered: readonly Tag[]): Tag | undefined {
  const ranges = rangesOf(header);
  const refused = ranges.filter(({ weight }) => weight === 0).map(({ range }) => range);
  const allowed = offered.filter(
    ({ name }) => !truncations(name.toLowerCase()).some((tag) => refused.includes(tag)),
  );
  for (const { range, weight } of ranges) {
    if (weight === 0) break;
    // `en-GB, en;q=0` refuses every English but the one that it names.
    const named = offered.find(({ name }) => name.toLowerCase() === range);
    const found = named ?? (range === "*" ? allowed[0] : closest(range, allowed));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Best first. @fluent/langneg's own reader ignores weights. */
function rangesOf(header: string): { range: string; weight: number }[] {
  return header
    .toLowerCase()
    .replaceAll("_", "-")
    .split(",", MAX_RANGES)
    .flatMap((item) => {
      const [, range, weight = "1"] = RANGE.exec(item.trim()) ?? [];
      return range === undefined ? [] : [{ range, weight: Math.min(Number(weight), 1) }];
    })
    .sort((one, other) => other.weight - one.weight);
}

function closest(range: string, offered: readonly Tag[]): Tag | undefined {
  const wanted = tagOf(range) ?? tagOf(range.split("-", 1).join());
  if (wanted === undefined) return undefined;
  const sameLanguage = offered.filter(({ language }) => language === wanted.language);
  // A reader of `zh-TW` is better served by `zh-Hant` than by `zh`.
  const sameScript = sameLanguage.filter(({ script }) => script === wanted.script);
  const pool = sameScript.length > 0 ? sameScript : sameLanguage;

  const names = pool.map(({ canonical }) => canonical);
  // @fluent/langneg cannot read numeric regions such as `es-419`, so the plain cases are settled first.
  const best =
    truncations(wanted.canonical).find((tag) => names.includes(tag)) ??
    negotiateLanguages([wanted.canonical, likelyRegionOf(wanted)], names, { strategy: "matching" })[0];
  return pool.find(({ canonical }) => canonical === best) ?? pool[0];
}

function likelyRegionOf({ language, canonical }: Tag): string {
  return `${language}-${new Intl.Locale(canonical).maximize().region ?? "*"}`;
}

function tagOf(name: string): Tag | undefined {
  try {
    const locale = new Intl.Locale(name);
    // Browsers ask for Norwegian Bokmål under either code.
    const language = locale.language === "no" ? "nb" : locale.language;
    return { name, canonical: locale.baseName, language, script: locale.maximize().script };
  } catch {
    return undefined;
  }
}
