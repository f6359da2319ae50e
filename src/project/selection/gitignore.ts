// Applies .gitignore files as git does, without needing git or a repository.

import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readSource } from "../decode.js";
import { entryAt } from "../file-system.js";
import { foldersUp, isWithin, pathFrom } from "../paths.js";

/** The package ignores letter case unless told otherwise; git does not. */
export const patternSet = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });

const escapeGlob = (path: string): string => path.replace(/[\\*?[\] ]/g, "\\$&");

/**
 * The rules in force in one folder. Those of nested files are rewritten to start at the top, so that one
 * list decides, in which a deeper file overrides the ones above it.
 */
export class Gitignore {
  readonly #top: string;
  readonly #rules: Ignore;

  private constructor(top: string, rules: Ignore) {
    this.#top = top;
    this.#rules = rules;
  }

  /** The rules from the folders above `directory`, which the user named and so is never itself ignored. */
  static above(directory: string, cwd: string): Gitignore {
    const repository = foldersUp(directory).find((folder) => entryAt(join(folder, ".git")) !== undefined);
    const top = repository ?? (isWithin(cwd, directory) ? cwd : directory);
    let rules = new Gitignore(top, patternSet()).#withFile(join(top, ".git", "info", "exclude"), top);
    let at = top;
    for (const name of pathFrom(top, directory).split("/").filter(Boolean)) {
      rules = rules.entering(at);
      at = join(at, name);
      rules = rules.#with([`!/${escapeGlob(pathFrom(top, at))}/`]);
    }
    return rules;
  }

  /** These rules, and those of the .gitignore in `directory`. */
  entering(directory: string): Gitignore {
    return this.#withFile(join(directory, ".gitignore"), directory);
  }

  excludes(path: string, isDirectory: boolean): boolean {
    return this.#rules.ignores(pathFrom(this.#top, path) + (isDirectory ? "/" : ""));
  }

  #withFile(file: string, directory: string): Gitignore {
    // One that cannot be read excludes nothing, which errs towards checking more.
    const text = entryAt(file) ? readSource(file).text : undefined;
    if (text === undefined) return this;
    const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("#"));
    const folder = escapeGlob(pathFrom(this.#top, directory));
    return this.#with(folder === "" ? lines : lines.map((line) => movedUnder(folder, line)));
  }

  #with(patterns: string[]): Gitignore {
    return new Gitignore(this.#top, patternSet().add(this.#rules).add(patterns));
  }
}

/** A slash anywhere but at its end ties a pattern to its folder; without one it matches at any depth. */
function movedUnder(folder: string, line: string): string {
  const negation = line.startsWith("!") ? "!" : "";
  const pattern = line.slice(negation.length);
  const isTied = pattern.trimEnd().slice(0, -1).includes("/");
  return `${negation}/${folder}/${isTied ? pattern.replace(/^\//, "") : `**/${pattern}`}`;
}
