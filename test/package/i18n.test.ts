// Translations from the installed package: generated, compiled, and run without their files.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { attempt, run, tool, TSC, writeFiles } from "../support/project.js";

const { consumer } = inject("packed");

const PAGE = `
import { render } from "lintel";
import { i18n, t } from "./messages.js";

const Page = () => <p lang={i18n.lang()}>{t("sold", { count: 195481.8, link: <a href="/">&lt;</a> })}</p>;
console.log(i18n.run("de-AT,en;q=0.5", () => render(<Page />)));

// @ts-expect-error: \`link\` is missing
export const wrong = (): unknown => t("sold", { count: 1 });
`;

const EXPECTED = '<p lang="de">195.481,8 &amp; <a href="/">&lt;</a></p>\n';

test("the generated module compiles strictly, runs and bundles", async () => {
  const directory = join(consumer, "i18n");
  // No skipLibCheck and no Node types: the published declarations must stand on their own.
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    declaration: true,
    isolatedDeclarations: true,
    skipLibCheck: false,
    lib: ["es2022", "dom"],
    types: [],
    module: "nodenext",
    outDir: "out",
    jsx: "react-jsx",
    jsxImportSource: "lintel",
  };
  writeFiles(directory, {
    "i18n/en_US/main.ftl": "sold = { NUMBER($count) } and { $link }\n",
    "i18n/de/main.ftl": "\ufeffsold = { $count } & { $link }\r\n",
    "page.tsx": PAGE,
    "tsconfig.json": { compilerOptions },
  });
  const lintel = join(consumer, "node_modules", ".bin", "lintel");
  const command = ["i18n", "i18n", "--default-locale", "en-US", "--out", "messages.ts"];

  expect((await attempt(directory, lintel, ...command, "--check")).status).toBe(1);
  expect(await run(directory, lintel, ...command)).toContain("de     1/1   100%");
  await run(directory, lintel, ...command, "--check");
  rmSync(join(directory, "i18n"), { recursive: true });

  await run(directory, ...TSC);
  expect(await run(directory, "node", "out/page.js")).toBe(EXPECTED);

  const bundling = ["--bundle", "--minify", "--platform=node", "--format=esm", "--outfile=bundle.js"];
  await run(directory, tool("esbuild"), "page.tsx", ...bundling);
  expect(await run(directory, "node", "bundle.js")).toBe(EXPECTED);
});
