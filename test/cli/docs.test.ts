// The examples of the linter's pages do what the pages say.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import lintel from "lintel/eslint";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { app, byBoth, byCommand, route, SEND } from "../support/fronts.js";
import { codeBlocks } from "../support/markdown.js";
import { CHECKOUT, writeFiles } from "../support/project.js";
import { check } from "./terminal.js";

const blocks = ["linting", "configuration", "baseline", "views"].flatMap((page) =>
  codeBlocks(readFileSync(join(CHECKOUT, `docs/${page}.md`), "utf8")),
);

const filesCalled = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, blocks.find(({ title }) => title === name)!.code]));

test("the first example prints the report that the page shows", async () => {
  const { stdout } = await check(scratch(filesCalled("routes.js", "views.js")));
  expect(stdout.replace(CHECKOUT, "node_modules/lintel/")).toBe(
    blocks.find(({ language }) => language === "text")?.code,
  );
});

test("the custom models report the marked line only, in both fronts", async () => {
  const files = filesCalled("lintel.config.json", "forward.js");
  const cwd = scratch({ ...files, "clean.js": "export const clean = (text) => text;" });
  const line = files["forward.js"]!.split("\n").findIndex((text) => text.endsWith("// reported")) + 1;
  expect(JSON.parse((await check(cwd, ["--format=json"])).stdout)).toMatchObject([
    { file: "forward.js", line },
  ]);

  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: lintel.configs.recommended });
  expect(await eslint.lintFiles("forward.js")).toMatchObject([{ messages: [{ line }] }]);
});

test("the example of levels gives each file the level that it names", async () => {
  const names = ["a.js", "a.test.js", "public/vendor/b.js", "src/checkout/c.js"];
  const cwd = scratch({
    ...filesCalled("levels/lintel.config.json"),
    ...Object.fromEntries(names.map((name) => [`levels/${name}`, app(route("/", SEND))])),
  });
  expect(await byBoth(cwd)).toEqual(["levels/a.js:3 warning", "levels/src/checkout/c.js:3 error"]);
});

test("the example of a baseline accepts the first example's finding", async () => {
  expect(await byBoth(scratch(filesCalled("routes.js", "views.js", "lintel-baseline.json")))).toEqual([]);
});

test("ESLint's cache hides a finding that an edit to another file causes", async () => {
  const files = filesCalled("routes.js", "views.js");
  const cwd = scratch({ ...files, "views.js": 'export const greeting = () => "<h1>Hello</h1>";' });
  const countFindings = async (cache: boolean): Promise<number> => {
    const eslint = new ESLint({
      cwd,
      cache,
      overrideConfigFile: true,
      overrideConfig: lintel.configs.recommended,
    });
    return (await eslint.lintFiles(".")).flatMap(({ messages }) => messages).length;
  };
  expect(await countFindings(true)).toBe(0);
  writeFiles(cwd, filesCalled("views.js"));
  expect(await countFindings(true)).toBe(0);
  expect(await countFindings(false)).toBe(1);
});

test("the example of a view has findings on its marked lines only", async () => {
  const files = filesCalled("app.js", "views/search.ejs");
  const marked = files["views/search.ejs"]!.split("\n").flatMap((text, index) =>
    text.endsWith("<%# reported %>") ? `views/search.ejs:${index + 1} error` : [],
  );
  expect(marked).toHaveLength(2);
  expect(await byCommand(scratch(files))).toEqual(marked);
});

test("the examples of `views` and `trusted` name a view's folder and engine, and excuse one field", async () => {
  const stored = "const row = req.user;\nres.send(`<p>${row.bannerHtml}`);\nres.send(`<p>${row.motto}`);";
  const cwd = scratch({
    ...filesCalled("views/lintel.config.json", "trusted/lintel.config.json"),
    "views/app.js": app(route("/", 'res.render("home.html", { q: req.query.q });')),
    "views/themes/plain/home.html": "<p>{{ q }}\n{{ q | safe }}</p>",
    "trusted/app.js": app(route("/", stored)),
  });
  expect(await byCommand(cwd)).toEqual(["trusted/app.js:5 error", "views/themes/plain/home.html:2 error"]);
});
