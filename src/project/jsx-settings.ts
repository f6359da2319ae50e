// Reads how a project compiles JSX from its tsconfig.json, following `extends` and `references`.

import { dirname, join, relative, resolve, sep } from "node:path";
import { ts } from "./typescript.js";
import { readSource } from "./decode.js";
import { Disk } from "./disk.js";

export interface JsxSettings {
  /** The package whose `jsx-runtime` is imported. */
  readonly importSource: string | undefined;
  /** The function that the classic transform calls. */
  readonly factory: string | undefined;
  /** Whether `files`, `include` and `exclude` take the file in. */
  readonly listsFile: boolean;
}

interface Project {
  readonly options: ts.CompilerOptions;
  readonly references: readonly string[];
  readonly lists: (file: string) => boolean;
  /** Each file that was read, and its stamp at the time. */
  readonly stamps: ReadonlyMap<string, string | undefined>;
}

const projects = new Map<string, Project>();

export function jsxSettingsFor(file: string, disk = new Disk()): JsxSettings | undefined {
  const path = resolve(file);
  const config = disk.nearestSettings(dirname(path), ["tsconfig.json", "jsconfig.json"]);
  if (config === undefined) return undefined;

  // A Set visits what is added while it is read, and each only once, so references may form a cycle.
  const candidates = new Set([config]);
  for (const candidate of candidates) {
    const project = projectAt(candidate, disk);
    if (project.lists(path)) return settingsOf(project, true);
    for (const reference of project.references) candidates.add(reference);
  }
  return settingsOf(projectAt(config, disk), false);
}

function settingsOf({ options }: Project, listsFile: boolean): JsxSettings {
  const isAutomatic = options.jsx === ts.JsxEmit.ReactJSX || options.jsx === ts.JsxEmit.ReactJSXDev;
  const importSource = options.jsxImportSource ?? (isAutomatic ? "react" : undefined);
  return { importSource, factory: options.jsxFactory, listsFile };
}

function projectAt(config: string, disk: Disk): Project {
  const known = projects.get(config);
  if (known && [...known.stamps].every(([path, stamp]) => disk.stamp(path) === stamp)) return known;

  const stamps = new Map<string, string | undefined>();
  const fileExists = (path: string): boolean => stamps.set(path, disk.stamp(path)).get(path) !== undefined;
  const readFile = (path: string): string | undefined =>
    fileExists(path) ? readSource(path).text : undefined;
  const host = { fileExists, readFile, readDirectory: () => [], useCaseSensitiveFileNames: true };
  // What is malformed is TypeScript's to report. Whatever can be read still counts.
  const directory = dirname(config);
  const json: unknown = ts.parseConfigFileTextToJson(config, readFile(config) ?? "").config;
  const parsed = ts.parseJsonConfigFileContent(json ?? {}, host, directory, undefined, config);

  const project = {
    options: parsed.options,
    references: (parsed.projectReferences ?? []).map((reference) =>
      ts.resolveProjectReferencePath(reference),
    ),
    lists: listTest(directory, parsed.raw as Record<string, unknown>),
    stamps,
  };
  projects.set(config, project);
  return project;
}

function listTest(directory: string, { files, include, exclude }: Record<string, unknown>): Project["lists"] {
  const fromRoot = (path: string): string => relative(sep, path).replaceAll(sep, "/");
  const patterns = (list: unknown): RegExp[] =>
    (Array.isArray(list) ? list : [])
      .filter((entry) => typeof entry === "string")
      .map((entry) => globPattern(fromRoot(resolve(directory, entry.replace("${configDir}", ".")))));
  const named = patterns(files);
  const included = patterns(include ?? (files === undefined ? [join(directory, "**")] : []));
  const excluded = patterns(exclude);
  return (file) => {
    const path = fromRoot(file);
    const matches = (pattern: RegExp): boolean => pattern.test(path);
    return named.some(matches) || (included.some(matches) && !excluded.some(matches));
  };
}

const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(?:[^/]+/)*", "*": "[^/]*", "?": "[^/]" };

/** Matches what the glob names, and anything under that. */
function globPattern(glob: string): RegExp {
  const source = glob.replace(/\*\*\/|[*?]|[^\w/]/g, (part) => WILDCARDS[part] ?? `\\${part}`);
  return new RegExp(`^${source}(?:/|$)`);
}
