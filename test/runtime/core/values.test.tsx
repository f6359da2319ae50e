import { runInNewContext } from "node:vm";
import { css, doctype, escape, html, HtmlSafe, isSafe, js, json, MaybeSafe, render, safe, url } from "lintel";
import { describe, expect, test } from "vitest";
import { BLOCKED, failure } from "../../support/dom.js";

describe("Safe", () => {
  test("safe trusts, escape escapes once", () => {
    expect(
      render(
        <p>
          {safe("<b>")}
          {escape(escape("<&"))}
        </p>,
      ),
    ).toBe("<p><b>&lt;&amp;</p>");
    expect(String(escape(`&<>"'`))).toBe("&amp;&lt;&gt;&quot;&#39;");
  });

  test("nothing that went through JSON passes for it", () => {
    expect(isSafe(<b />)).toBe(true);
    for (const value of [JSON.parse(JSON.stringify(<b />)), structuredClone(<b />), "<b>", null, js`a`]) {
      expect(isSafe(value)).toBe(false);
    }
  });

  test("safe refuses what is not a string", () => {
    for (const value of [undefined, ["<b>"], {}])
      expect(failure(() => safe(value)).code).toBe("invalid-argument");
  });

  test("MaybeSafe decides per call", () => {
    expect(render([MaybeSafe.safe("<br>"), MaybeSafe.needsEscaping("<br>")])).toBe("<br>&lt;br&gt;");
  });

  test("a class declares its own markup, and a string from it is still escaped", () => {
    class Tagged {
      constructor(private content) {}
      [HtmlSafe]() {
        return this.content;
      }
    }
    expect(
      render(
        <p>
          {new Tagged(<b>€5</b>)}
          {new Tagged("<")}
        </p>,
      ),
    ).toBe("<p><b>€5</b>&lt;</p>");
  });

  test("doctype, and a plain string at the top", () => {
    expect(render([doctype, "<"])).toBe("<!doctype html>&lt;");
  });
});

describe("js", () => {
  test.each([
    [() => js`a = ${{ b: [1, "c"] }}`, 'a = {"b":[1,"c"]}'],
    [() => js`${js`a()`}; ${undefined}`, "a(); null"],
    [() => js`() => ${{ a: 1 }}`, '() => ({"a":1})'],
    [() => js`1-${-1}`, "1-(-1)"],
    [() => js`a / ${2} / b`, "a / (2) / b"],
    [() => js`/\d"/.test(${"a"})`, '/\\d"/.test("a")'],
    [() => js`\`a\${${"b"}}\``, '`a${"b"}`'],
    [() => js`a() // note`, "a() // note\n"],
  ])("writes %#", (make, expected) => expect(String(make())).toBe(expected));

  test.each([
    () => js`"${1}"`,
    () => js`'a\'${1}'`,
    () => js`\`${1}\``,
    () => js`// ${1}`,
    () => js`/* ${1} */`,
    () => js`a = /[/]${1}/`,
    () => js`if (a) /${1}/.test(b)`,
    () => js`{} /${1}/`,
    () => js`<!-- ${1}`,
  ])("refuses a hole where no value can stand %#", (make) => expect(failure(make).code).toBe("unsound-hole"));

  test("refuses code that ends inside a string", () => {
    expect(failure(() => js`a = "b`).code).toBe("unfinished-template");
  });

  test("__proto__ in data stays a key", () => {
    expect(runInNewContext(String(js`Object.keys(${JSON.parse('{"__proto__":{"a":1}}')})[0]`))).toBe(
      "__proto__",
    );
  });
});

describe("css", () => {
  test.each([
    "1px solid #fff",
    "calc(100% - 2 * var(--a))",
    "rgb(0 0 0 / 50%)",
    "'A B', serif",
    "url(/a.png)",
  ])("keeps the value %s", (value) => expect(String(css`a: ${value}`)).toBe(`a: ${value}`));

  test("splices css and joins a unit", () => {
    expect(String(css`a { ${css`top: ${1}px`} }`)).toBe("a { top: 1px }");
  });

  test.each([() => css`/* ${"a"} */`, () => css`@import "${"a"}";`])("refuses %#", (make) =>
    expect(failure(make).code).toBe("unsound-hole"),
  );
});

describe("url", () => {
  test.each([
    [() => url`/a/${"b/c?d"}?e=${"f&g"}#${1}`, "/a/b%2Fc%3Fd?e=f%26g#1"],
    [() => url`${url`https://example.com/${"a"}`}/b?next=${url`/c`}`, "https://example.com/a/b?next=%2Fc"],
    [() => url`/s?${new URLSearchParams({ a: "1&", b: "2" })}`, "/s?a=1%26&b=2"],
    [() => url`/a/${".."}/b`, BLOCKED],
    [() => url`/a/.${"."}`, BLOCKED],
    [() => url`/${""}/example.com`, BLOCKED],
    [() => url`${"javascript"}:go()`, BLOCKED],
    [() => url`../${"a"}`, "../a"],
    [() => url`/${"\ud800"}`, "/%EF%BF%BD"],
  ])("writes %#", (make, expected) => expect(String(make())).toBe(expected));

  test.each([
    () => url`javascript:go(${1})`,
    () => url` DATA:text/html,${1}`,
    () => url`https://example.com${1}`,
  ])("refuses %#", (make) => expect(failure(make).code).toBe("unsound-hole"));
});

describe("json", () => {
  test("is valid JSON with nothing that HTML reacts to", () => {
    const value = { "<": ["&'>\u2028\u2029", 1, null] };
    const text = String(json(value, { indent: 2 }));
    expect(JSON.parse(text)).toEqual(value);
    expect(text).toMatch(/^\{\n {2}"[^<>&'\u2028\u2029]*$/);
  });

  test("refuses what it would lose", () => {
    const cycle = {};
    cycle.self = cycle;
    for (const value of [1n, { a: new Map() }, cycle, () => 1])
      expect(failure(() => json(value)).code).toBe("invalid-json");
  });
});

test.each([html, js, css, url])("a tag refuses a made-up array %#", (tag) => {
  const frozen = Object.freeze(Object.assign(["<b>"], { raw: Object.freeze(["<b>"]) }));
  for (const strings of ["<b>", ["<b>"], frozen, JSON.parse('{"0":"<b>","length":1,"raw":["<b>"]}')]) {
    expect(failure(() => tag(strings)).code).toBe("not-a-template");
  }
});
