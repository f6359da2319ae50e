import { parseArgs, type ParseArgsConfig } from "node:util";
import { BASELINE_NAME } from "../../project/config/baseline-file.js";
import { CONFIG_NAME } from "../../project/config/format.js";
import { type Format, FORMATS } from "./formats.js";
import { UsageError } from "../../project/usage-error.js";

export const HELP = `Usage: lintel check [paths] [options]

Follows untrusted input to the places where it could reach a page unescaped. Paths are files, folders or
quoted globs; without any, the current folder is checked. No configuration is needed.

Options:
  -f, --format <name>  text (the default), json, sarif or github
  --strict             Also report what ESLint's strict configuration reports
  --ignore <pattern>   Leave out what this .gitignore-style pattern matches; may be repeated
  --no-gitignore       Also check what .gitignore files exclude
  --coverage           List what was understood, and each gap with its place
  --fail-on-gaps       Exit with 2 if an import, a view, a framework or a file was not read
  --update-baseline    Accept today's findings, by recording them in ${BASELINE_NAME}
  --prune-baseline     Remove the baseline's stale entries, and accept nothing new
  --no-baseline        Also report what the baseline accepts
  -h, --help           Show this help

Silence one finding with: // eslint-disable-next-line lintel/<rule> -- <reason>
Set ignores, levels and your own sources, sinks and sanitisers in ${CONFIG_NAME}.

Exit codes:
  0  No findings, or only warnings
  1  Findings that are errors
  2  The command was wrong, no file matched, some file could not be checked, or --fail-on-gaps met a gap
`;

export interface Options {
  readonly paths: readonly string[];
  readonly format: Format;
  readonly strict: boolean;
  readonly ignore: readonly string[];
  readonly gitignore: boolean;
  readonly coverage: boolean;
  readonly failOnGaps: boolean;
  readonly baseline: "read" | "update" | "prune" | "none";
  readonly help: boolean;
}

const FLAGS = {
  format: { type: "string", short: "f", default: "text" },
  strict: { type: "boolean", default: false },
  ignore: { type: "string", multiple: true },
  "no-gitignore": { type: "boolean", default: false },
  coverage: { type: "boolean", default: false },
  "fail-on-gaps": { type: "boolean", default: false },
  "update-baseline": { type: "boolean", default: false },
  "prune-baseline": { type: "boolean", default: false },
  "no-baseline": { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
} as const;

const BASELINE_FLAGS = [
  ["update-baseline", "update"],
  ["prune-baseline", "prune"],
  ["no-baseline", "none"],
] as const;

const isFormat = (name: string): name is Format => Object.hasOwn(FORMATS, name);

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parseFlags("check", args, FLAGS);
  const { format, strict, ignore = [], coverage, help } = values;
  if (!isFormat(format)) {
    throw new UsageError(`There is no format "${format}". Choose from ${Object.keys(FORMATS).join(", ")}.`);
  }
  const paths = pathsAmong(positionals);
  const [chosen, other] = BASELINE_FLAGS.filter(([flag]) => values[flag]);
  if (chosen && other) throw new UsageError(`--${chosen[0]} and --${other[0]} do not go together. Give one.`);
  return {
    paths,
    format,
    strict,
    ignore,
    gitignore: !values["no-gitignore"],
    coverage,
    failOnGaps: values["fail-on-gaps"],
    baseline: chosen?.[1] ?? "read",
    help,
  };
}

export function pathsAmong(positionals: readonly string[]): readonly string[] {
  // An unset shell variable gives one, and would otherwise stand for the whole folder.
  if (positionals.includes("")) throw new UsageError('One of the paths is empty. Write "." for this folder.');
  return positionals.length > 0 ? positionals : ["."];
}

export function parseFlags<Flags extends ParseArgsConfig["options"]>(
  command: string,
  args: string[],
  options: Flags,
): ReturnType<typeof parseArgs<{ options: Flags; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [fault] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${fault}. "lintel ${command} --help" lists the options.`);
  }
}
