import {
  block,
  boundary,
  each,
  html,
  layout,
  match,
  render,
  renderAsync,
  renderStream,
  safe,
  when,
} from "lintel";
import { defineFormat, text, whitespace, xml } from "lintel/formats";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { chunksOf } from "../../support/async.js";
import { failure } from "../../support/dom.js";
import { forAnyString } from "../../support/hostile.js";

/** Throws unless `document` is well-formed. */
function parseXml(document) {
  const found = { tags: [], text: "" };
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => found.tags.push([name, { ...attributes }]));
  for (const event of ["text", "cdata"]) parser.on(event, (value) => (found.text += value));
  parser.write(String(document)).close();
  return found;
}

const csv = defineFormat({
  name: "csv",
  contentType: "text/csv",
  escape: (field) => `"${field.replaceAll('"', '""')}"`,
});

test("text escapes nothing", () => {
  expect(render(text`${"<&"} ${0}${null}${false}${["a", 1n]} ${(<br />)}`)).toBe("<& 0a1 <br>");
});

describe("xml", () => {
  test("any string reads back from text, an attribute and CDATA", () => {
    forAnyString((value) => {
      // eslint-disable-next-line no-control-regex
      const expected = value.replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
      expect(parseXml(xml`<a b="${value}" c='${value}'>${value}<![CDATA[]${value}${value}>]]></a>`)).toEqual({
        tags: [["a", { b: expected, c: expected }]],
        text: `${expected}]${expected}${expected}>`,
      });
    }, 1000);
  });

  test("characters that XML forbids are replaced, and others kept", () => {
    expect(parseXml(xml`<a>${"\0\x1b\uffff\ud800😀\t"}</a>`).text).toBe("\ufffd\ufffd\ufffd\ufffd😀\t");
  });

  test("link keeps its text, and HTML is written as text", () => {
    const feed = xml`<?xml version="1.0"?><item><link>${"/a?b&c"}</link><description>${(<p>{"<"}</p>)}</description></item>`;
    expect(parseXml(feed)).toEqual({
      tags: [
        ["item", {}],
        ["link", {}],
        ["description", {}],
      ],
      text: "/a?b&c<p>&lt;</p>",
    });
  });

  test("its own output cannot close an attribute or CDATA", () => {
    const inner = xml`<b c="]]>"/>`;
    expect(parseXml(xml`<a d="${inner}"><![CDATA[${inner}]]></a>`)).toEqual({
      tags: [["a", { d: String(inner) }]],
      text: String(inner),
    });
  });

  test.each([
    () => xml`<${"a"}/>`,
    () => xml`<a b=${"c"}/>`,
    () => xml`<a ${"b"}/>`,
    () => xml`<!-- ${"a"} -->`,
  ])("refuses a hole that cannot be escaped %#", (make) => expect(failure(make).code).toBe("unsound-hole"));

  test.each([() => xml`<a b="${1}`, () => xml`<![CDATA[${1}`, () => xml`<!-- a >`])(
    "refuses an open end %#",
    (make) => expect(failure(make).code).toBe("unfinished-template"),
  );
});

test("trust is per format", () => {
  expect(
    render(
      <p title={text`"`}>
        {text`<b>`}
        {xml`<a/>`}
      </p>,
    ),
  ).toBe('<p title="&quot;">&lt;b&gt;&lt;a/&gt;</p>');
  expect(render(xml`${text`<`}${safe("<")}${xml`<a/>`}${xml.safe("<b/>")}`)).toBe("&lt;&lt;<a/><b/>");
  expect(failure(() => <script>{text`a()`}</script>).code).toBe("code-expected");
  const impostor = defineFormat({ name: "xml", contentType: "text/xml", escape: (value) => value });
  expect(render(xml`${impostor`${"<"}`}`)).toBe("&lt;");
});

test("an escaper is given each value whole, late ones too", async () => {
  expect(await renderAsync(csv`${'a"'},${1},${text`b${Promise.resolve(",c")}`},${csv`d`}`)).toBe(
    '"a""","1","b,c",d',
  );
});

test("control helpers, layouts, boundaries and streams work in any format", async () => {
  const Feed = layout(
    { title: block("A & B"), items: block() },
    (_, blocks) => xml`<f t="${blocks.title()}">${blocks.items()}</f>`,
  );
  async function* names() {
    yield* ["<", "\0"];
  }
  const Page = Feed.extend({
    items: () => [
      each(
        names(),
        (name, loop) => xml`<i>${when(loop.first, () => "&")}${match(name, { _: () => name })}</i>`,
      ),
      boundary(() => Promise.resolve(xml`<ok/>`), ""),
      boundary(() => Promise.reject(new Error("boom")), [xml`<failed/>`, "\0"]),
    ],
  });
  expect((await chunksOf(renderStream(Promise.resolve(Page())))).join("")).toBe(
    '<f t="A &amp; B"><i>&amp;&lt;</i><i>\ufffd</i><ok/><failed/>\ufffd</f>',
  );
});

test("a boundary around a whole document keeps its format", async () => {
  const feed = (item) => boundary(() => xml`<a>${item}</a>`, [xml`<failed/>`, "<"]);
  expect([feed("b").format, render(feed("b"))]).toEqual(["xml", "<a>b</a>"]);
  expect(await renderAsync(feed(Promise.reject(new Error("boom"))))).toBe("<failed/>&lt;");
  expect(render(boundary(() => xml`${{}}`, xml`<failed/>`))).toBe("<failed/>");
});

test("mistakes are errors", () => {
  expect(failure(() => text`${{}}`).code).toBe("invalid-child");
  expect(failure(() => xml(["<a/>"])).code).toBe("not-a-template");
  const good = { name: "a", contentType: "text/a", escape: String };
  for (const work of [
    () => defineFormat(),
    () => defineFormat({ ...good, escape: undefined }),
    () => defineFormat({ ...good, contentType: "text/a\r\nX: b" }),
    () => defineFormat({ ...good, escape: () => {} })`${1}`,
    () => whitespace(html, "constructor"),
    () => whitespace(String.raw, "dedent"),
  ]) {
    expect(failure(work).code).toBe("invalid-argument");
  }
});

describe("whitespace", () => {
  const page = (tag) => tag`
    <ul  class="a  b"
        id=c>
      <li>one
        two  <b>${" x\n "}</b>
        ${"y"}
      </li>
    </ul>
  `;

  test.each([
    ["preserve", String(page(html))],
    ["minimise", '\n<ul class="a  b" id=c>\n<li>one\ntwo <b> x\n </b>\ny\n</li>\n</ul>\n'],
    ["suppress", '<ul class="a  b" id=c><li>one two  <b> x\n </b>y</li></ul>'],
    ["dedent", '<ul  class="a  b"\n    id=c>\n  <li>one\n    two  <b> x\n </b>\n    y\n  </li>\n</ul>'],
  ])("%s", (mode, expected) => {
    for (const tag of [html, xml]) expect(render(page(whitespace(tag, mode)))).toBe(expected);
  });

  test.each(["minimise", "suppress", "dedent"])("%s leaves pre, textarea and scripts alone", (mode) => {
    const result = render(whitespace(html, mode)`
      <pre>\n      a  <b>\n ${"b"}</b></pre><textarea>\n      c</textarea><script>// d\n      e()</script>`);
    expect(result).toContain(
      "<pre>\n      a  <b>\n b</b></pre><textarea>\n      c</textarea><script>// d\n      e()</script>",
    );
  });

  test("dedent keeps a letter's empty lines, and its output is still of its format", () => {
    const letter = whitespace(text, "dedent")`
      Dear ${"<Ada>"},

        Thanks.

    `;
    expect(render(letter)).toBe("Dear <Ada>,\n\n  Thanks.\n");
    expect(render(xml`${whitespace(xml, "suppress")`<a/>`}`)).toBe("<a/>");
    expect(render(whitespace(html, "suppress")`<a href=${"javascript:a"}>`)).toContain("blocked");
  });
});
