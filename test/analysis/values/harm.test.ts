// Runs real escapers on harmless probes, parses the page, and compares with the linter's verdict on the same code.

import { createRequire } from "node:module";
import fc from "fast-check";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { ts } from "../../../src/project/typescript.js";
import { checkProject } from "../support.js";

const escapeHtml = createRequire(import.meta.url)("escape-html");

const ESCAPERS = [
  "x",
  "e(x)",
  "encodeURIComponent(x)",
  "encodeURI(x)",
  "escape(x)",
  "JSON.stringify(x)",
  "e(JSON.stringify(x))",
  String.raw`JSON.stringify(x).replace(/</g, "\\u003c")`,
  `x.replace(/&/g, "&amp;").replace(/</g, "&lt;")`,
  `x.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/"/g, "&quot;")`,
  `x.replace(/[&<>"']/g, (c) => "&#" + c.charCodeAt(0) + ";")`,
  `x.split("&").join("&amp;").split("<").join("&lt;").split('"').join("&quot;")`,
  String.raw`x.replace(/[\\'"]/g, "\\$&")`,
  String.raw`e(x.replace(/\\/g, "\\\\").replace(/['"]/g, "\\$&"))`,
  String.raw`x.replace(/</g, "").replace(/['"]/g, "\\$&")`,
  String.raw`x.replace(/\W/g, (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"))`,
  String.raw`x.replace(/[^\w -]/g, "")`,
  `x.replace(/[<>"'&]/g, "")`,
  "e(e(x))",
  String.raw`e(x).replace(/\\/g, "\\\\").replace(/['"]/g, "\\$&")`,
];

const PLACES = [
  "<p>@</p>",
  "<!-- @ -->",
  "<textarea>@</textarea>",
  '<p title="@">',
  "<p title='@'>",
  "<p title=@>",
  '<a href="@">',
  '<a href="/find?q=@">',
  '<img src="@">',
  "<script>a = @;</script>",
  "<script>a = '@';</script>",
  '<script>a = "@";</script>',
  "<script>a = `@`;</script>",
  '<script type="application/json">@</script>',
  '<p onclick="go(@)">',
  `<p onclick="go('@')">`,
  '<iframe srcdoc="<p>@</p>"></iframe>',
];

// Each probe only tries to make an element, an attribute or a call that is named `mark`.
const OPENERS = ["", '"', "'", "\\'", '\\"', "`", "a ", "-->", "</script>", "</textarea>"];
const MARKS = [
  "<mark>",
  " mark ",
  "mark=1 ",
  "mark()",
  "-mark()-'",
  '-mark()-"',
  "-mark()//",
  "-mark())//",
  "${mark()}",
  "javascript:mark()",
];
const PROBES = OPENERS.flatMap((opener) => MARKS.map((mark) => opener + mark));

function callsMark(code: string): boolean {
  if (!code.includes("mark")) return false;
  const file = ts.createSourceFile("a.js", code, ts.ScriptTarget.Latest, true);
  const calls = (node: ts.Node): boolean | undefined =>
    (ts.isCallExpression(node) && node.expression.getText() === "mark") || ts.forEachChild(node, calls);
  return file["parseDiagnostics"].length === 0 && calls(file) === true;
}

function isMarked(node): boolean {
  const attributes = node.attrs ?? [];
  if (node.tagName === "mark") return true;
  if (node.tagName === "script" && attributes.length === 0 && callsMark(node.childNodes[0]?.value ?? ""))
    return true;
  const marks = ({ name, value }): boolean =>
    name === "mark" ||
    (name === "href" && value.startsWith("javascript:")) ||
    (name === "onclick" && callsMark(value)) ||
    (name === "srcdoc" && isMarked(parse(value)));
  return attributes.some(marks) || (node.childNodes ?? []).some(isMarked);
}

test("the verdict on each escaper in each place is what running it shows", () => {
  const surroundings = fc.sample(
    fc.constantFrom(
      "",
      "<b>it's</b>",
      "<script>if (a < b) go('\"')</script>",
      "<!-- <a href=' -->",
      "<i id=a></i>",
    ),
    { seed: 13, numRuns: ESCAPERS.length * PLACES.length },
  );
  const cases = ESCAPERS.flatMap((escaper) => PLACES.map((place) => ({ escaper, place }))).map(
    ({ escaper, place }, at) => {
      const [before, after] = (surroundings[at] + place).split("@").map((text) => JSON.stringify(text));
      return { name: `${escaper} in ${place}`, code: `${before} + ${escaper} + ${after}` };
    },
  );
  const lines = cases.map(({ code }) => `app.get("/", ({ query: { x } }, res) => res.send(${code}));`);
  const header = 'import express from "express"; import e from "escape-html"; const app = express();';
  const { findings } = checkProject({ "app.js": [header, ...lines].join("\n") });

  const disagreements = cases.flatMap(({ name, code }, at) => {
    // eslint-disable-next-line no-new-func -- the code that was linted is the code that is run
    const render = new Function("x", "e", `return ${code}`);
    const isHarmful = PROBES.some((probe) => isMarked(parse(render(probe, escapeHtml))));
    const isReported = findings.some(({ line }) => line === at + 2);
    return isHarmful === isReported ? [] : [`${isHarmful ? "missed" : "false alarm"}: ${name}`];
  });
  expect(disagreements).toEqual([]);
  expect(Math.min(findings.length, cases.length - findings.length)).toBeGreaterThan(100);
});
