import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../src/analysis/index.js";
import { CHECKOUT } from "../support/project.js";

const analyzer = createAnalyzer({ cwd: CHECKOUT });

const sourcesIn = (folder: string): string[] =>
  readdirSync(join(CHECKOUT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));

const RISKY = sourcesIn("examples/auth/risky");
const SOUND = [...sourcesIn("examples/auth"), ...sourcesIn("examples/bookstore")].filter(
  (file) => !RISKY.includes(file),
);

/** The findings that a file announces in `// reported: rule` comments. */
function announcedIn(file: string): { rule: string; line: number }[] {
  return readFileSync(join(CHECKOUT, file), "utf8")
    .split("\n")
    .flatMap((text, index) => {
      const rule = /\/\/ reported: (\S+)/.exec(text)?.[1];
      return rule === undefined ? [] : [{ rule, line: index + 1 }];
    });
}

test("there is a twin for each of the four risks", () => {
  expect(
    RISKY.flatMap(announcedIn)
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual([
    "no-dynamic-template",
    "no-secret-in-template",
    "no-untrusted-context",
    "no-untrusted-template-source",
  ]);
});

test.each(RISKY)("%s is reported for its risk, and nothing else", (file) => {
  const { findings, problems } = analyzer.check(file);
  expect(findings.map(({ rule, line }) => ({ rule, line }))).toEqual(announcedIn(file));
  expect(problems).toEqual([]);
});

test.each(SOUND)("%s is clean", (file) => {
  expect(analyzer.check(file)).toMatchObject({ findings: [], problems: [] });
});
