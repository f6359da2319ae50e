// `lintel compile`: prints the code that the compiler makes, or writes a tree of it.

import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { parseArgs } from "node:util";
import type { Printed } from "../compiler/code.js";
import { compile } from "../compiler/compile.js";
import { CompileError, warningText } from "../compiler/compile-error.js";
import { toJavaScript } from "../compiler/to-javascript.js";
import { readSource } from "../project/decode.js";
import { findFiles } from "../project/selection/files.js";
import { UsageError } from "../project/usage-error.js";
import { isWithin } from "../project/paths.js";
import { printable } from "../project/printable.js";

const HELP = `Usage: lintel compile <file>
       lintel compile <paths...> --out-dir <folder>

Compiles lintel's JSX to string concatenation, and TypeScript to JavaScript.

Options:
  --out-dir <folder>  Write the files there, with source maps, in place of printing one
  -h, --help          Show this help

Exits with 0 when all is compiled, 1 when a file has an error, and 2 when it could not do its job.
Nothing is written unless every file compiles.
`;

export function run(args: string[]): Promise<number> {
  try {
    return Promise.resolve(runCommand(args));
  } catch (error) {
    const isExpected = error instanceof UsageError || (error instanceof Error && "code" in error);
    if (!isExpected) throw error;
    process.stderr.write(`lintel compile: ${printable(error.message)}\n`);
    return Promise.resolve(2);
  }
}

function runCommand(args: string[]): number {
  const options = { "out-dir": { type: "string" }, help: { type: "boolean", short: "h" } } as const;
  const { values, positionals: paths } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  if (paths.length === 0) throw new UsageError("Name a file, or a folder and --out-dir.");
  const outDir = values["out-dir"] === undefined ? undefined : resolve(values["out-dir"]);
  const root = rootOf(paths);
  const files = sourcesIn(paths).filter(
    (file) => outDir === undefined || isWithin(outDir, root) || !isWithin(outDir, file),
  );
  if (outDir === undefined && files.length > 1) {
    throw new UsageError(
      `That is ${files.length} files, and only one can be printed. Add --out-dir <folder>.`,
    );
  }

  const results = new Map<string, Printed>();
  for (const file of files) {
    try {
      results.set(file, compileFile(file));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      process.stderr.write(`${error.message}\n\n`);
    }
  }
  if (results.size < files.length) return 1;
  if (outDir === undefined) for (const { code } of results.values()) process.stdout.write(code);
  else writeTree(results, root, outDir);
  return 0;
}

function sourcesIn(paths: string[]): readonly string[] {
  // A build needs generated files too, which git often ignores.
  const found = findFiles(process.cwd(), { paths, ignore: [], gitignore: false });
  const [problem] = found.problems;
  if (problem !== undefined) throw new UsageError(`${relative(".", problem.file)}: ${problem.message}`);
  return found.files;
}

/** The deepest folder that holds all the paths. */
function rootOf(paths: readonly string[]): string {
  const folders = paths.map((path) => {
    const fixed = resolve(path.replace(/[^/\\]*[*?{].*/, ""));
    return statSync(fixed, { throwIfNoEntry: false })?.isDirectory() ? fixed : dirname(fixed);
  });
  let root = folders[0] ?? "";
  while (!folders.every((folder) => isWithin(root, folder)) && root !== dirname(root)) root = dirname(root);
  return root;
}

function compileFile(path: string): Printed {
  const { text, problem } = readSource(path);
  if (text === undefined) throw new UsageError(`${relative(".", path)}: ${problem}`);
  const compiled = compile(text, path, undefined, (warning) => process.stderr.write(warningText(warning)));
  return toJavaScript(text, path, compiled, { rewriteRelativeImportExtensions: true });
}

function writeTree(results: ReadonlyMap<string, Printed>, root: string, outDir: string): void {
  const sources = new Map<string, string>();
  for (const file of results.keys()) {
    const target = join(outDir, relative(root, file)).replace(/\.([cm]?)[jt]sx?$/, ".$1js");
    const rival = results.has(target) ? target : sources.get(target);
    if (rival !== undefined) {
      const clash = `The output of ${relative(".", file)} would overwrite ${rival === target ? "" : "that of "}${relative(".", rival)}`;
      throw new UsageError(`${clash}. Rename one, or choose another --out-dir.`);
    }
    sources.set(target, file);
  }
  for (const [target, file] of sources) {
    const { code, map } = results.get(file) as Printed;
    const source = relative(dirname(target), file).replaceAll(sep, "/");
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, `${code}//# sourceMappingURL=${encodeURIComponent(basename(target))}.map\n`);
    writeFileSync(`${target}.map`, JSON.stringify({ ...map, sources: [source] }));
  }
  process.stdout.write(
    `Wrote ${sources.size} ${sources.size === 1 ? "file" : "files"} to ${printable(relative(".", outDir) || ".")}\n`,
  );
}
