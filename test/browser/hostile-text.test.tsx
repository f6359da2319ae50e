// Puts hostile text in every position, on a page with htmx and Alpine and no CSP, and clicks everything.

import { type Child, doctype, js, LintelError, safe } from "lintel";
import { send } from "lintel/node";
import { describe, expect, test } from "vitest";
import { listen } from "../runtime/http/servers.js";
import { describeInBrowser, sendLibrary } from "./browser.js";
import { CODE, hostileTexts, type Position, POSITIONS, REFUSING } from "./positions.js";

const callFrom = (index: number): string => `top.mark(${index})`;

const INSTRUMENTS = js`
  window.marks = new Set();
  window.received = {};
  window.mark = (index) => void marks.add(index);
  window.receive = (name, text) => void (received[name] ??= []).push(text);
  window.confirm = () => true;
  // A frame from a data: address cannot reach the marker itself.
  addEventListener("message", ({ data }) => mark(Number(/\d+/.exec(data))));
  // Links must be followed for javascript: to run, which fires no such event. The page has to stay, though.
  navigation.addEventListener("navigate", (event) => event.preventDefault());
  window.clickEverything = async () => {
    for (const element of document.querySelectorAll("section :is(p, a, button)")) {
      element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
      // A second navigation would cancel a javascript: address that has not run yet.
      if (!element.matches("p")) await new Promise((resolve) => setTimeout(resolve, 1));
    }
  };
`;

const Page = ({ version, sections }: { version: number; sections: Child[] }) => (
  <>
    {doctype}
    <html lang="en">
      <head>
        <script>{INSTRUMENTS}</script>
        <script src={`/htmx${version}.js`} />
        {version === 4 && <script src="/hx-live.js" />}
        <script src="/alpine.js" defer />
      </head>
      <body>
        {sections.map((content) => (
          <section>{content}</section>
        ))}
      </body>
    </html>
  </>
);

test.each(Object.entries(REFUSING))("%s refuses hostile text", (_, place) => {
  for (const text of hostileTexts(callFrom(0))) expect(() => place(text)).toThrow(LintelError);
});

describeInBrowser("hostile text", (openTab) => {
  describe.each([2, 4])("with Alpine and htmx %i", (version) => {
    async function visit(fill: (position: Position, call: string) => Child) {
      const sections = POSITIONS.map((position, index) => fill(position, callFrom(index)));
      const url = await listen((req, res) => {
        if (req.url === "/page") void send(res, <Page version={version} sections={sections} />);
        else if (req.url === "/empty") res.end();
        else void sendLibrary(req.url, res);
      });
      const { page } = await openTab();
      await page.goto(`${url}/page`);
      await page.evaluate("clickEverything()");
      await page.waitForFunction('document.querySelector(".htmx-request") === null');
      const marked = async () =>
        (await page.evaluate<number[]>("[...marks]"))
          .sort((a, b) => a - b)
          .map((index) => POSITIONS[index]?.name);
      return { page, marked };
    }

    test("runs nowhere, and reaches the author's code unchanged", async () => {
      const { page, marked } = await visit(({ place }, call) => hostileTexts(call).map(place));

      const received = await page.evaluate<Record<string, string[]>>("received");
      for (const position of CODE) {
        const sent = hostileTexts(callFrom(POSITIONS.indexOf(position)));
        expect.soft(new Set(received[position.name]), position.name).toEqual(new Set(sent));
      }
      expect(await marked()).toEqual([]);
      // Nor did any text open an element, swallow the rest of the page, or add a style.
      expect(await page.locator("body > section").count()).toBe(POSITIONS.length);
      expect(await page.locator("[onerror]").count()).toBe(0);
      const outlined =
        '[...document.querySelectorAll("p")].filter((p) => getComputedStyle(p).outlineStyle != "none")';
      expect(await page.evaluate(`${outlined}.length`)).toBe(0);
    });

    test("the control: through safe(), it runs in every position that has one", async () => {
      const { marked } = await visit(
        ({ control }, call) => control && safe(control(call), "the test's control"),
      );
      const expected = POSITIONS.filter(({ control, only = version }) => control && only === version);
      await expect.poll(marked, { timeout: 10_000 }).toEqual(expected.map(({ name }) => name));
    });
  });
});
