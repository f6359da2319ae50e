import { createContext } from "../context/context.js";
import { LintelError } from "../core/error.js";
import type { Safe } from "../core/values.js";
import type { Settings } from "./arguments.js";
import type { Catalog } from "./catalog.js";
import { negotiator } from "./negotiate.js";
import { withOptions } from "./settings.js";
import { Translator } from "./translator.js";
import type { I18n, TranslateOptions } from "./types.js";

interface Current {
  readonly translator: Translator;
  readonly settings: Settings;
}

/** Brings a generated module to life. `lintel i18n` writes the call; there is no need to write one by hand. */
export function createI18n<Messages, Locale extends string>(
  catalog: Catalog<Locale>,
): I18n<Messages, Locale> {
  if ((catalog as Partial<Catalog> | undefined)?.version !== 1) {
    const fix = "Upgrade lintel, or run `lintel i18n` again with this release.";
    throw new LintelError("invalid-argument", `This lintel cannot read the generated translations. ${fix}`);
  }
  const defaultLocale = catalog.defaultLocale as Locale;
  const locales = Object.freeze(Object.keys(catalog.messages) as Locale[]);
  const localeFor = negotiator(locales, defaultLocale);

  const translators = new Map<string, Translator>();
  function translatorFor(locale: string): Translator {
    const translator = translators.get(locale) ?? new Translator(catalog, locale);
    translators.set(locale, translator);
    return translator;
  }

  const current = createContext<Current>("locale", {
    // UTC, so that a page does not depend on the machine that renders it.
    default: {
      translator: translatorFor(defaultLocale),
      settings: { isolate: catalog.isolate, timeZone: "UTC" },
    },
  });

  function negotiate(preferences: unknown): Locale {
    for (const preference of [preferences].flat(2)) {
      const locale = typeof preference === "string" ? localeFor(preference) : undefined;
      if (locale !== undefined) return locale as Locale;
    }
    return defaultLocale;
  }

  function t(id: string, given?: unknown, options?: TranslateOptions): string | Safe {
    const { translator, settings } = current.get();
    return translator.translate(id, given, withOptions(settings, options));
  }

  return {
    locales,
    defaultLocale,
    negotiate,
    run(preferences, work, options) {
      const translator = translatorFor(negotiate(preferences));
      return current.run({ translator, settings: withOptions(current.get().settings, options) }, work);
    },
    lang: () => current.get().translator.locale as Locale,
    dir: () => current.get().translator.dir,
    t: t as unknown as I18n<Messages, Locale>["t"],
  };
}
