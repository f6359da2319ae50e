// Constants that would not reach the page, and what the check finds through a project's other files.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkTemplates } from "../../../src/compiler/check/valid-template.js";
import { parse } from "../../../src/compiler/compile.js";
import { scratch } from "../../support/scratch.js";

const HEADER = `/** @jsxImportSource lintel */
import { attrs, css, h, html, hyperscript, js, safeJs, safeUrl, url } from "lintel";\n`;

const findings = (text: string, folder = "/nowhere", name = "page.tsx") =>
  checkTemplates(parse(text, join(folder, name)));
const codes = (...rest) => findings(...rest).map(({ message }) => /\(([a-z-]+)\)$/.exec(message)[1]);

function repaired(code: string, folder?: string): string {
  const [{ fix, suggestions }] = findings(HEADER + code, folder);
  const text = (fix ?? suggestions[0].edits).reduceRight(
    (out, { range, text }) => out.slice(0, range[0]) + text + out.slice(range[1]),
    HEADER + code,
  );
  expect(codes(text, folder)).toEqual([]);
  return (fix ? "" : "? ") + text.slice(HEADER.length);
}

test.each([
  ['<a href="webcal://a?b&amp;c" />', "<a href={url`webcal://a?b&c`} />"],
  ['<a href="javascript:void(0)" />', "<a href={url`javascript:void(0)`} />"],
  ["<a href={`steam://run/${id}`} />", "? <a href={url`steam://run/${id}`} />"],
  ['<a href={on ? "/a" : "tg:b"} />', '<a href={on ? "/a" : url`tg:b`} />'],
  [
    'const to = "tg:a"; <a href={to} />',
    'const to = "tg:a"; <a href={safeUrl(to, "a constant in the source")} />',
  ],
  [
    '<meta http-equiv="refresh" content="0; url=tg:a" />',
    '<meta http-equiv="refresh" content={url`0; url=tg:a`} />',
  ],
  ['h("img", { srcset: "ftp://a 2x" })', 'h("img", { srcset: url`ftp://a 2x` })'],
  ['html`<a href=${"tg:a"}>`', "html`<a href=${url`tg:a`}>`"],
  ['<a hx-vals="js:{a: b()}" />', "<a hx-vals={js`js:{a: b()}`} />"],
  ['<iframe srcdoc="<p>Hi</p>" />', "<iframe srcdoc={html`<p>Hi</p>`} />"],
  ['<iframe srcdoc={`<p title="${a}">`} />', '? <iframe srcdoc={html`<p title="${a}">`} />'],
  ['<a hx-get="js:go()" />', "<a hx-get={url`js:go()`} />"],
  ['<a hx-boost="confirm:Sure" />', "<a hx-boost={js`confirm:Sure`} />"],
])("%s is repaired", (code, expected) => expect(repaired(code)).toBe(expected));

test.each([
  ["<a href={`javascript:go(${id})`} />", "blocked-address"],
  ['<a href={"tg:" + id} />', "blocked-address"],
  ['const link = { href: "tg:a" }; <a {...link} />', "blocked-address"],
  ['const links = { chat: "tg:a" }; <a href={links.chat} />', "blocked-address"],
  ['<p style={{ background: "url(ftp://a)" }} />', "blocked-address"],
  ['html`<a href="javascript:go(${id})">`', "blocked-address"],
  ['html`<a ${attrs({ href: "tg:a" })}>`', "blocked-address"],
  ['css`a { b: url(${"ftp://a"}) }`', "blocked-address"],
  ['<p hx-config={{ action: "/a" }} />', "disarmed-text"],
  ['html`<p hx-config="action:${to}">`', "disarmed-text"],
  ["(sheet: string) => <style>{css`${sheet}`}</style>", "css-expected"],
])("%s is reported", (code, expected) => expect(codes(HEADER + code)).toEqual([expected]));

test.each([
  "<a href={`${scheme}://${host}:${port}/a`} />",
  '<a href={host + ":80"} title="webcal://a" />',
  "<img src={`data:${type};base64,${data}`} />",
  "<img src={`data:image/${type};base64,${data}`} />",
  '<iframe src="about:blank" srcdoc="a < b" title="<b>" />',
  '<meta content="tg:a" />',
  '<p hx-confirm="a\u2060b" title="about:invalid#lintel-blocked-url" />',
  'html`<a href="webcal://a"></a><a href="steam://run/${id}"></a>`',
  'html`<a href="/${a}/${b}"></a><a href="https://example.com${path}"></a><img src="data:${type};base64,${data}">`',
  'html`<a href="/${"a"}/${b}" onclick=${code}></a>`',
  "url`/${a}/${b}`; url`${base}/a`",
  '<Link href="webcal://a" />',
])("%s is accepted", (code) => expect(codes(HEADER + code)).toEqual([]));

describe("through the project's own modules", () => {
  const FILES = {
    "ui/index.ts":
      'export * from "./base.js"; export * from "./loop.js"; export * as tags from "lintel/tags";',
    "ui/loop.ts": 'export * from "./index.js";',
    "ui/base.ts": `import * as lintel from "lintel"; import { h } from "lintel";
      export { html, html as markup } from "lintel"; export { h }; export const { js } = lintel;
      export * from "lintel"; export function css() {}`,
    "links.ts": `const base = "webcal://a"; export const FEED = base + "/feed"; export default "tg:a";
      export const LINKS = { chat: "tg:a", home: \`\${process.env.SITE}:80\` }; export let later = "tg:a";`,
    "tag.ts": 'import { html } from "./ui"; export default html;',
    "other.ts": "export const html = (...rest) => rest;",
  };

  test.each([
    ['import { html } from "./ui"; html`<${a}>`', ["unsound-hole"]],
    ['import view from "./tag"; view`<${a}>`', ["unsound-hole"]],
    ['import { markup } from "./ui"; markup`<${a}>`', ["unsound-hole"]],
    ['import { h } from "./ui/index.js"; h("a", { href: "tg:a" })', ["blocked-address"]],
    ['import * as ui from "./ui"; ui.js`"${a}"`', ["unsound-hole"]],
    ['import { tags } from "./ui"; import "lintel"; tags.a({ onclick: "go()" })', ["code-expected"]],
    ['import { url, css } from "./ui"; url`data:${a}`; css`/* ${a} */`', ["unsound-hole"]],
    ['import { html } from "./other"; html`<${a}>`', []],
    ['import { html } from "./missing"; html`<${a}>`', []],
  ])("%s", (code, expected) => expect(codes(code, scratch(FILES), "page.ts")).toEqual(expected));

  test("a constant is followed too", () => {
    const folder = scratch(FILES);
    const imports = 'import chat, { FEED, LINKS, later } from "./links"; ';
    const reported = ["chat", "FEED", "LINKS.chat", "LINKS.home", "later"].filter(
      (value) => codes(`${HEADER}${imports}<a href={${value}} />`, folder).length > 0,
    );
    expect(reported).toEqual(["chat", "FEED", "LINKS.chat"]);
    expect(repaired(`${imports}<a href={FEED} />`, folder)).toContain("href={safeUrl(FEED, ");
  });
});

describe("with lintel.setup.ts", () => {
  const TYPES = 'declare module "lintel" { interface Project { settings: typeof settings } }';
  const setup = (settings: string, rest = TYPES) =>
    `import { configure } from "lintel";\nconst settings = configure(${settings});\n${rest}`;
  const OPTED_IN = setup(
    '{ libraries: ["datastar", "hyperscript"], codeAttributes: ["data-run"], "schemes": ["tg"] } as const',
  );

  test("the check follows it, for the files below it only", () => {
    const root = scratch({ "app/lintel.setup.ts": OPTED_IN });
    const page = `${HEADER}<a data-run="go()" href="tg:a" />`;
    expect(codes(page, join(root, "app/views"))).toEqual(["code-expected"]);
    expect(codes(page, root)).toEqual(["blocked-address"]);
    expect(repaired('<a data-text="$a" />', join(root, "app"))).toBe("<a data-text={js`$a`} />");
    expect(repaired(`<a _="log a's b" />`, join(root, "app"))).toBe("<a _={hyperscript`log a's b`} />");
  });

  test.each([
    [setup("{ libraries }"), "cannot read line 2"],
    [setup("{ libraries: [process.env.UI] }"), "cannot read line 2"],
    [setup('{ schemes: ["javascript"] }'), "can run script"],
    ['if (on) configure({ libraries: ["vue"] })', "must call configure({ … }) once"],
  ])("%s is an error", (text, message) => {
    const folder = scratch({ "lintel.setup.ts": text });
    expect(() => findings(`${HEADER}<a />`, folder)).toThrow(message);
  });

  test.each([
    ["app.ts", OPTED_IN, 'import "./lintel.setup.js";', ["cannot find these settings"]],
    ["lintel.setup.ts", OPTED_IN, 'import "./lintel.setup.js";', []],
    ["lintel.setup.ts", OPTED_IN, "", ["Nothing imports this file"]],
    [
      "lintel.setup.ts",
      setup('{ libraries: ["vue"] }', ""),
      'import "./lintel.setup";',
      ["types do not follow"],
    ],
  ])("a call in %s must reach the tools, the types and the program (%#)", (name, text, main, expected) => {
    const folder = scratch({ "package.json": {}, "main.ts": main, [name]: text });
    expect(
      findings(readFileSync(join(folder, name), "utf8"), folder, name).map(({ message }) => message),
    ).toEqual(expected.map((part) => expect.stringContaining(part)));
  });
});
