// Decides what each import must say for plain Node to follow it from the output folder.

import { isBuiltin } from "node:module";
import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { asRecord } from "../../project/disk.js";
import { importTarget } from "../../project/import-target.js";
import {
  DECLARATION_EXTENSION,
  isInstalled,
  isWithin,
  pathFrom,
  SOURCE_EXTENSION,
  withoutCommonEnd,
} from "../../project/paths.js";
import { isOutput } from "../../project/resolution/outputs.js";
import { isRelative, packageNameIn, patternFor, targetsIn } from "../../project/resolution/packages.js";
import { findWorkspace, installedAt } from "../../project/resolution/workspaces.js";
import { resolveOutside } from "../../project/resolve.js";
import { compilerOptionsFor } from "../../project/tsconfig.js";
import type { Layout } from "./layout.js";
import type { Reference, Relinked } from "./references.js";

/** The new specifier in parts, and the files that the tree must hold for it. Or why there can be none. */
export type Link =
  (Relinked & { readonly needs: readonly string[]; readonly fault?: undefined }) | { readonly fault: string };

/** What follows the name of a JSON file in that of the module which stands for it. */
export const JSON_MODULE = ".mjs";

const RUNS_AS_IT_IS = /\.(?:[cm]?js|json|node)$/;

export function needsJsonModule({ by, use, hasAttributes }: Reference, path: string): boolean {
  return path.endsWith(".json") && by === "import" && use === "load" && !hasAttributes;
}

export function linkFor(layout: Layout, file: string, reference: Reference): Link {
  const { parts, by, use, isOptional } = reference;
  const [specifier = ""] = parts;
  const unchanged = { parts, needs: [] };
  if (parts.length > 1) return computedLink(layout, file, reference);
  // Such a path means the same from everywhere.
  if (isAbsolute(specifier)) return unchanged;
  if (use === "url") return urlLink(layout, file, reference);
  // `import.meta.resolve` only joins a path on, whatever is or is not there.
  const isJoined = use === "resolve" && by === "import" && isRelative(specifier);
  if (isJoined && specifier.endsWith("/")) return unchanged;

  const target = importTarget(layout.disk, file, specifier, by);
  switch (target.kind) {
    case "package":
      return packageLink(layout, file, reference);
    case "unresolved": {
      // A package may be installed only where the program runs, and a file may be put beside the output.
      const mayCome =
        isOptional || isJoined || target.cause === "undeclared" || worksFromOutput(layout, file, reference);
      return mayCome ? unchanged : { fault: target.message };
    }
    default:
      return fileLink(layout, file, reference, target.path);
  }
}

function fileLink(layout: Layout, file: string, reference: Reference, found: string): Link {
  const { parts, by, use, hasAttributes } = reference;
  const [specifier = ""] = parts;
  const named = layout.named(found);
  const path = named ?? found;
  if (named === undefined && isBuiltWorkspace(layout, file, reference))
    return packageLink(layout, file, reference);
  if (!isWithin(layout.root, path) && isLeftToOthers(layout, file, reference, path))
    return { parts, needs: [] };

  if (DECLARATION_EXTENSION.test(path)) {
    if (worksFromOutput(layout, file, reference)) return { parts, needs: [] };
    return {
      fault: `"${specifier}" leads only to the declarations in ${basename(path)}. Write \`import type\`, or add the code.`,
    };
  }
  const query = /\?.*/.exec(specifier)?.[0] ?? "";
  const isLoadable =
    /\.json$/.test(path) || (by === "require" && path.endsWith(".node")) || SOURCE_EXTENSION.test(path);
  if (use === "load" && !hasAttributes && (!isLoadable || /[?&](?:raw|url)\b/.test(query))) {
    const fix =
      'Read the file through `new URL("./…", import.meta.url)`, which is copied, or build with a bundler and its lintel plugin.';
    return { fault: `Node cannot load "${specifier}" as a module. ${fix}` };
  }
  const target = layout.targetOf(path) + (needsJsonModule(reference, path) ? JSON_MODULE : "");
  const isKept = specifier.startsWith("#") && importsLeadTo(layout, file, specifier, target);
  return { parts: isKept ? parts : [specifierFor(layout, file, target, reference) + query], needs: [path] };
}

/** A workspace that is linked and built is a package like any other. */
function isBuiltWorkspace(
  { disk }: Layout,
  file: string,
  { parts: [specifier = ""], by }: Reference,
): boolean {
  const name = packageNameIn(specifier);
  if (name === undefined || findWorkspace(disk, dirname(file), name) === undefined) return false;
  const built = resolveOutside(disk, file, specifier, by) ?? "";
  return isInstalled(built) && /\.[cm]?js$/.test(built);
}

/** For a file outside the compiled folder: Node finds it as it is, or the build of another folder writes it. */
function isLeftToOthers(layout: Layout, file: string, reference: Reference, path: string): boolean {
  const [specifier = ""] = reference.parts;
  if (!isRelative(specifier) || needsJsonModule(reference, path)) return false;
  if (worksFromOutput(layout, file, reference)) return true;
  // As when `src/views` is compiled into `dist/views`, and the rest of `src` by tsc.
  const [sources] = withoutCommonEnd(layout.root, layout.outDir);
  return /\.[cm]?js$/.test(specifier) && isWithin(sources, path);
}

/** Tells whether the path as written leads from the output to a file that is not the tree's own. */
function worksFromOutput(layout: Layout, file: string, { parts: [specifier = ""], by }: Reference): boolean {
  if (!isRelative(specifier)) return false;
  const target = layout.targetOf(file);
  const found =
    by === "require"
      ? resolveOutside(layout.disk, target, specifier, by)
      : resolve(dirname(target), specifier);
  return found !== undefined && RUNS_AS_IT_IS.test(found) && layout.disk.isFile(found);
}

/** An entry of `imports` that was written for the output stays, so that its conditions are chosen at run time. */
function importsLeadTo(layout: Layout, file: string, specifier: string, target: string): boolean {
  const manifest = layout.disk.nearest(dirname(file), "package.json");
  const { imports } = layout.disk.json(manifest);
  const pattern = patternFor(imports, specifier);
  if (manifest === undefined || pattern === undefined || !layout.staysInPackage(file)) return false;
  const [before = "", after = ""] = pattern.split("*");
  const star = specifier.slice(before.length, specifier.length - after.length);
  const paths = targetsIn(asRecord(imports)[pattern]).map((one) =>
    resolve(
      dirname(manifest),
      one.replaceAll("*", () => star),
    ),
  );
  return paths.includes(target) && paths.every((path) => isWithin(layout.outDir, path));
}

function packageLink(layout: Layout, file: string, reference: Reference): Link {
  const { disk } = layout;
  const { parts, by } = reference;
  const [specifier = ""] = parts;
  const found = isBuiltin(specifier) ? undefined : resolveOutside(disk, file, specifier, by);
  if (
    found === undefined ||
    (specifier.startsWith("#") && layout.staysInPackage(file) && !isPathsAlias(layout, file, specifier))
  )
    return { parts, needs: [] };
  if (needsJsonModule(reference, found))
    return {
      parts: [specifierFor(layout, file, layout.targetOf(found) + JSON_MODULE, reference)],
      needs: [found],
    };

  const name = packageNameIn(specifier);
  const folder = name === undefined ? undefined : installedAt(disk, dirname(file), name);
  if (folder === undefined || !isWithin(folder, found))
    return { parts: [specifierFor(layout, file, found, reference)], needs: [] };
  // Without `exports`, an ES module has to name a file inside a package in full.
  const isDeep =
    by === "import" && specifier !== name && disk.json(join(folder, "package.json")).exports === undefined;
  return { parts: isDeep ? [`${name}/${pathFrom(folder, found)}`] : parts, needs: [] };
}

function isPathsAlias({ disk }: Layout, file: string, specifier: string): boolean {
  return (patternFor(compilerOptionsFor(file, disk).paths, specifier) ?? "*") !== "*";
}

function urlLink(layout: Layout, file: string, reference: Reference): Link {
  const { parts } = reference;
  const path = resolve(dirname(file), parts[0] ?? "");
  // A path that leaves the compiled folder may be meant from the output, as `../public` often is.
  if (!isWithin(layout.root, path) || !layout.disk.isFile(path)) return { parts, needs: [] };
  return { parts: [specifierFor(layout, file, layout.targetOf(path), reference)], needs: [path] };
}

/** For `import(`./pages/${name}.js`)`: every file that it can name is needed, and all must be spelt alike. */
function computedLink(layout: Layout, file: string, reference: Reference): Link {
  const { parts, use } = reference;
  const [head = "", tail = ""] = [parts[0], parts.at(-1)];
  const start = head.slice(0, head.lastIndexOf("/") + 1);
  const folder = isRelative(start) ? resolve(dirname(file), start) : aliasedFolder(layout, file, start);
  const isAlias = !isRelative(start) && folder !== undefined;
  if (folder === undefined || isAbsolute(start) || (!isAlias && !isWithin(layout.root, folder)))
    return { parts, needs: [] };

  const ending = extname(`name${tail}`);
  const fixed = [head.slice(start.length), ...parts.slice(1, -1), tail.slice(0, tail.length - ending.length)];
  const shape = new RegExp(`^${fixed.map((part) => part.replace(/[^\w/]/g, "\\$&")).join(".*")}\\.\\w+$`);
  const isCode = (path: string): boolean => SOURCE_EXTENSION.test(path) && !DECLARATION_EXTENSION.test(path);
  const fits = (path: string): boolean => {
    if (ending === "")
      return use !== "url" && (isCode(path) || (reference.by === "require" && path.endsWith(".json")));
    return SOURCE_EXTENSION.test(ending) ? isCode(path) : path.endsWith(ending);
  };
  const needs = [...layout.disk.filesUnder(folder)].filter(
    (path) =>
      fits(path) &&
      shape.test(pathFrom(folder, path)) &&
      (isWithin(layout.outDir, layout.root) || !isWithin(layout.outDir, path)),
  );
  if (isAlias && needs.length === 0)
    return { fault: `No file matches "${parts.join("…")}". Correct the import or the alias.` };

  const inside = specifierFor(layout, file, layout.targetOf(join(folder, "_")), reference).slice(0, -1);
  const end =
    needs.length > 0 && needsJsonModule(reference, tail)
      ? tail + JSON_MODULE
      : tail.replace(/\.([cm]?)[jt]sx?$/, ".$1js");
  return {
    parts: [inside + head.slice(start.length), ...parts.slice(1, -1), end],
    needs,
    mayLackExtension: ending === "" && reference.by === "import" && needs.length > 0,
  };
}

/** The folder that the start of a specifier, such as `@/pages/`, stands for. */
function aliasedFolder({ disk }: Layout, file: string, start: string): string | undefined {
  if (start === "") return undefined;
  const { paths, baseUrl, pathsBasePath } = compilerOptionsFor(file, disk);
  const manifest = disk.nearest(dirname(file), "package.json");
  const expand = (table: unknown, base: unknown): string[] => {
    const pattern = patternFor(table, start);
    if (!pattern?.endsWith("*") || typeof base !== "string") return [];
    const targets = targetsIn(asRecord(table)[pattern]).filter((target) => target.endsWith("*"));
    return targets.map((target) => resolve(base, target.slice(0, -1) + start.slice(pattern.length - 1)));
  };
  return [
    ...expand(paths, baseUrl ?? pathsBasePath),
    ...(baseUrl === undefined ? [] : [resolve(baseUrl, start)]),
    ...expand(disk.json(manifest).imports, manifest && dirname(manifest)),
  ].find((folder) => disk.isDirectory(folder) && !isInstalled(folder) && !isOutput(disk, folder));
}

/** The relative specifier of `target` in the output of `file`. That of an import is a URL. */
function specifierFor(layout: Layout, file: string, target: string, { by }: Reference): string {
  const path = pathFrom(dirname(layout.targetOf(file)), target).replace(/^(?!\.\.\/)/, "./");
  return by === "import" ? path.replace(/[%#?]/g, encodeURIComponent) : path;
}
