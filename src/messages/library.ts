// All locales' definitions, and which of them an id means where.

import { type TermReference, Visitor } from "@fluent/syntax";
import { fallbackChain, isSameLanguage } from "../runtime/i18n/locale.js";
import type { Definition, Definitions } from "./parse.js";

export class Library {
  readonly defaultLocale: string;
  /** The default first. */
  readonly locales: readonly string[];

  readonly #definitions: ReadonlyMap<string, Definitions>;
  readonly #chains = new Map<string, string[]>();
  /** `-term name` for each name that a reference in the default locale passes to the term. */
  readonly #parameters = new Set<string>();

  constructor(definitions: ReadonlyMap<string, Definitions>, defaultLocale: string) {
    this.defaultLocale = defaultLocale;
    this.locales = [...new Set([defaultLocale, ...definitions.keys()])];
    this.#definitions = definitions;
    for (const locale of this.locales)
      this.#chains.set(locale, fallbackChain(locale, this.locales, defaultLocale));

    const parameters = this.#parameters;
    const collector = new (class extends Visitor {
      visitTermReference({ id, arguments: given }: TermReference): void {
        for (const { name } of given?.named ?? []) parameters.add(`-${id.name} ${name.name}`);
      }
    })();
    for (const { pattern } of this.definedIn(defaultLocale).values()) collector.visit(pattern);
  }

  definedIn(locale: string): Definitions {
    return this.#definitions.get(locale) ?? new Map<string, Definition>();
  }

  chainOf(locale: string): readonly string[] {
    return this.#chains.get(locale) ?? [];
  }

  /** The definition that a reader of `locale` gets. */
  find(key: string, locale: string): Definition | undefined {
    // A term's attributes describe its own text: the gender of another locale's word says nothing of it.
    const owner = key.startsWith("-") ? (key.split(".", 1)[0] ?? key) : key;
    const home = this.chainOf(locale).find((tag) => this.definedIn(tag).has(owner));
    return home === undefined ? undefined : this.definedIn(home).get(key);
  }

  keysFor(locale: string): string[] {
    return this.chainOf(locale).flatMap((tag) => [...this.definedIn(tag).keys()]);
  }

  /** A region may replace the terms in its language's text, but text of another language keeps its own. */
  readerOf(definition: Definition, locale: string): string {
    return isSameLanguage(definition.locale, locale) ? locale : definition.locale;
  }

  isParameter(term: string, name: string): boolean {
    return this.#parameters.has(`${term} ${name}`);
  }
}
