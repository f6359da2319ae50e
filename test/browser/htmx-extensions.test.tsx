import fc from "fast-check";
import { h, js, url } from "lintel";
import { expect, test } from "vitest";
import { HTMX } from "../../src/runtime/escape/libraries.js";
import { mayHaveFilter } from "../../src/runtime/escape/script.js";
import { HTMX2_BUNDLED, HTMX2_PACKAGES, HTMX4_EXTENSIONS } from "../support/htmx-extensions.js";
import { describeInBrowser } from "./browser.js";
import { asDataAndRaw, openPage } from "./page.js";

const HTMX2 = "htmx.org/dist/htmx.js";
const HTMX4 = "htmx4/dist/htmx.js";
const extension = (name: string): string => `htmx4/dist/ext/hx-${name}.js`;

const prefixed = (id: string): string => `js:mark('${id}')`;
const filtered = (id: string): string => `click[mark('${id}')]`;

describeInBrowser("htmx's extensions", (openTab) => {
  test("htmx 4 runs the author's code in them, and no data", async () => {
    const addresses = ["hx-sse:connect", "sse-connect", "data-hx-sse:connect", "hx-multipart:connect"];
    const connected = { "hx-multipart:connect": "/none", "hx-trigger": "never" };
    const { expectMarks, clickAll } = await openPage(
      openTab,
      [
        addresses.map((name) => asDataAndRaw("p", name, prefixed)),
        asDataAndRaw("p", "hx-multipart:close", filtered, connected),
        asDataAndRaw("p", "hx-live", (id) => `mark('${id}')`),
        <p hx-sse:connect={url`js:mark('own sse')`} />,
        <p hx-multipart:connect={url`js:mark('own multipart')`} />,
        <p {...connected} hx-multipart:close={js`click[mark(${"own ] close"})]`} />,
        <div>
          {asDataAndRaw(
            "div",
            "hx-vals:inherited",
            (id) => `{js:a:mark('${id}')`,
            {},
            <p hx-get="/none" hx-vals:append="b:1" />,
          )}
        </div>,
        <p hx-live={js`mark(${"own live"})`} />,
      ],
      [HTMX4, ...["sse", "multipart", "live"].map(extension)],
    );
    await clickAll("p");
    await expectMarks([
      ...[...addresses, "hx-multipart:close", "hx-live", "hx-vals:inherited"].map((name) => `raw ${name}`),
      ...["own sse", "own multipart", "own ] close", "own live"],
    ]);
  });

  test("nor does it where a hyphen stands for the colon", async () => {
    const head = <meta name="htmx-config" content='{"metaCharacter":"-"}' />;
    const body = [
      asDataAndRaw("p", "hx-sse-connect", prefixed),
      asDataAndRaw("p", "hx-confirm-inherited", prefixed, { "hx-get": "/none" }),
    ];
    const { page, expectMarks, clickAll } = await openPage(openTab, body, [HTMX4, extension("sse")], {
      head,
    });
    page.on("dialog", (dialog) => void dialog.dismiss());
    await clickAll("[hx-get]");
    await expectMarks(["raw hx-sse-connect", "raw hx-confirm-inherited"]);
  });

  test("htmx 2 runs the author's code in include-vals, and no data", async () => {
    const request = { "hx-ext": "include-vals", "hx-get": "/none" };
    const { expectMarks, clickAll } = await openPage(
      openTab,
      [
        asDataAndRaw("p", "include-vals", (id) => `a:mark('${id}')`, request),
        <p {...request} include-vals={js`a: mark(${"own"})`} />,
      ],
      [HTMX2, "htmx.org/dist/ext/include-vals.js"],
    );
    await clickAll("p");
    await expectMarks(["raw include-vals", "own"]);
  });

  test.each([
    ["2", [HTMX2, "htmx-ext-sse/dist/sse.js", "htmx-ext-ws/dist/ws.js"], "sse-connect", "ws-connect"],
    ["4", [HTMX4, extension("sse"), extension("ws")], "hx-sse:connect", "hx-ws:connect"],
  ])("htmx %s connects to an address that is data", async (_, scripts, sse, socket) => {
    const { page, url: site } = await openPage(openTab, null, scripts, {
      answer: (_, res) =>
        res.writeHead(200, { "Content-Type": "text/event-stream" }).write("data: heard\n\n"),
    });
    const address = `${site.replace("http", "ws")}/socket`;
    const opened = page.waitForEvent("websocket");
    const markup = (
      <div hx-ext="sse,ws">
        {h("p", { [sse]: "/api", "sse-swap": "message" })}
        {h("b", { [socket]: address })}
      </div>
    );
    await page.evaluate((text) => {
      document.querySelector("main").innerHTML = text;
      window.htmx.process(document.querySelector("main"));
    }, String(markup));
    expect((await opened).url()).toBe(address);
    await expect.poll(() => page.textContent("p"), { timeout: 15_000 }).toBe("heard");
  });

  test.each([
    ["2", [HTMX2, ...HTMX2_BUNDLED]],
    ["2, from their packages", [HTMX2, ...HTMX2_PACKAGES]],
    // With the CSP extension and no nonce, htmx does nothing at all.
    ["4", [HTMX4, ...HTMX4_EXTENSIONS.filter((path) => !path.includes("csp"))]],
  ])("with every extension of htmx %s, what the table calls text does not run", async (_, scripts) => {
    const request = {
      "hx-get": "/none",
      "hx-ext": scripts.map((path) => /([\w-]+)\.js$/.exec(path)[1]).join(),
    };
    const texts = [prefixed, filtered, (id) => `a:mark('${id}')`, (id) => `mark('${id}')`];
    const body = [
      HTMX.names.text.map((name) =>
        texts.map((text) => h("p", { ...request, [name.replace("*", "404")]: text(name) })),
      ),
      <p {...request} hx-vals={js`{ a: mark("last") }`} />,
    ];
    const start = <script>{js`window.prompt = () => "a"`}</script>;
    const { expectMarks, clickAll } = await openPage(openTab, body, scripts, { start });
    await clickAll("p");
    await expectMarks(["last"]);
  });

  test.each([HTMX2, HTMX4])("%s finds no filter in a trigger that passes as a string", async (script) => {
    const piece = fc.constantFrom(
      ...[
        "a",
        " ",
        " ",
        ",",
        ", ",
        "[b]",
        "[b='c']",
        '[b="/"]',
        "[b='c[]']",
        "'",
        '"',
        "(",
        ")",
        "name",
        ":",
        "click",
      ],
    );
    const modifier = fc
      .tuple(
        fc.constantFrom(" from:", " target:", " from:closest ", " once from:", ", click from:", " root:"),
        fc.constantFrom(["(", ")"], ["(", ")"], ["'", "'"], ['"', '"'], ["", ""]),
        fc.array(piece, { minLength: 1, maxLength: 5 }),
      )
      .map(([key, [open, close], pieces]) => key + open + pieces.join("") + close);
    const passing = fc
      .sample(fc.array(modifier, { minLength: 1, maxLength: 3 }), { seed: 11, numRuns: 12_000 })
      .map((modifiers) => "click" + modifiers.join(""))
      .filter((trigger) => trigger.includes("[") && !mayHaveFilter(trigger));
    expect(passing.length).toBeGreaterThan(300);

    // A filter is compiled with Function, and may be compiled only when its event comes.
    const head = (
      <script>{js`window.Function = function (...parts) { mark(parts.at(-1)); return () => false; };`}</script>
    );
    const { page } = await openPage(openTab, null, [script], { head });
    const compiled = (triggers: string[]) =>
      page.evaluate((all) => {
        const listened = [];
        const { addEventListener } = EventTarget.prototype;
        EventTarget.prototype.addEventListener = function (type, listener) {
          listened.push([this, type, listener]);
        };
        const found = all.filter((trigger) => {
          window.marks.length = listened.length = 0;
          const main = document.querySelector("main");
          main.innerHTML = "<p hx-get='/none'><a></a></p>";
          main.firstChild.setAttribute("hx-trigger", trigger);
          try {
            window.htmx.process(main);
            for (const [target, type, listener] of [...listened]) listener.call(target, new Event(type));
          } catch {
            // A selector that is none.
          }
          return window.marks.length > 0;
        });
        EventTarget.prototype.addEventListener = addEventListener;
        return found;
      }, triggers);
    await page.route("**/none", (route) => route.abort());
    expect(await compiled(["click[b]"])).toEqual(["click[b]"]);
    expect(await compiled(passing)).toEqual([]);
  });
});
