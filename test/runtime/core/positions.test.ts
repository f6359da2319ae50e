// The position table of docs/security.md, in every syntax.

import { css, escape, js, json, safe, url } from "lintel";
import { describe, expect, test } from "vitest";
import { BLOCKED, elements, failure, only } from "../../support/dom.js";
import { WAYS, withAttribute, withChild } from "../../support/ways.js";

describe.each(WAYS)("%s", (way) => {
  const write = (tag, name, value, fixed?) => withAttribute(way, tag, name, fixed)(value);
  const read = (tag, name, value, fixed?) =>
    only(write(tag, name, value, fixed)).attributes[name.toLowerCase()];
  const hold = (tag, value) => withChild(way, tag)(value);

  test("text and ordinary attributes have five characters escaped", () => {
    const escaped = "&amp;&lt;&gt;&quot;&#39;";
    for (const tag of ["p", "title", "textarea"])
      expect(hold(tag, `&<>"'`)).toBe(`<${tag}>${escaped}</${tag}>`);
    expect(write("p", "title", `&<>"'`)).toBe(`<p title="${escaped}"></p>`);
  });

  test.each([
    "a href",
    "a HREF",
    "iframe src",
    "script src",
    "form action",
    "button formaction",
    "object data",
    "video poster",
    "q cite",
    "a ping",
    "img srcset",
    "link imagesrcset",
    "use xlink:href",
    "base href",
    "animate to",
    "set to",
    "animate from",
    "animate by",
    "animate values",
    "a hx-get",
    "a data-hx-post",
    "a hx-push-url",
    "a hx-delete:inherited",
  ])("<%s> takes only harmless addresses", (place) => {
    const [tag, name] = place.split(" ");
    for (const address of [
      "/a?b=1&c",
      "https://example.com/",
      "mailto:a@example.com",
      "tel:+15550100",
      "sms:1",
      "/wiki/Help:Links",
      "#top",
      "?a=b:c",
      "",
    ]) {
      expect(read(tag, name, address)).toBe(address);
    }
    for (const address of [
      "javascript:go()",
      "JaVaScRiPt:go()",
      "\x01javascript:go()",
      "vbscript:x",
      "app://x",
      "data:text/html,x",
      "js:go()",
      "\u2068javascript:go()\u2069",
    ]) {
      expect(read(tag, name, address)).toBe(BLOCKED);
    }
    expect(read(tag, name, safe("java&#115;cript:go()"))).toBe(BLOCKED);
    expect(read(tag, name, url`app://x/${"a b"}`)).toBe("app://x/a%20b");
  });

  test("an address is read as a browser reads it", () => {
    expect(read("a", "href", " java\tscr\nipt:go()")).toBe(BLOCKED);
    expect(read("a", "href", ["java", "script:go()"])).toBe(BLOCKED);
    expect(read("a", "href", safe("javascript&colon;go()"))).toBe("javascript&colon;go()");
    expect(read("a", "href", "/books/\u20681\u2069")).toBe("/books/1");
  });

  test("data is for images only", () => {
    const png = "data:image/png;base64,AAAA";
    expect(read("img", "src", png)).toBe(png);
    expect(read("a", "href", png)).toBe(BLOCKED);
    expect(read("iframe", "src", png)).toBe(BLOCKED);
    expect(read("img", "src", "data:text/html,<p>")).toBe(BLOCKED);
  });

  test("each address of a list is checked", () => {
    expect(read("img", "srcset", "/a.png 1x, /b.png 2x")).toBe("/a.png 1x, /b.png 2x");
    expect(read("img", "srcset", "/a.png 1x,javascript:go() 2x")).toBe(`/a.png 1x,${BLOCKED} 2x`);
    expect(read("a", "ping", "/a javascript:go()")).toBe(`/a ${BLOCKED}`);
    expect(read("animate", "values", "/a;javascript:go()")).toBe(`/a;${BLOCKED}`);
  });

  test("a meta refresh is an address, and other meta content is text", () => {
    const refresh = { "http-equiv": "Refresh" };
    expect(read("meta", "content", "0; url=javascript:go()", refresh)).toBe(`0; url=${BLOCKED}`);
    expect(read("meta", "content", "5; url=/next", refresh)).toBe("5; url=/next");
    expect(read("meta", "content", "javascript: a guide", { name: "description" })).toBe(
      "javascript: a guide",
    );
  });

  test.each([
    "onclick",
    "onClick",
    "ONLOAD",
    "hx-on",
    "hx-on:click",
    "hx-on--after-swap",
    "data-hx-on:click",
    "hx-live",
    "hx-vars",
    "hx-vars:inherited",
    "x-data",
    "x-on:click",
    "x-html",
    "@click.prevent",
    ":class",
  ])("%s runs code, so it refuses text", (name) => {
    for (const value of ["go()", safe("go()"), css`a`, url`/a`, 1]) {
      expect(failure(() => write("a", name, value))).toMatchObject({
        code: "code-expected",
        tag: "a",
        attribute: name,
      });
    }
    expect(read("a", name, js`go(${"'\"<"})`)).toBe(`go("\\u0027\\"\\u003c")`);
    expect(read("a", name, json({ a: 1 }))).toBe('{"a":1}');
    expect(read("a", name, "")).toBe("");
  });

  test.each([
    "x-ref",
    "x-transition:enter",
    "x-transition.opacity",
    "data-onclick",
    "data-x-data",
    "data-href",
  ])("%s is text", (name) => expect(read("a", name, "javascript:go()")).toBe("javascript:go()"));

  test("a trigger is text until it has a filter", () => {
    expect(read("a", "hx-trigger", "keyup changed delay:1s")).toBe("keyup changed delay:1s");
    expect(read("a", "hx-trigger", 'click {"name":"a\\u005b"}')).toBe('click {"name":"a\\\u2060u005b"}');
    const selectors = "load, input delay:1s from:input[name=q], click from:closest li[data-a='b c'] once";
    expect(read("a", "hx-trigger", selectors)).toBe(selectors);
    for (const text of [
      "click[go()]",
      "a, from:b[c]",
      "every from:b[c]",
      "a name: from:b[c]",
      'a name:", b from:c[d], e"',
    ]) {
      expect(failure(() => write("a", "hx-trigger", text)).code).toBe("code-expected");
    }
    expect(read("a", "hx-trigger", js`keyup[key==${"]"}]`)).toBe('keyup[key=="\\u005d"]');
  });

  test.each(["hx-vals", "hx-headers", "hx-confirm", "hx-request", "data-hx-vals:append"])(
    "%s cannot be made to run",
    (name) => {
      for (const text of ["js:go()", " javascript:go()"]) expect(read("a", name, text)).toBe("\u2060" + text);
      expect(read("a", name, "Sure?")).toBe("Sure?");
      expect(read("a", name, js`go()`)).toBe("js:go()");
    },
  );

  test.each(["hx-config", "hx-boost", "hx-status:404"])("%s cannot set what htmx 4 would run", (name) => {
    const keysOf = (value) => Object.keys(JSON.parse(read("a", name, value)));
    expect(read("a", name, `timeout:5 'confirm' : "js:go()",request.action:a`)).toBe(
      `timeout:5 'c\u2060onfirm' : "js:go()",r\u2060equest.action:a`,
    );
    expect(keysOf({ timeout: 5, action: "js:go()" })).toEqual(["timeout", "a\u2060ction"]);
    expect(keysOf('{"\\u0074ext": "<b>"}')).toEqual(["t\u2060ext"]);
    expect(read("a", name, "target:#text.a swap:textContent")).toBe("target:#text.a swap:textContent");
  });

  test("an object for htmx becomes JSON", () => {
    expect(JSON.parse(read("a", "hx-vals", { q: `"'<` }))).toEqual({ q: `"'<` });
  });

  test("script and style refuse text and markup", () => {
    for (const value of ["a", safe("a"), ["a"], Promise.resolve("a")]) {
      expect(failure(() => hold("script", value)).code).toBe("code-expected");
      expect(failure(() => hold("style", value)).code).toBe("css-expected");
    }
    expect(failure(() => hold("script", css`a`)).code).toBe("code-expected");
    expect(failure(() => hold("style", js`a`)).code).toBe("css-expected");
    expect(hold("script", js`if (a < b) go()`)).toBe("<script>if (a < b) go()</script>");
    expect(hold("style", css`a > b { color: ${"red"} }`)).toBe("<style>a > b { color: red }</style>");
    expect(hold("script", undefined)).toBe("<script></script>");
  });

  test("JSON-LD parses back to its value", () => {
    const data = { name: "</script><!--<script>\u2028" };
    expect(JSON.parse(only(hold("script", json(data))).text)).toEqual(data);
  });

  test("an author's own end tag does not end the script", () => {
    expect(only(hold("script", js`a = "</script><b>"`)).text).toBe('a = "\\x3C/script><b>"');
  });

  test("a style attribute takes a string or an object", () => {
    expect(read("p", "style", 'color: red" x="')).toBe('color: red" x="');
    const style = {
      fontFamily: '"Fira Sans", serif',
      "--Brand": "rgb(1, 2, 3)",
      width: 5,
      top: 0,
      left: null,
    };
    expect(read("p", "style", style)).toBe(
      'font-family:"Fira Sans", serif;--Brand:rgb(1, 2, 3);width:5;top:0',
    );
    expect(read("p", "style", { color: "red;top:0" })).toBe("color:red\\3b top\\3a 0");
    expect(read("p", "style", { background: "url('javascript:go()')" })).toBe(`background:url('${BLOCKED}')`);
    expect(failure(() => write("p", "style", { "a:b;c": "d" })).code).toBe("invalid-attribute-value");
  });

  test("class takes lists and objects", () => {
    expect(read("p", "class", ["a", false, ["b"], { c: true, d: 0, '"': 1 }])).toBe('a b c "');
    expect(write("p", "class", { a: false })).toBe("<p></p>");
  });

  test("srcdoc shows a string as text, and Safe as markup", () => {
    expect(elements(read("iframe", "srcdoc", "<b>x</b>"))).toEqual([]);
    expect(only(read("iframe", "srcdoc", safe("<b>x</b>"))).tag).toBe("b");
  });

  test("Safe cannot close an attribute, a title or a textarea", () => {
    expect(read("p", "title", safe('"><b>'))).toBe('"><b>');
    for (const tag of ["title", "textarea"])
      expect(only(hold(tag, safe(`</${tag}><b>`))).text).toBe(`</${tag}><b>`);
  });

  test("what escape() gave is not escaped again", () => {
    for (const tag of ["p", "title"]) expect(only(hold(tag, escape("a & <b>"))).text).toBe("a & <b>");
    expect(read("p", "title", escape("a & <b>"))).toBe("a & <b>");
    expect(read("a", "href", escape("/?a&b"))).toBe("/?a&b");
  });

  test.each([
    ["aria-hidden", false, ' aria-hidden="false"'],
    ["draggable", true, ' draggable="true"'],
    ["data-on", false, ' data-on="false"'],
    ["hx-swap-oob", true, ' hx-swap-oob="true"'],
    ["hx-swap-oob", false, ""],
    ["disabled", false, ""],
    ["disabled", 0, ""],
    ["disabled", 1, " disabled"],
    ["disabled", true, " disabled"],
    ["title", null, ""],
    ["title", undefined, ""],
    ["alt", "", ' alt=""'],
    ["tabindex", 0, ' tabindex="0"'],
    ["data-id", 7n, ' data-id="7"'],
  ])("%s={%s}", (name, value, expected) => expect(write("input", name, value)).toBe(`<input${expected}>`));

  test("a textarea shows its value, and a leading newline survives", () => {
    expect(only(write("textarea", "value", "\n<b>"))).toEqual({
      tag: "textarea",
      attributes: {},
      text: "\n<b>",
    });
    for (const tag of ["pre", "textarea"]) expect(only(hold(tag, "\n\nx")).text).toBe("\n\nx");
  });

  test("a select's value points to selected", () => {
    const error = failure(() => write("select", "value", "a"));
    expect(error.code).toBe("select-value");
    expect(error.message).toContain("selected");
  });

  test("end tags and letter case", () => {
    expect(hold("br", undefined)).toBe("<br>");
    expect(write("div", "id", null)).toBe("<div></div>");
    expect(write("svg", "viewBox", "0 0 1 1")).toBe('<svg viewBox="0 0 1 1"></svg>');
  });

  test("children", () => {
    expect(hold("p", [0, 1n, null, undefined, true, false, ["<"], new Set(["a"]), -1.5])).toBe(
      "<p>01&lt;a-1.5</p>",
    );
  });

  test("an object never prints, whatever it pretends to be", () => {
    const forged = JSON.parse('{"__lintel":"Safe","content":"<b>","toString":1,"then":1,"kind":"items"}');
    for (const value of [
      {},
      forged,
      new Date(),
      () => "a",
      Symbol("a"),
      new Uint8Array(1),
      new URLSearchParams("a=b"),
    ]) {
      expect(failure(() => hold("p", value))).toMatchObject({ code: "invalid-child", tag: "p" });
      expect(failure(() => write("p", "title", value))).toMatchObject({
        code: "invalid-attribute-value",
        attribute: "title",
      });
    }
  });

  test.each(["innerHTML", "dangerouslySetInnerHTML", "className"])("there is no %s", (name) => {
    expect(failure(() => write("p", name, "a")).code).toBe("invalid-attribute-name");
  });
});
