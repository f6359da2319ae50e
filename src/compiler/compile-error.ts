import { relative } from "node:path";
import { ts } from "../project/typescript.js";
import type { Finding } from "../project/findings.js";
import { codeFrame } from "../project/code-frame.js";
import { printable } from "../project/printable.js";
import { faultAt } from "./check/valid-template.js";
import { encodingFaults } from "./encoding.js";

const plain = (text: string): string => text;

/** A place in the shape that Rollup and Vite show. The column counts from 0. */
interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

function locationOf(file: ts.SourceFile, fault: Finding | undefined): Location {
  return { file: file.fileName, line: fault?.line ?? 1, column: (fault?.column ?? 1) - 1 };
}

/** The fault's place, its line of code, and the fix. */
function reportOf(file: ts.SourceFile, fault: Finding): string {
  const starts = file.getLineStarts();
  const line = file.text
    .slice(starts[fault.line - 1], starts[fault.line])
    .replace(/[\n\r\u2028\u2029]+$/, "");
  const place = `${printable(relative(".", file.fileName))}:${fault.line}:${fault.column}`;
  const frame = codeFrame(line, fault, { bold: plain, dim: plain, red: plain });
  return [place, ...frame, printable(fault.message)].join("\n  ");
}

/** Something that builds, but will not reach the page as it is written. */
export interface CompileWarning {
  readonly message: string;
  readonly loc: Location;
}

export function warningOf(file: ts.SourceFile, fault: Finding): CompileWarning {
  return { message: reportOf(file, fault), loc: locationOf(file, fault) };
}

export function warningText({ message }: CompileWarning): string {
  return `lintel: warning: ${message}\n\n`;
}

/** Why a file cannot be built. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  /** The first fault. */
  readonly loc: Location;

  constructor(file: ts.SourceFile, faults: readonly Finding[]) {
    super(faults.map((fault) => reportOf(file, fault)).join("\n\n"));
    this.loc = locationOf(file, faults[0]);
    // The compiler's own frames would say nothing about the template.
    this.stack = `${this.name}: ${this.message}`;
  }
}

/** Why the file cannot be read as its author meant it. A wrong encoding comes first, as it explains the rest. */
export function readingFaults(file: ts.SourceFile): Finding[] {
  const syntax = syntaxFaults(file);
  const encoding = encodingFaults(file, syntax.length > 0);
  return encoding.length > 0 ? encoding : syntax;
}

/** The first syntax error, if there is one. Those after it are mostly its echoes. */
export function syntaxFaults(file: ts.SourceFile): Finding[] {
  const { parseDiagnostics } = file as ts.SourceFile & {
    parseDiagnostics: readonly ts.DiagnosticWithLocation[];
  };
  return parseDiagnostics
    .slice(0, 1)
    .map(({ start, length, messageText }) =>
      faultAt(
        file,
        start,
        start + length,
        `Syntax error: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
      ),
    );
}
