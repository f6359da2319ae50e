// Reads one .ftl file as text, the same whichever editor saved it.

import { resolve } from "node:path";
import { decodeSource, describeFileError } from "../project/decode.js";
import { readFile } from "../project/file-system.js";
import { type Position, type Problems, SetupError } from "./problem.js";

const REPLACEMENT = "\ufffd";

export class SourceFile {
  readonly path: string;
  /** With `\n` for every line ending, and no byte-order mark. */
  readonly text: string;
  readonly #lineStarts: number[];

  constructor(path: string, text: string) {
    this.path = path;
    // Joining files with `cat` leaves marks in the middle.
    this.text = text.replace(/\r*\n|\r/g, "\n").replace(/(?<=^|\n)\ufeff+/g, "");
    this.#lineStarts = [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  positionAt(offset: number): Position {
    let [low, high] = [0, this.#lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { path: this.path, line: low + 1, column: offset - (this.#lineStarts[low] ?? 0) + 1 };
  }

  lineAt(offset: number): string {
    const { column = 1 } = this.positionAt(offset);
    return this.text.slice(offset - column + 1).split("\n", 1)[0] ?? "";
  }
}

export function readSourceFile(cwd: string, path: string, problems: Problems): SourceFile | undefined {
  const bytes = readBytes(resolve(cwd, path), path);
  const { text, problem } = decodeSource(bytes);
  if (text === undefined) return void problems.error({ path }, problem);

  const file = new SourceFile(path, text);
  const fault = encodingFault(file.text, bytes);
  if (fault === undefined) return file;
  problems.error(file.positionAt(fault.offset), fault.message);
  return undefined;
}

function readBytes(absolute: string, path: string): Buffer {
  try {
    const { bytes } = readFile(absolute);
    if (bytes !== undefined) return bytes;
  } catch (error) {
    throw new SetupError(`${path}: ${describeFileError(error)}`);
  }
  throw new SetupError(`${path}: It is not a regular file. Move it out of the translations.`);
}

/** A code page cannot be told from its bytes, and a wrong guess would put wrong letters on every page. */
function encodingFault(text: string, bytes: Buffer): { offset: number; message: string } | undefined {
  const replaced = text.indexOf(REPLACEMENT);
  if (replaced >= 0 && !isWellEncoded(bytes)) {
    const cause =
      "This is not UTF-8: the file seems to be in a legacy encoding, such as Windows-1252 or Shift JIS.";
    return { offset: replaced, message: `${cause} Save it as UTF-8.` };
  }
  const offset = text.search(/\0|\p{Surrogate}/u);
  if (offset < 0) return undefined;
  return {
    offset,
    message: "This is not text: the file is damaged, or in a mix of encodings. Save it as UTF-8.",
  };
}

/** Tells whether a replacement character was written as one, not made from bytes that had no meaning. */
function isWellEncoded(bytes: Buffer): boolean {
  const isWide = bytes.includes(0);
  return isWide || Buffer.from(bytes.toString("utf8")).equals(bytes);
}
