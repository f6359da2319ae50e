import { describe, expect, test } from "vitest";
import { compileFiles, type Files, problemsIn } from "../runtime/i18n/support.js";

const inDefault = (source: string): Files => ({ "en-US": source });
const PLURAL = "a = { $n ->\n [one] one\n *[other] many\n}";

test("each fault is told with its file, line, cause and fix", () => {
  const cases: Record<string, Files> = {
    "no equals sign": inDefault("a = A\nb B\n"),
    "an unclosed brace": inDefault("a = { $x\n\nb = B\n"),
    "a stray brace": inDefault("a = :-}"),
    "empty braces": inDefault("a = {}"),
    "no default variant": inDefault("a = { $n ->\n [one] one\n}\n"),
    "no value": inDefault("a =\nb = B"),
    "a tab": inDefault("a =\n\ttext\n"),
    "a tab before an attribute": inDefault("a = A\n\t.title = T\n"),
    "curly quotes": inDefault("a = { NUMBER($n, style: “percent”) }"),
    "a merge conflict": inDefault("<<<<<<< HEAD\na = A\n"),
    "a comment without a space": inDefault("#note\na = A"),
    "a dotted id": inDefault("nav.home = Home"),
    "a variable passed to a term": inDefault("-t = { $x }\na = { -t(x: $x) }"),
    "a positional argument to a term": inDefault("-t = { $x }\na = { -t($x) }"),
    "a duplicate across files": { "en-US/a.ftl": "x = 1", "en-US/sub/b.ftl": "\n# Note\nx =\n .y = 2" },
    "a duplicate term": inDefault("-t = 1\nt = 2\n-t = 3"),
    "a duplicate attribute": inDefault("a =\n .x = 1\n .x = 2"),
    "a duplicate variant": inDefault("a = { $n ->\n [1] a\n [1.0] b\n *[other] c\n}"),
    "a misspelt variable": { "en-US": "a = { $name }", es: "\na = Hola { $nane }" },
    "a translated variable": { "en-US": "a = { $name }", es: "a = { $nombre }" },
    "a new variable in a selector": { "en-US": "a = A", es: PLURAL },
    "a new variable in a term": { "en-US": "a = A", es: "-t = { $x }\na = { -t }" },
    "a new variable in another message": { "en-US": "a = A\nb = { $x }", es: "a = { b }" },
    "a new variable in a region's term": { "en-US": "-t = T\na = { -t }", "en-GB": "-t = { $x }" },
    "translated variant keys": { "en-US": PLURAL, es: "a = { $n ->\n [uno] uno\n *[otro] más\n}" },
    "a number as a date": { "en-US": PLURAL, es: "a = { DATETIME($n) }" },
    "another currency": {
      "en-US": 'a = { NUMBER($n, style: "currency", currency: "USD") }',
      de: 'a = { NUMBER($n, style: "currency", currency: "EUR") }',
    },
    "a variable without its sign": inDefault("a = Hi { name }"),
    "a misspelt term": inDefault("-brand = B\na = { -brnd }\nb = { a }"),
    "a fault in an unused term": inDefault("-t = { -u }"),
    "a cycle": inDefault("a = { -t }\n-t = { a }"),
    "an unknown function": inDefault("a = { UPPER($x) }"),
    "a call without a value": inDefault("a = { NUMBER() }"),
    "a misspelt option": inDefault('a = { DATETIME($x, datestyle: "long") }'),
    "an option that Intl refuses": inDefault("a = { NUMBER($x, minimumIntegerDigits: 99) }"),
    "an escape beyond Unicode": inDefault('a = { "\\UFFFFFF" }'),
    "too many placeables": inDefault(`a = ${"{ $x }".repeat(101)}`),
    "a file outside the folders": { "en-US": "a = A", "es.ftl": "a = A" },
    "a folder that is no locale": { "en-US": "a = A", spanish: "a = A" },
    "two spellings of a locale": { "en-US": "a = A", en_US: "b = B" },
    "a legacy encoding": { "en-US": "a = A", es: Buffer.from("# Hola\na = Añadir", "latin1") },
    "UTF-32": inDefault(Buffer.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0) as never),
  };
  const told = Object.entries(cases).map(([name, files]) => {
    expect(compileFiles(files).translations, name).toBeUndefined();
    return [name, ...problemsIn(files)].join("\n  ");
  });
  expect(told.join("\n")).toMatchSnapshot();
});

test("what is only suspect gets a warning", () => {
  const files = {
    "en-US": `${PLURAL}\nb = B\n  next = Next\n-t = T`,
    es: `a = { $n ->\n [one] 1\n [pocos] 2\n *[other] 3\n}\nold = { $gone }\nhelper = H
b = { helper } { -t.gender ->\n *[m] el\n}`,
    de: "a = { $n ->\n [zero] keine\n *[other] einige\n}",
    ar: "a = { $n ->\n [zero] لا شيء\n *[other] بعض\n}",
    "fr/notes.txt": "",
  };
  expect(compileFiles(files).translations).toBeDefined();
  expect(problemsIn(files).join("\n")).toMatchSnapshot();
});

test("references that multiply or nest without end are refused", () => {
  const chain = (length: number, copies: number) =>
    Array.from({ length }, (_, at) => `m${at + 1} = ${`{ m${at} }`.repeat(copies)}`).join("\n");
  expect(problemsIn(inDefault(`m0 = x\n${chain(12, 10)}`)).at(-1)).toMatch(/"m12" grows too large/);
  expect(problemsIn(inDefault(`m0 = x\n${chain(120, 1)}`)).at(-1)).toMatch(/"m120" grows too large/);
  expect(problemsIn(inDefault(`a = ${"{".repeat(50_000)}`))).toEqual([
    expect.stringMatching(/nested too deeply/),
  ]);
});

describe("a file gives the same result when saved with", () => {
  const SOURCE = "# Note\na = Añadir 日本語 😀 \ufffd\n  more\nb = { $n ->\n [one] uno\n *[other] más\n}\n";
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  test.each<[string, string | Buffer]>([
    ["a BOM", `\ufeff${SOURCE}`],
    ["a BOM in the middle", SOURCE.replace("b =", "\ufeffb =")],
    ["CRLF", SOURCE.replaceAll("\n", "\r\n")],
    ["CR", SOURCE.replaceAll("\n", "\r")],
    ["no last newline", SOURCE.trimEnd()],
    ["UTF-16LE", utf16(`\ufeff${SOURCE.replaceAll("\n", "\r\n")}`)],
    ["UTF-16BE", utf16(`\ufeff${SOURCE}`).swap16()],
    ["UTF-16LE without a BOM", utf16(SOURCE)],
    ["UTF-16BE without a BOM", utf16(SOURCE).swap16()],
  ])("%s", (_, saved) => {
    const clean = compileFiles({ "en-US": SOURCE });
    expect(clean.translations?.catalog.messages["en-US"]?.a).toContain("Añadir 日本語 😀 \ufffd");
    expect(compileFiles({ "en-US": saved })).toEqual(clean);
  });

  test("companions of editors and archivers beside it", () => {
    const companions = {
      "en-US/._main.ftl": "\0\u0005",
      "en-US/main.ftl~": "{",
      ".git/x.ftl": "{",
      "README.md": "",
    };
    expect(compileFiles({ "en-US": SOURCE, ...companions })).toEqual(compileFiles({ "en-US": SOURCE }));
  });
});
