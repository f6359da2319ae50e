// Finds the files that a view's name stands for, and the engine that reads each.

import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Disk } from "../../../../project/disk.js";
import { isWithin } from "../../../../project/paths.js";
import type { Run } from "../../../interpreter/run.js";
import type { SourceFile } from "../../../source/source-file.js";
import { type HeapObject, HOLE, NONE, type Value } from "../../../values/heap.js";
import { stringOf } from "../../../values/value.js";
import type { Engine } from "./engine.js";
import { keptOn, viewSetting } from "./settings.js";

/** Where projects keep their views, from the folder of a source file or from any above it. */
const USUAL_FOLDERS = ["views", "templates", "."];
/** Any engine may be set up to render these. */
export const ANY_ENGINE = [".html", ".htm"];
export const MOST_VIEWS_FOR_A_NAME = 200;

export interface Search {
  readonly folders: readonly string[];
  /** Tried in turn on a name that has none. */
  readonly extensions: readonly string[];
  /** Where to look if no folder has it, because the real folders are not known. */
  readonly guessFrom?: SourceFile;
}

/** A relative folder starts at the package, where a server is nearly always started. */
export function foldersIn({ project }: Run, home: SourceFile, settings: readonly Value[]): string[] {
  const root = project.rootOf(home);
  const all = settings.flatMap((value) =>
    value.objects.length === 0 ? value : value.objects.flatMap((list) => [...itemsIn(list)]),
  );
  const folders = all.flatMap((value) => {
    const known = value.constants.filter((one) => typeof one === "string");
    if (known.length > 0) return known.map((folder) => resolve(root, folder));
    // Of a computed path only the end is known. What comes before it is most likely a folder of the package.
    const tail = value.shape
      ?.split(HOLE)
      .at(-1)
      ?.replace(/^(\.{0,2}\/)+/, "")
      .replace(/\/+$/, "");
    return tail ? foldersOf(project.disk, root).filter((folder) => slashed(folder).endsWith(`/${tail}`)) : [];
  });
  return [...new Set(folders)];
}

function* itemsIn(list: HeapObject): Generator<Value> {
  for (const { value } of list.fields?.values() ?? NONE) yield value;
  yield list.restValue;
}

const slashed = (path: string): string => path.replaceAll(sep, "/");

export function filesOf(disk: Disk, folder: string): readonly string[] {
  return disk.keep("files under", folder, () => [...disk.filesUnder(folder)]);
}

function foldersOf(disk: Disk, root: string): readonly string[] {
  return disk.keep("folders under", root, () => {
    const folders = new Set<string>();
    for (const file of filesOf(disk, root))
      for (let at = dirname(file); at.length > root.length && !folders.has(at); at = dirname(at))
        folders.add(at);
    return [...folders];
  });
}

/** The names that a value may be. In one that is partly computed, `HOLE` stands for any text. */
export function namesOfView(name: Value): string[] {
  const known = name.constants.filter((one): one is string => typeof one === "string" && one !== "");
  const shape = name.varies ? (name.shape ?? "") : "";
  return /\w/.test(shape.replace(/\.\w+$/, "")) ? [...known, shape] : known;
}

export function findViews(run: Run, name: string, search: Search): string[] {
  const { disk } = run.project;
  const { folders, extensions, guessFrom } = search;
  const endings = ["", ...extensions, ...extensions.map((extension) => `/index${extension}`)];
  const at = (folder: string): string[] => {
    // @fastify/view and `path.join` take a leading slash for the start of a relative path.
    const stem = isAbsolute(name) && isWithin(run.project.cwd, name) ? name : resolve(folder, `./${name}`);
    if (!stem.includes(HOLE))
      return endings
        .map((ending) => stem + ending)
        .filter((path) => disk.isFile(path))
        .slice(0, 1);
    const base = dirname(`${stem.slice(0, stem.indexOf(HOLE))}.`);
    return fitting(filesOf(disk, base), "^", slashed(stem), extensions);
  };
  const firstOf = (candidates: readonly string[]): string[] => {
    for (const folder of candidates) {
      const found = at(folder);
      if (found.length > 0) return found;
    }
    return [];
  };

  const found = firstOf(isAbsolute(name) ? [...folders, sep] : folders);
  if (found.length > 0 || !guessFrom) return found;
  const root = run.project.rootOf(guessFrom);
  const above = [guessFrom.directory];
  while (above.at(-1) !== root && isWithin(root, above.at(-1)!)) above.push(dirname(above.at(-1)!));
  const usual = name.startsWith(HOLE)
    ? []
    : firstOf(above.flatMap((folder) => USUAL_FOLDERS.map((one) => resolve(folder, one))));
  if (usual.length > 0) return usual;
  // A build may copy the views, so that the folder which the code names is not among the sources.
  const tail = slashed(
    isWithin(root, name) && isAbsolute(name) ? relative(root, name).replace(/^(dist|build|out)\b/, "") : name,
  );
  const anywhere = fitting(filesOf(disk, root), "/", tail.replace(/^(\0?\.{0,2}\/)+/, ""), extensions);
  if (anywhere.length === 0 && !tail.includes(HOLE)) return inWorkspace(run, root, tail, extensions);
  const depth = (path: string): number => relative(guessFrom.directory, path).split(sep).length;
  return tail.slice(1).includes(HOLE) ? anywhere : anywhere.sort((a, b) => depth(a) - depth(b)).slice(0, 1);
}

/** The packages of a workspace may share one set of folders, which the package that renders does not name. */
function inWorkspace({ project }: Run, root: string, name: string, extensions: readonly string[]): string[] {
  const manifest = project.disk.nearest(dirname(root), "package.json");
  if (manifest === undefined || !project.disk.json(manifest)["workspaces"]) return [];
  const found = fitting(filesOf(project.disk, dirname(manifest)), "/", name, extensions);
  return found.length === 1 ? found : [];
}

function fitting(
  files: readonly string[],
  start: string,
  shape: string,
  extensions: readonly string[],
): string[] {
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  // More holes than this make the pattern slow, and tell little.
  const parts = shape.split(/\0+/);
  const stem = (parts.length > 4 ? [parts[0]!, parts.at(-1)!] : parts).map(literal).join(".*");
  const ending = /\.\w+$/.test(shape) ? "" : `(${extensions.map(literal).join("|")})`;
  const pattern = new RegExp(`${start}${stem}${ending}$`);
  return files.filter((path) => pattern.test(slashed(path)));
}

/** The engines that the file's package depends on, or that the project hands to its framework. */
export function enginesInUse({ project, libraries }: Run, home: SourceFile): Engine[] {
  const names = [
    ...project.dependenciesOf(home),
    ...project.dependenciesOf(home, "devDependencies"),
    ...[...home.index.imports.values()].map(({ specifier }) => specifier),
  ];
  return libraries.models.catalogue.engines.filter(({ packages }) =>
    packages.some((name) => names.includes(name)),
  );
}

/** The extensions that a name without one may have, the likeliest first. */
export function extensionsFor(
  run: Run,
  home: SourceFile,
  own: readonly Engine[],
  owners?: readonly HeapObject[],
): string[] {
  const set = viewSetting(run, "extension", owners).flatMap(({ constants }) =>
    constants.filter((one) => typeof one === "string"),
  );
  const engines =
    own.length > 0 ? own : [...enginesInUse(run, home), ...run.libraries.models.catalogue.engines];
  const extensions = [...set.map(dotted), ...engines.flatMap((engine) => engine.extensions), ...ANY_ENGINE];
  return [...new Set(extensions)];
}

export function dotted(extension: string): string {
  return extension.startsWith(".") ? extension : `.${extension}`;
}

/** The engine that a package's export, or its name, stands for. consolidate's are members that bear their names. */
export function engineBehind({ libraries }: Run, value: Value): Engine | undefined {
  const path = value.objects[0]?.library?.path ?? stringOf(value);
  if (path === undefined) return undefined;
  const is = (name: string): boolean =>
    path === name || path.startsWith(`${name}.`) || path.endsWith(`consolidate.${name}`);
  return libraries.models.catalogue.engines.find(({ name, packages }) =>
    [name.toLowerCase(), ...packages].some(is),
  );
}

/** The engines that a framework may render the file with, the likeliest first. */
export function enginesFor(
  run: Run,
  home: SourceFile,
  path: string,
  owners: readonly HeapObject[] = NONE,
): Engine[] {
  const extension = extname(path);
  const told = (key: string): Engine[] =>
    viewSetting(run, key, owners).flatMap((value) => engineBehind(run, value) ?? []);
  // A plugin that is given one engine renders every file with it.
  if (keptOn(owners, "engine")) return told("engine");
  const own = run.libraries.models.catalogue.engines.filter(({ extensions }) =>
    extensions.includes(extension),
  );
  return (
    [told(extension), own, told("engine"), enginesInUse(run, home)].find((some) => some.length > 0) ?? []
  );
}
