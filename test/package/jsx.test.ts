// One template through each toolchain that compiles JSX, against the installed package.

import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { run, tool, TSC, writeFiles } from "../support/project.js";

const { consumer } = inject("packed");

const PAGE = `
import { render, type Child } from "lintel";

declare const console: { log(text: string): void };

const Note = ({ title, children }: { title: string; children?: Child }) => <p title={title}>{children}</p>;
const props = { title: '"hi"' };

console.log(
  render(
    <>
      <h1>{"<script>"}</h1>
      <ul>{["a", "b"].map((item) => <li key={item}>{item}</li>)}</ul>
      {/* A key after a spread compiles to createElement, imported from the package's root. */}
      <div {...props} key="k">1<br />{"<"}</div>
      <Note {...props} key="k"><>2</></Note>
    </>,
  ),
);
`;

const EXPECTED =
  "<h1>&lt;script&gt;</h1><ul><li>a</li><li>b</li></ul>" +
  '<div title="&quot;hi&quot;">1<br>&lt;</div><p title="&quot;hi&quot;">2</p>\n';

function project(name: string, jsx: string): string {
  const directory = join(consumer, `${name}-${jsx}`);
  // No skipLibCheck and no ambient types: the published declarations must stand on their own.
  const strictness = { strict: true, skipLibCheck: false, lib: ["es2022"], types: [] };
  const compilerOptions = {
    ...strictness,
    module: "nodenext",
    outDir: "out",
    jsx,
    jsxImportSource: "lintel",
  };
  writeFiles(directory, { "page.tsx": PAGE, "tsconfig.json": { compilerOptions } });
  return directory;
}

const MODES = ["react-jsx", "react-jsxdev"];

test.each(MODES)("tsc with %s", async (jsx) => {
  const directory = project("tsc", jsx);
  await run(directory, ...TSC);
  expect(await run(directory, "node", "out/page.js")).toBe(EXPECTED);
});

test.each(MODES)("tsx with %s", async (jsx) => {
  expect(await run(project("tsx", jsx), tool("tsx"), "page.tsx")).toBe(EXPECTED);
});

test.each(MODES)("esbuild with %s, bundled and minified", async (jsx) => {
  const directory = project("esbuild", jsx);
  await run(directory, tool("esbuild"), "page.tsx", "--bundle", "--minify", "--format=esm", "--outdir=out");
  expect(await run(directory, "node", "out/page.js")).toBe(EXPECTED);
});

test("a Vite server build", async () => {
  const directory = project("vite-build", "react-jsx");
  await run(directory, tool("vite"), "build", "--ssr", "page.tsx", "--outDir", "out");
  expect(await run(directory, "node", "out/page.js")).toBe(EXPECTED);
});

test("Vite's development server", async () => {
  const directory = project("vite-dev", "react-jsx");
  const script = `
    import { createServer } from ${JSON.stringify(import.meta.resolve("vite"))};
    const vite = await createServer({ logLevel: "error", server: { middlewareMode: true, ws: false } });
    await vite.ssrLoadModule("/page.tsx");
    await vite.close();`;
  expect(await run(directory, "node", "--input-type=module", "-e", script)).toBe(EXPECTED);
});
