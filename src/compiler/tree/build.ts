// Compiles files, and all that they import from the project, into a tree that plain Node runs. It writes nothing.

import { basename, dirname, relative } from "node:path";
import { ts } from "../../project/typescript.js";
import { bundleReason } from "../../project/bundle.js";
import { describeFileError } from "../../project/decode.js";
import { Disk } from "../../project/disk.js";
import { readFile } from "../../project/file-system.js";
import type { Finding } from "../../project/findings.js";
import { pathFrom, SOURCE_EXTENSION } from "../../project/paths.js";
import { UsageError } from "../../project/usage-error.js";
import { faultAt } from "../check/valid-template.js";
import { compile, parse } from "../compile.js";
import { CompileError, type CompileWarning } from "../compile-error.js";
import { jsonModule } from "../json-module.js";
import { toJavaScript } from "../to-javascript.js";
import { Layout } from "./layout.js";
import { JSON_MODULE, linkFor, needsJsonModule } from "./links.js";
import { type Relink, relinking } from "./references.js";

type Warn = (warning: CompileWarning) => void;

export interface Tree {
  /** What to write, by its absolute path. */
  readonly outputs: ReadonlyMap<string, string | Buffer>;
  /** How many of the project's files they were made from. */
  readonly count: number;
  readonly errors: readonly CompileError[];
}

/** `root` is the folder that `outDir` mirrors. Throws a `UsageError` if a file cannot be read, or two would clash. */
export function buildTree(files: readonly string[], root: string, outDir: string, warn: Warn): Tree {
  const layout = new Layout(new Disk(), files, root, outDir);
  const outputs = new Map<string, string | Buffer>();
  const errors: CompileError[] = [];
  const sources = new Map<string, string>();
  // A Set visits what is added while it is read.
  const needed = new Set(files);

  for (const file of needed) {
    const target = layout.targetOf(file);
    const isCode = SOURCE_EXTENSION.test(file);
    if (target === file && !isCode) continue;
    const rival = needed.has(target) ? target : sources.get(target);
    if (rival !== undefined) {
      const clash = `The output of ${relative(".", file)} would overwrite ${rival === target ? "" : "that of "}${relative(".", rival)}`;
      throw new UsageError(`${clash}. Rename one, or choose another --out-dir.`);
    }
    sources.set(target, file);
    try {
      if (isCode) compileInto(outputs, needed, layout, file, warn);
      else outputs.set(target, bytesOf(file));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      errors.push(error);
    }
  }
  return { outputs, count: sources.size, errors };
}

function compileInto(
  outputs: Map<string, string | Buffer>,
  needed: Set<string>,
  layout: Layout,
  file: string,
  warn: Warn,
): void {
  const { text, problem } = layout.disk.read(file);
  if (text === undefined) throw new UsageError(`${relative(".", file)}: ${problem}`);

  const faults: [specifier: string, message: string][] = [];
  const relink: Relink = (reference) => {
    const [specifier = ""] = reference.parts;
    const link = linkFor(layout, file, reference);
    if (link.fault !== undefined) {
      faults.push([specifier, link.fault]);
      return reference;
    }
    for (const path of link.needs) {
      needed.add(path);
      if (!needsJsonModule(reference, path)) continue;
      const target = layout.targetOf(path);
      try {
        const json = bytesOf(path)
          .toString()
          .replace(/^\ufeff/, "");
        JSON.parse(json);
        outputs.set(target + JSON_MODULE, jsonModule(`./${encodeURIComponent(basename(target))}`, json));
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        faults.push([specifier, `${basename(path)} is not valid JSON (${error.message}). Repair it.`]);
      }
    }
    return link;
  };

  const options = {
    rewriteRelativeImportExtensions: true,
    // JavaScript is strict only if it says so, or is a module.
    ...(/\.c?jsx?$/.test(file) && { alwaysStrict: false }),
    // Unlike `CommonJS`, this keeps `import()`, the one way to load any ES module.
    ...(layout.isCommonJs(file) && {
      module: ts.ModuleKind.Node16,
      moduleDetection: ts.ModuleDetectionKind.Legacy,
      verbatimModuleSyntax: false,
    }),
  };
  // In a bundle, `require` is the bundle's own.
  const transformers = bundleReason(text) === undefined ? [relinking(relink)] : [];
  const { code, map } = toJavaScript(text, file, compile(text, file, undefined, warn), options, transformers);
  if (faults.length > 0) {
    const source = parse(text, file);
    throw new CompileError(
      source,
      faults.map(([specifier, message]) => faultOfImport(source, specifier, message)),
    );
  }

  const target = layout.targetOf(file);
  outputs.set(target, `${code}//# sourceMappingURL=${encodeURIComponent(basename(target))}.map\n`);
  outputs.set(`${target}.map`, JSON.stringify({ ...map, sources: [pathFrom(dirname(target), file)] }));
  const scope = layout.scopeFor(file);
  if (scope !== undefined && !outputs.has(scope.path)) outputs.set(scope.path, scope.text);
}

function bytesOf(path: string): Buffer {
  try {
    return readFile(path).bytes ?? Buffer.of();
  } catch (error) {
    throw new UsageError(`${relative(".", path)}: ${describeFileError(error)}`);
  }
}

/** The import was met in emitted code, where its extension may have changed, and is looked for in the source. */
function faultOfImport(file: ts.SourceFile, specifier: string, message: string): Finding {
  const stem = specifier.replace(SOURCE_EXTENSION, "");
  const find = (node: ts.Node): ts.Node | undefined => {
    if (ts.isTypeNode(node) || (ts.isImportDeclaration(node) && node.importClause?.isTypeOnly))
      return undefined;
    if (!ts.isStringLiteralLike(node) && !ts.isTemplateHead(node)) return ts.forEachChild(node, find);
    return node.text.replace(SOURCE_EXTENSION, "") === stem ? node : undefined;
  };
  const node = find(file);
  if (node === undefined) return faultAt(file, 0, 0, message);
  const written = node.getText().slice(1, -1);
  return faultAt(
    file,
    node.getStart(),
    node.end,
    message.replace(`"${specifier}"`, () => `"${written}"`),
  );
}
