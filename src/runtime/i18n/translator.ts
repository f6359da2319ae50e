// Formats the messages of one locale.

import { LintelError, quote } from "../core/error.js";
import { describe } from "../core/inspect.js";
import type { Safe } from "../core/values.js";
import { readArguments, type Settings } from "./arguments.js";
import { type Catalog, decodeText, type PatternSource, variablesOf } from "./catalog.js";
import { Formatter, parsePattern, type Pattern } from "./formatter.js";
import { directionOf, fallbackChain, isSameLanguage } from "./locale.js";
import { placePieces } from "./pieces.js";

const REGENERATE = "Run `lintel i18n` again to bring the generated module up to date.";

interface Prepared {
  readonly pattern: Pattern;
  /** The default locale's, so that a missing argument shows in every language, whichever is tested. */
  readonly variables: readonly string[];
  readonly formatter: Formatter;
  readonly isRightToLeft: boolean;
}

export class Translator {
  readonly locale: string;
  readonly dir: "ltr" | "rtl";

  readonly #catalog: Catalog;
  readonly #chain: readonly string[];
  readonly #own: Formatter;
  readonly #fallback: Formatter;
  /** Filled as messages are first used, so that a large catalog costs nothing at start-up. */
  readonly #prepared = new Map<unknown, Prepared>();

  constructor(catalog: Catalog, locale: string) {
    this.locale = locale;
    this.dir = directionOf(locale);
    this.#catalog = catalog;
    this.#chain = fallbackChain(locale, Object.keys(catalog.messages), catalog.defaultLocale);
    // For a locale that Intl does not know, it would otherwise use the machine's.
    this.#fallback = new Formatter([catalog.defaultLocale, "en"]);
    this.#own = new Formatter([locale, catalog.defaultLocale, "en"], this.#fallback);
  }

  translate(id: string, given: unknown, settings: Settings): string | Safe {
    const { pattern, variables, formatter, isRightToLeft } = this.#prepared.get(id) ?? this.#prepare(id);
    if (typeof pattern === "string" && variables.length === 0) return decodeText(pattern);

    const { values, pieces, reorders } = readArguments(id, variables, given, settings);
    const isolate = settings.isolate && (isRightToLeft || reorders);
    let text: string;
    try {
      text = formatter.format(pattern, values, { isolate, timeZone: settings.timeZone });
    } catch (cause) {
      const message = `The message ${quote(id)} cannot be formatted in ${this.locale}: ${String(cause)}.`;
      throw new LintelError("invalid-argument", `${message} Check its NUMBER and DATETIME options.`, {
        cause,
      });
    }
    return pieces.length === 0 ? text : placePieces(text, pieces);
  }

  #prepare(id: unknown): Prepared {
    if (typeof id !== "string") {
      throw new LintelError("invalid-argument", `t() takes the id of a message, not ${describe(id)}.`);
    }
    const original = this.#sourceIn(this.#catalog.defaultLocale, id);
    if (original === undefined) {
      throw new LintelError(
        "invalid-argument",
        `There is no message ${quote(id)}. Check the id. ${REGENERATE}`,
      );
    }
    const home = this.#chain.find((locale) => this.#sourceIn(locale, id) !== undefined) ?? this.locale;
    const pattern = parsePattern(this.#sourceIn(home, id) ?? original);
    if (pattern === undefined) {
      throw new LintelError("invalid-argument", `The message ${quote(id)} is damaged. ${REGENERATE}`);
    }
    const prepared: Prepared = {
      pattern,
      variables: variablesOf(original),
      // Spanish text on an es-MX page takes Mexican numbers, but English text needs English plurals.
      formatter: isSameLanguage(home, this.locale) ? this.#own : this.#fallback,
      isRightToLeft: this.dir === "rtl" || (home !== this.locale && directionOf(home) === "rtl"),
    };
    this.#prepared.set(id, prepared);
    return prepared;
  }

  #sourceIn(locale: string, id: string): PatternSource | undefined {
    const messages = this.#catalog.messages[locale];
    return messages !== undefined && Object.hasOwn(messages, id) ? messages[id] : undefined;
  }
}
