// `lintel compile`: prints the code that the compiler makes, or writes a tree of it.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { compile } from "../compiler/compile.js";
import { CompileError, type CompileWarning, warningText } from "../compiler/compile-error.js";
import { toJavaScript } from "../compiler/to-javascript.js";
import { buildTree } from "../compiler/tree/build.js";
import { readSource } from "../project/decode.js";
import { kindOf } from "../project/file-system.js";
import { isWithin } from "../project/paths.js";
import { printable } from "../project/printable.js";
import { findFiles } from "../project/selection/files.js";
import { UsageError } from "../project/usage-error.js";
import { processTerminal, type Terminal } from "./check/terminal.js";

const HELP = `Usage: lintel compile <file>
       lintel compile <paths...> --out-dir <folder>

Compiles lintel's JSX to string concatenation, and TypeScript to JavaScript.

Options:
  --out-dir <folder>  Write a tree that plain Node runs, with source maps, in place of printing one file
  -h, --help          Show this help

Exits with 0 when all is compiled, 1 when a file has an error, and 2 when it could not do its job.
Nothing is written unless every file compiles.
`;

export function run(args: string[], terminal: Terminal = processTerminal()): Promise<number> {
  try {
    return Promise.resolve(runCommand(args, terminal));
  } catch (error) {
    if (error instanceof CompileError) return Promise.resolve(fail([error], terminal));
    const isExpected = error instanceof UsageError || (error instanceof Error && "code" in error);
    if (!isExpected) throw error;
    terminal.stderr.write(`lintel compile: ${printable(error.message)}\n`);
    return Promise.resolve(2);
  }
}

function runCommand(args: string[], terminal: Terminal): number {
  const { cwd, stdout } = terminal;
  const options = { "out-dir": { type: "string" }, help: { type: "boolean", short: "h" } } as const;
  const { values, positionals: paths } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) {
    stdout.write(HELP);
    return 0;
  }
  if (paths.length === 0) throw new UsageError("Name a file, or a folder and --out-dir.");
  const warn = (warning: CompileWarning): void => void terminal.stderr.write(warningText(warning));
  const files = sourcesIn(cwd, paths);
  if (values["out-dir"] === undefined) {
    stdout.write(compileOnly(cwd, files, warn));
    return 0;
  }

  const outDir = resolve(cwd, values["out-dir"]);
  const root = rootOf(cwd, paths);
  const sources = files.filter((file) => isWithin(outDir, root) || !isWithin(outDir, file));
  const { outputs, count, errors } = buildTree(sources, root, outDir, warn);
  if (errors.length > 0) return fail(errors, terminal);
  for (const [path, content] of outputs) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  stdout.write(
    `Wrote ${count} ${count === 1 ? "file" : "files"} to ${printable(relative(cwd, outDir) || ".")}\n`,
  );
  return 0;
}

function fail(errors: readonly CompileError[], { stderr }: Terminal): number {
  for (const { message } of errors) stderr.write(`${message}\n\n`);
  return 1;
}

function sourcesIn(cwd: string, paths: string[]): readonly string[] {
  // A build needs generated files too, which git often ignores.
  const found = findFiles(cwd, { paths, ignore: [], gitignore: false });
  const [problem] = found.problems;
  if (problem !== undefined) throw new UsageError(`${relative(cwd, problem.file)}: ${problem.message}`);
  return found.files;
}

/** The deepest folder that holds all the paths. */
function rootOf(cwd: string, paths: readonly string[]): string {
  const folders = paths.map((path) => {
    const fixed = resolve(cwd, path.replace(/[^/\\]*[*?{].*/, ""));
    return kindOf(fixed) === "directory" ? fixed : dirname(fixed);
  });
  let root = folders[0] ?? "";
  while (!folders.every((folder) => isWithin(root, folder)) && root !== dirname(root)) root = dirname(root);
  return root;
}

function compileOnly(cwd: string, files: readonly string[], warn: (warning: CompileWarning) => void): string {
  const [path] = files;
  if (path === undefined || files.length > 1)
    throw new UsageError(
      `That is ${files.length} files, and only one can be printed. Add --out-dir <folder>.`,
    );
  const { text, problem } = readSource(path);
  if (text === undefined) throw new UsageError(`${relative(cwd, path)}: ${problem}`);
  return toJavaScript(text, path, compile(text, path, undefined, warn), {
    rewriteRelativeImportExtensions: true,
  }).code;
}
