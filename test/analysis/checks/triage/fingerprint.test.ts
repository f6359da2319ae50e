import { format, type Options } from "prettier";
import { expect, test } from "vitest";
import { FileText } from "../../../../src/analysis/checks/triage/file-text.js";
import { fingerprintOf } from "../../../../src/analysis/checks/triage/fingerprint.js";
import { scratch } from "../../../support/scratch.js";
import { check } from "../../../cli/terminal.js";

const SOURCE = `/** @jsxImportSource lintel */
import express from 'express'
import { html, safe } from 'lintel'
const app = express()
app.get('/a', async (req, res) => { res.send('<p title="it\\'s">' + (req.query.a) + [1.50, .5, 0XFF, 1E3].map(x => x * 2 % 3).join('') /* why */ + new Date + req.query.b.replace(/x/ig, '')) })
  .post("/b", function (req, res) { res.render(req.query.view ? req.query.view : 'a-rather-long-name-of-a-view', {'a': 1, b: 2}) })
class Pages { 'show'(user) { return safe(user.bio ?? {'short': user.first, long: user.second}['short']) } }
export const Link = user => <p>Some text that is long enough to wrap <a title='say "hi"' onclick="go('a')">there</a> {safe(user.a ?? <b>one two three four five six {user.b} seven</b>)}</p>
export const page = (user) => html\`<div><button onclick="\${user.code}">Go</button>\${safe(user.note)}</div>\`
`;

async function fingerprintsIn(text: string): Promise<string[]> {
  const { stdout } = await check(scratch({ "a.tsx": text }), ["-f", "json"]);
  return JSON.parse(stdout).map(({ fingerprint }) => fingerprint);
}

test.each<Options>([
  {},
  { singleQuote: true, jsxSingleQuote: true, semi: false, trailingComma: "none", arrowParens: "avoid" },
  { printWidth: 20, useTabs: true, endOfLine: "crlf", quoteProps: "consistent" },
  { printWidth: 400, bracketSpacing: false, quoteProps: "preserve" },
])("fingerprints survive Prettier with %j", async (options) => {
  const before = await fingerprintsIn(SOURCE);
  expect(before.length).toBeGreaterThanOrEqual(6);
  expect(await fingerprintsIn(await format(SOURCE, { parser: "typescript", ...options }))).toEqual(before);
});

/** The fingerprint of the code between « and ». */
function marked(name: string, text: string): string {
  const [before = "", code = ""] = text.split(/[«»]/);
  const [start, end] = [before, before + code].map((part) => part.split("\n")) as [string[], string[]];
  const range = {
    line: start.length,
    column: start.at(-1)!.length + 1,
    endLine: end.length,
    endColumn: end.at(-1)!.length + 1,
  };
  const finding = { rule: "no-raw-untrusted-input" as const, file: name, ...range, message: "", trace: [] };
  return fingerprintOf(finding, new FileText(name, text.replace(/[«»]/g, "")));
}

test.each([
  ["a.ejs", "«<%-user['name']%>»", '<p>\r\n  «<%- user["name"] %>»', true],
  ["a.ejs", "«<%- user.name %>»", "«<%- user.bio %>»", false],
  ["a.njk", "«{{ 名前 | safe }}»", "«{{ 住所 | safe }}»", false],
  ["a.js", 'app.get("/a", () => «x»)', 'app.get("/a", auth, wrap(async function () { return «x»; }))', true],
  ["a.js", 'app.get("/a", () => «x»)', 'app.get("/a", () => «x»).get("/b", f)', true],
  ["a.js", 'app.get("/a", () => «x»)', 'app.get("/b", () => «x»)', false],
  ["a.js", "function a() { «x» }", "const a = () => { const kept = «x»; };", true],
  ["a.js", "exports.a = () => «x»", "exports.b = () => «x»", false],
])("in %s, %j and %j are the same: %s", (name, one, other, isSame) => {
  expect(marked(name, one) === marked(name, other)).toBe(isSame);
});
