// Reads one tsconfig.json, and those that it extends, with TypeScript's own parser.

import { dirname, resolve, sep } from "node:path";
import { ts } from "../typescript.js";
import { asRecord, type Disk } from "../disk.js";
import type { Gap } from "../findings.js";
import { pathFrom } from "../paths.js";
import { isDependency } from "./dependencies.js";
import { packageNameIn, targetsIn } from "./packages.js";
import { findWorkspace, installedAt, throughWorkspace } from "./workspaces.js";

export interface Tsconfig {
  readonly path: string;
  readonly options: ts.CompilerOptions;
  /** The paths of the files that `references` names. */
  readonly references: readonly string[];
  /** Absolute patterns. */
  readonly include: readonly string[];
  /** Whether it has neither `files` nor `include`, and so takes whatever lies under it. */
  readonly takesAll: boolean;
  /** Tells whether `files`, `include` and `exclude` take a file in. */
  readonly lists: (file: string) => boolean;
  /** What kept a part of it from being read. Mistakes in single options are TypeScript's to report. */
  readonly faults: readonly Gap[];
}

const NOT_FOUND = 6053;
const UNREADABLE = 5083;
const CIRCULAR = 18000;

const LOSS = "Until then, its aliases and JSX settings may be missed.";

export function tsconfigAt(disk: Disk, path: string): Tsconfig {
  return disk.keep("tsconfig", path, () => parseTsconfig(disk, path));
}

function parseTsconfig(disk: Disk, path: string): Tsconfig {
  const directory = dirname(path);
  const faults: Gap[] = [];
  const texts = new Map<string, string>();
  let specs = { include: [] as string[], exclude: [] as string[] };

  // Shared settings may come from a workspace that is not linked into node_modules.
  const locate = (name: string): string => {
    const given = resolve(name);
    return disk.isFile(given) ? given : (throughWorkspace(disk, given, directory) ?? given);
  };
  const readFile = (name: string): string => {
    const file = locate(name);
    if (!texts.has(file)) texts.set(file, readableText(disk, file, faults));
    return texts.get(file)!;
  };
  const host = {
    useCaseSensitiveFileNames: true,
    fileExists: (name: string): boolean => disk.isFile(locate(name)),
    readFile: (name: string) => (host.fileExists(name) ? readFile(name) : undefined),
    realpath: (name: string) => disk.realPath(locate(name)),
    // The patterns are all that is wanted, so no folder is walked.
    readDirectory(
      _root: string,
      _extensions: unknown,
      exclude: readonly string[] = [],
      include: readonly string[] = [],
    ) {
      const absolute = (pattern: string): string => resolve(directory, pattern);
      specs = { include: include.map(absolute), exclude: exclude.map(absolute) };
      return [];
    },
  };
  const name = path.replaceAll(sep, "/");
  const source = ts.parseJsonText(name, readFile(path));
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, directory, undefined, name);
  for (const error of parsed.errors) faults.push(...faultOfExtends(disk, path, error));

  const references = (parsed.projectReferences ?? []).flatMap((reference) => {
    const target = resolve(ts.resolveProjectReferencePath(reference));
    if (disk.isFile(target)) return target;
    const subject = reference.originalPath ?? reference.path;
    const message = `Its reference "${subject}" leads to no tsconfig. Correct the path, or generate the file. ${LOSS}`;
    faults.push({
      kind: "tsconfig",
      subject,
      ...placeOf(path, source, source.text.indexOf(`"${subject}"`)),
      message,
    });
    return [];
  });

  const { options } = parsed;
  // The resolver takes each entry for a list of strings, unchecked.
  options.paths &&= Object.fromEntries(
    Object.entries(options.paths).map(([key, value]) => [key, targetsIn(value)]),
  );
  const { files, include } = asRecord(parsed.raw);
  return {
    path,
    options,
    references,
    include: specs.include,
    takesAll: files === undefined && include === undefined,
    lists: listTest(parsed.fileNames, specs.include, specs.exclude),
    faults,
  };
}

/** TypeScript drops the whole of an extended file for one syntax error. Here, what can be read still counts. */
function readableText(disk: Disk, file: string, faults: Gap[]): string {
  const { text, problem } = disk.read(file);
  if (file.endsWith(`${sep}package.json`)) return text ?? "{}";
  const subject = pathFrom(dirname(file), file);
  if (text === undefined) {
    faults.push({ kind: "tsconfig", subject, file, message: `${problem} ${LOSS}` });
    return "{}";
  }
  const parsed: { config?: unknown; error?: ts.Diagnostic } = ts.parseConfigFileTextToJson(file, text);
  const { config, error } = parsed;
  if (error === undefined) return text;
  const cause = ts.flattenDiagnosticMessageText(error.messageText, " ").replace(/\.$/, "");
  const message = `It does not parse (${cause}). Repair it. ${LOSS}`;
  faults.push({ kind: "tsconfig", subject, ...placeOf(file, error.file, error.start), message });
  return JSON.stringify(config ?? {});
}

function faultOfExtends(
  disk: Disk,
  path: string,
  { code, file: source, start, messageText }: ts.Diagnostic,
): Gap[] {
  const file = source === undefined ? path : resolve(source.fileName);
  const place = { kind: "tsconfig", ...placeOf(file, source, start) } as const;
  if (code === CIRCULAR)
    return [
      {
        ...place,
        subject: "extends",
        message: `Its \`extends\` leads back to itself. Break the circle. ${LOSS}`,
      },
    ];
  if (code !== NOT_FOUND && code !== UNREADABLE) return [];

  const named = /'(.*)'/.exec(ts.flattenDiagnosticMessageText(messageText, " "))?.[1] ?? "extends";
  const subject = code === UNREADABLE ? pathFrom(dirname(file), named).replace(/^(?!\.\.\/)/, "./") : named;
  if (awaitsInstall(disk, dirname(file), subject)) return [];
  const fix = packageNameIn(subject)
    ? "Correct the name, or add the package"
    : "Correct the path, or generate the file";
  return [{ ...place, subject, message: `It extends "${subject}", which was not found. ${fix}. ${LOSS}` }];
}

/** A published base cannot know the project's folders, so nothing is lost while it is not installed. */
function awaitsInstall(disk: Disk, directory: string, specifier: string): boolean {
  const name = packageNameIn(specifier.replace(/^.*node_modules\//, ""));
  if (name === undefined || (findWorkspace(disk, directory, name) ?? installedAt(disk, directory, name)))
    return false;
  return isDependency(disk, directory, name);
}

function placeOf(
  file: string,
  source: ts.SourceFile | undefined,
  offset = -1,
): Pick<Gap, "file" | "line" | "column"> {
  if (source === undefined || offset < 0) return { file };
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  return { file, line: line + 1, column: character + 1 };
}

function listTest(files: readonly string[], include: string[], exclude: string[]): Tsconfig["lists"] {
  const named = new Set(files.map((file) => resolve(file)));
  const [included, excluded] = [include.map(globPattern), exclude.map(globPattern)];
  return (file) => {
    const path = file.replaceAll(sep, "/");
    const matches = (pattern: RegExp): boolean => pattern.test(path);
    return named.has(file) || (included.some(matches) && !excluded.some(matches));
  };
}

/** All that a tsconfig's patterns know. Brackets and braces, which routers put in names, are plain text. */
const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(?:[^/]+/)*", "*": "[^/]*", "?": "[^/]" };

/** Matches what the glob names, and anything under that. */
function globPattern(glob: string): RegExp {
  const source = glob
    .replaceAll(sep, "/")
    .replace(/\*\*\/|[*?]|[^\w/]/g, (part) => WILDCARDS[part] ?? `\\${part}`);
  return new RegExp(`^${source}(?:/|$)`);
}
