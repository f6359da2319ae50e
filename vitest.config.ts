import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { compileUnchecked, parse } from "./src/compiler/compile.js";
import manifest from "./package.json" with { type: "json" };

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** On two cores, vitest would run one file at a time. */
const maxWorkers = Math.max(2, availableParallelism() - 1);

/** These change what a module holds (settings, mocks), so each file needs modules of its own. */
const ISOLATED = [
  "test/{runtime,browser,examples}/**/*.test.{ts,tsx}",
  "test/cli/check/gather.test.ts",
  "test/compiler/warnings.test.ts",
];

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
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers,
    projects: [
      {
        extends: true,
        test: {
          name: "source",
          include: ["test/**/*.test.{ts,tsx}"],
          exclude: ["test/package/**", ...ISOLATED],
          // Loading TypeScript and the analysis takes longer than most files' tests.
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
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
        test: { name: "compiled", include: ["test/runtime/**/*.test.tsx"] },
      },
      {
        // A project of its own, so that running any other test packs and installs nothing.
        test: {
          name: "package",
          include: ["test/package/*.test.ts"],
          globalSetup: "test/package/setup.ts",
          testTimeout: 300_000,
          hookTimeout: 300_000,
          maxWorkers,
          // Last, so that installs do not starve the tests that drive a browser.
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
