import fc from "fast-check";
import { parse } from "parse5";
import { describe, expect, test } from "vitest";
import { ts } from "../../../src/project/typescript.js";
import { placeOf, START, stateAfter, stateAfterHole } from "../../../src/views/places/index.js";

const MARKER = "zqz";
const seeded = { seed: 13, numRuns: 4000 };
const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12, size: "max" }).map((all) => all.join(""));

// prettier-ignore
const html = textOf([
  "<", ">", "</", "/", " ", "\n", "=", '"', "'", "a", "-", "!", "&amp;", "<p", "<p ", "<p>", "</p>", "<b id=", '<b id="', "<i title='",
  "<!--", "-->", "--!>", "<!", "<?", "<script>", "<SCRIPT ", "</script>", "</script ", "<style>", "</style>", "<title>",
  "</title>", "<textarea>", "</textarea>", "<xmp>", "</xmp>",
]);

/** Where parse5 puts the marker, or `undefined` if it drops it, as it does an end tag or a repeated attribute. */
function parsedPlace(node): string | undefined {
  if (node.data?.includes(MARKER)) return "comment";
  if (node.value?.includes(MARKER)) {
    const { tagName } = node.parentNode;
    return /^(script|style|title|textarea|xmp)$/.test(tagName) ? `in ${tagName}` : "text";
  }
  if (node.tagName?.includes(MARKER)) return "tag-name";
  for (const { name, value } of node.attrs ?? []) {
    if (name.includes(MARKER)) return "attribute-name";
    if (value.includes(MARKER)) return `value of ${name}`;
  }
  return node.childNodes?.map(parsedPlace).find(Boolean);
}

describe("places", () => {
  test("agree with parse5", () => {
    const seen = new Set<string>();
    fc.assert(
      fc.property(html, (before) => {
        const expected = parsedPlace(parse(`<body>${before}${MARKER}"'>`));
        fc.pre(expected !== undefined);
        const { kind, tag, attribute } = placeOf(stateAfter(START, before));
        const isRaw = ["script", "style", "raw-text"].includes(kind);
        expect(attribute === undefined ? (isRaw ? `in ${tag}` : kind) : `value of ${attribute}`).toBe(
          expected,
        );
        seen.add(kind);
      }),
      seeded,
    );
    expect(seen.size).toBe(8);
  });

  test("do not depend on where the text is cut", () => {
    fc.assert(
      fc.property(html, (text) => {
        expect([...text].reduce(stateAfter, START)).toBe(stateAfter(START, text));
      }),
      { ...seeded, numRuns: 500 },
    );
  });

  test("agree with the JavaScript parser", () => {
    const { statement } = fc.letrec<{ statement: string; value: string }>((tie) => {
      const shaped = (...forms: string[]) =>
        fc
          .tuple(fc.constantFrom(...forms), tie("value"), tie("value"))
          .map(([form, a, b]) => form.replace("A", () => a).replace("B", () => b));
      // prettier-ignore
      const atoms = ["z", "1", "z.return", "z++", `"z'\\"z//"`, `'z"\\\\'`, "`z'\\`z$z`", "/z'[/z\"]\\/z/g", "/* z' */ z", "// z`\nz"];
      return {
        value: fc.oneof(
          { maxDepth: 3 },
          fc.constantFrom(...atoms),
          shaped("(A) / (B)", "A / 2 + (B)", "[A, B]", "`z${A}z${{ k: B }}z`", "z(A) / 2", "typeof A"),
        ),
        statement: shaped(
          "z = A;",
          "if (A) /z'/.test(B);",
          "function f() { return A\n}\nz = B;",
          "while (z(A)) { z = B }",
        ),
      };
    });
    fc.assert(
      fc.property(statement, (code) => {
        const file = ts.createSourceFile("a.js", code, ts.ScriptTarget.Latest, true);
        const syntaxAt = (node: ts.Node, at: number): string => {
          const child = node.getChildren().find(({ end }) => at < end);
          if (child) return syntaxAt(child, at);
          if (at < node.getStart()) return "comment";
          if (ts.isStringLiteral(node)) return node.getText()[0]!;
          return ts.isRegularExpressionLiteral(node)
            ? "regex"
            : ts.isTemplateLiteralToken(node)
              ? "`"
              : "code";
        };
        for (const { index } of code.matchAll(/z/g)) {
          const { syntax } = placeOf(stateAfter(START, `<script>${code.slice(0, index)}`));
          expect(syntax!.replace(/^\w+-(?=comment)|-class/, ""), code.slice(0, index)).toBe(
            syntaxAt(file, index),
          );
        }
      }),
      { ...seeded, numRuns: 400 },
    );
  });

  test.each([
    ['<a href="', "address-start", "at the start of the `href` attribute"],
    ["<a href= ", "address-start", "at the start of the unquoted `href` attribute"],
    ['<a href=" java\tscr', "address-start", "at the start of the `href` attribute"],
    ['<a href="/', "address", "in the `href` attribute"],
    ['<img src="', "address", "in the `src` attribute"],
    ["<a href=\"JavaScript:go('", "handler", "in a string in the code of the `href` attribute"],
    ['<a onclick="go(&quot;', "handler", "in a string in the code of the `onclick` attribute"],
    ['<a hx-vals="js:{ a: ', "handler", "in the code of the `hx-vals` attribute"],
    ['<script src="/js/', "script-address", "in a script's address"],
    ['<script src="/a.js?v=', "address", "in the `src` attribute"],
    ['<base href="', "script-address", "in the page's base address"],
    ['<script type="module">a = /', "script", "in a regular expression in a script"],
    ["<script type=application/ld+json>", "json", "in a script element that holds JSON"],
    ['<script type="text/x-template"><a href="', "raw-text", "in `<script>`"],
    ["<script><!-- <script></script>\n", "script", "in a script"],
    ['<iframe srcdoc="&lt;p>', "srcdoc", "in the `srcdoc` attribute"],
    ['<p style="color: ', "style", "in the `style` attribute"],
    ["<input checked ", "attribute-name", "among the attributes of `<input>`"],
  ])("after %j", (before, kind, name) => {
    expect(placeOf(stateAfter(START, before))).toMatchObject({ kind, name });
  });

  test("a hole fills the start of an address, and leaves text as it is", () => {
    expect(placeOf(stateAfterHole(stateAfter(START, '<a href="'))).kind).toBe("address");
    expect(stateAfterHole(START)).toBe(START);
  });

  test.each([
    "<",
    "<a ",
    '<a href="',
    '<a onclick="',
    "<script>",
    "<script>`",
    "<style>",
    "<!--",
    '<iframe srcdoc="',
  ])("repeated text after %j leads to no new states", (opening) => {
    for (const text of ["a", "(", "{", "&", "<", "-", "if(", "`${"]) {
      const state = stateAfter(START, opening + text.repeat(120));
      expect(stateAfter(state, text.repeat(660))).toBe(state);
    }
  });
});
