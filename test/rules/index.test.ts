import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import { defineConfig } from "eslint/config";
import lintel from "lintel/eslint";
import tseslint from "typescript-eslint";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { RULE_NAMES } from "../../src/analysis/index.js";
import { inHandler, writeProject } from "../analysis/support.js";

const RISKY = 'import { safe } from "lintel";\nsafe(input);';

const findings = (...configs: Parameters<typeof defineConfig>) =>
  new Linter().verify(RISKY, defineConfig(...configs)).map(({ ruleId, severity }) => [ruleId, severity]);

const TYPESCRIPT: Linter.Config = { files: ["**/*.{ts,tsx}"], languageOptions: { parser: tseslint.parser } };

const lint = (code: string, { cwd = process.cwd(), config = lintel.configs.recommended } = {}) =>
  new Linter({ cwd }).verify(code, [TYPESCRIPT, config], join(cwd, "app.tsx"));

test("the plugin carries the package's name and version, and every rule", () => {
  expect(lintel.meta).toMatchObject({ name: manifest.name, version: manifest.version });
  expect(Object.keys(lintel.rules)).toEqual(RULE_NAMES);
});

test("the recommended config works alone", () => {
  expect(findings(lintel.configs.recommended)).toEqual([["lintel/no-unsafe-safe", 2]]);
});

test.each(["recommended", "strict"])("the %s config can be extended by name", (name) => {
  expect(findings({ plugins: { lintel }, extends: [`lintel/${name}`] })).toEqual([
    ["lintel/no-unsafe-safe", 2],
  ]);
});

test("a project may register the plugin again to change a rule", () => {
  const softer = { plugins: { lintel }, rules: { "lintel/no-unsafe-safe": "warn" } } as const;
  expect(findings(lintel.configs.recommended, softer)).toEqual([["lintel/no-unsafe-safe", 1]]);
});

test("only strict reports a raw hatch on a value of unknown origin", () => {
  const code = "/** @jsxImportSource react */ <p dangerouslySetInnerHTML={{ __html: bio }} />;";
  expect(lint(code)).toEqual([]);
  expect(lint(code, { config: lintel.configs.strict })).toMatchObject([
    { ruleId: "lintel/no-raw-untrusted-input" },
  ]);
});

test("the buffer is checked and not the saved file, and an edit to an import is seen", () => {
  const cwd = writeProject({ "app.tsx": "", "view.ts": "export const page = (s) => s;" });
  const code = inHandler('import { page } from "./view";\nres.send(page(x));');
  expect(lint(code, { cwd })).toHaveLength(1);
  writeFileSync(join(cwd, "view.ts"), "export const page = (s) => +s;");
  expect(lint(code, { cwd })).toEqual([]);
});

test("a file that cannot be checked is named once", () => {
  const cwd = writeProject({ "lintel.config.json": '{ "sink": [] }' });
  expect(lint(RISKY, { cwd })).toMatchObject([
    { line: 1, message: expect.stringContaining('unknown key "sink"') },
  ]);
});

test("braces in the source are not taken for a message's placeholders", () => {
  expect(lint('import { safe } from "lintel";\nsafe(a["{{message}}"]);')[0]?.message).toContain(
    "{{message}}",
  );
});

describe("a repair removes its finding", () => {
  test.each([
    [inHandler('import { safe } from "lintel";\n<p>{safe(x, "checked")}</p>;'), "<p>{x}</p>"],
    ['import { safe } from "lintel";\nconst a = flag && safe(b ?? c);', "flag && (b ?? c);"],
    [inHandler('import { html, raw } from "hono/html";\nhtml`<p>${raw(x)}</p>`;'), "<p>${x}</p>"],
    ['import { Eta } from "eta";\nnew Eta({ autoEscape: false });', "autoEscape: true"],
  ])("suggestion %#", (code, expected) => {
    const { range, text } = lint(code)[0]!.suggestions![0]!.fix;
    const repaired = code.slice(0, range[0]) + text + code.slice(range[1]);
    expect(repaired).toContain(expected);
    expect(lint(repaired)).toEqual([]);
  });

  test("valid-template's fix", () => {
    const code = '/** @jsxImportSource lintel */\n<a onclick="go()" />;';
    const { output, messages } = new Linter().verifyAndFix(
      code,
      [TYPESCRIPT, lintel.configs.recommended],
      "app.tsx",
    );
    expect(output).toContain("onclick={js`go()`}");
    expect(messages).toEqual([]);
  });
});

test("source text in a message stays text", () => {
  const [report] = lint(inHandler('res.send(req.query["\u001b[31m\u202e"]);'));
  expect(report?.message).toContain("\\u001b[31m\\u202e");
});
