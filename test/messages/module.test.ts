// The generated module, as the compiler, the linters and Node see it.

import { ESLint } from "eslint";
import { format } from "prettier";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { moduleSource } from "../../src/messages/module.js";
import { compile } from "../runtime/types/compile.js";
import { compileFiles, type Files } from "../runtime/i18n/support.js";

const sourceFor = (files: Files): string => moduleSource(compileFiles(files).translations!);

const FILES = {
  "en-US": `plain = Plain
hello = Hello { $name }
    .title = { $first-name }
only =
    .label = Label
-greeting = Hi { $who }
term = { -greeting }
other = { hello } { $extra }
books = { $n ->\n [one] one\n *[other] { $owner }\n}
role = { $role ->\n [admin] A\n *[other] B\n}
flag = { $on ->\n [true] A\n *[false] B\n}
mixed = { $x ->\n [all] A\n [one] B\n *[other] C\n}
day = { DATETIME($day) }
files = { $count } files`,
  pl: "files = { $count ->\n [few] pliki\n *[many] plików\n}\nmixed = { $x ->\n [one] B\n *[other] C\n}",
};

const errorsIn = (code: string): string[] =>
  compile(`import type { MaybeSafe, Safe } from "lintel";\n${sourceFor(FILES)}\n${code}`);

describe("types", () => {
  test("right calls compile, and give text or markup", () => {
    const code = `
      declare const either: MaybeSafe, loose: any, id: "hello" | "term", bare: "plain" | "only.label";
      const book = { name: "Emma", cover: <img alt="" />, tags: [1] };
      const texts: string[] = [
        t("plain"), t("plain", {}), t("plain", undefined, { isolate: false }), t("only.label"), t(bare),
        t("hello", { name: 1n }), t("hello", { name: loose }), t("hello", loose), t("hello", { name: "x" } as const), t("hello", book),
        t("hello.title", { "first-name": new Date() }), t("term", { who: "x" }, { timeZone: "UTC" }),
        t("other", { name: "x", extra: { amount: 1, currency: "EUR" } }), t("books", { n: 1, owner: "x" }),
        t("role", { role: "guest" }), t("flag", { on: true }), t("mixed", { x: "all" }), t("day", { day: 0 }),
        t(id, { name: "x", who: "y" }),
      ];
      const markup: Safe[] = [t("hello", { name: <b /> }), t("other", { name: <b />, extra: either })];
      const page = <html lang={i18n.lang()} dir={i18n.dir()} title={t("plain")}>{t("hello", { name: either })}</html>;
      const locale: Locale = i18n.run([loose as string | undefined, null], () => i18n.negotiate("pl"));
      const Greeting = (props: Messages["hello"]) => <p>{t("hello", props)}</p>;`;
    expect(errorsIn(code)).toEqual([]);
  });

  test.each([
    ['t("helo")', /^Argument of type '"helo"' is not assignable to parameter of type 'keyof Messages'/],
    ['t("helo", { name: "x" })', /'"helo"' is not assignable/],
    ['t("hello.alt")', /'"hello.alt"' is not assignable/],
    ['t("only")', /'"only"' is not assignable/],
    ['t("-greeting")', /'"-greeting"' is not assignable/],
    ["t(String(1))", /'string' is not assignable/],
    ['t("hello")', /Expected 2-3 arguments/],
    ['t("hello", {})', /'name' is missing/],
    ['t("term", {})', /'who' is missing/],
    ['t("other", { extra: 1 })', /'name' is missing/],
    ['t("books", { owner: "x" })', /'n' is missing/],
    ['t("books", { n: 1 })', /'owner' is missing/],
    ['t("hello", { name: "x", nmae: "y" })', /'nmae' does not exist/],
    ['t("plain", { name: "x" })', /not assignable/],
    ['t("hello", { name: undefined })', /'undefined' is not assignable/],
    ['t("hello", { name: {} })', /not assignable/],
    ['t("books", { n: "1", owner: "x" })', /'string' is not assignable/],
    ['t("files", { count: "1" })', /'string' is not assignable/],
    ['t("role", { role: <b /> })', /not assignable to type 'string'/],
    ['t("day", { day: "today" })', /'string' is not assignable/],
    ['t("hello" as "hello" | "term", { name: "x" })', /'who' is missing/],
    ['t("hello" as "hello" | "plain")', /Expected 2-3 arguments/],
    ['const text: string = t("hello", { name: <b /> })', /'Safe' is not assignable to type 'string'/],
    [
      'const markup: Safe = t("hello", { name: "x" as MaybeSafe })',
      /'string' is not assignable to type 'Safe'/,
    ],
  ])("%s is refused", (code, message) => {
    expect(errorsIn(code)).toEqual([expect.stringMatching(message)]);
  });
});

describe("the source", () => {
  const CODE_LIKE = [
    '*/ process.exit(1) /* "); throw 1; // \\',
    '`${"{"}boom{"}"}` </script> \u2028 \u202e \u00a0 @ts-nocheck eslint-disable',
  ];
  const ODD = { "en-US": `# */ throw 1\na = ${CODE_LIKE[0]}\nb = ${CODE_LIKE[1]}` };

  test("holds a translator's text only in string literals, with nothing hidden", () => {
    const tokensOf = (source: string): string[] => {
      const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, source);
      const tokens = [];
      while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) {
        tokens.push(scanner.getToken() === ts.SyntaxKind.StringLiteral ? "string" : scanner.getTokenText());
      }
      return tokens;
    };
    expect(tokensOf(sourceFor(ODD))).toEqual(tokensOf(sourceFor({ "en-US": "a = A\nb = B" })));
    expect(sourceFor(ODD)).toMatch(/^[\n -~]*$/);
  });

  test("does not depend on how messages are spread over files", () => {
    expect(sourceFor({ "en_us/z.ftl": "a = A", "en_us/a/a.FTL": "# Note\nb = B" })).toBe(
      sourceFor({ "en-US": "b = B\na = A" }),
    );
  });

  test.each<[string, Files]>([
    ["every kind of argument", FILES],
    ["odd text", ODD],
    ["no messages", { "en-US": "# Nothing yet", es: "" }],
  ])("passes tsc, ESLint and Prettier with %s", async (_, files) => {
    const source = sourceFor(files);
    expect(compile(source)).toEqual([]);
    const [result] = await new ESLint().lintText(source, { filePath: "test/messages.ts" });
    expect(result?.messages).toEqual([]);
    expect(await format(source, { parser: "typescript", singleQuote: true, semi: true })).toBe(source);
  });
});
