import { CONFIG_NAME } from "../../project/config/format.js";
import { type Verdict, VERDICTS } from "../../project/outlets.js";
import type { Wanted } from "../../project/selection/files.js";
import { UsageError } from "../../project/usage-error.js";
import { parseFlags, pathsAmong } from "../check/options.js";
import { formatHtml } from "./format-html.js";
import { formatJson } from "./format-json.js";
import { formatText } from "./format-text.js";

export const FORMATS = { text: formatText, json: formatJson, html: formatHtml } as const;

export const HELP = `Usage: lintel audit [paths] [options]

Lists every outlet: each place where a value reaches HTML without the escaping that its position needs. Paths,
${CONFIG_NAME} and the baseline count as they do for "lintel check".

Verdicts:
  request   A visitor's input reaches it
  stored    Text from a database, a session or another service reaches it
  unknown   Nothing could be shown either way
  accepted  A comment, a reason, the configuration or the baseline covers it
  safe      It gets only what is harmless there

Options:
  -f, --format <name>  text (the default), json, or html for a page that needs no other file
  -o, --output <file>  Write the list to this file, in place of standard output
  --verdict <names>    List only these, as in --verdict request,stored; may be repeated
  --strict             Exit with 1 unless every outlet is safe or accepted
  --ignore <pattern>   Leave out what this .gitignore-style pattern matches; may be repeated
  --no-gitignore       Also audit what .gitignore files exclude
  --no-baseline        Take nothing as accepted by the baseline
  -h, --help           Show this help

Exit codes:
  0  The list was written
  1  --strict met an outlet that is neither safe nor accepted
  2  The command was wrong, no file matched, or some file could not be checked
`;

export interface Options extends Wanted {
  readonly format: keyof typeof FORMATS;
  readonly output: string | undefined;
  readonly verdicts: readonly Verdict[];
  readonly strict: boolean;
  readonly baseline: "read" | "none";
  readonly help: boolean;
}

const FLAGS = {
  format: { type: "string", short: "f", default: "text" },
  output: { type: "string", short: "o" },
  verdict: { type: "string", multiple: true },
  strict: { type: "boolean", default: false },
  ignore: { type: "string", multiple: true },
  "no-gitignore": { type: "boolean", default: false },
  "no-baseline": { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
} as const;

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parseFlags("audit", args, FLAGS);
  const { output, strict, ignore = [], help } = values;
  if (output === "")
    throw new UsageError("The name after --output is empty. Name a file, or leave the option out.");
  const verdicts = values.verdict?.flatMap((list) => list.split(",")) ?? VERDICTS;
  return {
    paths: pathsAmong(positionals),
    format: oneOf("format", values.format, Object.keys(FORMATS) as Options["format"][]),
    output,
    verdicts: verdicts.map((name) => oneOf("verdict", name.trim(), VERDICTS)),
    strict,
    ignore,
    gitignore: !values["no-gitignore"],
    baseline: values["no-baseline"] ? "none" : "read",
    help,
  };
}

function oneOf<Name extends string>(noun: string, given: string, names: readonly Name[]): Name {
  const name = names.find((one) => one === given);
  if (name === undefined)
    throw new UsageError(`There is no ${noun} "${given}". Choose from ${names.join(", ")}.`);
  return name;
}
