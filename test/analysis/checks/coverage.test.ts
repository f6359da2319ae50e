import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { createAnalyzer } from "../../../src/analysis/index.js";
import { scratch } from "../../support/scratch.js";

function check(files, name = Object.keys(files)[0]) {
  const cwd = scratch(files);
  const { coverage, usedEntries, problems } = createAnalyzer({ cwd }).check(name);
  const gaps = coverage.gaps.map(
    (gap) => `${gap.kind} ${gap.subject} ${relative(cwd, gap.file)}:${gap.line}`,
  );
  return { ...coverage, gaps, usedEntries, problems, cwd };
}

const EXPRESS = 'import express from "express";\nconst app = express();\n';
const needs = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });

describe("what was understood", () => {
  test.each([
    [
      "Express",
      2,
      `${EXPRESS}app.use((a, b, next) => next()); app.get("/", (a, b) => b.end()); const helper = (x) => x;`,
    ],
    [
      "Express",
      2,
      `${EXPRESS}const wrap = (f) => (a, b) => f(a, b); app.get("/a", wrap(() => 1)); app.get("/b", wrap(() => 2));`,
    ],
    ["Express", 1, 'import type { Request } from "express"; export const show = (req: Request) => req.url;'],
    ["Express", 1, "export const show = (req, res) => res.end();"],
    [
      "NestJS",
      1,
      'import { Get } from "@nestjs/common"; export class C { @Get() show() { return ""; } other() {} }',
    ],
    ["node:http", 1, 'import http from "node:http"; http.createServer((a, b) => b.end());'],
    ["the Fetch API", 1, "export const GET = (request) => new Response(request.url);"],
  ])("%s, with %i handlers: %s", (library, count, source) => {
    const { libraries, handlers } = check({
      "app.ts": source,
      "package.json": needs("express", "@nestjs/common"),
    });
    expect(libraries).toEqual([library]);
    expect(handlers).toHaveLength(count);
  });

  test("nothing, in a file that serves no request", () => {
    const result = check({ "app.js": 'import http from "node:http"; http.get("/");' });
    expect(result).toMatchObject({ libraries: [], handlers: [], views: [], gaps: [] });
  });
});

describe("an import that leads nowhere", () => {
  test.each([
    ['import { page } from "./gone.js"; page();', "./gone.js"],
    ['import "./gone.js";', "./gone.js"],
    ['export * from "./gone.js";', "./gone.js"],
    ['import gone = require("./gone");', "./gone"],
    ['function later() { return require("./gone"); }', "./gone"],
    ['const later = () => import("@/gone");', "@/gone"],
    ['import { page } from "undeclared"; class A extends page {}', "undeclared"],
    ['import Page from "./Page.vue"; use(Page);', "./Page.vue"],
    ["for (const name of names) require(`./routes/${name}`);", "`./routes/${name}`"],
  ])("is named: %s", (source, subject) => {
    const { gaps } = check({ "app.ts": `\n${source}`, "package.json": {}, "Page.vue": "" });
    expect(gaps).toEqual([`import ${subject} app.ts:2`]);
  });

  test.each([
    'import type { Page } from "./$types";',
    'import { Page } from "./$types"; let page: Page;',
    'import express from "express"; import fs from "node:fs"; import pg from "pg"; use(express, fs, pg);',
    '// require("./gone")\nconst text = \'require("./gone")\'; loader.require("./gone");',
    'try { require("optional"); } catch {}',
    'import "./style.css"; const settings = require("./local.json");',
  ])("is not: %s", (source) => {
    expect(check({ "app.ts": source, "package.json": needs("pg") }).gaps).toEqual([]);
  });
});

test("a tsconfig that cannot be followed is named", () => {
  const { gaps } = check({ "app.ts": "", "tsconfig.json": { extends: "./gone.json" } });
  expect(gaps).toEqual([expect.stringMatching(/^tsconfig .*gone\.json tsconfig\.json/)]);
});

test("a framework or an engine without a model is named, on its line of package.json", () => {
  const manifest = JSON.stringify(needs("express", "sails", "ejs", "marko", "left-pad"), undefined, 2);
  expect(check({ "app.js": "", "package.json": manifest }).gaps).toEqual([
    "framework sails package.json:4",
    "engine marko package.json:6",
  ]);
});

describe("a limit", () => {
  test("on the depth of calls has its own message", () => {
    const chain = Array.from({ length: 70 }, (_, at) => `function f${at}(x) { return f${at + 1}(x); }`).join(
      "\n",
    );
    const { problems } = check({
      "app.js": `${EXPRESS}${chain}\napp.get("/", (a, b) => b.send(f0(a.query.q)));`,
    });
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringContaining("limit of 64 nested calls"),
    ]);
  });

  test("on the callees of one call is a gap", () => {
    const table = Array.from({ length: 60 }, (_, at) => `f${at}: (x) => ${at}`).join();
    const { gaps } = check({
      "app.js": `${EXPRESS}const all = {${table}};\napp.get("/", (a) => all[pick()](a.query.q));`,
    });
    expect(gaps).toEqual(["limit callees app.js:4"]);
  });

  test("on mounted routers is a gap", () => {
    const mounts = Array.from(
      { length: 10 },
      (_, at) => `const r${at + 1} = express.Router(); r${at}.use("/a", r${at + 1});`,
    );
    const { gaps } = check({
      "app.js": `${EXPRESS}const r0 = app; ${mounts.join(" ")} r10.get("/", (a, b) => b.end());`,
    });
    expect(gaps).toEqual(["limit mounted routers app.js:3"]);
  });
});

test("an entry of the configuration counts as used only where it matched", () => {
  const entries = (...names) => names.map((name) => ({ module: "mail", export: name }));
  const { usedEntries, cwd } = check({
    "app.js": 'import { send, clean, inbox, queue } from "mail"; send(clean(inbox)); keep(queue);',
    "lintel.config.json": {
      sinks: entries("sned", "send", "queue"),
      sanitizers: entries("clean"),
      sources: entries("outbox", "inbox"),
    },
  });
  const prefix = `${join(cwd, "lintel.config.json")}#`;
  // `queue` is handed to code out of sight, which may call it.
  expect(usedEntries.sort()).toEqual(
    ["sanitizers[0]", "sinks[1]", "sinks[2]", "sources[1]"].map((entry) => prefix + entry),
  );
});
