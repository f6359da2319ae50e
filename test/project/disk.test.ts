import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Disk } from "../../src/project/disk.js";
import { DiskViews } from "../../src/project/disk-views.js";
import { readsOf, stillHolds, track } from "../../src/project/file-system.js";
import { importersOf } from "../../src/project/importers.js";
import { pathFrom } from "../../src/project/paths.js";
import { resolveImport } from "../../src/project/resolve.js";
import { writeFiles } from "../support/project.js";
import { scratch } from "../support/scratch.js";

test("the files under a folder come nearest first, through links but never round a loop", () => {
  const root = scratch({
    "v/b/c.ejs": "",
    "v/z.ejs": "",
    "v/.git/a": "",
    "v/node_modules/a": "",
    "shared/d.ejs": "",
  });
  symlinkSync(join(root, "shared"), join(root, "v/s"));
  symlinkSync(root, join(root, "v/up"));
  symlinkSync("gone", join(root, "v/broken"));
  const disk = new Disk();
  const files = [...disk.filesUnder(join(root, "v"))].map((file) => pathFrom(root, file));
  expect(files).toEqual(["v/z.ejs", "v/b/c.ejs", "v/s/d.ejs"]);
  expect(["v/s", "v/z.ejs", "v/broken"].map((path) => disk.isDirectory(join(root, path)))).toEqual([
    true,
    false,
    false,
  ]);
});

test("a view keeps what it saw, and the next works out again only what has changed", () => {
  const root = scratch({ a: "one" });
  const find = vi.fn((disk: Disk) => disk.read(join(root, "a")).text);
  const ask = (disk: Disk) => disk.keep("test", "a", () => find(disk));
  const first = new Disk();
  expect(ask(first)).toBe("one");
  const second = new Disk(first);
  expect([ask(second), find.mock.calls.length]).toEqual(["one", 1]);
  writeFiles(root, { a: "another" });
  expect([ask(second), ask(new Disk(second))]).toEqual(["one", "another"]);
});

const PROJECT = {
  "package.json": { workspaces: ["packages/*"] },
  "tsconfig.json": { extends: "./base.json" },
  "base.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
  "src/a.js": "",
  "packages/ui/package.json": { name: "ui" },
  "packages/ui/index.js": "",
};

test.each<[string, string, Record<string, string | object>, string | undefined]>([
  ["a file that comes first", "@/a", { "src/a.ts": "" }, "src/a.ts"],
  ["a file that was missing", "./b", { "src/b/index.ts": "" }, "src/b/index.ts"],
  ["an edit to an extended tsconfig", "@/a", { "base.json": {} }, undefined],
  ["a nearer tsconfig", "@/a", { "src/tsconfig.json": {} }, undefined],
  [
    "a new workspace",
    "b",
    { "packages/b/package.json": { name: "b" }, "packages/b/index.js": "" },
    "packages/b/index.js",
  ],
  [
    "a new entry",
    "ui",
    { "packages/ui/package.json": { name: "ui", main: "b.js" }, "packages/ui/b.js": "" },
    "packages/ui/b.js",
  ],
])("the reads behind a resolution show %s, even if it came from memory", (_, specifier, changes, after) => {
  const root = scratch(PROJECT);
  const disk = new Disk();
  const resolve = (view: Disk) => resolveImport(view, join(root, "src/app.ts"), specifier);
  resolve(disk);
  const reads = readsOf(track(() => resolve(disk)));
  writeFiles(root, { "src/other/unrelated.ts": "" });
  expect(reads.filter((read) => !stillHolds(read))).toEqual([]);
  writeFiles(root, changes);
  expect(reads.every(stillHolds)).toBe(false);
  expect(resolve(new Disk(disk))).toBe(after && join(root, after));
});

test("a long run surveys a large package now and then, and at once when a file is checked again", () => {
  const root = scratch(Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`${at}.ts`, ""])));
  const views = new DiskViews();
  const count = (at: number) => importersOf(views.viewFor(`${at}.ts`), root, join(root, "0.ts")).length;
  for (let at = 0; at < 20; at++) count(at);
  writeFiles(root, { "a.ts": 'import "./0";' });
  expect(Array.from({ length: 16 }, (_, at) => count(20 + at)).join("")).toMatch(/^0+1$/);
  writeFiles(root, { "b.ts": 'import "./0";' });
  expect([count(40), count(40)]).toEqual([1, 2]);
});

test("in a large package, the next view sees an importer come and go", () => {
  const root = scratch(Object.fromEntries(Array.from({ length: 150 }, (_, at) => [`${at}.ts`, ""])));
  let disk = new Disk();
  const importers = () => importersOf((disk = new Disk(disk)), root, join(root, "0.ts"));
  expect(importers()).toEqual([]);
  writeFiles(root, { "1.ts": 'import "./0";' });
  expect(importers()).toEqual([join(root, "1.ts")]);
  rmSync(join(root, "1.ts"));
  expect(importers()).toEqual([]);
});
