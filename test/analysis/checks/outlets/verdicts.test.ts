import { describe, expect, test } from "vitest";
import { audit } from "../../../cli/terminal.js";
import { app, route } from "../../../support/fronts.js";
import { scratch } from "../../../support/scratch.js";

type Files = Record<string, string | object>;

async function outletsOf(files: Files, ...args: string[]) {
  const { stdout, stderr, status } = await audit(scratch(files), ["--format=json", ...args]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).outlets as Record<string, string>[];
}

const verdicts = async (files: Files, ...args: string[]) =>
  (await outletsOf(files, ...args)).map(({ verdict, code }) => `${verdict} ${code}`);

const IMPORTS = `import { other, db } from "./gone.js"; import escape from "escape-html"; import purify from "dompurify";\n`;
const server = (body: string): string => IMPORTS + app(route("/", body).replace("(req", "async (req"));

/** Renders `text` with `x`. */
const page = (text: string, x: string, extension = "ejs"): Files => ({
  "package.json": { dependencies: { express: "5", nunjucks: "3" } },
  "app.js": server(`res.render("page.${extension}", { x: ${x} });`),
  [`views/page.${extension}`]: text,
});

describe("a hole in a view", () => {
  test.each([
    ["<p><%- x %>", "req.query.x", "request", "A visitor's input from `req.query.x` (app.js:4)"],
    ["<p><%- x %>", "(await db.findOne()).bio", "stored", "Stored text in `bio`"],
    ["<p><%- x %>", "other.text", "unknown", "code that was not followed"],
    ["<p><%- x %>", "other.flag ? escape((await db.findOne()).bio) : other.text", "unknown", "not followed"],
    ["<p><%- y %>", "1", "unknown", "no `y` in sight"],
    ["<p><%- x %>", '"<b>"', "safe", "only constants"],
    ["<p><%- x %>", "Number(req.query.x)", "safe", "numbers"],
    ["<p><%- x %>", "escape(req.query.x)", "safe", "escaped"],
    ["<p><%- x %>", "purify.sanitize(other.text)", "safe", "sanitised"],
    ['<p title="<%- x %>">', "purify.sanitize(other.text)", "unknown", "in the `title` attribute"],
    ['<a href="<%- x %>">', "escape(other.text)", "unknown", "at the start of the `href` attribute"],
    ['<a href="<%= x %>">', "other.text", "unknown", "at the start of the `href` attribute"],
    ['<a href="<%= x %>">', '"/users/" + other.text', "safe", "fixed text"],
    ['<a href="<%= x %>">', "req.query.x", "request", "at the start of"],
    ['<a href="<%= x %>">', "(await db.findOne()).avatarUrl", "unknown", "as an address"],
    ["<p title=<%= x %>>", "other.text", "unknown", "unquoted"],
    ["<script>go(<%= x %>)</script>", "other.text", "unknown", "in a script"],
    ['<script>go("<%= x %>")</script>', "other.text", "safe", "in a string in a script"],
    ["<script>go(<%- JSON.stringify(x) %>)</script>", "other.text", "unknown", "JSON of a value"],
    [
      '<script>go(<%- JSON.stringify(x).replaceAll("<", "\\\\u003c") %>)</script>',
      "other.text",
      "safe",
      "escaped",
    ],
    ["<p><% if (x) { %><%- y %><% } %>", "false", "unknown", "this part of the view"],
  ])("%s with %s is %s", async (text, x, verdict, why) => {
    expect(await outletsOf(page(text, x))).toMatchObject([{ verdict, why: expect.stringContaining(why) }]);
  });

  test.each([
    ["njk", "<p>{{ x | safe }} {{ x }}", ["unknown {{ x | safe }}"]],
    ["njk", "{% set y = x | safe %}<p>{{ y }}", ["unknown {{ y }}"]],
    ["njk", "<p>{% macro idle(a) %}{{ a | safe }}{% endmacro %}", ["unknown {{ a | safe }}"]],
    ["hbs", "<p>{{#if x}}{{{x}}}{{/if}}{{#each x}}{{this}}{{/each}}", ["unknown {{{x}}}"]],
    ["pug", "mixin box\n  div\n    block\n+box\n  p !{x} #{x}", ["unknown !{x}"]],
    ["ejs", '<p title="<%= x %>"><a href="/a/<%= x %>"><%= x %></a>', []],
  ])("in %s, %j has %j", async (extension, text, expected) => {
    expect(await verdicts(page(text, "other.text", extension))).toEqual(expected);
  });

  test("is listed once, with the gravest verdict of all routes", async () => {
    const files = {
      ...page("<p><%- x %>", '"a"'),
      "b.js": server('res.render("page.ejs", { x: other.a });'),
    };
    expect(await verdicts(files)).toEqual(["unknown <%- x %>"]);
    files["c.js"] = server('res.render("page.ejs", { x: req.query.x });');
    expect(await verdicts(files)).toEqual(["request <%- x %>"]);
  });

  test("in a template in a string is shown at the call", async () => {
    const files = {
      "a.js": `import ejs from "ejs";\nexport const f = (a) => ejs.render("<p><%- a %><%- b %>", { a, b: 1 });`,
    };
    expect(
      (await outletsOf(files)).map(({ line, verdict, why }) => `${line} ${verdict} ${why.split(" in")[0]}`),
    ).toEqual(["2 unknown `<%- a %>`", "2 safe `<%- b %>`"]);
  });
});

describe("a view that nothing renders", () => {
  const files = {
    ...page('<p><%- include("part") %>', "1"),
    "views/part.ejs": "<b><%- x %></b>",
    "views/old/idle.ejs": '<p><%- y %><%- include("../part") %><a href="<%= y %>"><%= y %></a>',
    "generators/model.ejs": "<p><%- name %>",
  };

  test("has unknown holes and safe includes, and casts doubt on what it includes", async () => {
    expect(
      (await outletsOf(files)).map(({ file, verdict, why }) => `${file} ${verdict} ${why.slice(0, 37)}`),
    ).toEqual([
      "views/old/idle.ejs unknown No render call that was followed reac",
      "views/old/idle.ejs safe It gets rendered markup, whose own ho",
      "views/old/idle.ejs unknown No render call that was followed reac",
      "views/page.ejs safe It gets rendered markup, whose own ho",
      "views/part.ejs unknown It is also used by views/old/idle.ejs",
    ]);
  });

  test.each<[string, Files, string[]]>([
    ["the configuration ignores it", { "lintel.config.json": { ignores: ["views/old"] } }, []],
    [".gitignore excludes it", { ".gitignore": "old\n" }, []],
    ["--ignore names it", {}, ["--ignore", "old"]],
    ["one file is audited", {}, ["app.js"]],
    ["render calls are left out", { "src/a.js": server('res.render("page.ejs", { x: 1 });') }, ["src"]],
  ])("is left out where %s", async (_, more, args) => {
    expect((await outletsOf({ ...files, ...more }, ...args)).map(({ file }) => file)).toEqual([
      "views/page.ejs",
      "views/part.ejs",
    ]);
  });
});

test("views are listed where no render call at all was followed", async () => {
  const files = {
    "package.json": { dependencies: { express: "5", nunjucks: "3" } },
    "app.js": `import nunjucks from "nunjucks";\nnunjucks.configure("pages");`,
    "pages/a.html": "<p>{{ a | safe }}",
    "public/b.html": "<p>{{ b | safe }}",
    "templates/c.njk": "<p>{{ c | safe }}",
  };
  expect(await verdicts(files)).toEqual(["unknown {{ a | safe }}", "unknown {{ c | safe }}"]);
});

describe("in a script", () => {
  test.each([
    ["res.send(`<p>${req.query.x}</p>`);", ["request"]],
    ["res.send(`<p>${other.x}</p>`);", ["unknown"]],
    ["res.send(`<p>${escape(other.x)}</p>`);", ["safe"]],
    ['res.send(`<a href="${escape(other.x)}">`);', ["unknown"]],
    ['res.send(`<a href="${escape(other.x) || "/"}">`);', ["unknown"]],
    ['res.send(`<ul>${[other.x].map((x) => `<a href="${escape(x)}">`).join("")}</ul>`);', ["unknown"]],
    ['res.send(`<a href="/?q=${escape(other.x)}">`);', ["safe"]],
    [`res.send('<p title="' + other.x.replace(/"/g, "&quot;").replace(/</g, "&lt;") + '">');`, ["safe"]],
    ['res.send("<p>Fixed</p>"); res.send({ a: other.x }); res.json(other.x);', []],
    ['res.type("text").send(`<p>${other.x}</p>`);', []],
    ['other.sendMail({ to: "a", html: other.x });', ["unknown"]],
    ["other.print(`<p>${other.x}</p>`); console.log(`<p>${other.x}</p>`);", ["unknown"]],
    ["if (false) res.send(`<p>${other.x}</p>`);", ["unknown"]],
  ])("%s has %j", async (body, expected) => {
    expect((await outletsOf({ "app.js": server(body) })).map(({ verdict }) => verdict)).toEqual(expected);
  });

  test("hatches are listed, in dead code too", async () => {
    const files = {
      "a.js": `import { safe } from "lintel"; import { db } from "./gone.js";
        export const all = async (a, b) => [safe("<hr>"), safe(a), safe(b, "Our own"), safe((await db.findOne()).bio)];
        export const dead = (c, d) => false && [safe(c), safe(d, "Ours too")];`,
      "b.jsx": `/** @jsxImportSource hono/jsx */ import { raw } from "hono/html";
        export const A = ({ e, f, g }) => <a href={g} title={g} dangerouslySetInnerHTML={{ __html: e }}>{raw(f)}</a>;
        export const B = ({ h }) => false && <p dangerouslySetInnerHTML={{ __html: h }} />;`,
    };
    expect(await verdicts(files)).toEqual([
      'safe "<hr>"',
      "unknown a",
      "accepted b",
      "stored (await db.findOne()).bio",
      "unknown c",
      "accepted d",
      ...["g", "e", "f", "h"].map((name) => `unknown ${name}`),
    ]);
  });

  test("a flow that is reported at its hand-over is listed at its outlet", async () => {
    const files = {
      "app.js": `import { show } from "./show.js";\n${app(route("/", "show(req.query.x);"))}`,
      "show.js": 'import { safe } from "lintel";\nexport const show = (text) => safe(text);',
    };
    expect(await outletsOf(files)).toMatchObject([{ file: "show.js", verdict: "request", form: "safe()" }]);
  });
});

test("a stored field is accepted if the configuration trusts it", async () => {
  const files = {
    ...page("<p><%- x %>", "(await db.findOne()).bio"),
    "lintel.config.json": { trusted: [{ field: "bio" }] },
  };
  expect(await outletsOf(files)).toMatchObject([
    { verdict: "accepted", why: expect.stringContaining("configuration trusts") },
  ]);
});

test.each([
  ["`<b>${row.rank}</b>`", "safe", "declares that field"],
  ["`<b>${row.rank}</b>${other.text}`", "unknown", ""],
])("a stored field that holds no free text, in %s, is %s", async (x, verdict, why) => {
  const files = {
    "prisma/schema.prisma": "model User {\n  rank Int\n}",
    "package.json": {},
    "app.js": server(`const row = await db.user.findFirst(); res.send(${x});`),
  };
  expect(await outletsOf(files)).toMatchObject([{ verdict, why: expect.stringContaining(why) }]);
});

test("the names of hatches are known under other names, and rendered pages are no outlets", async () => {
  const files = {
    "a.jsx": `/** @jsxImportSource lintel */ import { render, safe as trust } from "lintel";
      ${app(route("/", "res.send(render(<a href={req.query.a}>{req.query.b}</a>));"))}
      export const dead = (c) => false && trust(c);
      export const Script = ({ d }) => <script src={d} />;`,
  };
  expect(await verdicts(files)).toEqual(["unknown c", "unknown d"]);
});
