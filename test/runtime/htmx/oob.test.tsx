// The markup. test/browser/htmx.test.tsx shows that both versions of htmx do the right thing with it.

import { html, js, render, renderAsync, safe } from "lintel";
import { oob } from "lintel/htmx";
import { expect, test } from "vitest";

/** The ids of the elements that were marked. */
const marked = (markup: string): string[] =>
  [...markup.matchAll(/<template hx type="partial" id="([^"]*)"/g)].map(([, id]) => id!);

test("marks an element for both versions", () => {
  expect(render(oob(<b id="n">1</b>))).toBe(
    '<template hx type="partial" id="n" hx-swap="outerHTML"><b hx-swap-oob="outerHTML" id="n">1</b></template>',
  );
});

test("wraps content for a target in a parent that the parser accepts", () => {
  expect(render(oob(<tr />, { target: '[data-a="b"]', swap: "beforeend" }))).toBe(
    '<template hx type="partial" hx-target="[data-a=&quot;b&quot;]" hx-swap="beforeend strip:true">' +
      '<tbody hx-swap-oob="beforeend:[data-a=&quot;b&quot;]"><tr></tr></tbody></template>',
  );
  expect(render(oob("<tr>", { target: "p" }))).toContain('<div hx-swap-oob="innerHTML:p">&lt;tr&gt;</div>');
});

test.each([
  ["nothing", null, []],
  ["siblings", [<p id="a" />, " ", <input id="b" />, <p id="c" />], ["a", "b", "c"]],
  [
    "nested elements of one name",
    <div id="a">
      <div id="inner">
        <div />
      </div>
    </div>,
    ["a"],
  ],
  ["an id inside another attribute", <p title='id="no" >' data-id="no" id="a" />, ["a"]],
  [
    "tags inside a script",
    <div id="a">
      <script>{js`"<div>"`}</script>
    </div>,
    ["a"],
  ],
  ["a script as the root", [<script id="a">{js`1<a`}</script>, <p id="b" />], ["a", "b"]],
  ["comments and left-out end tags", html`<!-- <p> --><UL ID=a><li>1<li>2<!-- </ul> --></UL>`, ["a"]],
  ["single quotes", safe(`<p title='>' id='a"b'></p>`), ["a&quot;b"]],
])("finds the outermost elements among %s", (_, content, ids) => {
  expect(marked(render(oob(content)))).toEqual(ids);
});

test("waits for asynchronous content, and gives its scripts the nonce", async () => {
  const markup = await renderAsync(oob(Promise.resolve(<script id="a" />)), { nonce: "n" });
  expect(markup).toContain('<script hx-swap-oob="outerHTML" id="a" nonce="n">');
});

test("replacing a target with nothing deletes it", () => {
  expect(render(oob(null, { target: "#a", swap: "outerHTML" }))).toContain('hx-swap-oob="delete:#a"');
});

test.each<[() => unknown, string]>([
  [() => oob(<p />), "<p>: This out-of-band element has no id."],
  [() => oob("3 books"), "must be whole elements"],
  [() => oob([<p id="a" />, "text"]), "must be whole elements"],
  [() => oob(safe('<p id="a">')), "must be whole elements"],
  [() => oob([<p />, <p />], { target: "#a", swap: "outerHTML" }), "takes one element"],
  [() => oob("", { target: "#a", swap: '"><b>' as never }), "Choose one of outerHTML, innerHTML"],
  [() => oob("", { target: "" }), "is a CSS selector"],
])("explains a mistake: %#", (call, message) => expect(call).toThrow(message));
