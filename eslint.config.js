import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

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
