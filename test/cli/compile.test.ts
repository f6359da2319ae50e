// Each tree is compiled in this process, and run by plain Node once its sources are gone.

import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run as command } from "../../src/cli/compile.js";
import { attempt } from "../support/project.js";
import { scratch } from "../support/scratch.js";
import { recorder } from "./terminal.js";

type Files = Record<string, string | object>;

async function compile(root: string, ...args: string[]) {
  const { terminal, written } = recorder(root);
  const status = await command(args.length > 0 ? args : ["src", "--out-dir", "dist"], terminal);
  return { status, ...written };
}

async function outputOf(root: string, entry = "dist/app.js", ...args: string[]): Promise<string> {
  expect(await compile(root, ...args)).toMatchObject({ status: 0, stderr: "" });
  rmSync(join(root, "src"), { recursive: true });
  const { stdout, stderr } = await attempt(root, process.execPath, entry);
  expect(stderr).toBe("");
  return stdout.trim();
}

const MODULE = { "package.json": { type: "module" } };
const named = (...files: string[]): Files =>
  Object.fromEntries(
    files.map((file) => [file, `export default ${JSON.stringify(/(\w+)\W*\.\w+$/.exec(file)?.[1])};`]),
  );
const printing = (...specifiers: string[]): string =>
  specifiers.map((name, at) => `import m${at} from "${name}";\n`).join("") +
  `console.log(${specifiers.map((_, at) => `m${at}`).join()});`;

test("aliases, folders and missing extensions", async () => {
  const root = scratch({
    "package.json": { type: "module", imports: { "#src/*": "./src/*.ts", "#built/*": "./dist/*.js" } },
    "tsconfig.json": {
      compilerOptions: { baseUrl: "src", paths: { "@/*": ["lib/*"] }, rootDirs: ["src", "made"] },
    },
    "src/app.ts": `import type { T } from "./gone";\nimport { U } from "@/gone";\nexport * from "@/a";
      ${printing("@/a", "lib/b", "#src/c", "#built/d", "./e", "./f", "./g.tsx", "./h", "./odd#/i.mjs")}`,
    ...named(
      "src/lib/a.ts",
      "src/lib/b.ts",
      "src/c.ts",
      "src/d.ts",
      "src/e.js",
      "src/f/index.ts",
      "src/g.tsx",
      "made/h.ts",
      "src/odd#/i.mts",
    ),
  });
  expect(await outputOf(root)).toBe("a b c d e index g h i");
  expect(readFileSync(join(root, "dist/app.js"), "utf8")).toContain('"#built/d"');
});

test("imports that are made or computed at run time", async () => {
  const root = scratch({
    ...MODULE,
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/app.ts": `const name = "b";
      const all = [import("@/a"), import(\`./pages/\${name}.tsx\`), import(\`@/pages/\${name}.js\`), import(\`./pages/\${name}\`),
        import(\`./words/\${name}.json\`), import(import.meta.resolve("./a")), import("@/pages/" + name + ".js")];
      import.meta.resolve("./uploads");
      try { await import("./optional.js"); } catch {}
      console.log(...(await Promise.all(all)).map((one) => one.default));`,
    "src/words/b.json": '"word"',
    ...named("src/a.ts", "src/pages/b.tsx"),
  });
  expect(await outputOf(root)).toBe("a b b b word a b");
});

test("JSON however it is imported, and a file that is named by its URL", async () => {
  const root = scratch({
    "package.json": { type: "module", version: "7" },
    "src/app.ts": `import { readFileSync } from "node:fs";
      import data, { a, "b-c" as b } from "./data.json";
      import same from "./data.json" with { type: "json" };
      import { version } from "../package.json";
      console.log(data === same, a, b, version, readFileSync(new URL("note.txt", import.meta.url), "utf8"));`,
    "src/data.json": { a: 1, "b-c": 2, default: 3, '"; throw 1; "': 4 },
    "src/note.txt": "note",
    "src/secret.txt": "",
  });
  expect(await outputOf(root)).toBe("true 1 2 7 note");
  expect(existsSync(join(root, "dist/secret.txt"))).toBe(false);
});

test("require, in .cts and .cjs", async () => {
  const root = scratch({
    ...MODULE,
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/app.cts": `import a from "@/a.cjs";\nimport b = require("./b");
      import("./c").then((c) => console.log(a, b, c.default));`,
    "src/b.cjs": 'sloppy = require("@/data");\nmodule.exports = sloppy;',
    "src/data.json": '"data"',
    "src/data/index.cjs": "",
    ...named("src/a.cts", "src/c.ts"),
  });
  expect(await outputOf(root, "dist/app.cjs")).toBe("a data c");
});

test.each<[string, Files]>([
  ["its package says so", { "package.json": { type: "commonjs" } }],
  ["it uses what only CommonJS has", { "package.json": {}, "src/b.ts": "export const here = __dirname;" }],
])("a project becomes CommonJS if %s", async (_, files) => {
  const app = 'import a from "./a";\nconsole.log(a, typeof module);';
  expect(await outputOf(scratch({ ...files, "src/app.ts": app, ...named("src/a.ts") }))).toBe("a object");
});

test("JavaScript that is CommonJS already stays as it is", async () => {
  const root = scratch({
    "package.json": { type: "commonjs" },
    "src/app.js":
      'sloppy = require("./a");\nconsole.log(JSON.stringify(Object.getOwnPropertyNames(sloppy)));',
    "src/a.js": 'exports.define = function (require) { require("./amd"); };',
  });
  expect(await outputOf(root)).toBe('["define"]');
});

test("output under another package.json keeps its kind of module", async () => {
  const root = scratch({
    "package.json": { type: "commonjs" },
    "src/package.json": { type: "module", imports: { "#a": "./a.js" } },
    "src/old/package.json": {},
    "src/old/index.js": 'module.exports = "old";',
    "src/app.ts": printing("#a", "./old"),
    ...named("src/a.ts"),
  });
  expect(await outputOf(root)).toBe("a old");
});

test("packages stay packages, and a workspace that is not built comes along", async () => {
  const root = scratch({
    "package.json": { type: "module", workspaces: ["packages/*"], imports: { "#dep": "dep" } },
    "tsconfig.json": { compilerOptions: { paths: { other: ["./node_modules/dep/deep"] } } },
    "node_modules/dep/package.json": { type: "module" },
    "packages/raw/package.json": { name: "raw", type: "module", main: "dist/raw.js" },
    "packages/built/package.json": { name: "built", type: "module", exports: "./dist/built.js" },
    "packages/built/src/built.ts": 'export default "source";',
    "src/app.ts": printing("dep/deep", "other", "raw", "built", "../config.js", "../shared/util.js"),
    ...named(
      "node_modules/dep/deep.js",
      "packages/raw/src/raw.ts",
      "packages/built/dist/built.js",
      "config.js",
      "shared/util.ts",
    ),
  });
  symlinkSync(join(root, "packages/built"), join(root, "node_modules/built"));
  expect(await outputOf(root)).toBe("deep deep raw built config util");
  expect(readdirSync(join(root, "dist/_parent"))).toEqual(["packages", "shared"]);
});

test("one file brings what it imports, and a second build finds the first no obstacle", async () => {
  const root = scratch({
    ...MODULE,
    "src/app.ts": printing("./a", "./b.json"),
    "src/b.json": "1",
    ...named("src/a.ts"),
  });
  expect((await compile(root, "src/app.ts", "--out-dir", "dist")).stdout).toBe("Wrote 3 files to dist\n");
  expect(await outputOf(root)).toBe("a 1");
});

test("a folder that is compiled into its own place leaves its neighbours to another build", async () => {
  const root = scratch({ ...MODULE, "src/views/page.ts": printing("../a.js"), ...named("src/a.ts") });
  await compile(root, "src/views", "--out-dir", "dist/views");
  expect(readdirSync(join(root, "dist/views"))).toEqual(["page.js", "page.js.map"]);
  expect(readFileSync(join(root, "dist/views/page.js"), "utf8")).toContain('"../a.js"');
});

test.each([
  ['import "./gone.ts";', /app\.ts:2:8[^]*"\.\/gone\.ts" leads to no file/],
  ['await import("@/gone");', /app\.ts:2:14[^]*matches "@\/\*" in `paths`/],
  ["await import(`@/${Date.now()}.mdx`);", /No file matches "@\/…\.mdx"/],
  ['import "./look.css";', /Node cannot load "\.\/look\.css" as a module/],
  ['import "./types";', /only to the declarations in types\.d\.ts/],
  ['import "./bad.json";', /bad\.json is not valid JSON/],
])("%s is an error, and nothing is written", async (line, message) => {
  const root = scratch({
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/app.ts": `export {};\n${line}`,
    "src/look.css": "",
    "src/types.d.ts": "",
    "src/bad.json": "{",
  });
  expect(await compile(root)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(existsSync(join(root, "dist"))).toBe(false);
});

test.each([
  [
    "page.tsx",
    "/** @jsxImportSource lintel */\nexport default <p>caf\xe9</p>;",
    /page\.tsx:2:22[^]*Windows-1252.*Save it as UTF-8/,
  ],
  ["words.ts", 'export default "\x93hi\x94";', /words\.ts:1:17[^]*Windows-1252/],
  ["name.js", "export const caf\xe9 = 1;", /Windows-1252/],
  ["comment.ts", "/** \xa9 */\nexport default 1; // \xa9", /^$/],
  ["meant.ts", 'export default "\xef\xbf\xbd";', /^$/],
])("bytes of a code page are refused where they would be garbled: %s", async (name, text, message) => {
  const root = scratch();
  writeFileSync(join(root, name), text, "latin1");
  expect((await compile(root, name)).stderr).toMatch(message);
});

test.each([
  [["--out-dir", "dist"], /Name a file/],
  [["none.tsx"], /none\.tsx: It does not exist/],
  [["src"], /Add --out-dir/],
  [["src", "--outdir", "a"], /--outdir/],
  [["src", "--out-dir", "src"], /would overwrite \S*src\/plain\.js/],
])("exits with 2 for %j", async (args, message) => {
  const root = scratch(named("src/plain.js", "src/other.ts"));
  expect(await compile(root, ...args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
