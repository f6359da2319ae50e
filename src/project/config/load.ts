// Finds a project's own sources, sinks and sanitisers. Both fronts ask here, so they cannot disagree.

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type UserModels, validateUserModels } from "./models.js";
import { ConfigError } from "./error.js";
import { readSource } from "../decode.js";
import { Disk } from "../disk.js";

export const CONFIG_NAME = "lintel.config.json";

export interface ProjectModels {
  /** The folder of the configuration file, where the relative paths in `models` start. */
  readonly directory: string;
  readonly models: UserModels;
}

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

const SECTIONS = ["sources", "sinks", "sanitizers"] as const;

const isPath = (module: string): boolean => /^\.\.?[/\\]/.test(module);

const loaded = new Map<string, { readonly text: string; readonly project: ProjectModels }>();

/**
 * The models of the nearest `lintel.config.json` above `file`, or `undefined` if there is none. The file is
 * read on every call, since an editor's process outlives many edits; the result is the same object for as
 * long as the content is the same, so it can serve as a cache key. Throws a `ConfigError`.
 */
export function modelsFor(file: string, disk = new Disk()): ProjectModels | undefined {
  const path = disk.nearestSettings(dirname(resolve(file)), [CONFIG_NAME]);
  if (path === undefined) return undefined;
  const { text, problem } = readSource(path);
  if (text === undefined) throw new ConfigError(path, problem);

  const known = loaded.get(path);
  if (known?.text === text) return known.project;
  const project = { directory: dirname(path), models: parseModels(path, text) };
  loaded.set(path, { text, project });
  return project;
}

function parseModels(path: string, text: string): UserModels {
  let models: UserModels;
  try {
    models = validateUserModels(JSON.parse(text));
  } catch (error) {
    const { message } = error as Error;
    throw new ConfigError(path, error instanceof SyntaxError ? describeSyntax(text, message) : message);
  }
  for (const section of SECTIONS) {
    models[section]?.forEach(({ module }, index) => {
      if (!isPath(module) || moduleFile(resolve(dirname(path), module))) return;
      const fix = `Write its path from the folder of ${CONFIG_NAME}.`;
      throw new ConfigError(path, `\`${section}[${index}].module\` is "${module}", which is no file. ${fix}`);
    });
  }
  return models;
}

/** The entries that seem to describe nothing. A search of the text cannot be sure, so these are no errors. */
export function doubtsAbout({ directory, models }: ProjectModels): string[] {
  return SECTIONS.flatMap((section) =>
    (models[section] ?? []).flatMap(({ module, export: name }, index) => {
      const entry = `${section}[${index}]`;
      const file = moduleFile(resolve(directory, module));
      if (file === undefined) return [];
      if (!isPath(module)) {
        return /\.[cm]?[jt]sx?$/.test(module)
          ? `\`${entry}.module\` names a package. For the file, write "./${module}".`
          : [];
      }
      const text = readSource(file).text ?? "";
      const [exported = ""] = name.split(".");
      const mayExport = exported === "default" || text.includes(exported) || /export \*|require\(/.test(text);
      return mayExport
        ? []
        : `\`${entry}.export\` is "${name}", which "${module}" does not export. Check its spelling.`;
    }),
  );
}

function describeSyntax(text: string, message: string): string {
  const offset = /at position (\d+)/.exec(message)?.[1];
  const where = offset === undefined ? "" : ` on line ${text.slice(0, Number(offset)).split("\n").length}`;
  return `It is not valid JSON${where} (${message}). Quote every name, and drop comments and trailing commas.`;
}

/** Accepts every way in which an import may spell a file: with its extension, with `.js`, with none. */
function moduleFile(path: string): string | undefined {
  const stems = [path.replace(/\.[cm]?[jt]sx?$/, ""), join(path, "index")];
  return [...stems.flatMap((stem) => EXTENSIONS.map((ending) => stem + ending)), path].find(existsSync);
}
