// The compiler as a plugin for each bundler.

import { isUtf8 } from "node:buffer";
import { isAbsolute } from "node:path";
import { createUnplugin, type UnpluginInstance } from "unplugin";
import { kindOf, readFile } from "../project/file-system.js";
import { compile, type HostJsx } from "./compile.js";
import { CompileError } from "./compile-error.js";
import { toJavaScript } from "./to-javascript.js";

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx)(?:\?|$)/;

/** Installed packages are built already. The queries are Vite's for a file that is not loaded as code. */
const SKIPPED = /[\\/]node_modules[\\/]|[?&](?:raw|url)\b/;

/** lintel by name, or what a module of the project most often passes on from it. */
const MAY_HOLD_TEMPLATES = /lintel|\b(?:html|js|css|url)`|\bh\(/;

/** The two places where versions of Vite keep the setting. */
interface ViteJsx {
  readonly oxc?: { readonly jsx?: { readonly importSource?: string } };
  readonly esbuild?: { readonly jsxImportSource?: string };
}

export const plugin: UnpluginInstance<undefined, false> = createUnplugin((_options, { framework }) => {
  let host: HostJsx | undefined;
  return {
    name: "lintel",
    // Before the bundler's own transform, which would leave no JSX to compile.
    enforce: "pre",
    vite: {
      configResolved(config) {
        const { oxc, esbuild } = config as ViteJsx;
        host = { importSource: oxc?.jsx?.importSource ?? esbuild?.jsxImportSource, overridesTsconfig: true };
      },
      // A build gives up on bytes that are not UTF-8 before any transform, and says neither where nor what to do.
      load: {
        filter: { id: { include: /\.[jt]sx$/, exclude: SKIPPED } },
        handler(path) {
          const bytes = isAbsolute(path) && kindOf(path) === "file" ? readFile(path).bytes : undefined;
          if (bytes !== undefined && !isUtf8(bytes)) compile(bytes.toString(), path, host);
        },
      },
    },
    esbuild: {
      onLoadFilter: /\.(?:[cm]?[jt]s|[jt]sx)$/,
      config({ jsxImportSource, tsconfigRaw }) {
        const raw =
          typeof tsconfigRaw === "object" ? tsconfigRaw.compilerOptions?.jsxImportSource : undefined;
        host = { importSource: raw ?? jsxImportSource, overridesTsconfig: raw !== undefined };
      },
    },
    transform: {
      filter: { id: { include: SOURCE, exclude: SKIPPED } },
      handler(text, id) {
        const path = id.replace(/\?.*/, "");
        // Most files are told from their text, without being parsed.
        if (!isAbsolute(path) || !(path.endsWith("x") || MAY_HOLD_TEMPLATES.test(text))) return undefined;
        try {
          const compiled = compile(text, path, host, (warning) => this.warn(warning));
          // Rollup has no transform of its own for types.
          const needsStripping = compiled !== undefined && framework === "rollup" && path.endsWith(".tsx");
          return needsStripping ? toJavaScript(text, path, compiled) : compiled;
        } catch (error) {
          if (!(error instanceof CompileError) || framework !== "esbuild") throw error;
          // esbuild reports a thrown error as a fault in the plugin.
          return this.error({ message: error.message, loc: error.loc });
        }
      },
    },
  };
});
