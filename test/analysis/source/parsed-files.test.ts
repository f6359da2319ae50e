import { expect, test } from "vitest";
import { Files } from "../../../src/analysis/source/files.js";

const text = (name: string) => `// ${name}`.padEnd(5000);
const read = (files: Files, names: string[]) =>
  names.map((name) => {
    files.trim();
    return files.fromText(`/nowhere/${name}.ts`, text(name));
  });
const NAMES = [..."abcdefgh"];
const keptOf = (files: Files) => {
  const [first, second] = [read(files, NAMES), read(files, NAMES)];
  return first.filter((file, at) => file === second[at]).length;
};

test("files that are needed again come to be kept", () => {
  const files = new Files(1_000_000);
  expect(keptOf(files)).toBeLessThan(NAMES.length);
  expect(keptOf(files)).toBe(NAMES.length);
});

test("no more is kept than there is room for", () => {
  const files = new Files(20_000);
  keptOf(files);
  expect(keptOf(files)).toBe(0);
});

test("a changed text is parsed again", () => {
  const files = new Files(1_000_000);
  files.fromText("/nowhere/a.ts", "1");
  expect(files.fromText("/nowhere/a.ts", "2")).toMatchObject({ text: "2" });
});
