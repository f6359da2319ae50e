// What version 0.1.0 generated, kept as it was: page.js.txt from page.tsx.txt, and a translation module.

import { readFileSync } from "node:fs";
import { configure, js, render } from "lintel";
import { expect, test } from "vitest";
import { BLOCKED, failure } from "../../support/dom.js";
import { forAnyString } from "../../support/hostile.js";
import { evaluate } from "../../support/ways.js";

configure({ libraries: ["datastar"], codeAttributes: ["data-run"], schemes: ["webcal"] });

const load = (name: string) => evaluate(readFileSync(new URL(`${name}.txt`, import.meta.url), "utf8"));
const compiled = load("page.js");

test("compiled output gives what its source does", () => {
  const source = load("page.tsx");
  forAnyString((text) => {
    for (const items of [[], [text, "b"]]) {
      const props = { title: text, link: text, items, extra: { hidden: items.length > 0 } };
      expect(render(compiled.Page(props), { nonce: "n" })).toBe(render(source.Page(props), { nonce: "n" }));
    }
  }, 50);
});

test("it follows today's table and the project's settings, which its compiler did not know", () => {
  expect(render(compiled.Stream({ address: "js:go()" }))).toBe(`<p hx-sse:connect="${BLOCKED}"></p>`);
  expect(render(compiled.Socket({ address: "wss://a" }))).toBe('<p hx-ws:connect="wss://a"></p>');
  expect(render(compiled.Bound({ value: js`${"$5"}` }))).toContain(String.raw`\u00245`);
  expect(render(compiled.Page({ title: "", link: "webcal:a", items: [], extra: {} }))).toContain(
    'href="webcal:a"',
  );
  for (const template of [compiled.Bound, compiled.Own]) {
    expect(failure(() => template({ value: "go()" })).code).toBe("code-expected");
  }
});

test("a translation module translates", () => {
  const { i18n, t } = load("messages.ts");
  const cart = (locale: string, count: number) => i18n.run(locale, () => t("cart", { count, name: "Ada" }));
  expect([cart("en", 1), cart("de", 1000)].map((text) => text.replace(/[\u2068\u2069]/g, ""))).toEqual([
    "One book for Ada",
    "1.000 Bücher für Ada",
  ]);
  expect(i18n.run("de", () => t("search.placeholder"))).toBe("Title");
});
