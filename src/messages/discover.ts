// Finds the locales in a folder, and the files of each.

import { join, resolve } from "node:path";
import { followLinks, statOf, readFolder } from "../project/file-system.js";
import { byCodeUnit, type Problems, SetupError } from "./problem.js";

export interface LocaleFolder {
  readonly locale: string;
  /** Relative to the working directory if the folder was named so, as are `files`. */
  readonly path: string;
  readonly files: readonly string[];
}

/**
 * `en_us` as `en-US`, or `undefined` if it is no locale. Only the spelling changes: replacing old codes
 * would make the module depend on the runtime's ICU data.
 */
export function localeNamed(name: string): string | undefined {
  const tag = name.replaceAll("_", "-").toLowerCase();
  const [, language, script = "", region = "", rest = ""] =
    /^([a-z]{2,3})(-[a-z]{4})?(-[a-z]{2}|-\d{3})?((?:-[a-z\d]+)*)$/.exec(tag) ?? [];
  if (language === undefined) return undefined;
  try {
    Intl.getCanonicalLocales(tag);
  } catch {
    return undefined;
  }
  return language + script.slice(0, 2).toUpperCase() + script.slice(2) + region.toUpperCase() + rest;
}

export function findLocales(cwd: string, directory: string, problems: Problems): LocaleFolder[] {
  const found = new Map<string, LocaleFolder>();
  for (const name of namesIn(cwd, directory)) {
    const path = join(directory, name);
    const files = filesAt(cwd, path, []);
    const locale = localeNamed(name);
    const twin = found.get(locale ?? "");
    if (files.length === 0) {
      // Git does not keep an empty folder, so counting it would make the module differ between checkouts.
      if (locale !== undefined) problems.warn({ path }, "It holds no .ftl file, so it is left out. Add one.");
    } else if (files[0] === path) {
      const home = join(directory, localeNamed(name.slice(0, -".ftl".length)) ?? "<locale>", "main.ftl");
      problems.error({ path }, `It is in no locale's folder. Move it to one, as in ${home}.`);
    } else if (locale === undefined) {
      problems.error({ path }, `"${name}" is not a locale. Name the folder like "es", "en-US" or "zh_Hant".`);
    } else if (twin !== undefined) {
      problems.error({ path }, `This folder and ${twin.path} are both ${locale}. Merge them.`);
    } else {
      found.set(locale, { locale, path, files });
    }
  }
  return [...found.values()].sort((one, other) => byCodeUnit(one.locale, other.locale));
}

/** The .ftl files at or under `path`. `above` holds the real paths of the folders on the way there. */
export function filesAt(cwd: string, path: string, above: readonly string[]): string[] {
  const real = realFolder(resolve(cwd, path));
  if (real === undefined) return /\.ftl$/i.test(path) ? [path] : [];
  if (above.includes(real)) return [];
  return namesIn(cwd, path).flatMap((name) => filesAt(cwd, join(path, name), [...above, real]));
}

function realFolder(path: string): string | undefined {
  try {
    return statOf(path).isDirectory() ? followLinks(path) : undefined;
  } catch {
    // A broken link. If it is named like a translation, reading it will say so.
    return undefined;
  }
}

function namesIn(cwd: string, directory: string): string[] {
  try {
    // Editors and macOS leave hidden companions, such as `.#main.ftl` and `._main.ftl`.
    return readFolder(resolve(cwd, directory))
      .map(({ name }) => name)
      .filter((name) => !name.startsWith(".") && name !== "node_modules" && name !== "__MACOSX");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const fix = "Name the folder that holds one folder for each locale.";
    if (code === "ENOENT") throw new SetupError(`The folder ${directory} does not exist. ${fix}`);
    if (code === "ENOTDIR") throw new SetupError(`${directory} is a file. ${fix}`);
    throw new SetupError(`The folder ${directory} could not be read (${message}).`);
  }
}
