// Turns the paths of a command into the files to check.

import { dirname, join, resolve, sep } from "node:path";
import type { Problem } from "../findings.js";
import { describeFileError } from "../decode.js";
import { type Dirent, followLinks, kindOf, readFolder, type Stats, statOf } from "../file-system.js";
import { Gitignore, patternSet } from "./gitignore.js";
import { UsageError } from "../usage-error.js";
import { isWithin, pathFrom, SOURCE_EXTENSION } from "../paths.js";

export interface Wanted {
  /** Files, folders and globs. */
  readonly paths: readonly string[];
  /** Patterns in the syntax of .gitignore. */
  readonly ignore: readonly string[];
  readonly gitignore: boolean;
}

export interface Selection {
  /** Absolute, in order, and each only once however many links lead to it. */
  readonly files: readonly string[];
  readonly problems: readonly Problem[];
  /** Files that were named, and are of a kind that lintel does not read. */
  readonly skipped: readonly string[];
  /** Files in the folders that hold code and are not read: minified ones, and components. */
  readonly passedOver: readonly string[];
}

const KINDS = ".js, .jsx, .mjs, .cjs, .ts, .tsx, .mts or .cts";

/** Other people's code, and declarations, which hold none. A path that names one of these still reaches it. */
const SKIPPED_FOLDER = /^(?:node_modules|bower_components|\.git|\.hg|\.svn|\.yarn)$/;
const SKIPPED_FILE = /\.d\.[cm]?ts$|^\.pnp\./;
const PASSED_OVER = /\.(?:min\.[cm]?js|vue|svelte|astro)$/;

const exists = (path: string): boolean => kindOf(path) !== undefined;

/** Throws a `UsageError` if the paths give nothing to check. */
export function findFiles(cwd: string, options: Wanted): Selection {
  const isUnwanted = unwantedBy(cwd, options);
  const files = new Map<string, string>();
  const problems: Problem[] = [];
  const skipped: string[] = [];
  const passedOver = new Set<string>();
  const unreadable = (file: string, message: string): void => {
    problems.push({ file, message, kind: "unreadable" });
  };

  for (const given of options.paths) {
    const path = resolve(cwd, given);
    if (given.startsWith("!") && !exists(path))
      throw new UsageError(`A path cannot be negated. Write --ignore "${given.slice(1)}" instead.`);
    const { base, matches } = exists(path) ? { base: path, matches: () => true } : parseGlob(cwd, given);
    let stats: Stats;
    try {
      stats = statOf(base);
    } catch (error) {
      unreadable(path, describeFileError(error));
      continue;
    }
    if (!stats.isDirectory()) {
      // A shell's `src/*` names style sheets too. Such files are an error only if nothing else is left.
      if (isUnwanted(base, false)) continue;
      if (SOURCE_EXTENSION.test(base)) addOnce(files, followLinks(base), base);
      else skipped.push(base);
      continue;
    }
    const walk = new Walk(isUnwanted, unreadable);
    walk.run(base, options.gitignore ? Gitignore.above(base, cwd) : undefined);
    for (const [real, file] of walk.files) if (matches(file)) addOnce(files, real, file);
    for (const file of walk.passedOver) if (matches(file)) passedOver.add(file);
    if (base !== path && ![...walk.files.values()].some(matches)) {
      unreadable(path, `No ${KINDS} file matches this pattern. Correct it, or leave it out.`);
    }
  }

  if (files.size === 0 && problems.length === 0) {
    const where = options.paths.map((path) => `"${path}"`).join(", ");
    const causes = [
      options.ignore.length > 0 ? ", and each --ignore pattern" : "",
      options.gitignore ? ", or pass --no-gitignore if .gitignore excludes them" : "",
    ];
    throw new UsageError(
      `No files to check: no ${KINDS} file matches ${where}. Check the path${causes.join("")}.`,
    );
  }
  return { files: [...files.values()].sort(), problems, skipped, passedOver: [...passedOver] };
}

/** The files of any kind in `folder` that no pattern leaves out. What cannot be read, `findFiles` has named. */
export function findAny(cwd: string, options: Wanted, folder: string): string[] {
  const walk = new Walk(
    unwantedBy(cwd, options),
    () => undefined,
    () => true,
  );
  walk.run(folder, options.gitignore ? Gitignore.above(folder, cwd) : undefined);
  return [...walk.files.values()];
}

function unwantedBy(cwd: string, { ignore }: Wanted): (path: string, isDirectory: boolean) => boolean {
  const unwanted = patternSet().add(ignore.map((pattern) => ignorePattern(cwd, pattern)));
  return (path, isDirectory) =>
    ignore.length > 0 &&
    unwanted.ignores(pathFrom(cwd, path).replace(/^(?:\.\.\/)+/, "") + (isDirectory ? "/" : ""));
}

/** A folder that exists is meant as it is, though Next.js names some `[id]`. */
function ignorePattern(cwd: string, given: string): string {
  const isInside = given.startsWith(cwd + sep);
  const pattern = isInside ? `/${pathFrom(cwd, given)}` : given.replace(/^\.\//, "/");
  return pattern.includes("[") && exists(join(cwd, pattern)) ? pattern.replace(/[[\]]/g, "\\$&") : pattern;
}

function addOnce(files: Map<string, string>, real: string, path: string): void {
  if (!files.has(real)) files.set(real, path);
}

/** Splits `src/**` into the folder to walk and a test for its files. Windows shells leave that to us. */
function parseGlob(cwd: string, glob: string): { base: string; matches: (file: string) => boolean } {
  const segments = glob.replaceAll(sep, "/").split("/");
  const isWild = (segment: string, at: number): boolean =>
    /[*?[{]/.test(segment) && !exists(resolve(cwd, segments.slice(0, at + 1).join("/")));
  const wild = segments.findIndex(isWild);
  if (wild < 0) return { base: resolve(cwd, glob), matches: () => true };
  const base = resolve(cwd, [...segments.slice(0, wild), "."].join("/"));
  const wanted = patternSet().add(expandBraces(`/${segments.slice(wild).join("/")}`));
  return { base, matches: (file) => wanted.ignores(pathFrom(base, file)) };
}

export function expandBraces(glob: string): string[] {
  const [, before, choices, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices?.split(",").flatMap((choice) => expandBraces(`${before}${choice}${after}`)) ?? [glob];
}

/** One folder's source files, by their real paths. */
class Walk {
  readonly files = new Map<string, string>();
  readonly passedOver: string[] = [];
  readonly #visited = new Set<string>();
  /** Followed last, so that a file with a name of its own in the folder is reported under that name. */
  readonly #links: { path: string; name: string; rules: Gitignore | undefined }[] = [];

  constructor(
    private readonly isUnwanted: (path: string, isDirectory: boolean) => boolean,
    private readonly unreadable: (path: string, message: string) => void,
    private readonly isOfKind = (name: string): boolean =>
      SOURCE_EXTENSION.test(name) || PASSED_OVER.test(name),
  ) {}

  run(directory: string, rules: Gitignore | undefined): void {
    this.#enter(directory, followLinks(directory), rules);
    // The list grows while it is read.
    for (const link of this.#links) this.#follow(link.path, link.name, link.rules);
  }

  #enter(directory: string, real: string, outerRules: Gitignore | undefined): void {
    if (this.#visited.has(real)) return;
    this.#visited.add(real);
    let entries: Dirent[];
    try {
      entries = readFolder(directory);
    } catch (error) {
      return this.unreadable(directory, describeFileError(error));
    }
    const rules = outerRules?.entering(directory);
    for (const entry of entries) {
      const { name } = entry;
      const path = join(directory, name);
      if (entry.isSymbolicLink()) this.#links.push({ path, name, rules });
      else if (!this.#wants(path, name, entry.isDirectory(), rules)) continue;
      else if (entry.isDirectory()) this.#enter(path, join(real, name), rules);
      else this.#add(join(real, name), path, name);
    }
  }

  #follow(link: string, name: string, rules: Gitignore | undefined): void {
    let real: string;
    try {
      real = followLinks(link);
    } catch (error) {
      // Emacs marks a file that is being edited with a link to nowhere, called `.#name`.
      const isSource =
        this.#wants(link, name, false, rules) && !name.startsWith(".#") && !PASSED_OVER.test(name);
      return isSource ? this.unreadable(link, describeFileError(error)) : undefined;
    }
    const isDirectory = statOf(real).isDirectory();
    if (!this.#wants(link, name, isDirectory, rules)) return;
    if (!isDirectory) this.#add(real, link, name);
    // A link to a folder above itself is a loop, and would bring in more than was asked for.
    else if (!isWithin(real, followLinks(dirname(link)))) this.#enter(link, real, rules);
  }

  #add(real: string, path: string, name: string): void {
    if (PASSED_OVER.test(name)) this.passedOver.push(path);
    else addOnce(this.files, real, path);
  }

  #wants(path: string, name: string, isDirectory: boolean, rules: Gitignore | undefined): boolean {
    const isSkipped = isDirectory
      ? SKIPPED_FOLDER.test(name)
      : !this.isOfKind(name) || SKIPPED_FILE.test(name);
    return !isSkipped && !this.isUnwanted(path, isDirectory) && !rules?.excludes(path, isDirectory);
  }
}
