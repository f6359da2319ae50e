import { readFileSync } from "node:fs";
import { block, configure, css, h, html, js, json, layout, match, render, safe } from "lintel";
import { createContext } from "lintel/context";
import { pageOrFragment } from "lintel/htmx";
import { toResponse } from "lintel/http";
import { expect, test } from "vitest";
import { failure } from "../../support/dom.js";

function nested(depth) {
  let list = [];
  while (depth-- > 0) list = [list];
  return list;
}
const cycle = [];
cycle.push(cycle);
const once = (function* () {})();

const MISTAKES = {
  "invalid-tag": () => h("a b"),
  "invalid-attribute-name": () => <p className="a" />,
  "invalid-attribute-value": () => <p title={new Date()} />,
  "invalid-child": () => <p>{{ secret: 1 }}</p>,
  "invalid-argument": () => safe(undefined),
  "invalid-json": () => json(new Set()),
  "code-expected": () => <button onclick="go()" />,
  "css-expected": () => <style>{js`a`}</style>,
  "void-children": () => <br>a</br>,
  "select-value": () => <select value="a" />,
  "cyclic-children": () => <p>{cycle}</p>,
  "too-deep": () => render(nested(2000)),
  "iterator-reused": () => render([once, once]),
  "not-a-template": () => css("a"),
  "unsound-hole": () => js`alert("Hello, ${"a"}!")`,
  "unfinished-template": () => html`<a href="${"/"}`,
  "no-match": () => match("c", { a: String, b: String }),
  "unknown-block": () => layout({ title: block() }, String).only("titel"),
  "invalid-block": () => layout({ super: block() }, String),
  "async-content": () => render(Promise.resolve()),
  "invalid-settings": () => configure({ libraries: ["react"] }),
  "late-vary": async () => {
    const late = (function* () {
      yield pageOrFragment({ headers: {} }, () => "page", {}, {});
    })();
    await (await toResponse(late, { stream: true })).text();
  },
  "missing-context": () => createContext("user").get(),
};

test.each(Object.entries(MISTAKES))("%s", async (code, mistake) => {
  const error = code === "late-vary" ? await mistake().catch((thrown) => thrown) : failure(mistake);
  expect(error.code).toBe(code);
  expect(String(error)).toMatchSnapshot();
});

test("docs/errors.md explains each code, and no other", () => {
  const page = readFileSync(new URL("../../../docs/errors.md", import.meta.url), "utf8");
  const source = readFileSync(new URL("../../../src/runtime/core/error.ts", import.meta.url), "utf8");
  const codes = source.match(/(?<=^ {2}\| ")[a-z-]+/gm).sort();
  expect(page.match(/(?<=^\| `)[a-z-]+/gm).sort()).toEqual(codes);
  expect(Object.keys(MISTAKES).sort()).toEqual(codes);
});

test("a name from data reaches a message short and without control characters", () => {
  const { message } = failure(() => h("\x1b[2J\n" + "a".repeat(5000)));
  expect(message).toMatch(/^"\\u\{1b\}\[2J\\u\{a\}a{55}…"/);
});
