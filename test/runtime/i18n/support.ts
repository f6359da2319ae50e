// Makes translations from files, as the command does, without the detour through a module.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { createI18n, type I18n } from "lintel/i18n";
import { expect } from "vitest";
import { type Compiled, compileTranslations } from "../../../src/messages/compile.js";
import { problemLine } from "../../../src/messages/report.js";
import { scratch } from "../../support/scratch.js";

/** By locale, for its one file, or by path under the translations' folder. */
export type Files = Record<string, string | Uint8Array>;

export type Untyped = Omit<I18n<unknown>, "t"> & {
  t(id: unknown, args?: unknown, options?: { isolate?: boolean; timeZone?: string }): string;
};

export function writeTranslations(cwd: string, files: Files): string {
  for (const [name, content] of Object.entries(files)) {
    const path = join(cwd, "i18n", name.includes(".") ? name : `${name}/main.ftl`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  return cwd;
}

export function compileFiles(files: Files, { defaultLocale = "en-US", isolate = true } = {}): Compiled {
  const cwd = writeTranslations(scratch(), files);
  return compileTranslations({ cwd, directory: "i18n", defaultLocale, isolate });
}

export function problemsIn(files: Files): string[] {
  const portable = (line: string) =>
    sep === "/" ? line : line.replace(/i18n\S+/g, (path) => path.replaceAll(sep, "/"));
  return compileFiles(files).problems.map(problemLine).map(portable);
}

export function load(files: Files, options?: { defaultLocale?: string; isolate?: boolean }): Untyped {
  const { problems, translations } = compileFiles(files, options);
  expect(problems.filter(({ severity }) => severity === "error").map(problemLine)).toEqual([]);
  return createI18n(translations!.catalog) as unknown as Untyped;
}

/** A function that gives a message in a locale. */
export function reader(files: Files): (locale: string, id: string, args?: unknown) => string {
  const { run, t } = load(files);
  return (locale, id, args) => run(locale, () => t(id, args));
}
