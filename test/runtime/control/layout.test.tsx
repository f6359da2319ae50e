import { block, js, layout, render, renderAsync } from "lintel";
import { expect, test, vi } from "vitest";
import { failure } from "../../support/dom.js";

const Base = layout(
  { title: block("A & B"), main: block((_, blocks) => <main>{blocks.content()}</main>), content: block() },
  ({ lang }, blocks) => (
    <html lang={lang}>
      <title>{blocks.title()}</title>
      {blocks.main()}
    </html>
  ),
);
const Book = Base.extend({
  title: ({ name }, blocks) => [name, " – ", blocks.super()],
  content: (_, blocks) => <article>{blocks.reviews()}</article>,
  reviews: block(() => <p>None</p>),
});
const Reviewed = Book.extend({
  title: (_, blocks) => ["★ ", blocks.super()],
  reviews: ({ review }) => <q>{review}</q>,
});
const props = { lang: "en", name: "<Emma>", review: "Good" };

test("defaults show, and extending leaves the parent as it was", () => {
  expect(render(<Base lang="en" />)).toBe('<html lang="en"><title>A &amp; B</title><main></main></html>');
  expect(render(Book(props))).toContain("<main><article><p>None</p></article></main>");
});

test("extension goes to any depth, through super and nested blocks", () => {
  expect(render(<Reviewed {...props} />)).toBe(
    '<html lang="en"><title>★ &lt;Emma&gt; – A &amp; B</title><main><article><q>Good</q></article></main></html>',
  );
});

test("constant content overrides a block too", () => {
  expect(render(Book.extend({ title: "<", main: null })(props))).toBe(
    '<html lang="en"><title>&lt;</title></html>',
  );
});

test("blocks render alone, in the order asked, and nothing else runs", () => {
  const other = vi.fn();
  const Page = layout({ a: block("a"), b: block("<"), c: block(other) }, other);
  expect(render(Page.only(["b", "a"]))).toBe("&lt;a");
  expect(other).not.toHaveBeenCalled();
  expect(render(Reviewed.only("content", props))).toBe("<article><q>Good</q></article>");
});

test("a block serves in any position, and any number of times", () => {
  const Page = layout({ link: block(), init: block(js`a()`) }, (_, blocks) => (
    <a href={blocks.link()} title={blocks.link()} onclick={blocks.init()} />
  ));
  expect(render(Page())).toBe('<a onclick="a()"></a>');
  const Child = Page.extend({ link: () => "javascript:b()", init: (_, blocks) => js`${blocks.super()};b()` });
  expect(render(Child())).toBe(
    '<a href="about:invalid#lintel-blocked-url" title="javascript:b()" onclick="a();b()"></a>',
  );
});

test("an async block reaches its parent's content after an await", async () => {
  const Slow = Book.extend({ reviews: async ({ name }, blocks) => [await name, blocks.super()] });
  const pages = await Promise.all(["a", "b"].map((name) => renderAsync(Slow.only("reviews", { name }))));
  expect(pages).toEqual(["a<p>None</p>", "b<p>None</p>"]);
});

test("mistakes are errors, with types or without", () => {
  const codeOf = (work) => failure(work).code;
  expect(codeOf(() => Base.extend({ titel: () => "" }))).toBe("unknown-block");
  for (const name of ["titel", "constructor", "super", ["title", 1]])
    expect(codeOf(() => Base.only(name))).toBe("unknown-block");
  expect(codeOf(() => Base.extend({ title: block() }))).toBe("invalid-block");
  expect(codeOf(() => Base.extend({ super: block() }))).toBe("invalid-block");
  expect(codeOf(() => Base.extend({ content: (_, blocks) => blocks.main() })({}))).toBe("invalid-block");
});
