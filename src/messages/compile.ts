// From a folder of translations to all that the module and the report need.

import type { Catalog, PatternSource } from "../runtime/i18n/catalog.js";
import { isSameLanguage } from "../runtime/i18n/locale.js";
import { findLocales, type LocaleFolder } from "./discover.js";
import { expand, type Expansion } from "./expand.js";
import { Library } from "./library.js";
import { type Definition, parseLocale } from "./parse.js";
import { sourceOf } from "./pattern.js";
import { byCodeUnit, type Problem, Problems, SetupError } from "./problem.js";
import { type ArgumentKinds, Signature, variablesIn } from "./signature.js";
import { readSourceFile } from "./source-file.js";

export interface Input {
  readonly cwd: string;
  readonly directory: string;
  readonly defaultLocale: string;
  readonly isolate: boolean;
}

export interface Coverage {
  readonly locale: string;
  /** Values and attributes count one each. */
  readonly total: number;
  /** The ids that a reader gets in another language. */
  readonly missing: readonly string[];
  /** How many come from each other locale of the same language. */
  readonly inherited: ReadonlyMap<string, number>;
}

export interface Translations {
  readonly catalog: Catalog;
  readonly signatures: ReadonlyMap<string, ArgumentKinds>;
  readonly coverage: readonly Coverage[];
}

export interface Compiled {
  readonly problems: readonly Problem[];
  /** Absent if any problem is an error. */
  readonly translations?: Translations;
}

export function compileTranslations(input: Input): Compiled {
  const problems = new Problems();
  const library = loadLibrary(input, problems);
  // A message that did not parse would be reported again by everything that refers to it.
  if (problems.hasErrors) return { problems: problems.sorted() };

  const translations = bake(library, input.isolate, problems);
  return { problems: problems.sorted(), ...(problems.hasErrors ? {} : { translations }) };
}

function loadLibrary({ cwd, directory, defaultLocale }: Input, problems: Problems): Library {
  const folders = findLocales(cwd, directory, problems);
  if (!problems.hasErrors && !folders.some(({ locale }) => locale === defaultLocale)) {
    throw new SetupError(noDefault(directory, defaultLocale, folders));
  }
  const definitions = folders.map(({ locale, files }) => {
    const sources = files.flatMap((path) => readSourceFile(cwd, path, problems) ?? []);
    return [locale, parseLocale(locale, sources, problems)] as const;
  });
  return new Library(new Map(definitions), defaultLocale);
}

function noDefault(directory: string, defaultLocale: string, folders: readonly LocaleFolder[]): string {
  const others = folders.map(({ locale }) => locale).join(", ");
  const choice = others === "" ? "" : `, or set --default-locale to one of: ${others}`;
  return `${directory} has no translations for ${defaultLocale}. Add ${defaultLocale}/main.ftl to it${choice}.`;
}

function bake(library: Library, isolate: boolean, problems: Problems): Translations {
  const { defaultLocale, locales } = library;
  const expansion: Expansion = { library, problems, referenced: new Set() };
  const originals = [...library.definedIn(defaultLocale).values()]
    .filter(({ key }) => !key.startsWith("-"))
    .sort((one, other) => byCodeUnit(one.key, other.key));

  const messages = new Map(locales.map((locale) => [locale, new Map<string, PatternSource>()]));
  const signatures = new Map<string, ArgumentKinds>();
  // Parents before their regions, which store only what differs.
  const translated = locales.slice(1).sort((one, other) => one.length - other.length);
  for (const original of originals) {
    const { key } = original;
    // Whether a term's selector sees an argument depends on whether the rest of the message takes it.
    const available = variablesIn(expand(original, defaultLocale, expansion));
    const parts = expand(original, defaultLocale, { ...expansion, available });
    const signature = new Signature(key, parts, defaultLocale, problems);
    messages.get(defaultLocale)?.set(key, sourceOf(parts));

    for (const locale of translated) {
      const definition = library.find(key, locale);
      if (definition === undefined || !isSameLanguage(definition.locale, locale)) continue;
      const translation = expand(definition, locale, { ...expansion, available });
      const source = sourceOf(translation);
      const inherited = library.chainOf(locale).find((tag) => messages.get(tag)?.has(key)) ?? defaultLocale;
      if (definition.locale !== locale && messages.get(inherited)?.get(key) === source) continue;
      signature.addTranslation(translation, locale);
      messages.get(locale)?.set(key, source);
    }
    signatures.set(key, signature.kinds);
  }
  checkLeftovers(expansion);

  const baked = [...messages].map(([locale, own]) => [locale, Object.fromEntries(own)] as const);
  return {
    catalog: { version: 1, defaultLocale, isolate, messages: Object.fromEntries(baked) },
    signatures,
    coverage: locales.map((locale) => coverageOf(locale, originals, library)),
  };
}

/** Looks at what no message led to: unused terms, and messages that the default lacks. */
function checkLeftovers(expansion: Expansion): void {
  const { library, problems } = expansion;
  const originals = library.definedIn(library.defaultLocale);
  for (const locale of library.locales) {
    for (const definition of library.definedIn(locale).values()) {
      const { key, at } = definition;
      if (expansion.referenced.has(definition)) continue;
      if (key.startsWith("-")) {
        expand(definition, locale, { ...expansion, referenced: new Set() });
      } else if (!originals.has(key)) {
        const fix = `Correct the id, delete it, or add it to ${library.defaultLocale}.`;
        problems.warn(at, `"${key}" is not in ${library.defaultLocale}, so it is never shown. ${fix}`);
      }
    }
  }
}

function coverageOf(locale: string, originals: readonly Definition[], library: Library): Coverage {
  const missing: string[] = [];
  const inherited = new Map<string, number>();
  for (const { key } of originals) {
    const home = library.find(key, locale)?.locale ?? library.defaultLocale;
    if (!isSameLanguage(home, locale)) missing.push(key);
    else if (home !== locale) inherited.set(home, (inherited.get(home) ?? 0) + 1);
  }
  return { locale, total: originals.length, missing, inherited };
}
