// Finds the file that an import names, with TypeScript's resolver. Every tool asks here.

import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, relative } from "node:path";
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
import { isRelative, packageNameIn, patternFor } from "./resolution/packages.js";
import type { Tsconfig } from "./resolution/parse-tsconfig.js";
import { findWorkspace } from "./resolution/workspaces.js";
import { tsconfigsFor } from "./tsconfig.js";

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
  // What is not relative means the same in every file of a package, so it is looked up once for them all.
  const from = isRelative(specifier) || home === undefined ? dirname(importer) : home;
  return disk.keep(key, `${from}\0${by}\0${specifier}`, () => {
    const settings = settingsThatApply(disk, configs, from, specifier).map((config) =>
      optionsOf(config, false),
    );
    const found = firstOf(READINGS, (reading) =>
      firstOf(settings, (options) => {
        const host = projectHost(disk, reading);
        return ask(
          host,
          join(from, "index.ts"),
          specifier,
          { ...options, noDtsResolution: reading !== "other" },
          by,
        );
      }),
    );
    if (found === undefined || isTypesOfPackage(disk, from, specifier, found)) return undefined;
    const real = disk.realPath(found);
    if (isInstalled(real)) return undefined;
    return SOURCE_EXTENSION.test(real) === SOURCE_EXTENSION.test(found) ? real : found;
  });
}

interface Surroundings {
  readonly configs: readonly Tsconfig[];
  /** The folder of the nearest package.json. */
  readonly home: string | undefined;
  readonly by: LoadedBy;
  /** The same for files with the same `configs`. */
  readonly key: string;
}

function surroundingsOf(disk: Disk, file: string): Surroundings {
  return disk.keep("surroundings", file, () => {
    const configs = tsconfigsFor(disk, file);
    const manifest = disk.nearest(dirname(file), "package.json");
    const isModule = disk.json(manifest).type === "module";
    return {
      configs,
      home: manifest && dirname(manifest),
      by: isCommonJs(file, isModule, configs[0]?.options.module) ? "require" : "import",
      key: `imports under ${configs.map(({ path }) => path).join("\0")}`,
    };
  });
}

function isCommonJs(file: string, isModulePackage: boolean, module: ts.CompilerOptions["module"]): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
  if (isModulePackage) return false;
  if (module === undefined) return file.endsWith(".js");
  return (
    module === ts.ModuleKind.CommonJS || (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext)
  );
}

/** Empty for most imports of packages, which spares the resolver its longest search. */
function settingsThatApply(
  disk: Disk,
  configs: readonly Tsconfig[],
  from: string,
  specifier: string,
): (Tsconfig | undefined)[] {
  if (isRelative(specifier)) return [isAbsolute(specifier) ? undefined : configs[0]];
  const isNodes = isBuiltin(specifier) && !RETIRED.has(specifier);
  const [first = ""] = specifier.split("/");
  const isNamed = ({ name }: { name: string }): boolean =>
    name === first || name.startsWith(`${first.replace(SOURCE_EXTENSION, "")}.`);
  const aliasing = configs.filter(({ options: { paths, baseUrl } }) => {
    const pattern = patternFor(paths, specifier);
    if (isNodes) return pattern === specifier;
    return pattern !== undefined || (baseUrl !== undefined && disk.entries(baseUrl).some(isNamed));
  });
  if (aliasing.length > 0 || isNodes) return aliasing;
  const name = packageNameIn(specifier);
  const isOwn =
    specifier.startsWith("#") || (name !== undefined && findWorkspace(disk, from, name) !== undefined);
  return isOwn ? [configs[0]] : [];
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

/** `paths` is also used to give a package other types. At run time it is still the package. */
function isTypesOfPackage(disk: Disk, from: string, specifier: string, found: string): boolean {
  const name = DECLARATION_EXTENSION.test(found) ? packageNameIn(specifier) : undefined;
  return name !== undefined && !findWorkspace(disk, from, name) && isDependency(disk, from, name);
}

/** A project that was opened through a link keeps that name, or each of its files would have two. */
function underGivenRoot(disk: Disk, importer: string, real: string): string {
  const folders = foldersUp(dirname(importer));
  const top = folders.findLast((folder) => PROJECT_MARKS.some((mark) => disk.isFile(join(folder, mark))));
  const given = top ?? dirname(importer);
  const [givenRoot, realRoot] = withoutCommonEnd(given, disk.realPath(given));
  return isWithin(realRoot, real) ? join(givenRoot, relative(realRoot, real)) : real;
}
