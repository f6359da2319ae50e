import { parseArgs } from "node:util";
import { CONFIG_NAME } from "../../project/config/load.js";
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
  -h, --help           Show this help

Silence one finding with: // eslint-disable-next-line lintel/<rule> -- <reason>
Add your own sources, sinks and sanitisers in ${CONFIG_NAME}.

Exit codes:
  0  No findings
  1  Findings
  2  The command was wrong, no file matched, or some file could not be checked
`;

export interface Options {
  readonly paths: readonly string[];
  readonly format: Format;
  readonly strict: boolean;
  readonly ignore: readonly string[];
  readonly gitignore: boolean;
  readonly help: boolean;
}

const FLAGS = {
  format: { type: "string", short: "f", default: "text" },
  strict: { type: "boolean", default: false },
  ignore: { type: "string", multiple: true },
  "no-gitignore": { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
} as const;

const isFormat = (name: string): name is Format => Object.hasOwn(FORMATS, name);

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parseFlags(args);
  const { format, strict, ignore = [], help } = values;
  if (!isFormat(format)) {
    throw new UsageError(`There is no format "${format}". Choose from ${Object.keys(FORMATS).join(", ")}.`);
  }
  // An unset shell variable gives one, and would otherwise stand for the whole folder.
  if (positionals.includes("")) throw new UsageError('One of the paths is empty. Write "." for this folder.');
  const paths = positionals.length > 0 ? positionals : ["."];
  return { paths, format, strict, ignore, gitignore: !values["no-gitignore"], help };
}

function parseFlags(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [fault] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${fault}. "lintel check --help" lists the options.`);
  }
}
