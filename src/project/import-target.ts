// Says what an import leads to, and why if that is nothing.

import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import { asRecord, type Disk } from "./disk.js";
import { isInstalled, pathFrom, SOURCE_EXTENSION } from "./paths.js";
import { isDependency } from "./resolution/dependencies.js";
import { isRelative, packageNameIn, patternFor, targetsIn } from "./resolution/packages.js";
import { findWorkspace } from "./resolution/workspaces.js";
import { type LoadedBy, resolveFile } from "./resolve.js";
import { tsconfigsFor } from "./tsconfig.js";

export type ImportTarget =
  /** `component` is code in a language that lintel does not read. `asset` is no code: JSON, CSS, an image. */
  | { readonly kind: "file" | "component" | "asset"; readonly path: string }
  /** Someone else's code: a dependency, a built-in, or a module that a runtime or a bundler provides. */
  | { readonly kind: "package" }
  | {
      readonly kind: "unresolved";
      readonly cause: "path" | "alias" | "workspace" | "undeclared";
      /** The cause and the fix, in sentences. */
      readonly message: string;
    };

const PACKAGE: ImportTarget = { kind: "package" };
const COMPONENT = /^\.(?:vue|svelte|astro|marko|mdx|coffee)$/;

/** Modules that a framework makes up, and the package whose presence explains them. */
const PROVIDED: readonly (readonly [specifier: RegExp, provider: string])[] = [
  [/^\$(?:app\/|env\/|service-worker$)/, "@sveltejs/kit"],
  [/^#(?:imports|app|components|build)(?:\/|$)/, "nuxt"],
  [/^\.\/\$types(?:\.js)?$/, "@sveltejs/kit"],
  [/^\.\/\+types\//, "@react-router/dev"],
  [/^#imports$/, "nitropack"],
  [/^(?:server|client)-only$/, "next"],
  [/^@(?:theme(?:-original|-init)?|docusaurus|generated)\//, "@docusaurus/core"],
  [/^~icons\//, "unplugin-icons"],
];

export function importTarget(disk: Disk, importer: string, written: string, by?: LoadedBy): ImportTarget {
  // Bundlers take a loader before the name, and a query after it.
  const specifier = written.replace(/^.*!|\?.*$/g, "");
  const path = resolveFile(disk, importer, written, by) ?? resolveFile(disk, importer, specifier, by);
  if (path !== undefined) {
    const isText = /[?&](?:raw|url)\b/.test(written);
    if (SOURCE_EXTENSION.test(path) && !isText) return { kind: "file", path };
    return { kind: COMPONENT.test(extname(path)) ? "component" : "asset", path };
  }
  if (isBuiltin(specifier) || isInstalled(`/${specifier}`) || /^[a-z][\w+.-]+:/i.test(specifier))
    return PACKAGE;
  const directory = dirname(importer);
  if (PROVIDED.some(([name, provider]) => name.test(specifier) && isDependency(disk, directory, provider)))
    return PACKAGE;
  return (isRelative(specifier) ? missingPath : missingName)(disk, importer, specifier);
}

function missingPath(disk: Disk, importer: string, specifier: string): ImportTarget {
  const path = disk.realPath(resolve(dirname(importer), specifier));
  if (isInstalled(path)) return PACKAGE;
  const fix = isAbsolute(specifier) ? "Write the path from this file" : "Correct the path";
  return unresolved("path", `"${specifier}" leads to no file. ${fix}, or generate the file first.`);
}

function missingName(disk: Disk, importer: string, specifier: string): ImportTarget {
  const directory = dirname(importer);
  const manifest = disk.nearest(directory, "package.json");
  const name = packageNameIn(specifier);

  const workspace = name === undefined ? undefined : findWorkspace(disk, directory, name);
  if (workspace !== undefined) {
    const where = join(pathFrom(directory, workspace), "package.json");
    const cause = `"${specifier}" is in the workspace package ${name}, where neither its file nor a source for it was found.`;
    return unresolved(
      "workspace",
      `${cause} Correct \`exports\` or \`main\` in ${where}, or build the package.`,
    );
  }
  if (name !== undefined && isDependency(disk, directory, name)) return PACKAGE;

  const tables = [
    ...tsconfigsFor(disk, importer).map(({ path, options }) => ({
      file: path,
      field: "paths",
      table: options.paths,
    })),
    ...(manifest === undefined
      ? []
      : [{ file: manifest, field: "imports", table: disk.json(manifest).imports }]),
  ];
  for (const { file, field, table } of tables) {
    const pattern = patternFor(table, specifier);
    if (pattern === undefined || pattern === "*") continue;
    const targets = targetsIn(asRecord(table)[pattern]);
    const isPackage = (target: string): boolean =>
      isInstalled(`/${target}`) || (field === "imports" && !target.startsWith("."));
    if (targets.some(isPackage)) return PACKAGE;
    const cause = `"${specifier}" matches "${pattern}" in \`${field}\` of ${pathFrom(directory, file)}, but no file is there.`;
    return unresolved("alias", `${cause} Correct the import or the alias, or generate the file first.`);
  }

  if (name === undefined) {
    const home = specifier.startsWith("#")
      ? "`imports` in package.json"
      : "`paths` in tsconfig.json or jsconfig.json";
    return unresolved(
      "alias",
      `"${specifier}" cannot be a package, and no alias matches it. Add it to ${home}.`,
    );
  }
  // With no manifest, nothing says which packages there are.
  if (manifest === undefined) return PACKAGE;
  const fix = "Add it to package.json, or to `paths` in tsconfig.json if it is an alias.";
  return unresolved("undeclared", `"${name}" is neither a declared dependency nor installed. ${fix}`);
}

function unresolved(cause: "path" | "alias" | "workspace" | "undeclared", message: string): ImportTarget {
  return { kind: "unresolved", cause, message };
}
