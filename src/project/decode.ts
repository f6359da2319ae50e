// Reads a source file as text. Every file that the linter opens comes through here, so that none is read in
// an encoding that would turn its code into noise and pass it in silence.

import { readFile } from "./file-system.js";

/** Source that people write is far smaller. A larger file is a bundle or data, and costs more than it tells. */
export const MAX_SOURCE_BYTES = 2 * 1024 * 1024;

/** A file's text without its byte-order mark, or a sentence that says why there is none and what to do. */
export type Source =
  | { readonly text: string; readonly problem?: undefined }
  | { readonly text?: undefined; readonly problem: string };

type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32" | "UTF-7" | "GB 18030";

/** UTF-32 comes first: its little-endian mark starts with that of UTF-16. */
const MARKS: readonly (readonly [Encoding, Buffer])[] = [
  ["UTF-32", Buffer.of(0xff, 0xfe, 0, 0)],
  ["UTF-32", Buffer.of(0, 0, 0xfe, 0xff)],
  ["UTF-8", Buffer.of(0xef, 0xbb, 0xbf)],
  ["UTF-16LE", Buffer.of(0xff, 0xfe)],
  ["UTF-16BE", Buffer.of(0xfe, 0xff)],
  ["UTF-7", Buffer.of(0x2b, 0x2f, 0x76, 0x38)],
  ["GB 18030", Buffer.of(0x84, 0x31, 0x95, 0x33)],
];

const SAMPLE_BYTES = 4096;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "It does not exist, or is a link to a file that does not. Check the path.",
  ENOTDIR: "A part of its path is a file, not a folder. Check the path.",
  EACCES: "Permission to read it is denied. Grant that, or leave it out.",
  EPERM: "Permission to read it is denied. Grant that, or leave it out.",
  ELOOP: "It is a symbolic link that leads back to itself. Repair or remove the link.",
};

/** Says in plain words why the file system refused. */
export function describeFileError(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? `It could not be read (${message}).`;
}

/** Never throws. */
export function readSource(path: string): Source {
  try {
    const { stats, bytes } = readFile(path, MAX_SOURCE_BYTES);
    if (bytes !== undefined) return decodeSource(bytes);
    return {
      problem: stats.isFile() ? tooLarge(stats.size) : "It is not a regular file. Name a source file.",
    };
  } catch (error) {
    return { problem: describeFileError(error) };
  }
}

/** The problem with a file, or an editor's buffer, of this many bytes. */
export function tooLarge(bytes: number): string {
  const megabytes = (count: number): number => Math.ceil((count / 1024 / 1024) * 10) / 10;
  return (
    `Its ${megabytes(bytes)} MB are over the limit of ${megabytes(MAX_SOURCE_BYTES)} MB. ` +
    "Split it, or ignore it if it is generated."
  );
}

export function decodeSource(bytes: Buffer): Source {
  const marked = MARKS.find(
    ([, mark]) => mark[0] === bytes[0] && mark.equals(bytes.subarray(0, mark.length)),
  );
  const body = bytes.subarray(marked?.[1].length ?? 0);
  const encoding = marked?.[0] ?? guessEncoding(body);
  switch (encoding) {
    case "UTF-8":
      // Bytes of a legacy code page become U+FFFD, as they do when Node runs the file. They hide no code:
      // the ASCII around them is read as it stands.
      return { text: body.toString("utf8") };
    case "UTF-16LE":
    case "UTF-16BE":
      if (body.length % 2 === 1) {
        return { problem: "It starts as UTF-16 but ends in half a character. Save it again as UTF-8." };
      }
      return { text: (encoding === "UTF-16LE" ? body : Buffer.from(body).swap16()).toString("utf16le") };
    case undefined:
      return { problem: "It holds binary data, not text. Ignore it, or save it as UTF-8." };
    default:
      return { problem: `It is encoded as ${encoding}, which lintel does not read. Save it as UTF-8.` };
  }
}

/** Code is mostly ASCII, so a wide encoding without a mark shows in where its zero bytes fall. */
function guessEncoding(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return "UTF-8";

  const shareOfZeros = (offset: number, step: number): number => {
    const column = sample.filter((_, index) => index % step === offset);
    return column.filter((byte) => byte === 0).length / Math.max(column.length, 1);
  };
  const [even, odd] = [shareOfZeros(0, 2), shareOfZeros(1, 2)];
  // A few zero bytes are legal inside a string or a comment.
  if (even + odd < 0.04) return "UTF-8";
  if (odd > 0.2 && even < odd / 10) return "UTF-16LE";
  if (even > 0.2 && odd < even / 10) return "UTF-16BE";
  const isWide = [0, 3].some((top) => shareOfZeros(top, 4) === 1 && shareOfZeros(3 - top, 4) < 0.1);
  return isWide ? "UTF-32" : undefined;
}
