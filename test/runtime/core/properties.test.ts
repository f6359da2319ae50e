// For any string, in any position that takes text: no throw, the same tree, and the text reads back.

import { runInNewContext } from "node:vm";
import { css, h, html, js, json, url } from "lintel";
import { describe, expect, test } from "vitest";
import { asParsed, BLOCKED, elements, only } from "../../support/dom.js";
import { forAnyString } from "../../support/hostile.js";
import { WAYS, withAttribute, withChild } from "../../support/ways.js";

const BASE = "https://site.invalid/here/";

function expectHarmless(address: string): void {
  if (!URL.canParse(address, BASE)) return;
  expect(["http:", "https:", "mailto:", "tel:", "sms:", "about:"]).toContain(new URL(address, BASE).protocol);
}

/** The punctuation of a style sheet that gives it structure, with escapes, strings and addresses taken out. */
function structureOf(sheet: string): string {
  const inert = /\\[^]|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|url\((?:[^)"'\\]|\\[^])*\)/gi;
  return (
    sheet
      .replace(inert, "")
      .match(/[{};"'@]|\/\*/g)
      ?.join("") ?? ""
  );
}

describe.each(WAYS)("%s", (way) => {
  test.each(["p", "pre", "title", "textarea", "option", "my-card"])("text in <%s>", (tag) => {
    const write = withChild(way, tag);
    const nul = tag === "title" || tag === "textarea" ? "\ufffd" : "";
    forAnyString((text) =>
      expect(only(write(text))).toEqual({ tag, attributes: {}, text: asParsed(text, nul) }),
    );
  });

  test.each(["title", "class", "style", "data-x", "aria-label", "x-ref"])("text in %s", (name) => {
    const write = withAttribute(way, "p", name);
    forAnyString((text) => expect(only(write(text)).attributes).toEqual({ [name]: asParsed(text) }));
  });

  test.each(["a href", "img src", "form action", "a hx-get"])("an address in <%s>", (place) => {
    const [tag, name] = place.split(" ");
    const write = withAttribute(way, tag, name);
    forAnyString((text) => {
      const { attributes } = only(write(text));
      expect([{ [name]: asParsed(text) }, { [name]: BLOCKED }]).toContainEqual(attributes);
      expectHarmless(attributes[name]);
    });
  });

  test.each(["hx-vals", "hx-confirm"])("text in %s", (name) => {
    const write = withAttribute(way, "p", name);
    forAnyString((text) => {
      const value = only(write(text)).attributes[name];
      expect(value.replace(/^\u2060/, "")).toBe(asParsed(text));
      expect(value.trim()).not.toMatch(/^(js|javascript):/);
    });
  });

  test("text in srcdoc", () => {
    const write = withAttribute(way, "iframe", "srcdoc");
    forAnyString((text) =>
      expect(only(`<p>${only(write(text)).attributes.srcdoc}</p>`).text).toBe(asParsed(text)),
    );
  });

  test("data in a script and in a handler", () => {
    const script = withChild(way, "script");
    const handler = withAttribute(way, "p", "onclick");
    forAnyString((text) => {
      expect(runInNewContext(only(script(js`[${text}][0]`)).text)).toBe(text);
      expect(JSON.parse(only(handler(json(text))).attributes.onclick)).toBe(text);
    }, 40);
  });

  test("a value in a style object", () => {
    const write = withAttribute(way, "p", "style");
    forAnyString((text) => {
      const { style } = only(write({ top: 0, color: "a " + text, left: 0 })).attributes;
      expect(structureOf(style)).toBe(";;");
    });
  });
});

test("holes in css keep the sheet's structure, inside <svg> too", () => {
  forAnyString((text) => {
    const sheet = css`a { color: ${text}${text}; content: "${text}"; background: url(${text}) url("/a/${text}") }`;
    expect(structureOf(String(sheet))).toBe("{;;}");
    const parsed = elements(h("svg", null, h("style", null, sheet)));
    expect(parsed.map(({ tag }) => tag)).toEqual(["svg", "style"]);
    expect(parsed[1].text).toBe(asParsed(String(sheet)));
  }, 1500);
});

test("holes in url stay one segment and one query value", () => {
  forAnyString((text) => {
    const address = String(url`/a/${text}/b?q=${text}&r=1`);
    if (text === "." || text === "..") return expect(address).toBe(BLOCKED);
    const { pathname, searchParams, origin } = new URL(address, BASE);
    expect(origin).toBe("https://site.invalid");
    expect(pathname.split("/").map(decodeURIComponent)).toEqual(["", "a", text, "b"]);
    expect(Object.fromEntries(searchParams)).toEqual({ q: text, r: "1" });
  }, 1000);
});

test("holes that share an html attribute cannot conspire", () => {
  forAnyString((text) => {
    const [start, end] = [text.slice(0, text.length >> 1), text.slice(text.length >> 1)].map((half) =>
      half.toWellFormed(),
    );
    const { attributes } = only(
      html`<a href="${start}${end}" title='a ${start}${end}' id=${text} hx-get="/s?q=${text}" style="top: ${text}; left: 0" hx-vals='{"a": "${text}", "b": ${text}}'></a>`,
    );
    expect(Object.keys(attributes)).toEqual(["href", "title", "id", "hx-get", "style", "hx-vals"]);
    expectHarmless(attributes.href);
    expect(attributes.title).toBe(asParsed(`a ${start}${end}`));
    expect(attributes.id).toBe(asParsed(text));
    expect(new URL(attributes["hx-get"], BASE).searchParams.get("q")).toBe(text);
    expect(structureOf(attributes.style)).toBe(";");
    expect(JSON.parse(attributes["hx-vals"])).toEqual({ a: text, b: text });
  }, 1500);
});
