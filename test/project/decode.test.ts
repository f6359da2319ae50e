import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeSource, MAX_SOURCE_BYTES, readSource } from "../../src/project/decode.js";
import { scratch } from "../support/scratch.js";

const CODE = 'const greeting = "héllo 世界 👋";\r\nexport default greeting;\n';
const MARK = "\ufeff";

const little = (text: string): Buffer => Buffer.from(text, "utf16le");
const big = (text: string): Buffer => little(text).swap16();
const wide = (text: string): Buffer =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)!).buffer);

test.each([
  ["UTF-8", Buffer.from(CODE)],
  ["UTF-8 with a mark", Buffer.from(MARK + CODE)],
  ["UTF-16LE with a mark", little(MARK + CODE)],
  ["UTF-16BE with a mark", big(MARK + CODE)],
  ["UTF-16LE without one", little(CODE)],
  ["UTF-16BE without one", big(CODE)],
])("%s gives the same text", (_, bytes) => {
  expect(decodeSource(bytes)).toEqual({ text: CODE });
});

test("an empty file is empty text", () => {
  expect(decodeSource(Buffer.alloc(0))).toEqual({ text: "" });
});

test("a legacy code page keeps the code and its columns", () => {
  expect(decodeSource(Buffer.from('go("café", x)', "latin1"))).toEqual({ text: 'go("caf\ufffd", x)' });
});

test("a zero byte inside a string is still UTF-8", () => {
  const text = `${CODE}const separator = "\0";\n`;
  expect(decodeSource(Buffer.from(text))).toEqual({ text });
});

test.each([
  ["UTF-32 with a mark", wide(MARK + CODE), /UTF-32.*Save it as UTF-8/],
  ["UTF-32LE without one", wide(CODE), /UTF-32/],
  ["UTF-32BE without one", wide(CODE).swap32(), /UTF-32/],
  ["UTF-7", Buffer.from("+/v8-const a"), /UTF-7/],
  ["UTF-16 cut short", little(MARK + CODE).subarray(0, -1), /half a character/],
  ["binary data", Buffer.from([0x47, 0, 0, 0x10, 0, 0, 0xb0, 0x0d, 0, 1, 0xc1, 0]), /binary data/],
])("%s is a problem", (_, bytes, problem) => {
  expect(decodeSource(bytes).problem).toMatch(problem);
});

test("the size limit is exact, and stated", () => {
  const directory = scratch({
    "full.js": " ".repeat(MAX_SOURCE_BYTES),
    "over.js": " ".repeat(MAX_SOURCE_BYTES + 1),
  });
  expect(readSource(join(directory, "full.js")).text).toHaveLength(MAX_SOURCE_BYTES);
  expect(readSource(join(directory, "over.js")).problem).toMatch(/2\.1 MB are over the limit of 2 MB/);
});

test("what the file system refuses is a problem, not an exception", () => {
  const directory = scratch();
  symlinkSync("loop.js", join(directory, "loop.js"));
  expect(readSource(join(directory, "loop.js")).problem).toMatch(/leads back to itself/);
  expect(readSource(join(directory, "missing.js")).problem).toMatch(/does not exist/);
  expect(readSource(directory).problem).toMatch(/not a regular file/);
});
