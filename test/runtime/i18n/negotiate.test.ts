import fc from "fast-check";
import { createI18n } from "lintel/i18n";
import { expect, test } from "vitest";

function offering(list: string) {
  const locales = list.split(" ");
  const messages = Object.fromEntries(locales.map((locale) => [locale, {}]));
  return createI18n({ version: 1, defaultLocale: locales[0]!, isolate: true, messages });
}

test.each([
  ["en-US es es-MX", "es-MX,es;q=0.9", "es-MX"],
  ["en-US es es-MX", "ES_mx", "es-MX"],
  ["en-US es es-MX", "es-AR", "es"],
  ["en-US es es-MX", "es-419", "es"],
  ["en-US es es-419", "es-419", "es-419"],
  ["en-US es-419", "es-CO", "es-419"],
  ["en-US es-MX", "es", "es-MX"],
  ["en-US es-AR es-ES", "es", "es-ES"],
  ["en-US de-AT de-DE", "de-CH", "de-DE"],
  ["de en-GB en-US", "en", "en-US"],
  ["en-GB en-US", "en-GB-oxendict", "en-GB"],
  ["en-US es de", "fr, de;q=0.5, es;q=0.8", "es"],
  ["en-US es de", "de;q=0.5, es;q=0.5", "de"],
  ["en-US es de", " de ; Q = 0.1 ,, es ; q=.2", "es"],
  ["en-US es", "es-AR, en-US;q=0.9", "es"],
  ["en-US es", "es;q=0", "en-US"],
  ["en-US es", "es-MX, es;q=0", "en-US"],
  ["en-US es es-MX", "es-MX, es;q=0", "es-MX"],
  ["en-US es", "*, es;q=0.5", "en-US"],
  ["en-US es", "*, en;q=0", "es"],
  ["en-US es", "es-u-nu-arab", "es"],
  ["en-US es", "es-ES-ES-1", "es"],
  ["en-US zh zh-Hant", "zh-TW", "zh-Hant"],
  ["en-US zh-CN zh-TW", "zh-HK", "zh-TW"],
  ["en-US zh-CN zh-TW", "zh-Hans-SG", "zh-CN"],
  ["en-US sr sr-Latn", "sr-Latn-RS", "sr-Latn"],
  ["en-US he", "iw-IL", "he"],
  ["en-US tl", "fil", "tl"],
  ["en-US nb", "no", "nb"],
  ["en-US es de", "de;q=high, es;q=0.1", "es"],
])("of %s, %j gets %s", (locales, header, expected) => {
  expect(offering(locales).negotiate(header)).toBe(expected);
});

test("the first preference that matches wins", () => {
  const { negotiate } = offering("en-US es de");
  expect(negotiate([undefined, "", "fr", "de", "es"])).toBe("de");
  expect(negotiate(["en", "es"])).toBe("en-US");
  expect(negotiate([["xx", "es"], "de"])).toBe("es");
});

test.each([
  [undefined],
  [null],
  [""],
  [";;;,,,"],
  ["__proto__"],
  ["constructor"],
  ["../es"],
  ["<script>"],
  ["e\0s"],
  ["x".repeat(100_000)],
  [{ toString: null }],
  [7],
])("odd input %# gives the default", (header) => {
  expect(offering("en-US es").negotiate(header as string)).toBe("en-US");
});

test("a very long header still gives its first choices", () => {
  expect(offering("en-US es").negotiate(`fr,es,${"de,".repeat(50_000)}`)).toBe("es");
});

test("any header gives a locale on offer", () => {
  const { negotiate, locales } = offering("en-US es zh-Hant");
  const unit = fc.constantFrom(..."es zh und Hant 419 u x - - _ , ; q= 0 1 . * é".split(" "), " ");
  fc.assert(
    fc.property(fc.string({ unit }), (header) => locales.includes(negotiate(header))),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ["ltr", "en-US es ku az pa ar-Latn tlh"],
  ["rtl", "ar ar-EG he iw fa ur ckb dv yi az-Arab pa-PK ff-Adlm"],
])("%s: %s", (direction, list) => {
  const { run, dir, locales } = offering(list);
  expect(locales.filter((locale) => run(locale, dir) !== direction)).toEqual([]);
});
