import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { publint } from "publint";
import { expect, inject, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { attempt, CHECKOUT, run, tool, TSC, writeFiles } from "../support/project.js";

const { tarball, consumer } = inject("packed");
const installed = join(consumer, "node_modules", "lintel");
const files = readdirSync(installed, { recursive: true, encoding: "utf8" });

const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `lintel${path.slice(1)}`);

test("the tarball holds a fresh build, the docs, the examples and nothing else", () => {
  expect(readdirSync(installed).sort()).toEqual([
    "CONTRIBUTING.md",
    "LICENSE",
    "README.md",
    "dist",
    "docs",
    "examples",
    "lintel.schema.json",
    "package.json",
  ]);
  expect(files).toContain(join("dist", "src", "runtime", "index.js"));
  expect(files).not.toContain(join("dist", "src", "stale.js"));
});

test("publint has nothing to say", async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } });
  expect(messages).toEqual([]);
});

test("attw finds the types of every entry", async () => {
  const { status, stdout, stderr } = await attempt(consumer, tool("attw"), tarball, "--profile", "esm-only");
  expect(status, stdout + stderr).toBe(0);
});

test("no declaration leans on typescript-eslint, which a user may not have", () => {
  const declarations = files.filter((file) => file.endsWith(".d.ts"));
  expect(declarations).toContain(join("dist", "rules", "index.d.ts"));
  const leaning = declarations.filter((file) =>
    /["']@?typescript-eslint/.test(readFileSync(join(installed, file), "utf8")),
  );
  expect(leaning).toEqual([]);
});

test("a library can export its templates with declarations", async () => {
  const directory = join(consumer, "library");
  const compilerOptions = {
    strict: true,
    declaration: true,
    module: "nodenext",
    outDir: "out",
    jsx: "react-jsx",
    jsxImportSource: "lintel",
    types: ["node"],
    typeRoots: [join(CHECKOUT, "node_modules/@types")],
  };
  writeFiles(directory, {
    "tsconfig.json": { compilerOptions },
    "index.tsx": `
      ${["filters", "http", "htmx", "i18n", "node"].map((name) => `export * as ${name} from "lintel/${name}";`).join("\n")}
      import { block, boundary, each, html, layout, macro, registry } from "lintel";
      import { createContext } from "lintel/context";
      import { whitespace, xml } from "lintel/formats";
      import { br, div } from "lintel/tags";
      export const Base = layout({ content: block() }, (_: { lang: string }, blocks) => <main>{blocks.content()}</main>);
      export const Page = Base.extend({ content: "a", more: block((props: { n: number }) => props.n) });
      export const others = [registry({ Page }), block("a"), whitespace(html, "dedent"), whitespace(xml, "dedent"), div, br] as const;
      export const Badge = macro({ n: 1 }, ({ n }) => boundary(() => each([n], (_, loop) => <b>{loop.index}</b>), ""));
      export const theme = createContext("theme", { default: "a" });`,
  });
  expect(await attempt(directory, ...TSC)).toMatchObject({ status: 0, stdout: "" });
});

test.each(ENTRIES.filter((entry) => entry !== "lintel/register"))(
  "require and import give the same %s",
  async (entry) => {
    const script = `
    const required = require("${entry}");
    import("${entry}").then((imported) => {
      const names = Object.keys(imported);
      console.log(names.length > 0 && names.every((name) => required[name] === imported[name]));
    });`;
    expect(await run(consumer, "node", "--input-type=commonjs", "-e", script)).toBe("true\n");
  },
);

test("a CommonJS program renders", async () => {
  const script = 'const { h, render } = require("lintel"); console.log(render(h("p", null, "1 < 2")));';
  expect(await run(consumer, "node", "--input-type=commonjs", "-e", script)).toBe("<p>1 &lt; 2</p>\n");
});

test.each(["lintel", "lintel/jsx-runtime", "lintel/jsx-dev-runtime", "lintel/tags"])(
  "%s imports no dependency and no node: module",
  async (entry) => {
    const { metafile } = await build({
      absWorkingDir: consumer,
      entryPoints: [entry],
      bundle: true,
      write: false,
      metafile: true,
      format: "esm",
      platform: "node",
    });
    const reached = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
    expect(reached).not.toEqual([]);
    expect(reached.filter((path) => !path.startsWith("node_modules/lintel/dist/src/runtime/"))).toEqual([]);
  },
);

test("the parsers that are loaded on demand are installed with it", async () => {
  const directory = join(consumer, "engines");
  const views = {
    "views/a.hbs": "<p>{{{a}}}</p>",
    "views/b.liquid": "<p>{{ a }}</p>",
    "views/c.njk": "<p>{{ a | safe }}</p>",
    "views/d.pug": "p!= a",
  };
  const routes = Object.keys(views).map(
    (view) => `app.get("/${view}", (req, res) => res.render("${basename(view)}", { a: req.query.a }));`,
  );
  writeFiles(directory, {
    ...views,
    "package.json": { type: "module" },
    "app.js": `import express from "express";\nconst app = express();\n${routes.join("\n")}`,
  });
  const { status, stdout, stderr } = await attempt(
    directory,
    join(consumer, "node_modules/.bin/lintel"),
    "check",
  );
  expect(status, stderr).toBe(1);
  expect(stdout.match(/^\S+(?=:1:\d+ error)/gm)).toEqual(Object.keys(views));
});
