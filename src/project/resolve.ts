// Finds the file that an import names, with TypeScript's resolver. Every tool asks here.

import { isBuiltin } from "node:module";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { ts } from "./typescript.js";
import type { Disk } from "./disk.js";
import {
  DECLARATION_EXTENSION,
  foldersUp,
  isInstalled,
  isWithin,
  SOURCE_EXTENSION,
  withoutCommonEnd,
} from "./paths.js";
import { isDependency } from "./resolution/dependencies.js";
import { firstOf, type Host, plainHost, projectHost, READINGS } from "./resolution/host.js";
import { isOutput } from "./resolution/outputs.js";
import { isRelative, packageNameIn, patternFor } from "./resolution/packages.js";
import type { Tsconfig } from "./resolution/parse-tsconfig.js";
import { findWorkspace } from "./resolution/workspaces.js";
import { emitsCommonJs, tsconfigsFor } from "./tsconfig.js";

export { isRelative };

/** How a module is loaded, which decides between the conditions of `exports` and `imports`. */
export type LoadedBy = "import" | "require";

/** Node's own, besides `import` and `require`. */
const CONDITIONS = ["node", "node-addons", "module-sync"];

/** Built-ins that are all but gone. Their names more often mean a folder under `baseUrl`. */
const RETIRED = new Set(["constants", "domain", "punycode", "sys"]);

const PROJECT_MARKS = ["package.json", "tsconfig.json", "lintel.config.json"];

/** The project's source file that an import names. Installed packages are never opened: models stand for them. */
export function resolveImport(
  disk: Disk,
  importer: string,
  specifier: string,
  by?: LoadedBy,
): string | undefined {
  const path = resolveFile(disk, importer, specifier, by);
  return path !== undefined && SOURCE_EXTENSION.test(path) ? path : undefined;
}

/** The source file that an absolute path names, spelt as an import would spell it. */
export function findModule(disk: Disk, path: string): string | undefined {
  return resolveImport(disk, join(dirname(path), "package.json"), path);
}

/** As `resolveImport`, for any file of the project: JSON or a style sheet too. */
export function resolveFile(
  disk: Disk,
  importer: string,
  specifier: string,
  by?: LoadedBy,
): string | undefined {
  // Node runs a linked file where it really is. Tools that keep links look beside the link.
  const real = disk.realPath(importer);
  const found =
    lookUp(disk, real, specifier, by) ??
    (real === importer ? undefined : lookUp(disk, importer, specifier, by));
  // `redis.ts` under `baseUrl` means the package when it imports "redis".
  if (found === undefined || (found === real && !isRelative(specifier))) return undefined;
  return real === importer ? found : underGivenRoot(disk, importer, found);
}

/** For those who run code: the file as it lies on the disk, in an installed package too. JavaScript comes first. */
export function resolveOutside(
  disk: Disk,
  importer: string,
  specifier: string,
  by: LoadedBy,
): string | undefined {
  const options = optionsOf(tsconfigsFor(disk, importer)[0], true);
  return firstOf([/\.(?:[cm]?ts|[jt]sx)$/, DECLARATION_EXTENSION], (hidden) =>
    ask(plainHost(disk, hidden), importer, specifier, options, by),
  );
}

function lookUp(
  disk: Disk,
  importer: string,
  specifier: string,
  given: LoadedBy | undefined,
): string | undefined {
  const { configs, home, by: usual, key } = surroundingsOf(disk, importer);
  const by = given ?? usual;
  // A name means the same in every file of a package, and a path wherever it starts. Each is looked up once.
  if (!isRelative(specifier))
    return disk.keep(key, `${by} ${home}\0${specifier}`, () =>
      lookUpName(disk, configs, home, specifier, by),
    );

  const folder = dirname(importer);
  const asFolder = /(?:^|[/\\])\.{0,2}$/.test(specifier) ? sep : "";
  return disk.keep(key, `${by} ${resolve(folder, specifier)}${asFolder}`, () =>
    search(disk, [configs[0]], folder, folder, specifier, by),
  );
}

/** Most names are those of installed packages, and the resolver is spared its longest search for them. */
function lookUpName(
  disk: Disk,
  configs: readonly Tsconfig[],
  home: string,
  specifier: string,
  by: LoadedBy,
): string | undefined {
  const isNodes = isBuiltin(specifier) && !RETIRED.has(specifier);
  const aliasing = configs.filter(({ options }) =>
    isNodes ? patternFor(options.paths, specifier) === specifier : mayBeAlias(disk, options, specifier),
  );
  const name = packageNameIn(specifier);
  const workspace = name === undefined || isNodes ? undefined : findWorkspace(disk, home, name);
  const [config] = configs;
  if (specifier.startsWith("#"))
    return search(disk, aliasing.length > 0 ? aliasing : [config], home, home, specifier, by);

  // From the root, there is one node_modules folder to try, and not one at every level.
  const { root } = parse(home);
  if (aliasing.length === 0) {
    if (workspace === undefined) return undefined;
    const key = [
      by,
      workspace,
      specifier,
      config?.options.customConditions,
      config?.options.moduleSuffixes,
    ].join("\0");
    return disk.keep("workspace file", key, () => search(disk, [config], home, root, specifier, by));
  }
  const found = search(disk, aliasing, home, root, specifier, by);
  // `paths` is also used to give a package other types. At run time it is still the package.
  const isTypes = name !== undefined && workspace === undefined && DECLARATION_EXTENSION.test(found ?? "");
  return isTypes && isDependency(disk, home, name) ? undefined : found;
}

function mayBeAlias(disk: Disk, { paths, baseUrl }: ts.CompilerOptions, specifier: string): boolean {
  if (patternFor(paths, specifier) !== undefined) return true;
  const [stem = ""] = specifier.split(/[./]/);
  return baseUrl !== undefined && disk.entries(baseUrl).some(({ name }) => name.startsWith(stem));
}

/** The resolver starts in the folder `from`. Workspaces are those that a file in `home` sees. */
function search(
  disk: Disk,
  configs: readonly (Tsconfig | undefined)[],
  home: string,
  from: string,
  specifier: string,
  by: LoadedBy,
): string | undefined {
  const found = firstOf(READINGS, (reading) =>
    firstOf(configs, (config) => {
      const options = optionsOf(config, false);
      options.noDtsResolution = reading !== "other";
      return ask(
        projectHost(disk, home, reading, specifier.startsWith("#")),
        join(from, "index.ts"),
        specifier,
        options,
        by,
      );
    }),
  );
  if (found === undefined) return undefined;
  // TypeScript never adds ".json". `require` does, and before it looks into a folder of that name.
  const json = `${dirname(found)}.json`;
  const isFolder =
    by === "require" && /[/\\]index\.\w+$/.test(found) && specifier.endsWith(`/${basename(dirname(found))}`);
  if (isFolder && disk.isFile(json)) return json;
  const real = disk.realPath(found);
  if (isInstalled(real)) return undefined;
  return SOURCE_EXTENSION.test(real) === SOURCE_EXTENSION.test(found) ? real : found;
}

interface Surroundings {
  readonly configs: readonly Tsconfig[];
  /** The folder of the nearest package.json, or else the file's own. */
  readonly home: string;
  readonly by: LoadedBy;
  /** The same for files in which a path means the same. */
  readonly key: string;
}

function surroundingsOf(disk: Disk, file: string): Surroundings {
  return disk.keep("surroundings", file, () => {
    const configs = tsconfigsFor(disk, file);
    const manifest = disk.nearest(dirname(file), "package.json");
    const isModule = disk.json(manifest).type === "module";
    return {
      configs,
      home: dirname(manifest ?? file),
      by: isCommonJs(file, isModule, configs[0]?.options) ? "require" : "import",
      key: ["imports", isOutput(disk, dirname(file)), ...configs.map(({ path }) => path)].join("\0"),
    };
  });
}

function isCommonJs(file: string, isModulePackage: boolean, options: ts.CompilerOptions = {}): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
  return !isModulePackage && (emitsCommonJs(options) ?? file.endsWith(".js"));
}

/** Always a bundler's rules, whatever the project chose: they find all that the others do. */
function optionsOf(config: Tsconfig | undefined, isPlainNode: boolean): ts.CompilerOptions {
  const {
    baseUrl,
    paths,
    pathsBasePath,
    rootDirs,
    moduleSuffixes,
    customConditions = [],
  } = config?.options ?? {};
  return {
    baseUrl,
    paths,
    pathsBasePath,
    rootDirs,
    moduleSuffixes: moduleSuffixes && [...moduleSuffixes, ""],
    // By "source", a package names what it is built from.
    customConditions: isPlainNode ? CONDITIONS : [...CONDITIONS, "source", ...customConditions],
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
    resolveJsonModule: isPlainNode,
    noDtsResolution: true,
    preserveSymlinks: true,
    typeRoots: [],
  };
}

/** TypeScript's own cache would hide which files an answer rests on, so `Disk` keeps the answers instead. */
function ask(
  host: Host,
  importer: string,
  specifier: string,
  options: ts.CompilerOptions,
  by: LoadedBy,
): string | undefined {
  const mode = by === "import" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const { resolvedModule } = ts.resolveModuleName(
    specifier,
    importer,
    options,
    host,
    undefined,
    undefined,
    mode,
  );
  return resolvedModule && host.locate(resolvedModule.resolvedFileName);
}

/** A project that was opened through a link keeps that name, or each of its files would have two. */
function underGivenRoot(disk: Disk, importer: string, real: string): string {
  const folders = foldersUp(dirname(importer));
  const top = folders.findLast((folder) => PROJECT_MARKS.some((mark) => disk.isFile(join(folder, mark))));
  const given = top ?? dirname(importer);
  const [givenRoot, realRoot] = withoutCommonEnd(given, disk.realPath(given));
  return isWithin(realRoot, real) ? join(givenRoot, relative(realRoot, real)) : real;
}
