import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { compile } from "../types/compile.js";

const PRELUDE = `
  import { block, js, layout, url } from "lintel";
  import { pageOrFragment } from "lintel/htmx";
  declare const text: string;
  const request = { headers: {} };
  const Base = layout({ rows: block() }, (props: { page: number }, blocks) => <p>{blocks.rows()}</p>);
  const Page = Base.extend({ count: block((props: { total: number }) => props.total) });
  const props = { page: 1, total: 2 };
`;

test.each([
  `pageOrFragment(request, Page, props, { fragment: ["rows", () => <p />], oob: { block: "count", target: "p" } })`,
  `pageOrFragment(request, Page, async () => props, { targets: { list: "rows" }, oob: ["count"] })`,
  `pageOrFragment(request, () => <p />, {}, { fragment: () => text })`,
  `pageOrFragment(request, async (props: { a: 1 }) => <p />, { a: 1 }, { fragment: () => text })`,
  `<p hx-target:inherited="closest tr" hx-vals:append={{ a: 1 }} hx-confirm:inherited={text} hx-swap="outerMorph" />`,
  '<p hx-action={url`/a/${text}`} hx-method="put" hx-config={{ timeout: 5 }} hx-boost="swap:outerSync" hx-ignore />',
  `<p hx-disable hx-preserve hx-history-elt hx-encoding="multipart/form-data" hx-swap-oob="true" />`,
  '<p x-transition:enter-start="opacity-0" x-mask="99/99" x-intersect={js`load()`} x-ignore />',
])("accepts %s", (code) => expect(compile(PRELUDE + code)).toEqual([]));

test.each([
  `pageOrFragment(request, Page, props, { fragment: "row" })`,
  `pageOrFragment(request, Page, props, { targets: { list: text } })`,
  `pageOrFragment(request, Page, props, { oob: { block: "total" } })`,
  `pageOrFragment(request, Page, { page: 1 }, { fragment: "rows" })`,
  `pageOrFragment(request, Page, async () => ({ page: text, total: 2 }), { fragment: "rows" })`,
  `pageOrFragment(request, () => <p />, {}, { fragment: "rows" })`,
  `<p hx-live={text} />`,
  `<p hx-live:text={text} />`,
  `<p hx-target:inherited={{ id: 1 }} />`,
  `<p hx-encoding="multipart" />`,
  `<p hx-preserve="false" />`,
  `<p x-trap={text} />`,
])("refuses %s", (code) => expect(compile(PRELUDE + code)).toHaveLength(1));

describe("every attribute that a library reads is listed", () => {
  const source = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path), "utf8");
  /** Tags, prefixes, and the marker that htmx 2 leaves in `data-hx-revealed`. */
  const NOT_ATTRIBUTES = /^(?:hx-(?:partial|oob|status|on-|revealed)|x-on)$/;

  test.each([
    ["htmx.org/dist/htmx.js", /\bhx-[a-z-]+/g],
    ["htmx4/dist/htmx.js", /\bhx-[a-z-]+/g],
    ["alpinejs/dist/cdn.js", /(?<=\bdirective\(")[a-z]+/g],
  ])("%s", (path, pattern) => {
    const names = [...new Set(source(path).match(pattern))]
      .map((name) => (name.startsWith("hx-") ? name : `x-${name}`))
      .filter((name) => !NOT_ATTRIBUTES.test(name));
    expect(names.length).toBeGreaterThan(15);
    // A name that is not listed takes anything, even a symbol.
    const unchecked = names.filter((name) => compile(`<p ${name}={Symbol()} />`).length === 0);
    expect(unchecked).toEqual([]);
  });
});
