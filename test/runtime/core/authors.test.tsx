// What an author wrote reaches the page, or they are told why not.

import { css, each, h, html, js, render, renderAsync, safe, safeCss, safeJs, safeUrl, url } from "lintel";
import { xml } from "lintel/formats";
import { describe, expect, test } from "vitest";
import { BLOCKED, elements, failure, only } from "../../support/dom.js";
import { forAnyString } from "../../support/hostile.js";
import { WAYS, withAttribute } from "../../support/ways.js";

describe.each(WAYS)("%s", (way) => {
  const write = (tag: string, name: string, value: unknown) => withAttribute(way, tag, name)(value);
  const read = (tag: string, name: string, value: unknown) => only(write(tag, name, value)).attributes[name];

  test.each([
    ["iframe", "src", "about:blank"],
    ["a", "href", "about:blank#top"],
    ["link", "href", "data:,"],
    ["link", "href", "data:;base64,="],
    ["img", "src", "cid:logo@example"],
    ["img", "src", "blob:https://example.com/1"],
    ["img", "src", "data:image/svg+xml,%3Csvg/%3E"],
    ["img", "srcset", "data:image/svg+xml,a 2x"],
    ["audio", "src", "data:audio/wav;base64,AA"],
    ["p", "hx-ws:connect", "wss://example.com/a"],
    ["p", "ws-connect", "ws://example.com/a"],
    ["my-el", "only-when-idle", "go()"],
    ["p", "hx-trigger", "change from:(form input[name='a'])"],
    ["p", "hx-trigger", 'every 2s, input from:closest (li[data-a="b c"], td) delay:0.5s'],
    ["p", "hx-trigger", `keyup from:"form [name='tags[]']"`],
  ])("<%s %s> takes %s", (tag, name, value) => expect(read(tag, name, value)).toBe(value));

  test.each([
    ...["iframe src", "embed src", "object data", "a href", "script src", "use href"].flatMap((place) => [
      [...place.split(" "), "data:image/svg+xml,a"],
      [...place.split(" "), "blob:https://example.com/1"],
    ]),
    ["img", "src", "data:text/html,a"],
    ["a", "href", "about:blank.example"],
    ["a", "href", "wss://example.com"],
    ...[
      "hx-sse:connect",
      "sse-connect",
      "data-sse-connect",
      "hx-multipart:connect",
      "hx-ws:connect",
      "hx-get-inherited",
    ].map((name) => ["p", name, "js:go()"]),
  ])("<%s %s> blocks %s", (tag, name, value) => expect(read(tag, name, value)).toBe(BLOCKED));

  test.each([
    ["hx-multipart:close", "a[go()]"],
    ["include-vals", "a:go()"],
    ["hx-trigger", "click from:(a name:b[c])"],
    ["hx-trigger", "click from:(a, b[c]:not(d))"],
    ["hx-trigger", "click from:(a), b[c]"],
    ["onmessage", "go()"],
  ])("%s refuses %s", (name, value) =>
    expect(failure(() => write("p", name, value)).code).toBe("code-expected"),
  );

  test("a URL is its href, checked like a string", () => {
    expect(read("a", "href", new URL("https://example.com/a b?c&d"))).toBe("https://example.com/a%20b?c&d");
    expect(read("a", "href", new URL("javascript:go()"))).toBe(BLOCKED);
    expect(read("meta", "content", new URL("https://example.com"))).toBe("https://example.com/");
  });

  test("false is HTML's own word where absence would not mean it", () => {
    expect(write("p", "translate", false)).toBe('<p translate="no"></p>');
    expect(write("p", "autocorrect", false)).toBe('<p autocorrect="off"></p>');
    expect(write("p", "translate", undefined)).toBe("<p></p>");
  });

  test("safeUrl trusts an address, which is still escaped", () => {
    expect(write("a", "href", safeUrl('steam:"', "a test"))).toBe('<a href="steam:&quot;"></a>');
  });
});

test("a URL is its href in the tags and the formats too", () => {
  const address = new URL("https://example.com/?a&b");
  expect(String(url`/in?next=${address}`)).toBe("/in?next=https%3A%2F%2Fexample.com%2F%3Fa%26b");
  expect(String(css`a: url(${address})`)).toBe("a: url(https://example.com/?a\\26 b)");
  expect(String(xml`<loc>${address}</loc>`)).toBe("<loc>https://example.com/?a&amp;b</loc>");
});

describe("a scheme in the literal part of html", () => {
  const value = (markup: unknown) => Object.values(only(markup).attributes).at(-1);

  test("is the author's", () => {
    expect(value(html`<a href="steam://run/${7}?q=${"a&b"}"></a>`)).toBe("steam://run/7?q=a%26b");
    expect(value(html`<meta http-equiv="refresh" content="0; url=steam://run/${7}">`)).toBe(
      "0; url=steam://run/7",
    );
    expect(value(html`<img srcset="app:${"a"} 1x, ${"javascript:go()"} 2x">`)).toBe(
      `app:a 1x, ${BLOCKED} 2x`,
    );
  });

  test("unless it runs script, or data has a part in it", () => {
    expect(value(html`<a href="javascript:go(${1})"></a>`)).toBe(BLOCKED);
    expect(value(html`<iframe src="data:text/html,${"a"}"></iframe>`)).toBe(BLOCKED);
    expect(value(html`<p ws-connect="wss://example.com${".example.org"}"></p>`)).toBe(BLOCKED);
    expect(value(html`<a href="java${"script"}:go()"></a>`)).toBe(BLOCKED);
    expect(value(html`<a href="${"java"}script:go()"></a>`)).toBe(BLOCKED);
  });
});

describe("the hatches for code and styles", () => {
  test("keep the nonce", () => {
    const page = [
      <script>{safeJs("a()", "a test")}</script>,
      <style>{safeCss("\ufeffa>b{}", "a test")}</style>,
    ];
    expect(render(page, { nonce: "n" })).toBe('<script nonce="n">a()</script><style nonce="n">a>b{}</style>');
  });

  test("cannot close the element, inside <svg> either", () => {
    forAnyString((text) => {
      const parts = [<script>{safeJs(text, "a test")}</script>, <style>{safeCss(text, "a test")}</style>];
      expect(
        elements(render([parts, <svg>{parts}</svg>, <hr />]))
          .map(({ tag }) => tag)
          .join(),
      ).toBe("script,style,svg,script,style,hr");
    });
  });

  test("keep JSON valid", () => {
    const data = ["</script>", "\\</script>", "<!--"];
    expect(
      JSON.parse(only(<script type="importmap">{safeJs(JSON.stringify(data), "a test")}</script>).text),
    ).toEqual(data);
  });

  test("take a large sheet", () => {
    const sheet = `a{b:url("${"A".repeat(3_000_000)}");c:"<"}`;
    expect(String(safeCss(sheet, "a test"))).toBe(sheet.replace("<", "\\3c "));
  });

  test.each([safeUrl, safeJs, safeCss])("%o asks for a string and a reason", (hatch) => {
    expect(failure(() => hatch("a")).message).toContain("needs a reason");
    expect(failure(() => hatch("a", " ")).message).toContain("needs a reason");
    expect(failure(() => hatch({}, "a test")).message).toContain("takes a string");
  });
});

describe("a hole where a declaration or a rule goes", () => {
  const sheet = "a { color: red }";

  test.each([
    () => <style>{css`${sheet}`}</style>,
    () => <style>{[css`b {}`, css` ${css`${sheet}`} `]}</style>,
    () => <p style={css`${"color: red"}`} />,
    () => css`b { top: 0 } /* then */ ${sheet}`,
    () => css`${sheet} b { top: 0 }`,
    () => css`b { top: 0; ${"color: red"} }`,
    () => html`<style>${css`${sheet}`}</style>`,
  ])("refuses a string in css, and names the way: %s", (make) => {
    expect(failure(make)).toMatchObject({
      code: "css-expected",
      message: expect.stringContaining("safeCss("),
    });
  });

  test("leaves values, selectors and names alone", () => {
    const color = css`${"red"}`;
    expect(
      String(css`${"#a"} b, ${".c"} { ${"top"}: 0; color: ${color}; ${""}${false}${css`left: 0`} }`),
    ).toBe("#a b, .c { top: 0; color: red; left: 0 }");
    expect(String(<p style={{ color }} />)).toBe('<p style="color:red"></p>');
    expect(String(html`<style>a { color: ${color} }</style>`)).toBe("<style>a { color: red }</style>");
  });

  test("takes declarations in a style attribute", () => {
    const style = (value: unknown) => only(html`<p style="top: 0;${value}"></p>`).attributes.style;
    expect(style("color: red; font: 1em 'A;B' !important;")).toBe(
      "top: 0;color: red; font: 1em 'A;B' !important;",
    );
    expect(style("background: url(data:image/png;base64,AA)")).toBe(
      "top: 0;background: url(data:image/png;base64,AA)",
    );
    expect(style({ fontSize: "1em" })).toBe("top: 0;font-size:1em;");
    expect(style("background: url(javascript:go)")).toContain(BLOCKED);
    expect(String(html`<p style=";${"a".repeat(1e7)}">`)).toHaveLength(1e7 + 13);
    expect(style("a: b /* c")).not.toContain("/*");
    expect(only(html`<p style="color: ${"red; top: 0"}"></p>`).attributes.style).not.toContain(";");
  });
});

describe("a conditional comment", () => {
  test("takes holes, each escaped for its position", () => {
    expect(
      String(
        html`<!--[if mso]><v:rect href="${"javascript:a"}" style="width:${9}px"><w:lock/>${"<"}</v:rect><![endif]-->`,
      ),
    ).toBe(`<!--[if mso]><v:rect href="${BLOCKED}" style="width:9px"><w:lock/>&lt;</v:rect><![endif]-->`);
  });

  test("cannot be ended from a hole", async () => {
    forAnyString((text) => {
      const page = html`<!--[if mso]><a title="${text}">${text}${"--"}>${safe(text)}</a><![endif]--><hr>`;
      expect(elements(page).map(({ tag }) => tag)).toEqual(["#comment", "hr"]);
    });
    const inner = html`<!-- a --><!--[if gte mso 9]>${"b"}<![endif]-->`;
    expect(await renderAsync(html`<!--[if mso]>${Promise.resolve(inner)}<![endif]-->`)).toBe(
      "<!--[if mso]><![if gte mso 9]>b<![endif]><![endif]-->",
    );
  });

  test("refuses a hole in its condition, as any other comment does", () => {
    expect(failure(() => html`<!--[if ${"mso"}]>a<![endif]-->`).code).toBe("unsound-hole");
    expect(failure(() => html`<!--[if !mso]><!-- ${"a"} -->`).code).toBe("unsound-hole");
  });
});

test("a script inside <svg> reads as it does outside", () => {
  const code = "if (a<b&&copy) go('</b>')";
  const script = <script nonce="n">{safeJs(code, "a test")}</script>;
  const page = (
    <>
      {script}
      <svg>
        <g>{script}</g>
        <foreignObject>{script}</foreignObject>
      </svg>
    </>
  );
  expect(elements(page).flatMap(({ tag, text }) => (tag === "script" ? [text] : []))).toEqual([
    code,
    code,
    code,
  ]);
  expect(
    String(
      <svg>
        <script>{js`a &lt; b`}</script>
      </svg>,
    ),
  ).toBe("<svg><script>a &lt; b</script></svg>");
});

describe("the stack of a bad child names the template", () => {
  const rows = [[{}]];
  function* generate() {
    yield {};
  }

  test.each([
    function Mapped() {
      return <ul>a{rows.map((row) => row.map((cell) => [[cell]]))}</ul>;
    },
    function Looped() {
      return <>a{each(rows, (row) => each(row, (cell) => [cell]))}</>;
    },
    function Built() {
      return h("ul", null, "a", [rows]);
    },
    function Tagged() {
      return html`<ul>${[rows]}</ul>`;
    },
    function Generated() {
      return <ul>a{each(generate(), (item) => item)}</ul>;
    },
    function Awaited() {
      return <ul>a{rows.map(async (row) => row)}</ul>;
    },
    function Promised() {
      return <ul>{each(Promise.resolve(rows), (row) => row)}</ul>;
    },
  ])("%o", async (Template) => {
    const error = await (async () => renderAsync(Template()))().catch((thrown) => thrown);
    expect(error.code).toBe("invalid-child");
    expect(error.stack).toMatch(new RegExp(`^LintelError: .*Cannot render[^]* at ${Template.name} `));
  });
});

describe("nested components", () => {
  const Even = ({ n }) => <i>{n > 1 && <Odd n={n - 1} />}</i>;
  const Odd = ({ n }) => (
    <b>
      <Even n={n - 1} />
    </b>
  );

  test("render within the limit, and are a clear error past it", () => {
    for (const n of [3001, 100_001]) {
      expect(failure(() => <Even n={n} />)).toMatchObject({
        code: "too-deep",
        message: expect.stringContaining("2000"),
      });
    }
    expect(String(<Even n={1001} />)).toHaveLength(7 * 1001);
  });

  test("are a clear error if the stack ends first, and are not blamed for another function's recursion", () => {
    const through = (calls: number, make: () => unknown) =>
      calls === 0 ? make() : [through(calls - 1, make)][0];
    const Heavy = () => through(20, () => <Heavy />);
    expect(failure(() => <Heavy />).code).toBe("too-deep");
    const Endless = () => through(-1, String);
    expect(() => <Endless />).toThrow(RangeError);
  });
});
