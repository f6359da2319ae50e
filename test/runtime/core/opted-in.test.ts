import { configure, h, html, hyperscript, js, json, safe } from "lintel";
import { describe, expect, test } from "vitest";
import { BLOCKED, failure, only } from "../../support/dom.js";
import { forAnyString } from "../../support/hostile.js";
import { WAYS, withAttribute } from "../../support/ways.js";

configure({
  libraries: ["datastar", "hyperscript", "petite-vue", "unpoly"],
  codeAttributes: ["data-run", "My-On-*"],
  schemes: ["webcal"],
});

// The compiled way has no sight of these settings.
describe.each(WAYS)("%s", (way) => {
  const write = (name: string, value: unknown, tag = "p") => withAttribute(way, tag, name)(value);
  const read = (name: string, value: unknown, tag = "p") =>
    only(write(name, value, tag)).attributes[name.toLowerCase()];

  test.each(["data-text", "data-on:click", "DATA-SHOW", "v-if", "up-on-loaded", "data-run", "my-on-open"])(
    "%s takes code, and refuses text",
    (name) => {
      expect(read(name, js`go(${"a"})`)).toBe('go("a")');
      for (const text of ["go()", safe("go()"), hyperscript`go()`]) {
        expect(failure(() => write(name, text)).code).toBe("code-expected");
      }
    },
  );

  test("_ takes _hyperscript, and nothing that was read as another language", () => {
    expect(read("_", hyperscript`put ${"<'"} into #a's value`)).toBe(
      String.raw`put "\x3c\x27" into #a's value`,
    );
    for (const text of ["log 1", js`log 1`])
      expect(failure(() => write("_", text)).message).toContain("hyperscript`…`");
  });

  test("Datastar's names stand bare, and its expressions take booleans and numbers", () => {
    expect(write("data-bind-x", true)).toBe("<p data-bind-x></p>");
    expect(write("data-ignore", false)).toBe("<p></p>");
    expect(write("data-bind", "a<")).toBe('<p data-bind="a&lt;"></p>');
    expect([true, false, 0].map((value) => read("data-signals:a", value))).toEqual(["true", "false", "0"]);
    expect(write("data-open", true)).toBe('<p data-open="true"></p>');
  });

  test("data has nothing that Datastar would rewrite, and the author's code keeps it all", () => {
    forAnyString((text) => {
      const code = read("data-text", js`$a; @get(${js`${{ [text]: "$5" + text }}`})`);
      const [, data] = /^\$a; @get\((.*)\)$/s.exec(code);
      expect(data).not.toMatch(/[$@;/`]|\\["\\]/);
      expect(JSON.parse(data)).toEqual({ [text]: "$5" + text });
    }, 40);
    expect(read("data-signals", json({ a: "$5" }))).toBe(String.raw`{"a":"\u00245"}`);
    expect(read("onclick", js`go(${"$5"})`)).toBe('go("$5")');
  });

  test("Unpoly's markup shows a string as text, and its addresses are checked", () => {
    expect(read("up-content", "<b>")).toBe("&lt;b&gt;");
    expect(read("up-content", h("b"))).toBe("<b></b>");
    expect(read("up-href", "javascript:go()")).toBe(BLOCKED);
  });

  test("Unpoly's target, from which it may build an element, describes none that runs", () => {
    for (const target of [
      "#a, .script:after",
      'form[action="/a"] [name=b]',
      "li:not(.a) script-box[data-id='1']",
    ]) {
      expect(read("up-target", target)).toBe(target);
    }
    for (const target of [
      "#a[onfocus=go()]",
      "a[href='//a']",
      "p[up-on-keep=a]",
      "#a script",
      "scr:not(a)ipt",
    ]) {
      expect(read("up-target", target)).not.toMatch(/(?<![\u2060\w-])[\w-]/);
    }
    expect(read("up-target", js`img[src]`)).toBe("img[src]");
  });

  test("petite-vue's ref cannot leave its quotes", () => {
    expect(read("ref", 'a"\\')).toBe(String.raw`a\"\\`);
  });

  test("a listed scheme passes, and no other", () => {
    expect(read("href", "WebCal://a/b", "a")).toBe("WebCal://a/b");
    expect(read("srcset", "webcal:a 1x, steam:b 2x", "img")).toBe(`webcal:a 1x, ${BLOCKED} 2x`);
    expect(read("href", "steam://a", "a")).toBe(BLOCKED);
  });
});

test("in html, a hole among an author's code is checked for the library's language", () => {
  expect(only(html`<p data-text="$a + ${json("$b")}"></p>`).attributes["data-text"]).toBe(
    String.raw`$a + "\u0024b"`,
  );
  expect(failure(() => html`<p data-text="$a + ${"b"}"></p>`).code).toBe("code-expected");
  expect(failure(() => html`<p _="log 'a ${json("b")}'"></p>`).code).toBe("unsound-hole");
  expect(String(html`<script type="text/hyperscript">log me's id, ${json("<")}</script>`)).toContain(
    'id, "\\x3c"<',
  );
});

describe("the hyperscript tag", () => {
  test.each([
    () => hyperscript`log "a ${1}"`,
    () => hyperscript`log 'a ${1}'`,
    () => hyperscript`log \`a ${1}\``,
    () => hyperscript`log 1 -- ${1}`,
    () => hyperscript`add [@title=${1}]`,
    () => hyperscript`add @title=${1}`,
    () => hyperscript`add .{${1}}`,
    () => hyperscript`log ${1} then hide <a[title=${"${go()}"}] />`,
    () => hyperscript`log a's b + ' ${1}'`,
  ])("refuses a hole that is not in code: %s", (make) => expect(failure(make).code).toBe("unsound-hole"));

  test("takes a long text", () => {
    expect(String(hyperscript`${"a".repeat(1e7)}`)).toHaveLength(1e7 + 2);
  });

  test("tells a comparison from a query", () => {
    expect(String(hyperscript`if a < ${1} then hide <a/> then log ${2}`)).toBe(
      "if a < 1 then hide <a/> then log 2",
    );
  });

  test("refuses an open string, splices its own kind, and ends a comment", () => {
    expect(failure(() => hyperscript`log "a`).code).toBe("unfinished-template");
    expect(String(hyperscript`on click ${hyperscript`log ${1} -- why`} log 2`)).toBe(
      "on click log 1 -- why\n log 2",
    );
    expect(failure(() => js`${hyperscript`log 1`}`).code).toBe("invalid-json");
    expect(failure(() => h("script", null, hyperscript`log 1`)).code).toBe("code-expected");
  });
});
