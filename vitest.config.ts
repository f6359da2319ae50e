import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { compileUnchecked, parse } from "./src/compiler/compile.js";
import manifest from "./package.json" with { type: "json" };

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  // Tests import the package by its public names, and get the source.
  resolve: {
    alias: Object.entries(manifest.exports).map(([path, target]) => ({
      find: new RegExp(`^lintel${path.slice(1)}$`),
      replacement: here(
        typeof target === "string" ? target : target.default.replace(/dist\/(.*)\.js$/, "$1.ts"),
      ),
    })),
  },
  oxc: { jsx: { runtime: "automatic", importSource: "lintel" } },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "source",
          include: ["test/**/*.test.{ts,tsx}"],
          exclude: ["test/package/**"],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        // The same tests again, through the compiler. It is unchecked because many make mistakes on purpose.
        extends: true,
        plugins: [
          {
            name: "lintel-unchecked",
            enforce: "pre",
            transform: (text, id) => (id.endsWith(".tsx") ? compileUnchecked(parse(text, id)) : undefined),
          },
        ],
        test: {
          name: "compiled",
          include: ["test/runtime/**/*.test.tsx"],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        // A project of its own, so that running any other test packs and installs nothing.
        test: {
          name: "package",
          include: ["test/package/*.test.ts"],
          globalSetup: "test/package/setup.ts",
          testTimeout: 300_000,
          hookTimeout: 300_000,
          // They mostly wait for child processes, so two at a time suit even two cores.
          maxWorkers: Math.max(2, availableParallelism() - 1),
          // Last, so that installs do not starve the tests that drive a browser.
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
