import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { createAnalyzer, validateUserModels } from "../../src/analysis/index.js";
import { checkProject, inHandler, writeProject } from "./support.js";

const RISKY = inHandler("res.send(x);");
const check = (text: string, name = "app.ts") => createAnalyzer({ cwd: writeProject({}) }).check(name, text);
const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");

test("a finding names its source, its path and its fix", () => {
  const { directory, findings } = checkProject({
    "app.ts": inHandler('import { reply } from "./reply";\nreply(res, x);'),
    "reply.ts": "export function reply(to, name) {\n  const page = `<p>${name}</p>`;\n  to.send(page);\n}",
  });
  expect(findings).toHaveLength(1);
  expect(findings[0]!.message).toBe(
    "Untrusted input from `req.query.x` (app.ts:6) reaches `to.send()` (reply.ts:3) as HTML, so a visitor can add script to the page. Escape it, or render it with a template that does.",
  );
  expect(
    findings[0]!.trace.map(({ file, line, message }) => `${relative(directory, file)}:${line} ${message}`),
  ).toEqual([
    "app.ts:6 `req.query.x` is untrusted input",
    "app.ts:6 it is stored in `x`",
    "app.ts:7 it is passed to a function",
    "reply.ts:2 it is put in markup",
    "reply.ts:2 it is stored in `page`",
    "reply.ts:3 it reaches `to.send()`",
  ]);
});

test("findings do not depend on the order of the checks", () => {
  const cwd = writeProject({
    "state.ts": "export const state = { name: '' };",
    "a.ts": inHandler('import { state } from "./state";\nstate.name = x; res.send(state.name);'),
    "b.ts": inHandler('import { state } from "./state";\nres.send(state.name);'),
  });
  const results = (names: string[]) => {
    const analyzer = createAnalyzer({ cwd });
    return Object.fromEntries(names.map((name) => [name, analyzer.check(name)]));
  };
  const forwards = results(["a.ts", "b.ts", "state.ts"]);
  expect(forwards["a.ts"]!.findings).toHaveLength(1);
  expect(results(["state.ts", "b.ts", "a.ts"])).toEqual(forwards);
});

test("an import that appears, changes or goes is seen, and another file's buffer is not", () => {
  const cwd = writeProject({ "app.ts": inHandler('import { page } from "./view";\nres.send(page(x));') });
  const analyzer = createAnalyzer({ cwd });
  const count = () => analyzer.check("app.ts").findings.length;
  expect(count()).toBe(0);
  writeFileSync(join(cwd, "view.ts"), "export const page = (s) => s;");
  expect(count()).toBe(1);
  analyzer.check("view.ts", "export const page = () => '';");
  expect(count()).toBe(1);
  rmSync(join(cwd, "view.ts"));
  expect(count()).toBe(0);
});

describe("encodings and line ends give the same place", () => {
  const text = inHandler("/* é 👩‍🔧 */ res.send(x);");
  const place = { line: 6, column: text.split("\n")[5]!.indexOf("x);") + 1 };
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["a byte order mark", Buffer.from(`\uFEFF${text}`)],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("%s", (_, bytes) => {
    expect(createAnalyzer({ cwd: writeProject({ "app.ts": bytes }) }).check("app.ts").findings).toMatchObject(
      [place],
    );
  });
});

describe("a file that cannot be checked is named", () => {
  test("a syntax error", () => {
    expect(check(`${RISKY}\nconst = ;`).problems).toMatchObject([{ kind: "syntax", line: 8 }]);
  });

  test("a file over the size limit, as a buffer and on disk", () => {
    const text = `// ${"x".repeat(3_000_000)}`;
    expect(check(text).problems).toMatchObject([{ kind: "too-large" }]);
    expect(createAnalyzer({ cwd: writeProject({ "a.ts": text }) }).check("a.ts").problems).toMatchObject([
      { kind: "too-large" },
    ]);
  });

  test("a missing file, and a link to itself", () => {
    const cwd = writeProject({ "app.ts": `import { a } from "./loop"; a();\n${RISKY}` });
    symlinkSync("loop.ts", join(cwd, "loop.ts"));
    const analyzer = createAnalyzer({ cwd });
    for (const name of ["gone.ts", "loop.ts"])
      expect(analyzer.check(name).problems).toMatchObject([{ kind: "unreadable" }]);
    expect(analyzer.check("app.ts").findings).toHaveLength(1);
  });

  test("nesting that is deeper than the stack", () => {
    expect(check(`${"(".repeat(50_000)}1${")".repeat(50_000)}`).problems).toMatchObject([{ kind: "budget" }]);
  });

  test("a route that is past the budget, while the next one is still checked", () => {
    const helpers = lines(40, (n) => `const f${n + 1} = (res, s) => { f${n}(res, s); f${n}(res, s); };`);
    const { findings, problems } = check(
      `${inHandler(`const f0 = (res, s) => res.type(s.length);\n${helpers}\n---\nf40(res, x);`)}\napp.get("/b", (a, b) => b.send(a.query.q));`,
    );
    expect(problems).toMatchObject([{ kind: "budget" }]);
    expect(findings).toHaveLength(1);
  });
});

test("a handler's finding stands if the file that guards it is too costly to ask", () => {
  const findingsWith = (depth: number) => {
    const cwd = writeProject({
      "package.json": '{ "dependencies": { "express": "5" } }',
      "show.js": "export const show = (req, res) => res.send(req.query.q);",
      "app.js": `import express from "express"; import { show } from "./show.js";
        const f0 = (res, s) => res.type(s.length);
        ${lines(depth, (n) => `const f${n + 1} = (res, s) => { f${n}(res, s); f${n}(res, s); };`)}
        const guard = (a, b, next) => (a.query.q === "all" ? next() : b.end());
        const costly = (a, b) => f${depth}(b, a.query.x);
        express().get("/", guard, show).get("/b", costly).get("/c", costly).get("/d", costly);`,
    });
    return createAnalyzer({ cwd }).check("show.js").findings;
  };
  expect(findingsWith(2)).toHaveLength(0);
  // Within the budget of the app's own check, and past that for a question.
  expect(findingsWith(16)).toHaveLength(1);
});

describe("large and odd code is followed to its end", () => {
  test.each([
    [
      "helpers that each call the last twice",
      `const f0 = (s) => s;\n${lines(50, (n) => `const f${n + 1} = (s) => f${n}(s) + f${n}(s);`)}\n---\nres.send(f50(x));`,
    ],
    ["a long concatenation", `res.send(x${" + 'a'".repeat(5000)});`],
    ["many branches", `let s = x;\n${lines(2000, (n) => `if (flag${n}) s += "a";`)}\nres.send(s);`],
    [
      "a long chain of else if",
      `let s = x;\n${lines(300, (n) => `if (flag === ${n}) s += "a"; else`)} s += "b";\nres.send(s);`,
    ],
    [
      "nested loops",
      `let s = "";\n${lines(12, (n) => `for (const a${n} of list) {`)} s += x; ${"}".repeat(12)}\nres.send(s);`,
    ],
    ["an object that holds itself", "const o = { x }; o.o = o; res.send(JSON.stringify(o));"],
    [
      "a type that refers to itself",
      "type T = T[] | { t: T } | U; type U = T; const f = (t: T) => t.t.t; f(other);\n---\nres.send(x);",
    ],
    [
      "classes that refer to themselves",
      "class A extends A { a = new A(); static b = A.b; constructor(private c: A) { super(); } } new A().c.c.c;\n---\nres.send(x);",
    ],
    [
      "a regex that would take exponential time",
      `if (/^(a+)+(.*)*$/.test("${"a".repeat(60)}!" + x)) res.send(x);`,
    ],
    [
      "names that objects inherit",
      "const o = { __proto__: null, constructor: x }; o.toString(); x.constructor(); x.hasOwnProperty(); res.constructor(); res.send(o.constructor);",
    ],
    [
      "rare syntax",
      "enum E { A } declare module 'm' {} abstract class A { abstract f(): void; accessor a = 1; static {} }\n---\n{ await using r = open(); label: { debugger; } import.meta.url; 1n ** 2n; a?.[b]?.(); [, ,] = []; <a:b c:d />; } res.send(x);",
    ],
    [
      "calls without their arguments",
      'import * as L from "lintel";\nfor (const f of [L.each, L.match, L.layout, L.h, L.html]) f(); L.when(); L.macro()(); L.registry().get(); app.use(); res.render(); new Map().set(); [].reduce(); Object.assign(); new Promise(); require(); res.send(x);',
    ],
  ])("%s", (_, body) => {
    expect(check(inHandler(body), "app.tsx")).toMatchObject({
      findings: expect.arrayContaining([expect.objectContaining({ rule: "no-raw-untrusted-input" })]),
      problems: [],
    });
  });

  test("an octal literal in a script", () => {
    expect(check(`chmod(0755, "\\033");\n${RISKY}`, "app.js")).toMatchObject({
      findings: [{}],
      problems: [],
    });
  });
});

test("a costly helper that many routes share still tells its calls apart", () => {
  const page = `export function page({ title, body }) { let out = "";\n${lines(60, (n) => `if (flag${n}) out += "<hr>";`)}\nreturn out + encodeURIComponent(title) + body; }`;
  const routes = lines(
    120,
    (n) =>
      `app.get("/${n}", (a, b) => b.send(page({ title: "", body: "", ${n % 2 ? "body" : "title"}: a.query.q${n} })));`,
  );
  const { findings } = checkProject({
    "app.ts": inHandler(`import { page } from "./page";\nnext();`) + `\n${routes}`,
    "page.ts": page,
  });
  expect(findings.map(({ message }) => /q(\d+)/.exec(message)?.[1])).toEqual(
    Array.from({ length: 60 }, (_, n) => `${2 * n + 1}`),
  );
});

describe("a project's own models", () => {
  test("can be given directly, for every kind", () => {
    const models = validateUserModels({
      sources: [{ module: "vault", export: "token", kind: "secret" }],
      sinks: [{ module: "engine", export: "compile", kind: "template-source" }],
      sanitizers: [{ module: "engine", export: "quote", clears: ["template-source"] }],
    });
    const text = inHandler(
      'import { token } from "vault";\nimport { compile, quote } from "engine";\n<p>{token}</p>; compile(x); compile(quote(x));',
    );
    const { findings } = createAnalyzer({ cwd: writeProject({}), models }).check("app.tsx", text);
    expect(findings.map(({ rule }) => rule)).toEqual([
      "no-secret-in-template",
      "no-untrusted-template-source",
    ]);
  });

  test.each([
    [[], "The configuration must be an object."],
    [{ sanitisers: [] }, 'unknown key "sanitisers". The keys are "sources", "sinks", "sanitizers"'],
    [{ sinks: {} }, "`sinks` must be a list."],
    [{ sinks: ["a"] }, '`sinks[0]` must be an object with "module" and "export".'],
    [{ sources: [{ module: "a" }] }, "`sources[0].export` must be the name of an export"],
    [{ sinks: [{ module: "a", export: "b", argument: -1 }] }, "`sinks[0].argument` must be a whole number"],
    [
      { sanitizers: [{ module: "a", export: "b", clears: ["html"] }] },
      "`sanitizers[0].clears` must be a list of",
    ],
  ])("%j is refused", (models, message) => {
    expect(() => validateUserModels(models)).toThrow(message);
  });
});
