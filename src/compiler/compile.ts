// Compiles one file's text. The result is in the file's own language, with its types, and without JSX.

import { ts } from "../project/typescript.js";
import { jsxSettingsFor } from "../project/tsconfig.js";
import { isLintelJsx } from "../project/jsx-source.js";
import { ConfigError } from "../project/config/error.js";
import { Disk } from "../project/disk.js";
import type { Finding } from "../project/findings.js";
import { settingsInForce } from "../project/setup.js";
import { isJsx } from "../project/syntax.js";
import { withSettings } from "../runtime/core/rules.js";
import { NO_SETTINGS, type Settings } from "../runtime/escape/attribute.js";
import { faultAt, importsLintel, judgeTemplates } from "./check/valid-template.js";
import { print, type Printed } from "./code.js";
import {
  CompileError,
  type CompileWarning,
  readingFaults,
  syntaxFaults,
  warningOf,
} from "./compile-error.js";
import { generate } from "./generate.js";

/** What a bundler's own settings say about JSX. */
export interface HostJsx {
  readonly importSource: string | undefined;
  /** Whether that counts for more than tsconfig.json. */
  readonly overridesTsconfig: boolean;
}

/** `path` is absolute. */
export function parse(text: string, path: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

function ownsJsx(file: ts.SourceFile, host: HostJsx | undefined): boolean {
  const hasPragma = /@jsx(?:ImportSource)?\s/i.test(file.text.slice(0, file.getStart()));
  if (hasPragma || host?.importSource === undefined) return isLintelJsx(file);
  const configured = host.overridesTsconfig ? undefined : jsxSettingsFor(file.fileName)?.importSource;
  return (configured ?? host.importSource) === "lintel";
}

/** Far beyond what people write, and within what the stack holds. */
const MAX_NESTING = 1000;

const TOO_DEEP =
  `This is nested too deep to compile. The limit is ${MAX_NESTING} elements, or about 400 with an expression ` +
  "between each two. Move the inner parts into components, or build them in a loop. (too-deep)";

/** A build asks about the same few modules for file after file. */
let disk = new Disk();

/**
 * Gives `undefined` for a file that has none of lintel's JSX.
 * Throws a `CompileError` for a syntax error, a legacy encoding, or for what the renderer is sure to refuse.
 * `warn` is told of what builds, but will not reach the page as it is written.
 */
export function compile(
  text: string,
  path: string,
  host?: HostJsx,
  warn?: (warning: CompileWarning) => void,
): Printed | undefined {
  try {
    return compileFile(parse(text, path), host, warn);
  } catch (error) {
    const isOverflow = error instanceof RangeError && error.message.includes("call stack");
    if (!isOverflow && !(error instanceof ConfigError)) throw error;
    // The file may be one that cannot be parsed, so only its text is kept.
    const blank = Object.assign(parse("", path), { text });
    throw new CompileError(blank, [faultAt(blank, 0, 1, isOverflow ? TOO_DEEP : error.message)]);
  }
}

function compileFile(
  file: ts.SourceFile,
  host: HostJsx | undefined,
  warn: ((warning: CompileWarning) => void) | undefined,
): Printed | undefined {
  const isOurs = file.languageVariant === ts.LanguageVariant.JSX && ownsJsx(file, host);
  disk = new Disk(disk);
  if (!isOurs && !importsLintel(file, disk)) return undefined;
  // Another tool may know syntax that TypeScript does not, so only our own files fail for it.
  if (!isOurs && syntaxFaults(file).length > 0) return undefined;
  const misread = readingFaults(file);
  const unreadable = misread.length > 0 || !isOurs ? misread : nestingFaults(file);
  if (unreadable.length > 0) throw new CompileError(file, unreadable);

  const { errors, warnings } = judgeTemplates(file, isOurs, disk);
  if (errors.length > 0) throw new CompileError(file, errors);
  for (const finding of warnings) warn?.(warningOf(file, finding));
  return isOurs ? compileUnchecked(file, settingsInForce(file.fileName, disk)) : undefined;
}

/** The first element that is past the limit, if there is one. */
function nestingFaults(file: ts.SourceFile): Finding[] {
  const rest: (readonly [ts.Node, number])[] = [[file, 0]];
  for (const [node, outer] of rest) {
    const depth = outer + Number(isJsx(node));
    if (depth > MAX_NESTING) return [faultAt(file, node.getStart(), node.getStart() + 1, TOO_DEEP)];
    ts.forEachChild(node, (child) => void rest.push([child, depth]));
  }
  return [];
}

/** What the renderer would refuse is left for it to refuse. */
export function compileUnchecked(file: ts.SourceFile, settings: Settings = NO_SETTINGS): Printed | undefined {
  const code = withSettings(settings, () => generate(file));
  return code === undefined ? undefined : print(code, file);
}
