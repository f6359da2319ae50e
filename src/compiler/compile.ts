// Compiles one file's text. The result is in the file's own language, with its types, and without JSX.

import { ts } from "../project/typescript.js";
import { jsxSettingsFor } from "../project/tsconfig.js";
import { isLintelJsx } from "../project/jsx-source.js";
import { checkTemplates } from "./check/valid-template.js";
import { print, type Printed } from "./code.js";
import { CompileError, syntaxFaults } from "./compile-error.js";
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

/**
 * Gives `undefined` for a file that has none of lintel's JSX.
 * Throws a `CompileError` for a syntax error, or for what the renderer is sure to refuse.
 */
export function compile(text: string, path: string, host?: HostJsx): Printed | undefined {
  const file = parse(text, path);
  const isOurs = file.languageVariant === ts.LanguageVariant.JSX && ownsJsx(file, host);
  if (!isOurs && !/["']lintel(?:\/tags)?["']/.test(text)) return undefined;
  const syntax = syntaxFaults(file);
  // Another tool may know syntax that TypeScript does not, so only our own files fail for it.
  if (!isOurs && syntax.length > 0) return undefined;
  const faults = syntax.length > 0 ? syntax : checkTemplates(file, isOurs);
  if (faults.length > 0) throw new CompileError(file, faults);
  return isOurs ? compileUnchecked(file) : undefined;
}

/** What the renderer would refuse is left for it to refuse. */
export function compileUnchecked(file: ts.SourceFile): Printed | undefined {
  const code = generate(file);
  return code === undefined ? undefined : print(code, file);
}
