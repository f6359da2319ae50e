import { block, boundary, each, layout, render, renderAsync } from "lintel";
import { nonce } from "lintel/context";
import { pageOrFragment, wantsFragment } from "lintel/htmx";
import { toResponse } from "lintel/http";
import { describe, expect, test, vi } from "vitest";

const Shelf = layout(
  {
    rows: block((props: { titles: string[] }) => each(props.titles, (title) => <li>{title}</li>)),
    count: block((props: { titles: string[] }) => <b id="count">{props.titles.length}</b>),
    heading: block("A & B"),
    admin: block("secret"),
  },
  (_: object, blocks) => <ul>{blocks.rows()}</ul>,
);
const props = { titles: ["<a>"] };
const [PAGE, ROWS] = ["<ul><li>&lt;a&gt;</li></ul>", "<li>&lt;a&gt;</li>"];

const asking = (headers: Record<string, string>) => ({ headers: new Headers(headers) });
const V2 = { "HX-Request": "true" };
const V4 = { "HX-Request": "true", "HX-Request-Type": "partial" };
const VARY = "HX-Request, HX-Request-Type, HX-Boosted, HX-History-Restore-Request";

test.each<[string, Record<string, string>, boolean]>([
  ["a browser", {}, false],
  ["htmx 2", V2, true],
  ["htmx 2, boosted", { ...V2, "HX-Boosted": "true" }, false],
  ["htmx 2, going back", { ...V2, "HX-History-Restore-Request": "true" }, false],
  ["htmx 4", V4, true],
  ["htmx 4, with hx-select or the body as target", { ...V2, "HX-Request-Type": "full" }, false],
  ["htmx 4, boosted into a target", { ...V4, "HX-Boosted": "true" }, true],
  ["htmx 4, going back", { "HX-Request-Type": "partial", "HX-History-Restore-Request": "true" }, false],
  ["a client that says it is not htmx", { "HX-Request": "false" }, false],
])("%s", (_, headers, isFragment) => {
  expect(wantsFragment(asking(headers))).toBe(isFragment);
  expect(render(pageOrFragment(asking(headers), Shelf, props, { fragment: "rows" }))).toBe(
    isFragment ? ROWS : PAGE,
  );
});

test("reads headers in any letter case, and as lists", () => {
  expect(wantsFragment({ headers: { "Hx-Request": ["true"] } })).toBe(true);
});

test("sends several blocks in order, with text escaped", () => {
  const node = pageOrFragment(asking(V2), Shelf, props, { fragment: ["heading", "rows"] });
  expect(render(node)).toBe("A &amp; B" + ROWS);
});

describe("targets", () => {
  const targets = { list: "rows", "é#本": "heading" } as const;
  const answer = (headers: Record<string, string>) =>
    render(pageOrFragment(asking(headers), Shelf, props, { targets }));

  test.each([
    [{ ...V2, "HX-Target": "list" }, ROWS],
    [{ ...V4, "HX-Target": "ul#list" }, ROWS],
    [{ ...V2, "HX-Target": encodeURIComponent("é#本"), "HX-Target-URI-AutoEncoded": "true" }, "A &amp; B"],
    [{ ...V4, "HX-Target": "h1#" + encodeURI("é#本") }, "A &amp; B"],
    [{ "HX-Target": "list" }, PAGE],
    // A tag without an id.
    [{ ...V4, "HX-Target": "list" }, PAGE],
    [{ ...V4, "HX-Target": "ul#%E0%A4%A" }, PAGE],
    [{ ...V2, "HX-Target": "admin" }, PAGE],
    [{ ...V2, "HX-Target": "constructor" }, PAGE],
    [{ ...V2, "HX-Target": "__proto__" }, PAGE],
  ])("%j", (headers, expected) => expect(answer(headers)).toBe(expected));

  test("fall back to the fragment", () => {
    const request = asking({ ...V2, "HX-Target": "other" });
    expect(render(pageOrFragment(request, Shelf, props, { targets, fragment: "rows" }))).toBe(ROWS);
  });
});

test("out-of-band blocks follow a fragment, and never a page", () => {
  const options = { fragment: "rows", oob: ["count", { block: "heading", target: "h1" }] } as const;
  const fragment = render(pageOrFragment(asking(V2), Shelf, props, options));
  expect(fragment.startsWith(ROWS)).toBe(true);
  expect(fragment).toContain('<b hx-swap-oob="outerHTML" id="count">1</b>');
  expect(fragment).toContain('<div hx-swap-oob="innerHTML:h1">A &amp; B</div>');
  expect(render(pageOrFragment(asking({}), Shelf, props, options))).toBe(PAGE);
});

test("one row runs neither the page nor the function that loads its props", () => {
  const load = vi.fn(() => props);
  expect(render(pageOrFragment(asking(V2), Shelf, load, { fragment: () => <li>one</li> }))).toBe(
    "<li>one</li>",
  );
  expect(load).not.toHaveBeenCalled();
});

test("props are loaded once for all blocks, and may be promised", async () => {
  const load = vi.fn(async () => props);
  const node = pageOrFragment(asking(V2), Shelf, load, { fragment: "rows", oob: "count" });
  expect(await renderAsync(node)).toMatch(/^<li>.*id="count">1</);
  expect(load).toHaveBeenCalledOnce();
});

test("props that fail to load fail the response", async () => {
  const load = () => Promise.reject(new Error("no database"));
  const node = pageOrFragment(asking(V2), Shelf, load, { fragment: ["rows", "count"], oob: "count" });
  await expect(toResponse(node)).rejects.toThrow("no database");
});

describe("Vary", () => {
  const node = () => pageOrFragment(asking({}), Shelf, props, { fragment: "rows" });
  const Later = async () => node();

  test.each([
    ["alone", node],
    ["promised", Later],
    ["from an async component", () => <Later />],
    ["inside other markup", () => <main>{node()}</main>],
    ["in a boundary", () => boundary(node, "")],
    ["from nonce.run", () => nonce.run("n", node)],
  ])("is set for a page %s", async (_, make) => {
    for (const stream of [false, true])
      expect((await toResponse(make(), { stream })).headers.get("vary")).toBe(VARY);
  });

  test("names the target only if that can matter, and keeps the caller's names", async () => {
    const chosen = pageOrFragment(asking({}), Shelf, props, { targets: { list: "rows" } });
    const { headers } = await toResponse(chosen, { headers: { Vary: "Cookie" } });
    expect(headers.get("vary")).toBe(`Cookie, ${VARY}, HX-Target`);
    expect((await toResponse(node(), { headers: { Vary: "*" } })).headers.get("vary")).toBe("*");
  });
});

test.each<[() => unknown, string]>([
  [() => wantsFragment("true" as never), "Expected a request with headers, not a string."],
  [() => pageOrFragment(asking({}), Shelf(props) as never, props as never, {}), "with Page uncalled"],
  [() => pageOrFragment(asking(V2), Shelf, props, { fragment: "row" as never }), 'has no block "row"'],
  [() => pageOrFragment(asking(V2), () => <p />, {}, { fragment: "row" as never }), "This page is no layout"],
])("explains a mistake: %#", (call, message) => expect(call).toThrow(message));
