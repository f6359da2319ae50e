// Takes the types out, for the fronts that have no other tool to do it: `lintel compile`, the loader and Rollup.

import remapping from "@jridgewell/remapping";
import { ts } from "../project/typescript.js";
import { compilerOptionsFor } from "../project/tsconfig.js";
import type { Printed, SourceMap } from "./code.js";
import { parse } from "./compile.js";
import { CompileError, readingFaults } from "./compile-error.js";

type Transformer = (context: ts.TransformationContext) => (file: ts.SourceFile) => ts.SourceFile;

/** An ES module from the source `text`, or from `compiled` if the compiler changed it. */
export function toJavaScript(
  text: string,
  path: string,
  compiled: Printed | undefined,
  overrides: ts.CompilerOptions = {},
  after: Transformer[] = [],
): Printed {
  if (compiled === undefined) {
    const file = parse(text, path);
    const faults = readingFaults(file);
    if (faults.length > 0) throw new CompileError(file, faults);
  }
  const settings = compilerOptionsFor(path);
  const isClassic = settings.jsx === ts.JsxEmit.React;
  const compilerOptions: ts.CompilerOptions = {
    experimentalDecorators: settings.experimentalDecorators,
    emitDecoratorMetadata: settings.emitDecoratorMetadata,
    verbatimModuleSyntax: settings.verbatimModuleSyntax,
    useDefineForClassFields:
      settings.useDefineForClassFields ??
      (settings.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2022,
    jsx: isClassic ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX,
    jsxFactory: settings.jsxFactory,
    jsxFragmentFactory: settings.jsxFragmentFactory,
    jsxImportSource: settings.jsxImportSource,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2023,
    sourceMap: true,
    ...overrides,
  };
  const { outputText, sourceMapText } = ts.transpileModule(compiled?.code ?? text, {
    fileName: path,
    compilerOptions,
    transformers: { after },
  });
  const stripped = JSON.parse(sourceMapText ?? "") as SourceMap;
  const { names, mappings } =
    compiled === undefined ? stripped : remapping([stripped, compiled.map] as never, () => null);
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ""),
    map: {
      version: 3,
      sources: [path],
      sourcesContent: [text],
      names: [...names],
      mappings: mappings as string,
    },
  };
}
