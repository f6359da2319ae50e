import { attrs, css, html, js, json, render, url } from "lintel";
import { expect, test } from "vitest";
import { BLOCKED, elements, failure, only } from "../../support/dom.js";

test.each([
  [
    () => html`<!doctype html><!-- a --><p class=a>b &amp; ${"&"}</p>`,
    "<!doctype html><!-- a --><p class=a>b &amp; &amp;</p>",
  ],
  [() => html`<a id=${"a b"} title='${"'"}'>`, '<a id="a b" title="&#39;">'],
  [() => html`<img src=${"/a"}/>`, '<img src="/a">'],
  [() => html`<div/><br/></br>`, "<div></div><br/>"],
  [() => html`<a href="${"java"}script:${"go()"}">`, `<a href="${BLOCKED}">`],
  [() => html`<a href="javascript:go(${1})">`, `<a href="${BLOCKED}">`],
  [() => html`<a href="/s?q=${"a&b=c"}&amp;r=1">`, '<a href="/s?q=a%26b%3Dc&amp;r=1">'],
  [() => html`<a href="/${"\t/example.com"}/a">`, `<a href="${BLOCKED}">`],
  [() => html`<a href="/${""}/${"example.com"}">`, `<a href="${BLOCKED}">`],
  [() => html`<a href="https://example.com${"@example.org"}">`, `<a href="${BLOCKED}">`],
  [() => html`<a href="https://example.com:${80}${"/a/b"}">`, '<a href="https://example.com:80/a/b">'],
  [() => html`<a href="/s?${new URLSearchParams({ a: "1&", b: "2" })}">`, '<a href="/s?a=1%26&amp;b=2">'],
  [
    () => html`<input pattern="\d\.\\w">\u00e9\n\`\${}$\{}C:\users`,
    '<input pattern="\\d\\.\\w">é\n`${}${}C:\\users',
  ],
  [() => html`<a href="${url`app://x`}/y">`, '<a href="app://x/y">'],
  [() => html`<p class="a ${{ b: true }} ${false}">`, '<p class="a b ">'],
  [() => html`<p data-on="is ${false}">`, '<p data-on="is false">'],
  [() => html`<p style="top: ${"0;left:0"}">`, '<p style="top: 0\\3b left\\3a 0">'],
  [() => html`<p hx-confirm="${"j"}s:${"go()"}">`, '<p hx-confirm="\u2060js:go()">'],
  [() => html`<p hx-trigger="keyup[a] delay:${500}ms">`, '<p hx-trigger="keyup[a] delay:500ms">'],
  [() => html`<p onclick="go(${json("a")})">`, '<p onclick="go(&quot;a&quot;)">'],
  [
    () => html`<script>a = ${json("</script>")}; ${js`b()`}</script>`,
    '<script>a = "\\u003c/script\\u003e"; b()</script>',
  ],
  [() => html`<style>a { color: ${css`${"red"}`} }</style>`, "<style>a { color: red }</style>"],
  [() => html`&${"lt;"}`, "&amp;lt;"],
  [() => html`1 < ${2}`, "1 < 2"],
  [() => html`<a id="a" ${attrs({ id: "b", hidden: true })} ${null}>`, '<a id="b" hidden>'],
  [() => html`<ul>${["a", "b"].map((item) => html`<li>${item}`)}</ul>`, "<ul><li>a<li>b</ul>"],
  [() => html`<p title="a>b">${"<"}\x86`, '<p title="a>b">&lt;\x86'],
])("writes %#", (make, expected) => expect(render(make())).toBe(expected));

test.each([
  () => html`<${"p"}>`,
  () => html`<h${1}>`,
  () => html`</${"p"}>`,
  () => html`<p ${"hidden"}>`,
  () => html`<p data-${"a"}="b">`,
  () => html`<p ${"a"}="b">`,
  () => html`<p ${{ id: "a" }}>`,
  () => html`<!-- ${"a"} -->`,
  () => html`<!doctype ${"a"}>`,
  () => html`<script>a = "${json(1)}"</script>`,
  () => html`<p onclick="go('${json(1)}')">`,
])("refuses a hole that cannot be escaped %#", (make) => expect(failure(make).code).toBe("unsound-hole"));

test.each([
  () => html`<p`,
  () => html`<p title="${1}`,
  () => html`<!-- a`,
  () => html`<script>`,
  () => html`<textarea>a`,
  () => html`a <`,
])("refuses a template that ends inside something %#", (make) =>
  expect(failure(make).code).toBe("unfinished-template"),
);

test("a string in a script or a handler is refused, with text around it too", () => {
  expect(failure(() => html`<script>a = ${"b"}</script>`).code).toBe("code-expected");
  expect(failure(() => html`<p onclick="go(${"b"})">`).code).toBe("code-expected");
  expect(failure(() => html`<script><!--<script></script>${"b"}</script>`).code).toBe("unsound-hole");
});

test("a hole cannot finish the author's half of an end tag", () => {
  expect(only(html`<title></${"title"}><b></title>`).text).toBe("</title><b>");
});

test("a hole within srcdoc is escaped for its place in the framed page", () => {
  const { srcdoc } = only(
    html`<iframe srcdoc="<a href='${"javascript:go()"}'>${"<b>"}</a>"></iframe>`,
  ).attributes;
  expect(elements(srcdoc)).toEqual([{ tag: "a", attributes: { href: BLOCKED }, text: "<b>" }]);
});

test("a refresh is found whichever attribute comes first", () => {
  const { content } = only(
    html`<meta content="0; url=${"javascript:go()"}" http-equiv=${"refresh"}>`,
  ).attributes;
  expect(content).toBe(`0; url=${BLOCKED}`);
});
