import { Fragment, h, render } from "lintel";
import { div, p } from "lintel/tags";
import { expect, test } from "vitest";
import { failure } from "../../support/dom.js";

const Card = ({ title, children }) => <section title={title}>{children}</section>;

test("components and fragments", () => {
  expect(
    render(
      <>
        <Card title="a">b{"<"}</Card>
        <hr />
      </>,
    ),
  ).toBe('<section title="a">b&lt;</section><hr>');
  expect(render(h(Fragment, null, h(Card, { title: "a" }, "b", "c")))).toBe(
    '<section title="a">bc</section>',
  );
});

test("a component may return any child, and a string is escaped", () => {
  const Echo = ({ value }) => value;
  expect(["<", 0, null, ["a", <br />]].map((value) => String(<Echo value={value} />))).toEqual([
    "&lt;",
    "0",
    "",
    "a<br>",
  ]);
});

test("key is never written, and a component receives it", () => {
  const Key = (props) => JSON.stringify(props).length;
  const rest = { id: "a" };
  expect(render([<p key="k" />, <p {...rest} key="k" />])).toBe('<p></p><p id="a"></p>');
  expect(render(<Key key="k" />)).toBe(String('{"key":"k"}'.length));
});

test("written children win over a children prop", () => {
  const data = { children: "from data" };
  expect(render([<p {...data}>a</p>, p(data, "a"), p(data, null)])).toBe("<p>a</p><p>a</p><p></p>");
});

test("a builder never takes data for its attributes", () => {
  expect(render(div({ class: "a" }, p({}, "hi")))).toBe('<div class="a"><p>hi</p></div>');
  for (const first of ["text", p(), ["a"]]) expect(failure(() => div(first)).code).toBe("invalid-argument");
});

test.each(["", "a b", "p><script", "1a", "a/", "a\0", "plaintext", undefined, {}])("%j is no tag", (Tag) => {
  expect(failure(() => <Tag />).code).toBe("invalid-tag");
});

test.each(["", "a b", 'a"', "a=b", "a>", "a/", "a\n", "a\0"])("%j is no attribute name", (name) => {
  expect(failure(() => <p {...{ [name]: "x" }} />).code).toBe("invalid-attribute-name");
});

test("a tag's rules hold in any letter case", () => {
  expect(failure(() => h("SCRIPT", null, "go()")).code).toBe("code-expected");
  expect(render(h("BR", null))).toBe("<BR>");
});

test("a void element refuses content", () => {
  expect(failure(() => h("br", null, "a")).code).toBe("void-children");
});
