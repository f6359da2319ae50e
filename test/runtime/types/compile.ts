// Type-checks snippets as a user's project would, with "lintel" mapped to the sources.

import { fileURLToPath } from "node:url";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("../../../", import.meta.url)).replaceAll("\\", "/");

/** Never written to disk. It sits inside the package so that it counts as an ES module. */
const SNIPPET = `${ROOT}test/types/snippet.tsx`;

/** Strict, and without DOM or Node types: the published types must need neither. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2024.d.ts"],
  module: ts.ModuleKind.NodeNext,
  types: [],
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  // Otherwise the order of a union in a message depends on which snippets ran before.
  stableTypeOrdering: true,
  noEmit: true,
  jsx: ts.JsxEmit.ReactJSX,
  jsxImportSource: "lintel",
  paths: {
    lintel: [`${ROOT}src/runtime/index.ts`],
    "lintel/tags": [`${ROOT}src/runtime/tags.generated.ts`],
    "lintel/*": [`${ROOT}src/runtime/*.ts`, `${ROOT}src/runtime/*/index.ts`],
  },
};

const snippet = { text: "", version: 0 };

const readFile = (path: string) => (path === SNIPPET ? snippet.text : ts.sys.readFile(path));

// One service for all calls, so that the library and the sources are parsed once.
const service = ts.createLanguageService({
  getCompilationSettings: () => OPTIONS,
  getCurrentDirectory: () => ROOT,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [SNIPPET],
  getScriptVersion: (path) => String(path === SNIPPET ? snippet.version : 0),
  getScriptSnapshot(path) {
    const text = readFile(path);
    return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
  },
  fileExists: (path) => path === SNIPPET || ts.sys.fileExists(path),
  readFile,
});

/** Gives the compiler's messages for one `.tsx` module, in source order: none if it compiles. */
export function compile(source: string): string[] {
  snippet.text = `${source}\nexport {};`;
  snippet.version++;
  return [...service.getSyntacticDiagnostics(SNIPPET), ...service.getSemanticDiagnostics(SNIPPET)].map(
    // Messages may name a module by its path, which differs between machines.
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n").replaceAll(ROOT, ""),
  );
}
