import { FluentBundle, FluentResource } from "@fluent/bundle";
import fc from "fast-check";
import { LintelError, url } from "lintel";
import { createI18n } from "lintel/i18n";
import { describe, expect, test } from "vitest";
import { load, reader, type Untyped } from "./support.js";

const BOOKS = "books = { $n ->\n [0] no books\n [one] one book\n *[other] { $n } books\n}\n";

describe("fallback", () => {
  const files = {
    en_US: `-pc = computer\na = A\nb = B\nc = C\nbuy = Buy a { -pc }\nsell = Sell a { -pc }\nsize = { $n }
form = Form\n .title = Title\n .hint = Hint\n${BOOKS}summary = Cart: { books }`,
    es: "-pc = ordenador\na = es A\nb = es B\nbuy = Compra: { -pc }\nsize = { $n }\nform =\n .title = Título",
    es_mx: "-pc = computadora\na = mx A",
    "en-GB": "-pc = machine",
    ja: "summary = カート: { books }",
    ru: "a = А",
  };

  test.each([
    ["es-MX", "a", "mx A"],
    ["es-MX", "b", "es B"],
    ["es-MX", "c", "C"],
    ["es", "a", "es A"],
    ["es", "form", "Form"],
    ["es-MX", "form.title", "Título"],
    ["es-MX", "form.hint", "Hint"],
    ["es", "buy", "Compra: ordenador"],
    ["es-MX", "buy", "Compra: computadora"],
    ["en-GB", "buy", "Buy a machine"],
    ["es-MX", "sell", "Sell a computer"],
  ])("%s reads %s as %s", (locale, id, text) => {
    expect(reader(files)(locale, id)).toBe(text);
  });

  test("a region formats its language's text in its own way", () => {
    const read = reader(files);
    expect(read("es", "size", { n: 195481.8 })).toBe("195.481,8");
    expect(read("es-MX", "size", { n: 195481.8 })).toBe("195,481.8");
  });

  test("untranslated text keeps its own plural rules, also inside a translation", () => {
    const read = reader(files);
    expect(read("ru", "books", { n: 21 })).toBe("21 books");
    expect(read("ja", "summary", { n: 1 })).toBe("カート: one book");
    expect(read("ja", "summary", { n: 2 })).toBe("カート: 2 books");
  });

  test("untranslated text inside a translation keeps its quotes and backslashes", () => {
    const read = reader({ "en-US": 'a = "{ $x }" \\ {"{"}\n  b\nc = { a }', de: "c = de { a }" });
    expect(read("de", "c", { x: 1.5 })).toBe('de "1.5" \\ {\nb');
  });

  test("a translation may be empty", () => {
    expect(reader({ "en-US": "a = A", es: 'a = {""}' })("es", "a")).toBe("");
  });
});

describe("terms and references", () => {
  test("pass on the arguments of their message", () => {
    const { t } = load({
      "en-US": `-hi = Hi { $name }\n-outer = { -hi }, { $name }!\n-unit = { $n ->\n [one] day\n *[other] days\n}
a = { -outer }\nb = { a } { c.title }\nc =\n .title = { -unit }`,
    });
    expect(t("b", { name: "Ada", n: 1 })).toBe("Hi Ada, Ada! day");
  });

  test("keep a parameter to themselves", () => {
    const term = "-app = { $case ->\n *[nom] Sklep\n [gen] Sklepu\n}\n .gender = masculine\n";
    const read = reader({
      "en-US": `${term}a = { -app }\nb = { -app(case: "gen") }\nc = c`,
      pl: `${term}a = { -app }\nc = { -app.gender ->\n [masculine] otwarty\n *[other] otwarte\n}`,
    });
    expect([read("en", "a"), read("en", "b"), read("pl", "a"), read("pl", "c")]).toEqual([
      "Sklep",
      "Sklepu",
      "Sklep",
      "otwarty",
    ]);
  });

  test("a parameter that is not passed takes the message's argument of that name", () => {
    const { t } = load({
      "en-US": "-day = { $n ->\n [one] day\n *[other] days\n}\na = { -day(n: 1) }\nb = { $n } { -day }",
    });
    expect([t("a"), t("b", { n: 1 }), t("b", { n: 2 })]).toEqual(["day", "1 day", "2 days"]);
  });

  test("a parameter survives a nested term", () => {
    const { t } = load({ "en-US": '-in = in\n-out = { -in } { $x }\na = { -out(x: "X") }' });
    expect(t("a")).toBe("in X");
  });

  test("a term's attributes come from the locale that its text comes from", () => {
    const read = reader({
      "en-US": "a = a",
      es: "-pc = ordenador\n .gender = m\na = { -pc.gender ->\n [m] el\n *[f] la\n} { -pc }",
      "es-MX": "-pc = computadora",
    });
    expect([read("es", "a"), read("es-MX", "a")]).toEqual(["el ordenador", "la computadora"]);
  });
});

describe("values", () => {
  const date = new Date("2026-03-01T23:30:00Z");

  test.each([
    ["en-US", "{ $x }", 195481.8, "195,481.8"],
    ["de", "{ $x }", 195481.8, "195.481,8"],
    ["de", "{ $x }", 12345678901234567891n, "12.345.678.901.234.567.891"],
    ["de", "{ NUMBER($x, minimumFractionDigits: 1) }", 12345678901234567891n, "12.345.678.901.234.567.891,0"],
    ["en-US", '{ NUMBER($x, useGrouping: "false") }', 2026, "2026"],
    ["en-US", '{ NUMBER($x, style: "percent") }', 0.25, "25%"],
    ["de", '{ NUMBER($x, style: "currency", currency: "USD") }', 5, "5,00\u00a0$"],
    ["de", "{ $x }", { amount: 5, currency: "eur" }, "5,00\u00a0€"],
    ["en-US", '{ NUMBER($x, style: "currency", currency: "USD") }', { amount: 5, currency: "EUR" }, "€5.00"],
    ["en-US", "{ NUMBER($x, maximumFractionDigits: 0) }", { amount: 5, currency: "EUR" }, "€5"],
    ["en-US", '{ NUMBER($x, type: "ordinal") ->\n [two] nd\n *[other] th\n}', 22, "nd"],
    ["pl", "{ $x ->\n [one] plik\n [few] pliki\n *[many] plików\n}", 22n, "pliki"],
    ["en-US", "{ $x ->\n [true] on\n *[false] off\n}", true, "on"],
    ["en-US", "{ $x ->\n [admin] boss\n *[other] user\n}", "constructor", "user"],
    ["en-US", '{ $x ->\n [a] {""}\n *[other] b\n}', "a", ""],
    ["de", "{ $x }", date, "1.3.2026"],
    ["de", '{ DATETIME($x, month: "long") }', date.getTime(), "März"],
    ["en-US", '{ DATETIME($x, timeStyle: "short", hour12: "false") }', date, "23:30"],
    ["en-US", '{ DATETIME($x, day: "numeric", timeZone: "Asia/Tokyo") }', date, "2"],
    ["tlh", "{ $x }", 1234.5, "1,234.5"],
    ["en-US", "{ $x }", url`/a/${"b c"}`, "/a/b%20c"],
    ["en-US", "{ $x }", "{ $y } \\u0041", "{ $y } \\u0041"],
    ["en-US", "{ NUMBER($x) } { NUMBER(1.50) }", "many", "many 1.50"],
    ["en-US", "{ DATETIME($x) }", "soon", "soon"],
    ["en-US", "{ DATETIME($x) } { $x }", new Date("nonsense"), "Invalid Date Invalid Date"],
    ["en-US", "{ DATETIME($x) }", 1e20, "Invalid Date"],
  ])("%s: %s", (locale, pattern, x, text) => {
    expect(reader({ "en-US": "a = { $x }", [locale]: `a = ${pattern}` })(locale, "a", { x })).toBe(text);
  });

  test("the time zone comes from the call, or else from the nearest run that sets one", () => {
    const { run, t } = load({ "en-US": 'a = { $x } { DATETIME($x, hour: "numeric", hour12: "false") }' });
    const shown = (options?: object) => t("a", { x: date }, options);
    const inTokyo = (work: () => string) => run("en", work, { timeZone: "asia/tokyo" });
    expect(shown()).toBe("3/1/2026 23");
    expect(inTokyo(() => run("en", shown))).toBe("3/2/2026 08");
    expect(inTokyo(() => shown({ timeZone: "America/Lima" }))).toBe("3/1/2026 18");
  });

  test("only the message's own arguments are read, from getters too", () => {
    class Book {
      author = { name: "unsupported, and unused" };
      get title() {
        return "Emma";
      }
    }
    expect(load({ "en-US": "a = { $title }" }).t("a", new Book())).toBe("Emma");
  });

  test("a message at the limit of placeables can be shown", () => {
    const { t } = load({ "en-US": `a = ${"{ $x }".repeat(98)}{ $x ->\n *[other] {""}\n}` });
    expect(t("a", { x: "x" })).toBe("x".repeat(98));
  });

  test("names that every object has are ordinary names", () => {
    const read = reader({ "en-US": "constructor = { $toString }\nvalueOf = V", es: "valueOf = es" });
    expect(read("es", "constructor", { toString: "x" })).toBe("x");
    expect(() => read("es", "hasOwnProperty")).toThrow(/no message "hasOwnProperty"/);
  });
});

describe("text", () => {
  test("any text comes out as it went in", () => {
    const odd = fc.constantFrom(
      ...'{}[]*.#-="\\ \n\r\t\0\u00a0\u2028\ufeff$',
      "\\u0041",
      "x = y",
      "\u{1f600}",
    );
    const texts = fc.sample(fc.string({ unit: fc.oneof(odd, fc.string({ unit: "binary", maxLength: 1 })) }), {
      numRuns: 300,
      seed: 1,
    });
    const literal = (text: string) =>
      `{"${Array.from(text, (one) => `\\U${one.codePointAt(0)!.toString(16).padStart(6, "0")}`).join("")}"}`;
    const source = texts.map((text, index) => {
      const it = literal(text);
      return `m${index} = ${it}\n .a = ${it}{ $x ->\n [a] ${it}\n *[b] ${it}{ $x }${it}\n}${it}`;
    });
    const { t } = load({ "en-US": source.join("\n") }, { isolate: false });
    for (const [index, text] of texts.entries()) {
      expect(t(`m${index}`)).toBe(text);
      expect(t(`m${index}.a`, { x: "a" })).toBe(text.repeat(3));
      expect(t(`m${index}.a`, { x: "b" })).toBe(`${text}${text}b${text}${text}`);
    }
  });

  test.each([
    "a =\n    one\n      two\n\n    three   \n",
    "a = one\n  { $x }\n{ $x } two",
    'a = {"  "}padded{" "}',
    'a =\n  {"["}x]\n  {"*"} y\n  {"."}z',
    "a = { { $x } } { -1.50 } C:\\new &amp; # no comment",
    "a = { $x ->\n *[b]\n   one\n   two { $x ->\n  [b] in\n *[c] out\n }\n}!",
    'a = { 1 ->\n [one] one\n *[other] other\n} { "b" ->\n [b] B\n *[c] C\n}',
  ])("%j reads as in plain Fluent", (source) => {
    const bundle = new FluentBundle("en-US", { useIsolating: false });
    bundle.addResource(new FluentResource(source));
    const expected = bundle.formatPattern(bundle.getMessage("a")!.value!, { x: "b" });
    expect(load({ "en-US": source }).t("a", { x: "b" })).toBe(expected);
  });
});

describe("an author's mistake throws", () => {
  const files = { "en-US": "a = { $x }", es: "a = sin variable" };

  test.each<[string, (i18n: Untyped) => unknown]>([
    ['There is no message "b".', ({ t }) => t("b")],
    ["t() takes the id of a message, not undefined.", ({ t }) => t(undefined)],
    ['The message "a" needs the argument "x".', ({ t }) => t("a")],
    ['The message "a" needs the argument "x".', ({ t, run }) => run("es", () => t("a", {}))],
    ['The argument "x" of the message "a" is null.', ({ t }) => t("a", { x: null })],
    ['"a" is an object.', ({ t }) => t("a", { x: { __lintel: "Safe" } })],
    ['"a" is an object.', ({ t }) => t("a", { x: { amount: 1, currency: "euros" } })],
    ['The timeZone option is "Mars/Base".', ({ run }) => run("es", () => 1, { timeZone: "Mars/Base" })],
    ["run() takes a function", ({ run }) => run("es", "page" as never)],
    ["Upgrade lintel", () => createI18n({ version: 2 } as never)],
  ])("%s", (message, mistake) => {
    const i18n = load(files);
    expect(() => mistake(i18n)).toThrow(message);
    expect(() => mistake(i18n)).toThrow(LintelError);
  });
});

// Modules like this one are in users' repositories. It may gain cases, but those here must never change.
test("data of version 1 is read", () => {
  const { run, t } = createI18n({
    version: 1,
    defaultLocale: "en-US",
    isolate: false,
    messages: {
      "en-US": {
        "a.title": "\\u0020\\u007bx\\u007d\\u000a\\u005c",
        b: "{ $n ->\n [one] one\n *[other] { NUMBER($n, minimumFractionDigits: 1) }\n}",
        c: '{ DATETIME($day, month: "long") }',
      },
      de: {
        c: '{ DATETIME($day, month: "long") } { UNTRANSLATED("{ DATETIME($day, month: \\u0022long\\u0022) }") }',
      },
      "de-AT": {},
    },
  }) as unknown as Untyped;
  const texts = run("de-AT", () => [t("a.title"), t("b", { n: 2 }), t("c", { day: 0 })]);
  expect(texts).toEqual([" {x}\n\\", "2.0", "Jänner January"]);
});
