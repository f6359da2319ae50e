// The disk as TypeScript's resolver is shown it: as if every workspace were linked, every build had run, and
// no other package were installed. For each name that the resolver tries, `locate` gives the file behind it.

import { basename, dirname, join, posix, resolve, sep } from "node:path";
import type { ts } from "../typescript.js";
import { asRecord, type Disk, type Json } from "../disk.js";
import { DECLARATION_EXTENSION, isInstalled, SOURCE_EXTENSION } from "../paths.js";
import { declaredSources, isOutput, usualSources } from "./outputs.js";
import { targetsIn } from "./packages.js";
import { throughWorkspace } from "./workspaces.js";

/**
 * Each is tried only if the one before finds nothing.
 * - `exact`: source files, by the rules of Node and TypeScript.
 * - `lenient`: what only a bundler or a loader would find: any condition, any extension, any entry field.
 * - `other`: declarations, and files that are not code.
 */
export const READINGS = ["exact", "lenient", "other"] as const;
export type Reading = (typeof READINGS)[number];

export interface Host extends ts.ModuleResolutionHost {
  locate(name: string): string | undefined;
}

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".cts", ".mjs", ".cjs"];
/** What `require` and bundlers add to a name, besides the extensions of code. */
const OTHER_EXTENSIONS = ["", ".json", ".node", ".vue", ".svelte"];

const MANIFEST = `${sep}package.json`;

/** The resolver writes forward slashes on every system. */
const nativePath = sep === "/" ? (name: string): string => name : resolve;

/** `isSubpathImport` tells that the name starts with `#`, and so is looked up in a manifest. */
export function projectHost(disk: Disk, home: string, reading: Reading, isSubpathImport: boolean): Host {
  const isFile = (path: string): boolean => disk.isFile(path);
  const ownPath = (path: string): string | undefined =>
    isInstalled(path) ? throughWorkspace(disk, path, home) : path;

  // Output imports its own neighbours. With their sources, each would be there twice.
  const staysInOutput = isOutput(disk, home);

  function locate(name: string): string | undefined {
    const given = nativePath(name);
    const path = ownPath(given);
    if (path === undefined) return undefined;
    if (path.endsWith(MANIFEST)) return isFile(path) ? path : undefined;
    if (reading !== "other" && DECLARATION_EXTENSION.test(path)) return undefined;
    // No build writes TypeScript, so such a file is a source wherever it lies.
    if (reading === "exact" && /\.[cm]?tsx?$/.test(path) && isFile(path)) return path;

    const folder = dirname(path);
    // A package's entry may name output that no tsconfig explains. A plain path is taken at its word.
    const isEntry = path !== given || (reading !== "exact" && isSubpathImport);
    const usual = isEntry ? usualSources(disk, folder) : undefined;
    const within = (at: string): string | undefined =>
      disk.isDirectory(at)
        ? namesFor(basename(path), reading === "other")
            .map((one) => join(at, one))
            .find(isFile)
        : undefined;
    const source =
      firstOf(staysInOutput ? [] : declaredSources(disk, folder), within) ??
      (usual?.isOutput ? within(usual.folders[0]!) : undefined);
    if (source !== undefined) return source;
    if (reading === "exact") return isFile(path) ? path : undefined;
    return firstOf([folder, ...(usual?.folders ?? [])], within);
  }

  return {
    locate,
    fileExists: (name) => locate(name) !== undefined,
    readFile(name) {
      const path = ownPath(nativePath(name));
      return disk.keep(`${reading} manifest`, path ?? "", () =>
        JSON.stringify((reading === "exact" ? exactManifest : lenientManifest)(disk.json(path))),
      );
    },
  };
}

/** The disk as it is, installed packages included, but for the names that are `hidden`. */
export function plainHost(disk: Disk, hidden: RegExp): Host {
  const locate = (name: string): string | undefined =>
    !hidden.test(name) && disk.isFile(resolve(name)) ? resolve(name) : undefined;
  return {
    locate,
    fileExists: (name) => locate(name) !== undefined,
    directoryExists: (name) => disk.isDirectory(resolve(name)),
    readFile: (name) => disk.read(resolve(name)).text,
  };
}

export function firstOf<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The files that can stand for one that the resolver asks for. It asks for `a.css` as `a.d.css.ts`. */
function namesFor(file: string, wantsOthers: boolean): string[] {
  if (DECLARATION_EXTENSION.test(file)) {
    const [, stem, extension] = /^(.*)\.d(\.[^.]+)?\.[cm]?ts$/.exec(file) ?? [];
    return [...(extension ? [extension] : OTHER_EXTENSIONS).map((ending) => stem + ending), file];
  }
  if (wantsOthers || !SOURCE_EXTENSION.test(file)) return [file];
  const stem = file.replace(SOURCE_EXTENSION, "");
  return [file, ...EXTENSIONS.map((extension) => stem + extension)];
}

/** Without its name, a package that imports itself is found as any other workspace is. Types are left out. */
function exactManifest({ main, source, exports, imports }: Json): Json {
  return { main: typeof source === "string" ? source : main, exports, imports };
}

function lenientManifest({ main, source, module, types, exports, imports }: Json): Json {
  const isTable = Object.keys(asRecord(exports)).some((key) => key.startsWith("."));
  const table = isTable ? asRecord(exports) : { ".": exports };
  const entries = [table["."], source, module, main, "index", types];
  const subpaths = Object.entries({ "./*": [], ...table }).map(
    ([key, value]) => [key, [value, key]] as const,
  );
  const spellings = (target: string): string[] => [
    target,
    `${target}.js`,
    posix.join(target, "index.js").replace(/^(?!\.\.\/)/, "./"),
  ];
  const asPath = (target: string): string => `./${posix.join(".", target)}`;
  const mapped = (pairs: (readonly [string, unknown])[], spell: (target: string) => string[]): Json =>
    Object.fromEntries(pairs.map(([key, value]) => [key, targetsIn(value).flatMap(spell)]));
  return {
    main: main ?? module,
    exports: mapped([...subpaths, [".", entries]], (target) => spellings(asPath(target))),
    imports: mapped(Object.entries(asRecord(imports)), (target) =>
      target.startsWith("./") ? spellings(target) : [target],
    ),
  };
}
