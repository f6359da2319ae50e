import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { checkTemplates } from "../../../src/compiler/check/valid-template.js";

const HEADER = `/** @jsxImportSource lintel */
import { attrs, css, h, html, HtmlSafe, js, json, safe, url } from "lintel";
import { a, br, div, script, varTag } from "lintel/tags";
`;

/** Each finding as the code that it underlines and the renderer's error code. */
function check(code: string, header = HEADER, name = "page.tsx"): string[] {
  const file = ts.createSourceFile(`/nowhere/${name}`, header + code, ts.ScriptTarget.Latest, true);
  const at = (line: number, column: number): number =>
    file.getPositionOfLineAndCharacter(line - 1, column - 1);
  return checkTemplates(file).map(
    ({ line, column, endLine, endColumn, message }) =>
      `${file.text.slice(at(line, column), at(endLine, endColumn))} ${/\([a-z-]+\)$/.exec(message)?.[0]}`,
  );
}

describe("what the renderer refuses is reported where it is written", () => {
  test.each([
    ['<a onclick="go()" />', 'onclick="go()" (code-expected)'],
    ["<a onClick={() => go()} />", "onClick={() => go()} (code-expected)"],
    ['<a hx-on:click={"go(" + id + ")"} />', 'hx-on:click={"go(" + id + ")"} (code-expected)'],
    ["<a x-data={`{ n: ${n} }`} />", "x-data={`{ n: ${n} }`} (code-expected)"],
    ['<a onclick={on ? js`a()` : "b()"} />', 'onclick={on ? js`a()` : "b()"} (code-expected)'],
    ['const go = "go()"; <a onclick={go as any} />', "onclick={go as any} (code-expected)"],
    ["(state: string) => <a x-data={state} />", "x-data={state} (code-expected)"],
    ["interface P { s?: string } ({ s }: P) => <a x-init={s} />", "x-init={s} (code-expected)"],
    ["(p: { s: string | null }) => <a x-init={p.s} />", "x-init={p.s} (code-expected)"],
    ['<a hx-trigger="click[ctrlKey]" />', 'hx-trigger="click[ctrlKey]" (code-expected)'],
    ['<a {...{ "@click": "go()" }} />', '"@click": "go()" (code-expected)'],
    ['const shared = { onclick: "go()" }; <a {...shared} />', "shared (code-expected)"],
    ['<a {...(on && { "a b": 1 })} />', 'on && { "a b": 1 } (invalid-attribute-name)'],
    ["<a className={name} />", "className={name} (invalid-attribute-name)"],
    ["<p innerHTML={text} />", "innerHTML={text} (invalid-attribute-name)"],
    ["<a title={{ a: 1 }} />", "title={{ a: 1 }} (invalid-attribute-value)"],
    ['<a style={{ "a;b": 1 }} />', 'style={{ "a;b": 1 }} (invalid-attribute-value)'],
    ["<script>go()</script>", "go() (code-expected)"],
    ["<script>if (a) {go()} else {stop()}</script>", "if (a)  (code-expected)"],
    ["<script>{JSON.stringify(data)}</script>", "JSON.stringify(data) (code-expected)"],
    ['<script>{safe("go()")}</script>', 'safe("go()") (code-expected)'],
    ["<style>{js`a`}</style>", "js`a` (css-expected)"],
    ["<br>text</br>", "text (void-children)"],
    ["<img>{caption}</img>", "caption (void-children)"],
    ["<select value={chosen} />", "value={chosen} (select-value)"],
    ['<textarea value="a">b</textarea>', "b (invalid-child)"],
    ["<p>{{ a: 1 }}</p>", "{ a: 1 } (invalid-child)"],
    ["<p>{[1, ready && new Date()]}</p>", "[1, ready && new Date()] (invalid-child)"],
    ["function Row() {} <>{Row}</>", "Row (invalid-child)"],
    ["<plaintext />", "plaintext (invalid-tag)"],
    ['const Tag = big ? "h1" : "h2"; <Tag onclick="go()" />', 'onclick="go()" (code-expected)'],
    ['h("a b")', '"a b" (invalid-tag)'],
    ['h("a", { onclick: "go()" })', 'onclick: "go()" (code-expected)'],
    ['h("a", { onclick() {} })', "onclick() {} (code-expected)"],
    ['h("p", "text")', '"text" (invalid-argument)'],
    ["div(a({}))", "a({}) (invalid-argument)"],
    ['br({}, "text")', '"text" (void-children)'],
    ['script({}, "go()")', '"go()" (code-expected)'],
    ["html`<p>${a}</p><${tag}>`", "tag (unsound-hole)"],
    ["html`<p title=${a}><!-- ${note} -->`", "note (unsound-hole)"],
    ['html`<a href="${x}`', '`<a href="${x}` (unfinished-template)'],
    ['html`<a ${"disabled"}>`', '"disabled" (unsound-hole)'],
    ['html`<a ${attrs({ onclick: "go()" })}>`', 'attrs({ onclick: "go()" }) (code-expected)'],
    ['(id: string) => html`<a onclick="go(${id})">`', "id (code-expected)"],
    ["html`<script>go(${json(a)}, '${b}')</script>`", "b (unsound-hole)"],
    ["html`<select value=${chosen}></select>`", "chosen (select-value)"],
    ['html("<p>" + text)', '"<p>" + text (not-a-template)'],
    ['js`go(${one}, "${two}")`', "two (unsound-hole)"],
    ["js`go(${() => 1})`", "() => 1 (invalid-json)"],
    ["js`/* open`", "`/* open` (unfinished-template)"],
    ["css`/* ${note} */`", "note (unsound-hole)"],
    ["css`color: ${{ r: 1 }}`", "{ r: 1 } (css-expected)"],
    ["url`javascript:${code}`", "code (unsound-hole)"],
    ["(rest: string) => url`https://example.com${rest}`", "rest (unsound-hole)"],
    ["json({ id: 1n })", "{ id: 1n } (invalid-json)"],
  ])("%s", (code, finding) => {
    expect(check(code)).toEqual([finding]);
  });
});

test.each([
  '<a onclick={js`go(${id})`} onblur="" onfocus={handler} onkeyup={on && js`a()`} />',
  '<a x-ref="menu" x-transition:enter="fade" hx-trigger="click delay:1s" data-onclick="text" />',
  '<a href="/a" class={["a", { b: on }]} style={{ fontSize: size }} hx-vals={{ id }} />',
  '<a {...rest} key={{ any: "thing" }} hidden />',
  '<Button onclick="go()" className="a">{{ any: "thing" }}{() => 1}</Button>',
  '<ui.button onclick="go()" />',
  "<br>\n</br>",
  "<br>{undefined}{/* nothing */}</br>",
  '<script src="/a.js"> </script>',
  "<script>{js`a()`}{json(data)}{code}</script>",
  "<style>{css`a { color: ${colour} }`}</style>",
  "<textarea value={text}>{fallback}</textarea>",
  "<p>{{ [HtmlSafe]: () => markup }}{{ ...other }}{new Money(1)}{items.map((item) => item)}</p>",
  'const body = lazy ? () => "a" : "b"; <p>{typeof body === "function" ? body() : body}</p>',
  'const Tag = leaf ? "img" : "div"; <Tag>{leaf ? null : "text"}</Tag>',
  'let code = "go()"; code = js`go()`; <a onclick={code} />',
  "(code: string | Js) => <a onclick={code} />",
  "const one = two, two = one; <a onclick={one} />",
  "h(`h${level}`, null, ...children); h(Card, { onclick: text }); h(...args)",
  'div(props, "text"); div(null); div(); varTag({}, "x")',
  'html`<a onclick="go()" ${attrs({ href })} ${extra} class="a ${b}">${text}</a><script>go(${data})</script>`',
  "const wrap = (strings, ...values) => html(strings, ...values)",
  "url`https://example.com${path}?q=${text}`; js`/\\d+/.test(${text})`",
])("%s is accepted", (code) => {
  expect(check(code)).toEqual([]);
});

test("each mistake of an element has its own finding, with the renderer's message", () => {
  const text = `${HEADER}<a onclick="go()" className="a" />`;
  const findings = checkTemplates(
    ts.createSourceFile("/nowhere/page.tsx", text, ts.ScriptTarget.Latest, true),
  );
  expect(findings).toMatchObject([
    { rule: "valid-template", file: "/nowhere/page.tsx", line: 4, column: 4, endColumn: 18, trace: [] },
    {
      column: 19,
      message: "<a className>: HTML has no such attribute. Write class. (invalid-attribute-name)",
    },
  ]);
});

test("a caller may say whose JSX a file holds", () => {
  const file = ts.createSourceFile("/nowhere/page.tsx", '<a onclick="go()" />', ts.ScriptTarget.Latest, true);
  expect(checkTemplates(file)).toHaveLength(0);
  expect(checkTemplates(file, true)).toHaveLength(1);
});

describe("lintel's functions are known by their import", () => {
  test.each([
    'import { html as markup } from "lintel"; markup`<a`',
    'import * as lintel from "lintel"; lintel.html`<a`',
    'import * as lintel from "lintel"; const { html: tag } = lintel, again = tag; again`<a`',
    'import lintel = require("lintel"); lintel["html"]`<a`',
    'const { html } = require("lintel"); html`<a`',
    'const { html } = await import("lintel"); html`<a`',
    'import { html } from "lintel"; { const html = 1; } function f(x = html`<a`) {}',
  ])("%s", (code) => {
    expect(check(code, "", "page.ts")).toEqual(["`<a` (unfinished-template)"]);
  });

  test.each([
    'import { html } from "hono/html"; import { js } from "lintel"; html`<a`',
    'import { html } from "lintel"; (html) => html`<a`',
    'import { html } from "lintel"; function f() { if (a) { var html = other; } html`<a`; }',
    'import { html } from "lintel"; for (const [, { html }] of list) html`<a`',
    'import { html } from "lintel"; try {} catch (html) { html`<a` }',
    'import { title } from "lintel/tags"; const f = function title() { title("text"); }',
    'import { h } from "preact"; import "lintel"; h("a", { onClick: () => 1 })',
  ])("not in %s", (code) => {
    expect(check(code, "", "page.ts")).toEqual([]);
  });

  test("the html tag is checked in a React file, and its JSX is not", () => {
    const header = 'import React from "react"; import { html } from "lintel";\n';
    expect(check('<a className="a" title={html`<a`} />', header)).toEqual(["`<a` (unfinished-template)"]);
  });
});

test.each([
  ["a very long sum", `<a onclick={${"part + ".repeat(20_000)}"a"} />`, 1],
  [
    "constants that double",
    Array.from({ length: 60 }, (_, n) => `const c${n + 1} = [c${n}, c${n}];`).join("") + "<p>{c60}</p>",
    0,
  ],
  ["broken syntax", "<a onclick= {...}>{html`${`</b>; h(; div(,)", 0],
])("%s does not crash it", (_, code, count) => {
  expect(check(code)).toHaveLength(count);
});
