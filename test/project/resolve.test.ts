// Each case names the file that an import must lead to. Where it says so, real Node or tsc has to agree.

import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { Disk } from "../../src/project/disk.js";
import { readsOf, track } from "../../src/project/file-system.js";
import { pathFrom } from "../../src/project/paths.js";
import { findModule, type LoadedBy, resolveImport } from "../../src/project/resolve.js";
import { scratch } from "../support/scratch.js";

interface Case {
  files: Record<string, string | object>;
  links?: Record<string, string>;
  from?: string;
  imports: Record<string, string | undefined>;
  by?: LoadedBy;
  agrees?: "node" | "tsc";
}

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));
const options = (compilerOptions: object, rest = {}) => ({
  compilerOptions: { module: "preserve", ...compilerOptions },
  ...rest,
});
const ui = (manifest: object, ...files: string[]) => ({
  "package.json": { workspaces: ["packages/*"] },
  "packages/ui/package.json": { name: "@acme/ui", ...manifest },
  ...empty(...files.map((file) => `packages/ui/${file}`)),
});
const LINKED = { "node_modules/@acme/ui": "packages/ui" };

const CASES: Record<string, Case> = {
  "extensions and folders": {
    files: empty(
      "src/a.ts",
      "src/a.js",
      "src/b.tsx",
      "src/c/index.jsx",
      "src/d.mts",
      "src/e.view.ts",
      "index.ts",
    ),
    imports: {
      "./a.js": "src/a.ts",
      "./b": "src/b.tsx",
      "./c": "src/c/index.jsx",
      "./d.mjs": "src/d.mts",
      "./e.view": "src/e.view.ts",
      "..": "index.ts",
      "./f": undefined,
    },
    agrees: "tsc",
  },
  "a file and a folder of one name": {
    files: empty("src/a.js", "src/a/index.js"),
    imports: { "./a": "src/a.js", "./a/": "src/a/index.js", "./a/.": "src/a/index.js" },
    by: "require",
    agrees: "node",
  },
  "extensions that only bundlers add": {
    files: empty("src/a.mjs", "src/b/index.cts"),
    imports: { "./a": "src/a.mjs", "./b": "src/b/index.cts" },
  },
  "code before its declarations": {
    files: {
      ...empty("src/a.d.ts", "src/a.js", "src/types.d.ts", "src/b/x.js", "src/b/x.d.ts"),
      "src/b/package.json": { types: "x.d.ts", main: "x.js" },
    },
    imports: { "./a": "src/a.js", "./types": "src/types.d.ts", "./b": "src/b/x.js" },
  },
  "a folder's main": {
    files: {
      "src/lib/package.json": { main: "code/start" },
      ...empty("src/lib/code/start.js", "src/lib/index.js"),
    },
    imports: { "./lib": "src/lib/code/start.js" },
    by: "require",
    agrees: "node",
  },
  "paths, by the longest prefix and then in order": {
    files: {
      "tsconfig.json": options({ paths: { "@/*": ["./none/*", "./src/*"], "@/ui/*": ["./ui/*"] } }),
      ...empty("src/a.ts", "ui/b.ts", "src/ui/b.ts"),
    },
    imports: { "@/a": "src/a.ts", "@/ui/b": "ui/b.ts" },
    agrees: "tsc",
  },
  "baseUrl, which hides neither a built-in nor the package that a file is named after": {
    files: {
      "jsconfig.json": options({ baseUrl: "src" }),
      ...empty("src/views/a.js", "src/http.js", "src/constants.js"),
    },
    from: "src/redis.js",
    imports: {
      "views/a": "src/views/a.js",
      http: undefined,
      redis: undefined,
      constants: "src/constants.js",
    },
  },
  "paths that give a package other types": {
    files: {
      "package.json": { dependencies: { express: "5" } },
      "tsconfig.json": options({ paths: { "*": ["./types/*"] } }),
      "types/express.d.ts": "",
    },
    imports: { express: undefined },
  },
  rootDirs: {
    files: { "tsconfig.json": options({ rootDirs: ["src", "generated"] }), "generated/a.ts": "" },
    imports: { "./a.js": "generated/a.ts" },
    agrees: "tsc",
  },
  "extends through a package's exports, with ${configDir}": {
    files: {
      "tsconfig.json": { extends: ["base/server"] },
      "node_modules/base/package.json": { exports: { "./server": "./configs/s.json" } },
      "node_modules/base/configs/s.json": options({ paths: { "~/*": ["${configDir}/src/*"] } }),
      "src/a.ts": "",
    },
    imports: { "~/a": "src/a.ts" },
    agrees: "tsc",
  },
  "extends a workspace that is not linked": {
    files: {
      ...ui({ exports: { "./config": "./base.json" } }, "a.ts"),
      "packages/ui/base.json": options({ paths: { "~/*": ["./*"] } }),
      "tsconfig.json": { extends: "@acme/ui/config" },
    },
    imports: { "~/a": "packages/ui/a.ts" },
  },
  "what can be read of a broken base": {
    files: {
      "tsconfig.json": { extends: "./base" },
      "base.json": '{ "compilerOptions": { "paths": { "~/*": "./src/*" } }',
      "src/a.ts": "",
    },
    imports: { "~/a": "src/a.ts" },
  },
  "the reference that lists the file, at any depth": {
    files: {
      "tsconfig.json": { references: [{ path: "./client.json" }, { path: "./config" }] },
      "client.json": options({ paths: { "@/*": ["./client/*"] } }, { include: ["client"] }),
      "config/tsconfig.json": { files: [], references: [{ path: "./server.json" }, { path: ".." }] },
      "config/server.json": options({ paths: { "@/*": ["../src/*"] } }, { include: ["../src"] }),
      ...empty("client/a.ts", "src/a.ts"),
    },
    imports: { "@/a": "src/a.ts" },
  },
  "a tsconfig further up, if the nearest leaves the file out": {
    files: {
      "tsconfig.json": options({ paths: { "@/*": ["./src/*"] } }),
      "src/tsconfig.json": { include: ["client"] },
      "src/a.ts": "",
    },
    imports: { "@/a": "src/a.ts" },
  },
  ...Object.fromEntries(
    (["import", "require"] as const).map((by): [string, Case] => [
      `Node's conditions, in their order, for ${by}`,
      {
        files: {
          ...ui(
            {
              exports: {
                ".": { browser: "./b.js", node: { require: "./require.js", import: "./import.js" } },
                "./x/*": "./*.js",
              },
            },
            "b.js",
            "require.js",
            "import.js",
          ),
          "src/package.json": {
            imports: {
              "#a": { types: "./t.d.ts", deno: "./b.js", [by]: "./a.js", default: "./b.js" },
              "#b": { default: "./b.js", node: "./a.js" },
              "#ui": "@acme/ui",
            },
          },
          ...empty("src/a.js", "src/b.js", "src/t.d.ts"),
        },
        links: LINKED,
        imports: {
          "#a": "src/a.js",
          "#b": "src/b.js",
          "#ui": `packages/ui/${by}.js`,
          "@acme/ui": `packages/ui/${by}.js`,
          "@acme/ui/x/b": "packages/ui/b.js",
        },
        by,
        agrees: "node",
      },
    ]),
  ),
  "a tsconfig's own conditions": {
    files: {
      "package.json": { imports: { "#a": { dev: "./src/dev.ts", default: "./src/a.ts" } } },
      "tsconfig.json": options({ customConditions: ["dev"] }),
      ...empty("src/dev.ts", "src/a.ts"),
    },
    imports: { "#a": "src/dev.ts" },
    agrees: "tsc",
  },
  "imports that only a bundler follows": {
    files: {
      "package.json": { imports: { "#a": { worker: "./src/a.js" }, "#lib/*": "./src/*" } },
      ...empty("src/a.js", "src/b/index.ts"),
    },
    imports: { "#a": "src/a.js", "#lib/a": "src/a.js", "#lib/b": "src/b/index.ts" },
  },
  "an outDir, unbuilt or stale, and a package's own name": {
    files: {
      "package.json": {
        name: "app",
        type: "module",
        imports: { "#*": "./target/*.js" },
        exports: { "./a": "./target/a.js" },
      },
      "tsconfig.json": options({ module: "nodenext", rootDir: "src", outDir: "target" }),
      ...empty("src/a.ts", "src/b.tsx", "target/b.js"),
    },
    imports: { "#a": "src/a.ts", "#b": "src/b.tsx", "app/a": "src/a.ts" },
    agrees: "tsc",
  },
  "a path into an outDir": {
    files: {
      "tsconfig.build.json": options({ outDir: "out" }, { include: ["code/**/*"] }),
      "package.json": {},
      "code/a.ts": "",
    },
    imports: { "../out/a.js": "code/a.ts" },
  },
  "output that imports its neighbour": {
    files: { "tsconfig.json": options({ rootDir: "src", outDir: "out" }), ...empty("src/a.ts", "out/a.js") },
    from: "out/app.js",
    imports: { "./a.js": "out/a.js" },
  },
  "a folder that is only named like output": {
    files: { "package.json": {}, ...empty("lib/a.js", "src/a.ts") },
    imports: { "../lib/a.js": "lib/a.js" },
  },
  "a workspace's source, by its tsconfig": {
    files: {
      ...ui({ main: "target/start.js" }, "code/start.ts", "target/start.js"),
      "packages/ui/tsconfig.json": options({ rootDir: "code", outDir: "target" }),
    },
    imports: { "@acme/ui": "packages/ui/code/start.ts" },
  },
  "a workspace's source, by custom": {
    files: {
      ...ui(
        { exports: { ".": "./dist/esm/index.mjs", "./b": "./dist/b.js" } },
        "src/index.ts",
        "dist/esm/index.mjs",
        "b.ts",
        "src/c.ts",
      ),
      "packages/ui/dist/esm/package.json": { type: "module" },
    },
    imports: {
      "@acme/ui": "packages/ui/src/index.ts",
      "@acme/ui/b": "packages/ui/b.ts",
      "@acme/ui/c": "packages/ui/src/c.ts",
    },
  },
  "a workspace's other entry fields": {
    files: ui({ main: "gone.js", module: "es/start.js" }, "es/start.js"),
    imports: { "@acme/ui": "packages/ui/es/start.js" },
  },
  "workspace globs with braces and spaces": {
    files: {
      "package.json": { workspaces: { packages: ["./{my libs,tools}/*/", "deep/**", "!deep/old/**"] } },
      ...Object.fromEntries(
        ["my libs/a", "tools/b", "deep/x/y/c", "deep/old/d", "tools/b/e"].flatMap((folder) => [
          [`${folder}/package.json`, { name: folder.at(-1) }],
          [`${folder}/index.js`, ""],
        ]),
      ),
    },
    imports: {
      a: "my libs/a/index.js",
      b: "tools/b/index.js",
      c: "deep/x/y/c/index.js",
      d: undefined,
      e: undefined,
    },
  },
  "pnpm's list, and its aliases": {
    files: {
      "pnpm-workspace.yaml": '"packages":\n- "my libs/*" # ours\n',
      "src/package.json": { dependencies: { other: "workspace:ui@*" } },
      "my libs/ui/package.json": { name: "ui" },
      "my libs/ui/index.ts": "",
    },
    imports: { ui: "my libs/ui/index.ts", other: "my libs/ui/index.ts" },
  },
  "links to a folder, a file and a package": {
    files: empty("shared/a.js", "elsewhere/ui/index.js"),
    links: { "src/shared": "shared", "src/b.js": "shared/a.js", "node_modules/ui": "elsewhere/ui" },
    imports: { "./shared/a.js": "shared/a.js", "./b.js": "shared/a.js", ui: "elsewhere/ui/index.js" },
    agrees: "node",
  },
  "a linked file imports from where it really is": {
    files: { "package.json": {}, ...empty("deep/shared/a.js", "deep/b.js", "src/b.js") },
    links: { "src/shared": "deep/shared" },
    from: "src/shared/a.js",
    imports: { "../b.js": "deep/b.js" },
    agrees: "node",
  },
  "a project that is opened through a link keeps that name": {
    files: { "real/package.json": {}, ...empty("real/src/app.ts", "real/a.ts") },
    links: { link: "real" },
    from: "link/src/app.ts",
    imports: { "../a": "link/a.ts" },
  },
};

function write({ files, links = {}, from = "src/app.ts" }: Omit<Case, "imports">): {
  root: string;
  importer: string;
} {
  const root = scratch({
    ...(Object.keys(links).some((link) => from.startsWith(link)) ? {} : empty(from)),
    ...files,
  });
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(join(root, link)), { recursive: true });
    symlinkSync(join(root, target), join(root, link));
  }
  return { root, importer: join(root, from) };
}

function byNode(importer: string, specifiers: string[], by: LoadedBy): string[] {
  const script = `
    const { fileURLToPath, pathToFileURL } = await import("node:url");
    const parent = (await import("node:fs")).realpathSync(${JSON.stringify(importer)});
    const require = (await import("node:module")).createRequire(parent);
    const find = { require: require.resolve, import: (name) => fileURLToPath(import.meta.resolve(name, pathToFileURL(parent))) };
    console.log(JSON.stringify(${JSON.stringify(specifiers)}.map((name) => find.${by}(name))));`;
  const flags = ["--experimental-import-meta-resolve", "--input-type=module", "-e", script];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}

function byTsc(root: string, importer: string, specifiers: string[]): (string | undefined)[] {
  const host = { ...ts.sys, getCurrentDirectory: () => root, onUnRecoverableConfigFileDiagnostic() {} };
  const config = ts.findConfigFile(root, ts.sys.fileExists);
  const settings = config ? ts.getParsedCommandLineOfConfigFile(config, {}, host).options : {};
  return specifiers.map(
    (name) => ts.resolveModuleName(name, importer, settings, host).resolvedModule?.resolvedFileName,
  );
}

test.each(Object.entries(CASES))("%s", (_, item) => {
  const { root, importer } = write(item);
  const { imports, by, agrees } = item;
  const specifiers = Object.keys(imports);
  const table = (paths: (string | undefined)[]) =>
    Object.fromEntries(paths.map((path, at) => [specifiers[at], path && pathFrom(root, path)]));
  const disk = new Disk();
  expect(table(specifiers.map((name) => resolveImport(disk, importer, name, by)))).toStrictEqual(imports);
  if (agrees === "node") expect(table(byNode(importer, specifiers, by ?? "import"))).toStrictEqual(imports);
  if (agrees === "tsc") expect(table(byTsc(root, importer, specifiers))).toStrictEqual(imports);
});

test("no file of an installed package is read, however it is named", () => {
  const { importer } = write({
    files: {
      "tsconfig.json": options({ paths: { alias: ["./node_modules/a/index.js"] } }),
      "package.json": { imports: { "#a": "a" } },
      "node_modules/.pnpm/b/node_modules/b/index.js": "",
      "node_modules/a/package.json": {},
      "node_modules/a/index.js": "",
    },
    links: { "node_modules/b": "node_modules/.pnpm/b/node_modules/b", "src/linked": "node_modules/a" },
  });
  const specifiers = ["a", "b", "alias", "#a", "../node_modules/a", "./linked/index.js"];
  const result = track(() => specifiers.flatMap((name) => resolveImport(new Disk(), importer, name) ?? []));
  expect(result.value).toEqual([]);
  const opened = readsOf(result).filter(({ probe }) => probe === "content");
  expect(opened.filter(({ path }) => path.includes("node_modules"))).toEqual([]);
});

test("a path in the settings and an import name the same file, through a link too", () => {
  const { root, importer } = write({
    files: { "package.json": {}, "shared/a.ts": "" },
    links: { "src/shared": "shared" },
  });
  const paths = [
    findModule(new Disk(), join(root, "src/shared/a.js")),
    resolveImport(new Disk(), importer, "./shared/a"),
  ];
  expect(paths).toEqual(Array(2).fill(join(root, "shared/a.ts")));
});
