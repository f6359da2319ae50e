import { escape, html, isSafe, render, safe } from "lintel";
import * as f from "lintel/filters";
import { text, xml } from "lintel/formats";
import { describe, expect, test } from "vitest";
import { endless } from "../../support/async.js";
import { asParsed, elements, failure, visibleText } from "../../support/dom.js";
import { forAnyString } from "../../support/hostile.js";

test.each([
  ["capitalize", ["foO BAR"], "Foo bar"],
  ["capitalize", ["ßß"], "SSß"],
  ["capitalize", ["𐐨𐐀"], "𐐀𐐨"],
  ["capitalize", [""], ""],
  ["title", [" fOo\r\nbaR\u3000o'neil-x "], " Foo\r\nBar\u3000O'neil-x "],
  ["title", ["ΩΣ"], "Ως"],
  ["lower", ["FoÖ <"], "foö <"],
  ["upper", [12], "12"],
  ["trim", ["\n a\tb\u00a0"], "a\tb"],
  ["wordcount", [" a  b\nc "], 3],
  ["wordcount", [" "], 0],
  ["center", ["a", 4], " a  "],
  ["center", ["👩‍🔧", 3], " 👩‍🔧 "],
  ["center", ["abc", 1], "abc"],
  ["truncate", ["hello", 2], "he..."],
  ["truncate", ["hello", 5], "hello"],
  ["truncate", ["hello", 0], "..."],
  ["truncate", ["👩‍🔧👩‍🔧", 1], "👩‍🔧..."],
  ["truncate", ["👩‍🔧👩‍🔧", 2], "👩‍🔧👩‍🔧"],
  ["truncate", ["a" + "🇩🇪".repeat(300), 200], "a" + "🇩🇪".repeat(199) + "..."],
  ["truncate", ["e" + "\u0301".repeat(900) + "ab", 2], "e" + "\u0301".repeat(900) + "a..."],
  ["indent", ["a\n\nb\r\n\r\n c\n", 2], "a\n\n  b\r\n\r\n   c\n"],
  ["indent", ["a\n\nb\n", "> ", { first: true, blank: true }], "> a\n> \n> b\n"],
  ["indent", ["\na", "$&", { first: true }], "\n$&a"],
  ["join", [[1, "<", true], ", "], "1, <, true"],
  ["join", [new Set(), ", "], ""],
  ["unique", [["a", NaN, "b", "a", NaN]], ["a", NaN, "b"]],
  ["reject", [[1, "1", 2], 1], ["1", 2]],
  ["reject", [new Set([1, 2, 3]), (n) => n % 2], [2]],
  ["pluralize", [1], ""],
  ["pluralize", [-1n, "mouse", "mice"], "mouse"],
  ["pluralize", [0], "s"],
  ["pluralize", [1.5], "s"],
  ["filesizeformat", [0], "0 B"],
  ["filesizeformat", [999.9], "999 B"],
  ["filesizeformat", [1000], "1 kB"],
  ["filesizeformat", [1023], "1.02 kB"],
  ["filesizeformat", [1100], "1.1 kB"],
  ["filesizeformat", [999_999], "999.99 kB"],
  ["filesizeformat", [9_499_014], "9.49 MB"],
  ["filesizeformat", [-1500], "-1.5 kB"],
  ["filesizeformat", [1e24], "1 YB"],
  ["filesizeformat", [10n ** 34n], "10000 QB"],
  ["urlencode", ["a_.-~/ é?&!'()*%2F\ud800"], "a_.-~/%20%C3%A9%3F%26%21%27%28%29%2A%252F%EF%BF%BD"],
  ["urlencodeStrict", ["a/b"], "a%2Fb"],
  ["format", ["/books/{}/{{}}{}", 7, "{}$&"], "/books/7/{}{}$&"],
  [
    "debug",
    [
      {
        a: [1n, "<", null],
        "b c": new Map([[1, new Set()]]),
        get d() {
          throw new Error();
        },
      },
    ],
    '{ a: [1n, "<", null], "b c": Map { 1 => Set {} }, d: [Getter] }',
  ],
  [
    "debug",
    [[new (class Book {})(), new Date(0), safe("<b>")]],
    '[Book {}, 1970-01-01T00:00:00.000Z, Safe("<b>")]',
  ],
  ["pipe", [" a b ", f.trim, f.title, (value) => f.truncate(value, 1)], "A..."],
])("%s %#", (name, values, expected) => expect(f[name](...values)).toEqual(expected));

test.each([
  ["linebreaks", "a<\nb\n\nc", "<p>a&lt;<br>b</p><p>c</p>"],
  ["linebreaks", "\n\na\n\n\n\nb\n", "<p>a</p><p>b</p>"],
  ["linebreaks", "", "<p></p>"],
  ["linebreaksbr", "a<\n\nb\n", "a&lt;<br><br>b<br>"],
  ["paragraphbreaks", "a<\nb\n\n\nc", "<p>a&lt;\nb</p><p>c</p>"],
])("%s gives markup, whatever the line ends %#", (name, value, expected) => {
  for (const end of ["\n", "\r\n", "\r"]) expect(render(f[name](value.replaceAll("\n", end)))).toBe(expected);
});

test("debug ends on a cycle and on a huge value", () => {
  const cycle = [];
  cycle.push(cycle);
  expect(f.debug(cycle)).toBe("[[Circular]]");
  let wide = [];
  for (let level = 0; level < 9; level++) wide = Array(200).fill(wide);
  expect(f.debug(wide)).toMatch(/… 100 more\]$/);
});

test("unique and reject leave a generator lazy", () => {
  const { state, rows } = endless(false, "a");
  const [first] = f.unique(f.reject(rows, "b"));
  expect([first, state]).toEqual(["a", { pulled: 1, closed: true }]);
});

test("a long text is cut without reading all of it, and in linear time if need be", () => {
  expect(f.truncate("é".repeat(10_000_000), 2)).toBe("éé...");
  expect(f.truncate("é".repeat(200_001), 200_000).length).toBe(200_003);
});

test.each([
  () => f.center("a", 1e9),
  () => f.center("a", NaN),
  () => f.indent("a", 1e9),
  () => f.indent("a", -1),
  () => f.truncate("a", 1.5),
  () => f.truncate("a", "2"),
  () => f.upper({}),
  () => f.upper(xml`<a/>`),
  () => f.join(undefined, ""),
  () => f.join([{}], ""),
  () => f.pluralize("1"),
  () => f.filesizeformat(NaN),
  () => f.format("{} {}", 1),
  () => f.format("", 1),
  () => f.pipe("a", f.truncate("a", 1)),
])("a wrong argument is an error %#", (work) => expect(failure(work).code).toBe("invalid-argument"));

describe("given Safe", () => {
  test.each([
    [
      f.upper,
      '<a href="/a">b &amp; &copy;</a><script>c</script>',
      '<a href="/a">B &amp; &copy;</a><script>c</script>',
    ],
    [f.capitalize, "<b>aB</b> C", "<b>Ab</b> c"],
    [f.title, "<p>a<b>B</b></p><p>c</p>", "<p>A<b>b</b></p><p>C</p>"],
    [f.trim, " <b> a </b>\n", "<b> a </b>"],
    [(value) => f.center(value, 4), "<b>&lt;</b>", " <b>&lt;</b>  "],
    [
      (value) => f.truncate(value, 2),
      "<p><b>&lt;&copy;c</b><i>d</i><br></p><p>e</p>",
      "<p><b>&lt;&copy;...</b></p>",
    ],
    [
      (value) => f.indent(value, "<"),
      '<p title="a\nb">\n<b>c</b>\n<pre>\nd\n</pre></p>',
      '<p title="a\nb">\n&lt;<b>c</b>\n&lt;<pre>\nd\n</pre></p>',
    ],
    [f.linebreaks, "<b>a\n\nb</b>\n\n&lt;", "<p><b>a<br><br>b</b></p><p>&lt;</p>"],
    [(value) => f.join([value, "<"], "&"), "<br>", "<br>&amp;&lt;"],
    [(value) => f.join(["<", ">"], value), "<br>", "&lt;<br>&gt;"],
    [(value) => f.format("<{}{}", value, ">"), "<br>", "&lt;<br>&gt;"],
  ])("markup stays whole, and new text is escaped %#", (filter, markup, expected) => {
    const result = filter(safe(markup));
    expect([isSafe(result), String(result)]).toEqual([true, expected]);
  });

  test("counts and encodes what a reader sees", () => {
    expect(f.wordcount(html`<p class="a b">one<b>s</b></p><p>two</p>`)).toBe(2);
    expect(f.urlencode(<b>{"a&b"}</b>)).toBe("a%26b");
  });

  test.each([
    f.upper,
    f.lower,
    f.capitalize,
    f.title,
    f.trim,
    (value) => f.truncate(value, 3),
    (value) => f.center(value, 9),
    (value) => f.indent(value, "<b>"),
  ])("escaping first changes nothing that a reader sees %#", (filter) =>
    forAnyString((value) => {
      const page = render(<p>{filter(escape(value))}</p>);
      expect(elements(page).length).toBe(1);
      expect(visibleText(page)).toBe(asParsed(filter(value), ""));
    }),
  );
});

test("text output stays text output", () => {
  expect(render(f.upper(text`a<${"b"}`))).toBe("A<B");
});
