import { relative } from "node:path";
import { ts } from "../project/typescript.js";
import type { Finding } from "../project/findings.js";
import { codeFrame } from "../project/code-frame.js";
import { printable } from "../project/printable.js";
import { faultAt } from "./check/valid-template.js";

const plain = (text: string): string => text;

/** Why a file cannot be built: for each fault its place, its line of code, and the fix. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  /** The first fault, in the shape that Rollup and Vite show. The column counts from 0. */
  readonly loc: { readonly file: string; readonly line: number; readonly column: number };

  constructor(file: ts.SourceFile, faults: readonly Finding[]) {
    const lines = file.text.split(/\r\n|[\n\r\u2028\u2029]/);
    const reports = faults.map((fault) => {
      const place = `${printable(relative(".", file.fileName))}:${fault.line}:${fault.column}`;
      const frame = codeFrame(lines[fault.line - 1] ?? "", fault, { bold: plain, dim: plain, red: plain });
      return [place, ...frame, printable(fault.message)].join("\n  ");
    });
    super(reports.join("\n\n"));
    this.loc = { file: file.fileName, line: faults[0]?.line ?? 1, column: (faults[0]?.column ?? 1) - 1 };
    // The compiler's own frames would say nothing about the template.
    this.stack = `${this.name}: ${this.message}`;
  }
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
