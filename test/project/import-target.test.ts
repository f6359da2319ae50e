import { join } from "node:path";
import { expect, test } from "vitest";
import { Disk } from "../../src/project/disk.js";
import { importTarget } from "../../src/project/import-target.js";
import { scratch } from "../support/scratch.js";

const FILES = {
  "package.json": {
    workspaces: ["packages/*"],
    dependencies: { express: "5", packed: "file:packed.tgz" },
    devDependencies: { "@types/acme__typed": "1", "@sveltejs/kit": "2" },
    imports: { "#lib/*": "./src/*", "#server": "express" },
  },
  "package-lock.json": { packages: { "node_modules/a/node_modules/@deep/locked": {} } },
  "yarn.lock": '"yarned@^1.0.0":\n  version "1.0.0"\n',
  "pnpm-lock.yaml": "packages:\n  '@pnpm/ed@1.0.0':\n    resolution: {}\n",
  "tsconfig.json": {
    compilerOptions: { paths: { "@/*": ["./src/*"], react: ["./node_modules/preact/compat"] } },
  },
  "packages/ui/package.json": { name: "ui", main: "dist/gone.js", dependencies: { hoisted: "1" } },
  "packages/ui/look.css": "",
  "node_modules/installed/index.js": "",
  ...Object.fromEntries(
    ["a.ts", "data.json", "look.css", "logo.svg", "App.vue"].map((name) => [`src/${name}`, ""]),
  ),
};

function targetsOf(specifiers: string[], files: Record<string, string | object> = FILES) {
  const importer = join(scratch(files), "src/app.ts");
  return specifiers.map((specifier) => importTarget(new Disk(), importer, specifier));
}

test.each([
  ["file", "./a @/a #lib/a.js ./a?worker"],
  ["component", "./App.vue @/App"],
  [
    "asset",
    "./data.json ./data @/look.css #lib/logo.svg ./logo.svg?url ./a.ts?raw ui/look.css style!./look.css",
  ],
  ["package", "fs node:test bun:sqlite https://example.com/a.js express/lib/x packed installed @acme/typed"],
  [
    "package",
    "hoisted @deep/locked yarned @pnpm/ed react #server ../node_modules/x/y.js $app/stores ./$types",
  ],
])("a %s: %s", (kind, list) => {
  const specifiers = list.split(" ");
  const kinds = targetsOf(specifiers).map((target, at) => `${specifiers[at]} ${target.kind}`);
  expect(kinds).toEqual(specifiers.map((specifier) => `${specifier} ${kind}`));
});

test("what leads nowhere says why, and what to do", () => {
  const targets = targetsOf([
    "./gone",
    "./gone.css",
    "@/gone",
    "#lib/gone.js",
    "#other",
    "~/a",
    "ui",
    "expres",
  ]);
  expect(targets.map(({ cause, message }) => `${cause}: ${message}`)).toMatchInlineSnapshot(`
    [
      "path: "./gone" leads to no file. Correct the path, or generate the file first.",
      "path: "./gone.css" leads to no file. Correct the path, or generate the file first.",
      "alias: "@/gone" matches "@/*" in \`paths\` of ../tsconfig.json, but no file is there. Correct the import or the alias, or generate the file first.",
      "alias: "#lib/gone.js" matches "#lib/*" in \`imports\` of ../package.json, but no file is there. Correct the import or the alias, or generate the file first.",
      "alias: "#other" cannot be a package, and no alias matches it. Add it to \`imports\` in package.json.",
      "alias: "~/a" cannot be a package, and no alias matches it. Add it to \`paths\` in tsconfig.json or jsconfig.json.",
      "workspace: "ui" is in the workspace package ui, where neither its file nor a source for it was found. Correct \`exports\` or \`main\` in ../packages/ui/package.json, or build the package.",
      "undeclared: "expres" is neither a declared dependency nor installed. Add it to package.json, or to \`paths\` in tsconfig.json if it is an alias.",
    ]
  `);
});

test("with no package.json, any name may be a package", () => {
  expect(targetsOf(["express", "@/a"], {}).map(({ kind }) => kind)).toEqual(["package", "unresolved"]);
});
