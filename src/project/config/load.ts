// Finds and reads `lintel.config.json`. Both fronts and the analysis ask here, so they cannot disagree.

import { dirname, join, resolve } from "node:path";
import { Disk } from "../disk.js";
import { CONFIG_NAME, CONFIG_SHAPE, type ConfigContent, type Levels } from "./format.js";
import { JsonFile } from "./json-file.js";
import type { ExportReference, UserModels } from "./models.js";
import { type Matcher, matcherOf } from "./patterns.js";

export { CONFIG_NAME };

export interface ProjectModels {
  /** The folder of the configuration file, where its relative paths start. */
  readonly directory: string;
  readonly models: UserModels;
}

export interface Config extends ProjectModels {
  readonly file: JsonFile;
  readonly ignores: Matcher;
  /** `rules`, and then each of `overrides`. */
  readonly levels: readonly { readonly appliesTo: Matcher; readonly rules: Levels }[];
}

/** A source, a sink or a sanitiser, and where in the configuration it stands. */
export interface Entry extends ExportReference {
  readonly at: readonly [section: string, index: number];
}

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/**
 * The models of the nearest `lintel.config.json` above `file`, or `undefined` if there is none. The result is
 * the same object for as long as `disk` keeps it, so it can serve as a cache key. Throws a `ConfigError`.
 */
export function modelsFor(file: string, disk = new Disk()): ProjectModels | undefined {
  return configFor(resolve(file), disk);
}

/** All of that configuration. Throws a `ConfigError`. */
export function configFor(file: string, disk: Disk): Config | undefined {
  const path = disk.nearestSettings(dirname(file), [CONFIG_NAME]);
  if (path === undefined) return undefined;
  return disk.keep("configuration", path, () => parseConfig(new JsonFile(path, { comments: true }), disk));
}

function parseConfig(file: JsonFile, disk: Disk): Config {
  file.expect(CONFIG_SHAPE);
  const {
    $schema: _schema,
    ignores = [],
    rules = {},
    overrides = [],
    ...models
  } = file.value as ConfigContent;
  const directory = dirname(file.path);
  for (const { module, at } of entriesIn(models)) {
    if (!isPath(module) || moduleFile(resolve(directory, module), disk)) continue;
    const fault = `\`${at[0]}[${at[1]}].module\` is "${module}", which is no file.`;
    throw file.errorAt([...at, "module"], `${fault} Write its path from the folder of ${CONFIG_NAME}.`);
  }
  models.views?.forEach(({ folder }, index) => {
    if (disk.isDirectory(resolve(directory, folder))) return;
    const fault = `\`views[${index}].folder\` is "${folder}", which is no folder.`;
    throw file.errorAt(
      ["views", index, "folder"],
      `${fault} Write its path from the folder of ${CONFIG_NAME}.`,
    );
  });
  const levels = [
    { appliesTo: () => true, rules },
    ...overrides.map((override) => ({ appliesTo: matcherOf(override.files), rules: override.rules })),
  ];
  return { directory, models, file, ignores: matcherOf(ignores), levels };
}

export function entriesIn(models: UserModels): Entry[] {
  return (["sources", "sinks", "sanitizers"] as const).flatMap((section) =>
    (models[section] ?? []).map((entry, index): Entry => ({ ...entry, at: [section, index] })),
  );
}

export const isPath = (module: string): boolean => /^\.\.?[/\\]/.test(module);

/** Accepts every way in which an import may spell a file: with its extension, with `.js`, with none. */
export function moduleFile(path: string, disk: Disk): string | undefined {
  const stems = [path.replace(/\.[cm]?[jt]sx?$/, ""), join(path, "index")];
  const files = stems.flatMap((stem) => EXTENSIONS.map((ending) => stem + ending));
  return [...files, path].find((file) => disk.isFile(file) || disk.isDirectory(file));
}
