import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findFiles } from "../../src/project/selection/files.js";
import { parseOptions } from "../../src/cli/check/options.js";
import { pathFrom } from "../../src/project/paths.js";
import { scratch } from "../support/scratch.js";

const empty = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, ""]));

function found(cwd: string, ...args: string[]): string[] {
  return findFiles(cwd, parseOptions(args)).files.map((file) => pathFrom(cwd, file));
}

test("a folder gives its source files, without other people's code", () => {
  const kept = [".well-known/route.ts", "a.cjs", "a.cts", "a.js", "a.jsx", "a.mjs", "a.mts", "a.ts", "a.tsx"];
  const left = [
    "a.d.ts",
    "a.min.js",
    "a.json",
    "lib/node_modules/b/b.js",
    ".git/hook.js",
    ".yarn/yarn.cjs",
    ".pnp.cjs",
  ];
  expect(found(scratch(empty(...kept, ...left)))).toEqual(kept);
});

test("paths that overlap give each file once", () => {
  const root = scratch(empty("src/a.ts", "src/b.ts", "c.ts"));
  expect(found(root, "src", "./src/a.ts", join(root, "src/"))).toEqual(["src/a.ts", "src/b.ts"]);
});

test("a glob that the shell left alone is expanded, and a name with brackets is not one", () => {
  const root = scratch(empty("a.ts", "src/a.ts", "src/b.js", "src/[id]/c.tsx", "src/i/d.js"));
  expect(found(root, "src/**/*.{ts,tsx}")).toEqual(["src/[id]/c.tsx", "src/a.ts"]);
  expect(found(root, "*.ts")).toEqual(["a.ts"]);
  expect(found(root, "src/[id]")).toEqual(["src/[id]/c.tsx"]);
  expect(findFiles(root, parseOptions(["a.ts", "*.jsx"])).problems).toMatchObject([
    { file: join(root, "*.jsx") },
  ]);
});

test("--ignore leaves out folders and named files", () => {
  const root = scratch(empty("a.ts", "a.test.ts", "vendor/b.js", "lib/vendor/c.js"));
  expect(found(root, ".", "a.test.ts", "--ignore", "./vendor", "--ignore=*.test.ts")).toEqual([
    "a.ts",
    "lib/vendor/c.js",
  ]);
});

describe(".gitignore", () => {
  const PROJECT = {
    ".gitignore": "# built\r\ndist/\r\n/top.js\r\n*.gen.ts\r\nGen/\r\n\\#odd.js\r\n",
    "pkg/.gitignore": "!dist/\n!keep.gen.ts\n/own.js\nany.js \nsub/tied.js\n",
    "[id] x/.gitignore": "*\n!page.ts\n",
    ...empty("top.js", "own.js", "any.js", "#odd.js", "dist/a.js", "gen/a.js", "a.gen.ts"),
    ...empty("pkg/top.js", "pkg/own.js", "pkg/dist/a.js", "pkg/dist/b.gen.ts", "pkg/keep.gen.ts"),
    ...empty("pkg/sub/own.js", "pkg/sub/any.js", "pkg/sub/tied.js", "pkg/deep/sub/tied.js"),
    ...empty("[id] x/page.ts", "[id] x/other.ts", "i x/other.ts"),
  };

  test("leaves the same files as git, with or without a repository", () => {
    const root = scratch(PROJECT);
    const withoutRepository = found(root);
    const git = (...args: string[]): string =>
      execFileSync("git", ["-c", "core.ignorecase=false", ...args], {
        cwd: root,
        encoding: "utf8",
        env: { PATH: process.env.PATH },
      });
    git("init", "--quiet");
    const listed = git("ls-files", "-z", "--others", "--exclude-standard").split("\0");
    expect(found(root)).toEqual(listed.filter((file) => /\.[jt]s$/.test(file)).sort());
    expect(withoutRepository).toEqual(found(root));
    expect(withoutRepository).toHaveLength(10);
  });

  test("applies from the top of the repository, and no higher", () => {
    const root = scratch({
      ".gitignore": "*.js",
      "repo/.git/info/exclude": "mine.js",
      "repo/.gitignore": "*.gen.js",
      ...empty("repo/app/a.js", "repo/app/a.gen.js", "repo/app/mine.js"),
    });
    expect(found(join(root, "repo/app"))).toEqual(["a.js"]);
  });

  test("gives way to a path that names what it excludes, and to --no-gitignore", () => {
    const root = scratch(PROJECT);
    expect(found(root, "dist", "top.js")).toEqual(["dist/a.js", "top.js"]);
    expect(found(root, "--no-gitignore")).toContain("a.gen.ts");
  });
});

describe("symbolic links", () => {
  test("loops end, and a file is listed under its own name", () => {
    const root = scratch(empty("src/z/a.ts", "src/y/b.ts", "outside.ts"));
    symlinkSync("..", join(root, "src/up"));
    symlinkSync("../y", join(root, "src/z/to-y"));
    symlinkSync("../z", join(root, "src/y/to-z"));
    symlinkSync("z/a.ts", join(root, "src/alias.ts"));
    symlinkSync("self", join(root, "src/self"));
    expect(findFiles(root, parseOptions(["src"]))).toMatchObject({
      files: [join(root, "src/y/b.ts"), join(root, "src/z/a.ts")],
      problems: [],
    });
  });

  test("code that is reached only through one is checked", () => {
    const root = scratch(empty("src/a.ts", "shared/b.ts"));
    symlinkSync("../shared", join(root, "src/shared"));
    expect(found(root, "src")).toEqual(["src/a.ts", "src/shared/b.ts"]);
  });

  test("a broken one with a source file's name is a problem", () => {
    const root = scratch(empty("a.ts"));
    symlinkSync("gone.ts", join(root, "b.ts"));
    symlinkSync("user@host.123", join(root, ".#a.ts"));
    expect(findFiles(root, parseOptions([])).problems).toMatchObject([{ file: join(root, "b.ts") }]);
  });
});
