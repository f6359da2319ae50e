import { block, type Child, doctype, each, layout } from "lintel";
import { oob, pageOrFragment } from "lintel/htmx";
import { send } from "lintel/node";
import { describe, expect, test } from "vitest";
import { listen } from "../runtime/http/servers.js";
import { describeInBrowser, sendLibrary } from "./browser.js";

const Row = (id: string, text: string) => (
  <tr id={id}>
    <td>{text}</td>
  </tr>
);

const Page = layout(
  {
    rows: block(({ path }: { path: string }) => each(["a", "b"], (id) => Row(id, id + path))),
    count: block(({ path }: { path: string }) => <b id="count">{path}</b>),
    note: block(({ path }: { path: string }) => `<note ${path}>`),
  },
  ({ version }: { version: number }, blocks) => (
    <>
      {doctype}
      <html lang="en">
        <head>
          <title>Shelf</title>
          {/* Without its cache, htmx 2 asks the server on the way back, as htmx 4 always does. */}
          <meta name="htmx-config" content='{"historyCacheSize":0}' />
          <script src={`/htmx${version}.js`} />
        </head>
        <body>
          <h1>Shelf</h1>
          <button id="rows" hx-get="/page/2" hx-target="tbody" hx-push-url="true" />
          <button id="note" hx-get="/page/3" hx-target="#本é" />
          <button id="custom" hx-get="/custom" hx-target="#本é" />
          <a id="boosted" href="/page/4" hx-boost>
            Next
          </a>
          {blocks.count()}
          <p id="本é">{blocks.note()}</p>
          <table>
            <tbody id="list">{blocks.rows()}</tbody>
          </table>
        </body>
      </html>
    </>
  ),
);

describeInBrowser("lintel/htmx", (openTab) => {
  describe.each([2, 4])("with htmx %i", (version) => {
    async function open(custom?: Child) {
      const url = await listen((req, res) => {
        if (req.url === "/custom") return void send(res, custom);
        if (!req.url?.startsWith("/page")) return void sendLibrary(req.url, res);
        const props = { version, path: req.url.slice(5) };
        const options = { targets: { list: "rows", 本é: "note" }, oob: "count" } as const;
        // Cached, so that a missing Vary would show a fragment in place of the page.
        void send(res, pageOrFragment(req, Page, props, options), {
          headers: { "Cache-Control": "max-age=600" },
        });
      });
      const { page, problems } = await openTab();
      await page.goto(`${url}/page/1`);
      const shown = () => page.locator("h1, #count, p, td").allTextContents();
      const shows = (...texts: string[]) =>
        expect.poll(shown, { timeout: 20_000 }).toEqual(["Shelf", ...texts]);
      return { page, problems, shows, url };
    }

    test("swaps the block that the target names, and another out of band", async () => {
      const { page, problems, shows } = await open();
      await page.click("#rows");
      await shows("/2", "<note /1>", "a/2", "b/2");
      await page.click("#note");
      await shows("/3", "<note /3>", "a/2", "b/2");
      expect(problems).toEqual([]);
    });

    test("history and a boosted link get the whole page", async () => {
      const { page, problems, shows, url } = await open();
      await page.click("#rows");
      await page.waitForURL("**/page/2");
      await page.goBack();
      await shows("/1", "<note /1>", "a/1", "b/1");
      await page.goForward();
      await shows("/2", "<note /2>", "a/2", "b/2");
      await page.click("#boosted");
      await shows("/4", "<note /4>", "a/4", "b/4");
      await page.goto(`${url}/page/2`);
      await shows("/2", "<note /2>", "a/2", "b/2");
      expect(problems).toEqual([]);
    });

    test.each<[string, Child, string[]]>([
      ["rows by id", oob([Row("b", "B"), Row("a", "A")]), ["/1", "main", "A", "B"]],
      [
        "an element's children by id",
        oob(<b id="count">+</b>, { swap: "beforeend" }),
        ["/1+", "main", "a/1", "b/1"],
      ],
      ["text into a target", oob("<7>", { target: "#count" }), ["<7>", "main", "a/1", "b/1"]],
      [
        "rows at the end",
        oob(Row("c", "C"), { target: "#list", swap: "beforeend" }),
        ["/1", "main", "a/1", "b/1", "C"],
      ],
      ["cells into a row", oob(<td>A</td>, { target: "#list > tr:first-child" }), ["/1", "main", "A", "b/1"]],
      [
        "a row for a target",
        oob(Row("c", "C"), { target: '[id="a"]', swap: "outerHTML" }),
        ["/1", "main", "C", "b/1"],
      ],
      ["a deletion", oob(null, { target: "#a", swap: "delete" }), ["/1", "main", "b/1"]],
    ])("out of band: %s", async (_, extra, texts) => {
      const { page, problems, shows } = await open([<span>main</span>, extra]);
      await page.click("#custom");
      await shows(...texts);
      expect(await page.locator("template, tbody div, tbody tbody, b b").count()).toBe(0);
      expect(problems).toEqual([]);
    });
  });
});
