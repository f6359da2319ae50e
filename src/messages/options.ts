// The command line of `lintel i18n`.

import { parseArgs } from "node:util";
import { localeNamed } from "./discover.js";
import { SetupError } from "./problem.js";
import { didYouMean } from "./suggest.js";

export const HELP = `Usage: lintel i18n <dir> --default-locale <locale> --out <file> [options]

Turns the Fluent files in <dir>/<locale>/*.ftl into one typed module, and prints each locale's coverage.

Options:
  --default-locale <locale>  The locale that has every message, such as en-US
  --out <file>               The TypeScript module to write
  --check                    Write nothing; fail if the module is missing or stale
  --watch                    Write the module again after each change
  --min-coverage <percent>   Fail if a locale has less than this translated
  --no-isolation             Never put U+2068 and U+2069 around arguments
  -h, --help                 Show this help

Exit code: 0 all is well; 1 faulty translations, a stale module or too little coverage; 2 it could not run.
`;

export interface Options {
  readonly directory: string;
  readonly defaultLocale: string;
  readonly out: string;
  readonly check: boolean;
  readonly watch: boolean;
  readonly minCoverage: number;
  readonly isolate: boolean;
}

const FLAGS = {
  "default-locale": { type: "string" },
  out: { type: "string" },
  check: { type: "boolean" },
  watch: { type: "boolean" },
  "min-coverage": { type: "string" },
  "no-isolation": { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

const EXAMPLE = "For example: lintel i18n i18n --default-locale en-US --out src/messages.ts";

export function parseOptions(args: string[]): Options | "help" {
  const { values, positionals } = parseFlags(args);
  if (values.help) return "help";
  const { "default-locale": localeName, out, check = false, watch = false } = values;
  const [directory] = positionals;
  if (!directory || positionals.length > 1)
    throw new SetupError(`Name one folder of translations. ${EXAMPLE}`);
  if (localeName === undefined) throw new SetupError(`--default-locale is missing. ${EXAMPLE}`);
  if (out === undefined) throw new SetupError(`--out is missing. ${EXAMPLE}`);

  const defaultLocale = localeNamed(localeName);
  if (defaultLocale === undefined) {
    throw new SetupError(`"${localeName}" is not a locale. Give --default-locale one like en or en-US.`);
  }
  if (!/(?<!\.d)\.(?:[cm]?ts|tsx)$/.test(out)) {
    throw new SetupError(`"${out}" is not a TypeScript module. Give --out a name like src/messages.ts.`);
  }
  if (check && watch) throw new SetupError("--check writes nothing and --watch keeps writing. Choose one.");
  const minCoverage = percentOf(values["min-coverage"] ?? "0");
  return { directory, defaultLocale, out, check, watch, minCoverage, isolate: !values["no-isolation"] };
}

function parseFlags(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const [, flag = ""] = /'(-[\w-]+)/.exec(message) ?? [];
    const known = Object.keys(FLAGS).map((name) => `--${name}`);
    const cause =
      code === "ERR_PARSE_ARGS_UNKNOWN_OPTION"
        ? `There is no option ${flag}.`
        : `${message.split("\n", 1).join().replace(/\.$/, "")}.`;
    const guess = known.includes(flag) ? undefined : didYouMean(flag, known);
    throw new SetupError(`${cause} ${guess ?? "See lintel i18n --help."}`);
  }
}

function percentOf(text: string): number {
  const percent = /^\d+(?:\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
  // 0.9 is surely meant as 90%, and read as a percentage it would let everything pass.
  if (percent === 0 || (percent >= 1 && percent <= 100)) return percent;
  throw new SetupError(`--min-coverage takes a percentage from 1 to 100, such as 90, not "${text}".`);
}
