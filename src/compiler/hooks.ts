// Node's module hooks for `lintel/register`.

import type { LoadHook, ResolveHook } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ts } from "../project/typescript.js";
import { readSource } from "../project/decode.js";
import { compile } from "./compile.js";
import { settingsFor, toJavaScript } from "./to-javascript.js";

const NEEDS_COMPILING = /^file:[^?#]*\.(?:m?ts|[jt]sx)(?:[?#]|$)/;
const NOT_FOUND = /^ERR_(?:MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT)$/;

/** Finds what Node cannot as TypeScript would: `./page.js` for `page.tsx`, no extension, or `paths`. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    const { parentURL } = context;
    if (!parentURL?.startsWith("file:") || !NOT_FOUND.test((error as NodeJS.ErrnoException).code ?? ""))
      throw error;
    const parent = fileURLToPath(parentURL);
    const options = {
      ...settingsFor(parent),
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    const host = { ...ts.sys, getCurrentDirectory: () => dirname(parent) };
    const found = ts.resolveModuleName(specifier, parent, options, host).resolvedModule;
    if (found === undefined || found.extension.startsWith(".d.")) throw error;
    return nextResolve(pathToFileURL(found.resolvedFileName).href, context);
  }
};

export const load: LoadHook = (url, context, nextLoad) => {
  if (!NEEDS_COMPILING.test(url)) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const { text, problem } = readSource(path);
  if (text === undefined) throw new Error(`${path}: ${problem}`);
  const { code, map } = toJavaScript(text, path, compile(text, path));
  const inline = Buffer.from(JSON.stringify({ ...map, sources: [url] })).toString("base64");
  return {
    format: "module",
    source: `${code}\n//# sourceMappingURL=data:application/json;base64,${inline}\n`,
    shortCircuit: true,
  };
};
