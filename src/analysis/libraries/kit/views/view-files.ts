// Finds the file that a view's name or a template's path stands for. Settings are seldom in sight of the
// call, so this goes by where projects keep such files.

import { basename, dirname, extname, isAbsolute, resolve } from "node:path";
import { readSource } from "../../../../project/decode.js";
import { type Disk, entriesOf } from "../../../../project/disk.js";
import type { Scope } from "../../../interpreter/scope.js";
import type { SourceFile } from "../../../source/source-file.js";
import { HOLE, type Value } from "../../../values/heap.js";
import { changed, UNKNOWN } from "../../../values/value.js";
import { VIEW_ENGINES } from "../../engines/all.js";
import { packagesOf } from "../packages.js";
import type { ViewEngine } from "./syntax.js";

/** Where projects keep their views, from the folder of a source file or from any above it. */
const VIEW_FOLDERS = ["views", "templates", "."];
const FARTHEST_FOLDER = 5;
/** Any engine may be set up to render these. */
const ANY_ENGINE = /^\.html?$/;

/** The files that `name` may stand for. Without an extension, it takes one of those that `isView` accepts. */
export function filesNamed(scope: Scope, name: Value, isView?: (extension: string) => boolean): string[] {
  const names = name.constants.filter((one) => typeof one === "string");
  if (names.length > 0) return names.flatMap((one) => find(scope, one, isView));
  // Of a computed path, only the end is known. What comes before it is most likely a folder above this file.
  const tail = name.shape?.slice(name.shape.lastIndexOf(HOLE) + 1);
  return tail?.startsWith("/") && extname(tail) && name.taints.length === 0 ? find(scope, tail) : [];
}

function find(scope: Scope, name: string, isView?: (extension: string) => boolean): string[] {
  const { disk } = scope.run.project;
  const filesAt = (path: string): string[] => {
    const withExtension = (stem: string): string[] =>
      filesIn(disk, dirname(stem))
        .filter((file) => basename(file, extname(file)) === basename(stem) && isView?.(extname(file)))
        .map((file) => resolve(dirname(stem), file));
    if (extname(path) && disk.stamp(path) !== undefined) return [path];
    const named = isView ? withExtension(path) : [];
    return named.length > 0 || !isView ? named : withExtension(resolve(path, "index"));
  };

  let found =
    isAbsolute(name) && extname(name) && disk.stamp(resolve(name)) !== undefined ? [resolve(name)] : [];
  let { directory } = scope.file;
  for (let level = 0; level < FARTHEST_FOLDER && found.length === 0; level++) {
    // @fastify/view and `path.join` take a leading slash for the start of a relative path.
    for (const folder of isView ? VIEW_FOLDERS : ["."])
      if (found.length === 0) found = filesAt(resolve(directory, folder, name.replace(/^\/+/, "")));
    if (disk.stamp(resolve(directory, "package.json")) !== undefined) break;
    directory = dirname(directory);
  }
  return found.length > 1 ? inUse(scope, found) : found;
}

function filesIn(disk: Disk, folder: string): string[] {
  return disk.remember(`view files ${folder}`, () =>
    entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? [] : entry.name)),
  );
}

/** Of files that differ only in their extension, the one that is rendered. In doubt, none. */
function inUse(scope: Scope, files: readonly string[]): string[] {
  const setting =
    viewEngineIn(scope.file) ?? scope.run.project.importersOf(scope.file).map(viewEngineIn).find(Boolean);
  const chosen = files.filter((file) =>
    setting === undefined
      ? VIEW_ENGINES.some(
          ({ extensions, packages }) => extensions.includes(extname(file)) && usesAny(scope, packages),
        )
      : extname(file) === `.${setting}`,
  );
  return chosen.length === 1 ? chosen : [];
}

/** Read from the text, since the file that sets the app up does not run when one of its routers is checked. */
function viewEngineIn({ text }: SourceFile): string | undefined {
  return /^[^/*\n]*(?:["']view engine["'],|\bsetViewEngine\()\s*["']\.?(\w+)["']/m.exec(text)?.[1];
}

/** Tells whether the file's package depends on one of these, or the file itself names it. */
export function usesAny({ run, file }: Scope, packages: readonly string[]): boolean {
  const dependencies = run.project.dependenciesOf(file);
  return packages.some(
    (name) => dependencies.includes(name) || packagesOf(run).has(name) || imports(file, name),
  );
}

function imports({ index }: SourceFile, name: string): boolean {
  return [...index.imports.values()].some(({ specifier }) => specifier === name);
}

export function isViewExtension(extension: string): boolean {
  return ANY_ENGINE.test(extension) || VIEW_ENGINES.some(({ extensions }) => extensions.includes(extension));
}

/** The engines that a framework may render the file with. */
export function enginesFor(scope: Scope, path: string): ViewEngine[] {
  const extension = extname(path);
  return VIEW_ENGINES.filter(({ extensions, packages }) =>
    ANY_ENGINE.test(extension) ? usesAny(scope, packages) : extensions.includes(extension),
  );
}

export function textOf({ run }: Scope, path: string): string {
  return run.project.disk.remember(`view ${path}`, () => readSource(path).text ?? "");
}

/** What reading a template's file gives. It has the shape of the text, and stays unknown: the file may change. */
export function templateText(scope: Scope, path: Value): Value {
  const [file, other] = filesNamed(scope, path);
  return file === undefined || other !== undefined
    ? UNKNOWN
    : changed(UNKNOWN, { shape: textOf(scope, file) });
}
