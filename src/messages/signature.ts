// Works out what a message's arguments may be, from what its locales do with them.

import { type Call, type Part, placeablesIn, type Select, type Variable } from "./pattern.js";
import { formatPosition, type Position, type Problems } from "./problem.js";
import { didYouMean } from "./suggest.js";

export type Kind = "string" | "boolean" | "number" | "date";

/** What each variable may be. `undefined` stands for anything that can be shown. */
export type ArgumentKinds = ReadonlyMap<string, readonly Kind[] | undefined>;

const PLURAL_KEY = /^(?:zero|one|two|few|many|other|-?\d.*)$/;

interface Use {
  readonly variable: Variable;
  readonly kinds?: readonly Kind[];
  readonly call?: Call;
  readonly select?: Select;
}

interface Demand {
  readonly kinds: readonly Kind[];
  readonly at: Position;
}

export class Signature {
  /** The variables of the default locale's message. */
  readonly #names: ReadonlySet<string>;
  readonly #key: string;
  readonly #defaultLocale: string;
  readonly #problems: Problems;
  readonly #original: readonly Use[];
  readonly #demands = new Map<string, Demand>();

  constructor(key: string, parts: readonly Part[], defaultLocale: string, problems: Problems) {
    this.#key = key;
    this.#defaultLocale = defaultLocale;
    this.#problems = problems;
    this.#original = usesIn(parts);
    this.#names = variablesIn(parts);
    for (const use of this.#original) this.#demand(use, true);
    for (const use of this.#original) this.#warnOfDeadVariants(use);
  }

  addTranslation(parts: readonly Part[], locale: string): void {
    for (const use of usesIn(parts)) {
      const { name, at } = use.variable;
      const originals = this.#original.filter(({ variable }) => variable.name === name);
      if (originals.length === 0) {
        this.#problems.error(at, this.#unknownVariable(name, locale));
        continue;
      }
      // A translation may leave out variants of the default, and the values for those must stay allowed.
      this.#demand(use, use.call !== undefined || originals.every(({ kinds }) => kinds === undefined));
      this.#checkCurrency(use, originals);
      this.#warnOfDeadVariants(use);
    }
  }

  get kinds(): ArgumentKinds {
    return new Map([...this.#names].sort().map((name) => [name, this.#demands.get(name)?.kinds]));
  }

  #demand({ variable: { name, at }, kinds, call }: Use, narrows: boolean): void {
    if (kinds === undefined) return;
    const earlier = this.#demands.get(name) ?? { kinds, at };
    const common = earlier.kinds.filter((kind) => kinds.includes(kind));
    if (common.length === 0) {
      const [here, there] = [kinds, earlier.kinds].map((list) => `a ${list.join(" or ")}`);
      const fix =
        call === undefined ? "Keep the keys of variants, such as [one], untranslated." : "Use it in one way.";
      const cause = `"${this.#key}" uses $${name} as ${here} here, but as ${there} at ${formatPosition(earlier.at)}.`;
      this.#problems.error(at, `${cause} ${fix}`);
    } else if (narrows) {
      this.#demands.set(name, { kinds: common, at: common.length < earlier.kinds.length ? at : earlier.at });
    }
  }

  /** Changing the sign converts nothing: it would show another price. */
  #checkCurrency({ variable, call }: Use, originals: readonly Use[]): void {
    const currency = currencyOf(call);
    const allowed = originals.flatMap((use) => currencyOf(use.call) ?? []);
    if (currency === undefined || allowed.length === 0 || allowed.includes(currency)) return;
    const cause = `"${this.#key}" shows $${variable.name} in ${currency}, but ${this.#defaultLocale} in ${allowed[0]}.`;
    this.#problems.error(variable.at, `${cause} Keep the currency, or pass { amount, currency } from code.`);
  }

  #warnOfDeadVariants({ variable: { name }, select }: Use): void {
    if (select === undefined) return;
    const isNumber = this.#demands.get(name)?.kinds.join() === "number";
    for (const { key, isDefault, at } of select.variants) {
      if (key === "zero" && !isDefault && isNumber && !hasZeroForm(select.locale)) {
        this.#problems.warn(
          at,
          "[zero] is never chosen, because this language has no such plural form. Write [0].",
        );
      }
      if (isDefault || !isNumber || PLURAL_KEY.test(key)) continue;
      const fix = "Use a number, or zero, one, two, few, many or other.";
      this.#problems.warn(at, `[${key}] is never chosen, because $${name} is a number. ${fix}`);
    }
  }

  #unknownVariable(name: string, locale: string): string {
    const known = [...this.#names].map((other) => `$${other}`);
    const choices = known.length === 0 ? "Remove it" : `Use ${known.join(" or ")}`;
    const fix =
      didYouMean(`$${name}`, known) ?? `${choices}, or add it to the ${this.#defaultLocale} message.`;
    return `"${this.#key}" uses $${name} in ${locale} but not in ${this.#defaultLocale}, so no caller passes it. ${fix}`;
  }
}

export function variablesIn(parts: readonly Part[]): Set<string> {
  return new Set(usesIn(parts).map(({ variable }) => variable.name));
}

function hasZeroForm(locale: string): boolean {
  return new Intl.PluralRules([locale, "en"]).resolvedOptions().pluralCategories.includes("zero");
}

function currencyOf(call: Call | undefined): string | undefined {
  return call?.options.currency?.toString().toUpperCase();
}

function usesIn(parts: readonly Part[]): Use[] {
  return placeablesIn(parts).flatMap((placeable): Use[] => {
    const select = placeable.kind === "select" ? { select: placeable } : undefined;
    const value = placeable.kind === "select" ? placeable.selector : placeable;
    if (value.kind === "variable") {
      return [{ variable: value, ...(select && { ...select, kinds: kindsSelectedBy(select.select) }) }];
    }
    if (value.kind === "number" || value.value.kind === "number") return [];
    return [
      { variable: value.value, kinds: [value.name === "NUMBER" ? "number" : "date"], call: value, ...select },
    ];
  });
}

function kindsSelectedBy({ variants }: Select): Kind[] {
  // The default variant takes every value, so `*[other]` says nothing about the kind.
  const keys = variants.map(({ key }) => key).filter((key) => key !== "other");
  if (keys.length === 0) return ["string", "boolean", "number"];
  const kinds: Kind[] = [];
  if (variants.some(({ key, isDefault }) => !PLURAL_KEY.test(key) && !isDefault)) kinds.push("string");
  if (keys.some((key) => PLURAL_KEY.test(key))) return [...kinds, "number"];
  return keys.some((key) => key === "true" || key === "false") ? ["string", "boolean"] : ["string"];
}
