// Runs model-labelled cases through the analyzer. In a case, `»` marks each place where a finding must
// start, `§` one of stored input, and a case without one must be clean.
// A line `// file: name` starts another file.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { createAnalyzer, type Finding, type RuleName } from "../../src/analysis/index.js";
import { scratch } from "../support/scratch.js";

const MARKS = /[»§]/g;

export function writeProject(files: Record<string, string | Buffer>): string {
  const directory = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
  return directory;
}

export function splitFiles(source: string, firstName: string): Record<string, string> {
  const [first = "", ...rest] = source.split(/^ *\/\/ file: (\S+)\n/m);
  const files: Record<string, string> = first.trim() === "" ? {} : { [firstName]: first };
  for (let at = 0; at < rest.length; at += 2) files[rest[at]!] = rest[at + 1]!;
  return files;
}

/** Checks every script of a project, and fails if any could not be checked. */
export function checkProject(files: Record<string, string>): { directory: string; findings: Finding[] } {
  const directory = writeProject(files);
  const analyzer = createAnalyzer({ cwd: directory });
  const results = Object.keys(files)
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
    .map((name) => analyzer.check(name));
  expect(results.flatMap(({ problems }) => problems)).toEqual([]);
  return { directory, findings: results.flatMap(({ findings }) => findings) };
}

function marksIn(name: string, text: string, rule: RuleName): string[] {
  return text
    .split("\n")
    .flatMap((line, index) =>
      [...line.matchAll(MARKS)].map(
        (mark, nth) =>
          `${name}:${index + 1}:${mark.index - nth + 1} ${mark[0] === "§" ? "no-raw-stored-input" : rule}`,
      ),
    );
}

export interface CaseOptions {
  /** Builds the first file from a case. */
  wrap?: (source: string) => string;
  file?: string;
  strict?: boolean;
  /** A mark may be at one of the finding's aliases. */
  atAliases?: boolean;
}

/** Every finding must be of `rule` and at a mark. */
export function cases(title: string, rule: RuleName, sources: string[], options: CaseOptions = {}): void {
  const { wrap = (source) => source, file = "app.tsx", strict = false, atAliases = false } = options;
  describe(title, () => {
    test.each(sources)("%s", (source) => {
      const marked = Object.entries(splitFiles(source, file)).map(
        ([name, text]) => [name, name === file ? wrap(text) : text] as const,
      );
      const { directory, findings } = checkProject(
        Object.fromEntries(marked.map(([name, text]) => [name, text.replaceAll(MARKS, "")])),
      );
      const wanted = marked.flatMap(([name, text]) => marksIn(name, text, rule));
      const found = findings
        .filter((finding) => strict || !finding.strictOnly)
        .map((finding) => {
          const places = [finding, ...((atAliases && finding.aliases) || [])].map(
            ({ file, line, column }) => `${relative(directory, file)}:${line}:${column} ${finding.rule}`,
          );
          return places.find((place) => wanted.includes(place)) ?? places[0];
        });
      // Several routes may reach one hole, which the fronts report once.
      expect([...new Set(found)].sort()).toEqual(wanted.sort());
    });
  });
}

/** Puts a case in an Express handler, where `x` is input. Its imports, and lines before `---`, go above. */
export function inHandler(source: string): string {
  const [above, body] = source.includes("\n---\n") ? source.split("\n---\n") : ["", source];
  const lines = body!.split("\n");
  const isImport = (line: string): boolean => line.startsWith("import ");
  return [
    'import express from "express";',
    ...lines.filter(isImport),
    "const app = express();",
    above,
    'app.get("/", async (req, res, next) => {',
    "const x = req.query.x;",
    ...lines.filter((line) => !isImport(line)),
    "});",
  ].join("\n");
}

/** Another file of a case, in the usual folder for views. */
export const view = (name: string, text: string): string => `\n// file: views/${name}\n${text}\n`;

export const dependsOn = (...names: string[]): string =>
  `\n// file: package.json\n${JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) })}\n`;
