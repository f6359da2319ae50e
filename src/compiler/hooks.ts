// Node's module hooks for `lintel/register`.

import { writeSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readSource } from "../project/decode.js";
import { DiskViews } from "../project/disk-views.js";
import { DECLARATION_EXTENSION } from "../project/paths.js";
import { isOutput } from "../project/resolution/outputs.js";
import { resolveFile, resolveOutside } from "../project/resolve.js";
import { type CompileWarning, warningText } from "./compile-error.js";
import { compile } from "./compile.js";
import { jsonModule } from "./json-module.js";
import { toJavaScript } from "./to-javascript.js";

const NEEDS_COMPILING = /^file:[^?#]*\.(?:m?ts|[jt]sx)(?:[?#]|$)/;
const JSON_FILE = /^file:[^?#]*\.json(?:[?#]|$)/;
const NOT_FOUND =
  /^ERR_(?:MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT|PACKAGE_IMPORT_NOT_DEFINED|INVALID_MODULE_SPECIFIER)$/;

const views = new DiskViews();

/** Finds what Node cannot as TypeScript would: `./page.js` for `page.tsx`, no extension, or `paths`. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const { parentURL } = context;
  if (!parentURL?.startsWith("file:")) return nextResolve(specifier, context);
  try {
    const resolved = await nextResolve(specifier, context);
    const isStale = specifier.startsWith("#") && NEEDS_COMPILING.test(parentURL) && isBuilt(resolved.url);
    const source = isStale ? urlOf(specifier, parentURL) : undefined;
    return source === undefined ? resolved : await nextResolve(source, context);
  } catch (error) {
    const isMissing = NOT_FOUND.test((error as NodeJS.ErrnoException).code ?? "");
    const found = isMissing ? urlOf(specifier, parentURL) : undefined;
    if (found === undefined) throw error;
    return nextResolve(found, context);
  }
};

/** `imports` may point at a build, where the file that is running now would be loaded a second time. */
function isBuilt(url: string): boolean {
  return url.startsWith("file:") && isOutput(views.viewFor(), dirname(fileURLToPath(url)));
}

function urlOf(specifier: string, parentURL: string): string | undefined {
  // A new view each time, since a program may write a module and then import it.
  const disk = views.viewFor();
  const parent = fileURLToPath(parentURL);
  const [, name = "", query = ""] = /^([^?]*)(.*)$/s.exec(specifier) ?? [];
  const wanted = name.startsWith("file:") ? fileURLToPath(name) : name;
  const own = resolveFile(disk, parent, wanted, "import");
  const found =
    own === undefined || DECLARATION_EXTENSION.test(own)
      ? resolveOutside(disk, parent, wanted, "import")
      : own;
  return found === undefined ? undefined : pathToFileURL(found).href + query;
}

/** Hooks run in a thread, whose `process.stderr` loses what it holds if the program ends first. */
const warn = (warning: CompileWarning): void => void writeSync(2, warningText(warning));

export const load: LoadHook = (url, context, nextLoad) => {
  const isBareJson = JSON_FILE.test(url) && context.importAttributes?.type === undefined;
  if (!NEEDS_COMPILING.test(url) && !isBareJson) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const { text, problem } = readSource(path);
  if (text === undefined) throw new Error(`${path}: ${problem}`);
  if (isBareJson) return { format: "module", source: jsonModule(url, text), shortCircuit: true };
  const { code, map } = toJavaScript(text, path, compile(text, path, undefined, warn));
  const inline = Buffer.from(JSON.stringify({ ...map, sources: [url] })).toString("base64");
  return {
    format: "module",
    source: `${code}\n//# sourceMappingURL=data:application/json;base64,${inline}\n`,
    shortCircuit: true,
  };
};
