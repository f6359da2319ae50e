import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const WRITES = ["mkdir", "rename", "rm", "write", "writeFile"];
const READ_THROUGH = "Read through Disk, or src/project/file-system.ts.";

export default defineConfig(
  globalIgnores(["dist", "**/*.generated.ts"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    // Tests are left out of the typed rules: they hand the renderer what its types forbid.
    files: ["{src,rules,examples,scripts,bench}/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    rules: {
      // TypeScript finds `JSX.Element` and its kin only in a namespace.
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      // No template is ever made from a string.
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  {
    // Every read goes through one file, which notes it, so that what a result depends on is known.
    files: ["{src,rules}/**"],
    ignores: ["src/project/file-system.ts", "src/runtime/node/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          paths: ["fs", "fs/promises", "node:fs", "node:fs/promises"].map((name) => ({
            name,
            allowImportNames: WRITES.flatMap((write) => [write, `${write}Sync`]),
            message: READ_THROUGH,
          })),
        },
      ],
      "no-restricted-properties": ["error", { object: "ts", property: "sys", message: READ_THROUGH }],
    },
  },
  {
    files: ["src/analysis/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "AssignmentExpression[left.type='MemberExpression'] > :function.right",
          message: "Wrap it in young(), or it keeps a finished check in memory.",
        },
      ],
    },
  },
);
