// The compiler through each real tool, against the installed package.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { rollup, watch } from "rollup";
import * as vite from "vite";
import { describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { attempt, run, writeFiles } from "../support/project.js";

const { consumer } = inject("packed");
const installed = createRequire(join(consumer, "package.json"));
const plugin = async (tool) =>
  (await import(pathToFileURL(installed.resolve(`lintel/${tool}`)).href)).default();
const BIN = join(consumer, "node_modules", ".bin", "lintel");

const page = (greeting: string) => `import { each, render } from "lintel";

interface Props { names: unknown[] }

const Page = ({ names }: Props) => (
  <ul title="${greeting}">
    {each(names, (name) => (
      <li>
        {name as string}
      </li>
    ))}
  </ul>
);

export const show = (names: unknown[]): string => render(<Page names={names} />);
`;
const HOLE_LINE = 9;
const expected = (greeting: string) => `<ul title="${greeting}"><li>&lt;</li><li>1</li></ul>`;

let count = 0;
function project(files: Record<string, string> = {}): string {
  const directory = join(consumer, `compiler-${count++}`);
  writeFiles(directory, {
    "tsconfig.json": { compilerOptions: { jsx: "react-jsx", jsxImportSource: "lintel" } },
    "src/views/page.tsx": page("hi"),
    "src/app.tsx": `import { show } from "./views/page.tsx";\nconsole.log(show(process.argv[2] ? [{}] : ["<", 1]));`,
    ...files,
  });
  return directory;
}

const external = [/^lintel/, /^react/];
const OUT = "out/app.js";

/** Each builds src/app.tsx into out/app.js, with a source map. */
const BUILDS = {
  async esbuild(directory) {
    const settings = {
      bundle: true,
      format: "esm",
      packages: "external",
      sourcemap: true,
      logLevel: "silent",
    };
    await esbuild.build({
      ...settings,
      absWorkingDir: directory,
      entryPoints: ["src/app.tsx"],
      outfile: OUT,
      plugins: [await plugin("esbuild")],
    });
  },
  async vite(root) {
    const build = { ssr: "src/app.tsx", outDir: "out", sourcemap: true, rolldownOptions: { external } };
    await vite.build({ root, configFile: false, logLevel: "silent", build, plugins: [await plugin("vite")] });
  },
  async rollup(directory) {
    const bundle = await rollup({
      input: join(directory, "src/app.tsx"),
      external,
      plugins: [await plugin("rollup")],
    });
    await bundle.write({ file: join(directory, OUT), sourcemap: true });
  },
  command: (directory) => run(directory, BIN, "compile", "src", "--out-dir", "out"),
};

const outputOf = (directory) =>
  readdirSync(join(directory, "out"), { recursive: true })
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(join(directory, "out", name), "utf8"))
    .join("\n");

describe.each(Object.keys(BUILDS))("%s", (tool) => {
  test("builds the same page, and puts an error on the template's line", async () => {
    const directory = project();
    await BUILDS[tool](directory);
    expect(outputOf(directory)).toContain("</li><li>");
    expect(await run(directory, "node", OUT)).toBe(expected("hi") + "\n");
    const { stderr } = await attempt(directory, "node", "--enable-source-maps", OUT, "bad");
    expect(stderr).toContain("<li>: Cannot render an object");
    expect(/page\.tsx:(\d+)/.exec(stderr)?.[1]).toBe(String(HOLE_LINE));
  });

  test.each([
    [
      'export const show = () =>\n  <a onclick="go()" />;',
      /page\.tsx:2:\d+\s+2 \| <a onclick="go\(\)" \/>;\s+\|\s+\^+\s+.*Write js`/,
    ],
    ["export const show = () =>\n  <a></b>;", /page\.tsx:2:\d+[^]*Syntax error/],
  ])("fails on %j", async (source, message) => {
    const directory = project({ "src/views/page.tsx": source });
    await expect(BUILDS[tool](directory)).rejects.toThrow(message);
    expect(existsSync(join(directory, OUT))).toBe(false);
  });

  test.each([
    ["latin1", /page\.tsx:\d+:\d+[^]*Windows-1252/],
    ...(tool === "command" ? [] : [["utf16le", /UTF-16/]]),
  ])("refuses a template that was saved as %s", async (encoding, message) => {
    const directory = project();
    const mark = encoding === "utf16le" ? "\ufeff" : "";
    writeFileSync(join(directory, "src/views/page.tsx"), mark + page("café"), encoding);
    await expect(BUILDS[tool](directory)).rejects.toThrow(message);
  });

  // Rollup cannot read React's JSX without a plugin for that.
  test.skipIf(tool === "rollup")("leaves a React file to React", async () => {
    const directory = project({
      "src/app.tsx": 'export * from "./views/page.tsx";\nexport * from "./client.tsx";',
      "src/client.tsx": '/** @jsxImportSource react */\nexport const Client = () => <p className="a" />;',
    });
    await BUILDS[tool](directory);
    expect(outputOf(directory)).toMatch(/from "react\/jsx(-dev)?-runtime"/);
    expect(outputOf(directory)).toContain('className: "a"');
    expect(outputOf(directory)).toContain("</li><li>");
  });
});

describe("an edit is picked up", () => {
  // In one step. Emptying the file first is a second change, which a watcher may take for an echo and drop.
  const edit = (directory, greeting = "edited") =>
    writeFileSync(join(directory, "src/views/page.tsx"), page(greeting).padEnd(1000), { flag: "r+" });
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 200 });
  const shows = (directory, greeting) =>
    eventually(() => expect(outputOf(directory).replaceAll("\\", "")).toContain(`<ul title="${greeting}">`));

  test("by Vite's dev server", async () => {
    const root = project();
    const server = await vite.createServer({
      root,
      configFile: false,
      logLevel: "silent",
      server: { middlewareMode: true, ws: false },
      plugins: [await plugin("vite")],
    });
    onTestFinished(() => server.close());
    const show = async () => (await server.ssrLoadModule("/src/views/page.tsx")).show(["<", 1]);
    expect(await show()).toBe(expected("hi"));
    expect((await server.transformRequest("/src/views/page.tsx", { ssr: true })).code).toContain("</li><li>");
    // The watcher may still be starting, so the edit is repeated.
    await eventually(async () => {
      const shown = await show();
      edit(root);
      expect(shown).toBe(expected("edited"));
    });
  });

  test.each(["vite", "rollup", "esbuild"])("by %s in watch mode", async (tool) => {
    const root = project();
    const plugins = [await plugin(tool)];
    if (tool === "esbuild") {
      const context = await esbuild.context({
        absWorkingDir: root,
        entryPoints: ["src/app.tsx"],
        outfile: OUT,
        bundle: true,
        format: "esm",
        packages: "external",
        plugins,
      });
      onTestFinished(() => context.dispose());
      await context.watch();
    } else {
      const watcher =
        tool === "rollup"
          ? watch({ input: join(root, "src/app.tsx"), external, plugins, output: { file: join(root, OUT) } })
          : await vite.build({
              root,
              configFile: false,
              logLevel: "silent",
              plugins,
              build: { ssr: "src/app.tsx", outDir: "out", watch: {}, rolldownOptions: { external } },
            });
      onTestFinished(() => watcher.close());
    }
    await shows(root, "hi");
    // No tool says when its watcher has started, so probes are written until one is built.
    let probes = 0;
    await eventually(() => {
      if (outputOf(root).includes("probe")) return;
      edit(root, `probe ${++probes}`);
      throw new Error("The watcher has seen no change.");
    });
    edit(root);
    await shows(root, "edited");
  });
});

test.each([
  [BIN, "compile", "src/app.tsx"],
  ["node", "--import", "lintel/register", "src/app.tsx"],
])("a blocked constant is a warning with its place (%#)", async (command, ...args) => {
  const directory = project({ "src/app.tsx": 'console.log(\n  String(<a href="webcal://a" />));' });
  expect(await attempt(directory, command, ...args)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: src.app\.tsx:2:13[^]*This address is blocked/),
  });
});

describe("lintel/register", () => {
  const start = (directory, ...args) =>
    attempt(directory, "node", "--import", "lintel/register", "src/app.tsx", ...args);

  test("runs a tree of TypeScript, however its imports are spelled", async () => {
    const directory = project({
      "src/app.tsx": `import { show } from "./views";\nimport { Names } from "./names.js";\nconsole.log(show(process.argv[2] ? [{}] : [Names.First, 1]));`,
      "src/views/index.ts": 'export { show } from "./page";',
      "src/names.ts": 'export enum Names { First = "<" }',
    });
    expect(await start(directory)).toMatchObject({ stdout: expected("hi") + "\n", stderr: "" });
    const { stderr } = await start(directory, "bad");
    expect(/page\.tsx:(\d+)/.exec(stderr)?.[1]).toBe(String(HOLE_LINE));
    expect(stderr).toContain("$loop1");
  });

  test("follows aliases of a referenced project, `imports` into a stale build, and JSON", async () => {
    const compilerOptions = {
      rootDir: "src",
      outDir: "out",
      paths: { "#own/*": ["./src/*"], "@": ["./src/a.ts"] },
    };
    const directory = project({
      "package.json": { type: "module", imports: { "#app/*": "./out/*.js" } },
      "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
      "tsconfig.app.json": { compilerOptions },
      "src/app.tsx": `import a from "#own/a";\nimport b from "#app/a";\nimport c from "@";\nimport { d } from "./d.json";\nconsole.log(a, b, c, d);`,
      "src/a.ts": 'export default "source";',
      "out/a.js": 'export default "stale";',
      "src/d.json": { d: 1 },
    });
    expect(await start(directory)).toMatchObject({ stdout: "source source source 1\n", stderr: "" });
  });

  test("refuses a template in Windows-1252", async () => {
    const directory = project();
    writeFileSync(join(directory, "src/views/page.tsx"), page("café"), "latin1");
    expect(await start(directory)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Windows-1252"),
    });
  });

  test("names a mistake before anything runs", async () => {
    const { status, stdout, stderr } = await start(
      project({ "src/views/page.tsx": "export const show = () => <br>a</br>;" }),
    );
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/page\.tsx:1:\d+[^]*void element/);
  });
});

describe("lintel compile", () => {
  test("prints one file as JavaScript", async () => {
    const code = await run(project(), BIN, "compile", "src/views/page.tsx");
    expect(code).toContain('<ul title="hi">');
    expect(code).not.toMatch(/interface|sourceMappingURL/);
  });

  test("exits with 2 when it is given nothing", async () => {
    expect(await attempt(project(), BIN, "compile")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Name a file"),
    });
  });
});
