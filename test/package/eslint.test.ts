import { join } from "node:path";
import type { ESLint } from "eslint";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { attempt, run, TSC, writeFiles } from "../support/project.js";

const { scratch, tarball } = inject("packed");

const FILES = {
  "package.json": { private: true, type: "module" },
  "page.js": 'import { safe } from "lintel";\nexport const bio = (user) => [safe("<hr>"), safe(user.bio)];\n',
  "eslint.config.js": `
    import { defineConfig } from "eslint/config";
    import lintel from "lintel/eslint";
    export default defineConfig(lintel.configs.recommended);`,
  "required.config.cjs": 'module.exports = [require("lintel/eslint").configs.recommended];',
  "typed.config.ts": `
    import { defineConfig } from "eslint/config";
    import lintel from "lintel/eslint";
    export default defineConfig(lintel.configs.recommended, { plugins: { lintel } });
    // @ts-expect-error: this would compile if the plugin were untyped.
    lintel.configs.recomended;
    // @ts-expect-error: this would compile if the config were untyped.
    lintel.configs.recommended.rule;`,
  "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", noEmit: true } },
};

describe.each([9, 10])("ESLint %i", (major) => {
  const directory = join(scratch, `eslint-${major}`);

  beforeAll(async () => {
    writeFiles(directory, FILES);
    await run(directory, "npm", "install", tarball, `eslint@${major}`);
  });

  test.each(["eslint.config.js", "required.config.cjs"])("reports safe() with %s", async (config) => {
    const eslint = join(directory, "node_modules", ".bin", "eslint");
    const { status, stdout, stderr } = await attempt(
      directory,
      eslint,
      "-c",
      config,
      "-f",
      "json",
      "page.js",
    );
    expect(status, stderr).toBe(1);
    expect(JSON.parse(stdout) as ESLint.LintResult[]).toMatchObject([
      { messages: [{ ruleId: "lintel/no-unsafe-safe", line: 2, column: 50 }] },
    ]);
  });

  test("accepts the plugin's types in defineConfig", async () => {
    expect(await attempt(directory, ...TSC)).toMatchObject({ status: 0, stdout: "" });
  });
});
