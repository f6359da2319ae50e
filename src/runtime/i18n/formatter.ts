// Runs patterns through @fluent/bundle, with one locale's plural rules and formats.

import {
  FluentBundle,
  type FluentFunction,
  FluentResource,
  type FluentValue,
  type Message,
} from "@fluent/bundle";
import type { Settings } from "./arguments.js";
import { decodeText, type PatternSource } from "./catalog.js";
import { functions } from "./functions.js";

export type Pattern = NonNullable<Message["value"]>;

/** The pattern refers to nothing else, so any bundle can format it. */
export function parsePattern(source: PatternSource): Pattern | undefined {
  if (!source.includes("{")) return source;
  const bundle = new FluentBundle("en");
  bundle.addResource(new FluentResource(`message = ${source}`));
  return bundle.getMessage("message")?.value ?? undefined;
}

export class Formatter {
  readonly #plain: FluentBundle;
  readonly #isolating: FluentBundle;
  readonly #embedded = new Map<PatternSource, Pattern>();
  // Fluent tells a function nothing of the call that it serves. Formatting is synchronous and runs none of
  // the user's code, so no other request can come between setting these and reading them.
  #values: Record<string, FluentValue> = {};
  #settings: Settings = { isolate: false, timeZone: "UTC" };

  /** `fallback` is the default locale's. */
  constructor(locales: string[], fallback?: Formatter) {
    const UNTRANSLATED: FluentFunction = ([source]) =>
      (fallback ?? this).format(this.#parsed(source as PatternSource), this.#values, this.#settings);
    const options = {
      functions: { ...functions(() => this.#settings.timeZone), UNTRANSLATED },
      transform: decodeText,
    };
    this.#plain = new FluentBundle(locales, { ...options, useIsolating: false });
    this.#isolating = new FluentBundle(locales, { ...options, useIsolating: true });
  }

  format(pattern: Pattern, values: Record<string, FluentValue>, settings: Settings): string {
    this.#values = values;
    this.#settings = settings;
    return (settings.isolate ? this.#isolating : this.#plain).formatPattern(pattern, values);
  }

  #parsed(source: PatternSource): Pattern {
    const pattern = this.#embedded.get(source) ?? parsePattern(source) ?? source;
    this.#embedded.set(source, pattern);
    return pattern;
  }
}
