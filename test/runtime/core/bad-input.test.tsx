import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { attrs, css, h, html, HtmlSafe, js, render, renderAsync, url } from "lintel";
import { expect, onTestFinished, test } from "vitest";
import { failure, only } from "../../support/dom.js";

test("a cycle is an error wherever a list is taken", () => {
  const cycle = [null];
  cycle.push(cycle, cycle);
  const self = { [HtmlSafe]: () => self };
  const Echo = ({ children }) => children;
  for (const make of [
    () => <p>{cycle}</p>,
    () => <p>{self}</p>,
    () => <Echo>{cycle}</Echo>,
    () => <p class={cycle} />,
    () => <script>{cycle}</script>,
    () => html`<a href="/${cycle}">`,
  ]) {
    expect(failure(make).code).toBe("cyclic-children");
  }
});

test("a list used twice is no cycle", () => {
  let list = ["a"];
  for (let level = 0; level < 12; level++) list = [list, list];
  expect(render(list)).toBe("a".repeat(2 ** 12));
});

test("a lone surrogate and NUL do not throw", () => {
  for (const text of ["a\ud800", "\udc00", "a\0b"]) {
    expect(
      render(
        <a title={text} href={text}>
          {text}
        </a>,
      ),
    ).toBe(`<a title="${text}" href="${text}">${text}</a>`);
    expect(only(html`<a href="/?q=${text}" onclick=${js`${text}`}></a>`).attributes).toEqual({
      href: `/?q=${encodeURIComponent(text.toWellFormed())}`,
      onclick: JSON.stringify(text),
    });
  }
});

test("__proto__ in a spread adds nothing that it holds", () => {
  const data = JSON.parse('{"__proto__": {"onclick": "go()"}}');
  for (const make of [() => <p {...data} />, () => h("p", data), () => html`<p ${attrs(data)}>`]) {
    expect(failure(make)).toMatchObject({ code: "invalid-attribute-value", attribute: "__proto__" });
  }
  expect(render(h("p", Object.create({ title: "inherited" })))).toBe("<p></p>");
});

test("a polluted prototype reaches no page", () => {
  onTestFinished(() => ["title", "children"].forEach((name) => delete Object.prototype[name]));
  Object.assign(Object.prototype, { title: "a", children: "b" });
  const page = render([<p />, h("textarea", {})]);
  for (const name of ["title", "children"]) delete Object.prototype[name];
  expect(page).toBe("<p></p><textarea></textarea>");
});

test("a 10 MB string", () => {
  const page = render(<p title={"<a>&".repeat(2_500_000)}>{"x".repeat(9_999_999) + "<"}</p>);
  expect(page.length).toBe('<p title=""></p>'.length + 14 * 2_500_000 + 9_999_999 + 4);
  expect(page.endsWith("x&lt;</p>")).toBe(true);
});

// Work that grew with the square of these would run for minutes.
test.each([" ", "a", "\t", "a:", "(", '"', "url(", "\\", ",", "&#", "0", "/", "!"])(
  "300 kB of %j in each checked position",
  (unit) => {
    const text = unit.repeat(300_000 / unit.length);
    const page = render([
      <a
        href={text}
        ping={text}
        hx-vals={text}
        hx-trigger={text}
        style={{ a: text, b: text + ";" }}
        onclick={js`${text}.a`}
      />,
      <img srcset={text + ":"} src={url`/${text}`} />,
      <meta http-equiv="refresh" content={text} />,
      <style>{css`a { b: url(${text}) }`}</style>,
      html`<a href="${text}?${text}"></a>`,
    ]);
    expect(page.endsWith("></a>")).toBe(true);
  },
);

test("100,000 siblings", () => {
  const items = Array.from({ length: 100_000 }, (_, index) => <li>{index % 10}</li>);
  expect(render(<ul>{items}</ul>).length).toBe(9 + 10 * 100_000);
});

test("1,000 levels of elements, components, lists and promises", async () => {
  const Nest = ({ depth }) =>
    depth === 0 ? (
      "x"
    ) : (
      <b>
        <Nest depth={depth - 1} />
      </b>
    );
  const expected = "<b>".repeat(1000) + "x" + "</b>".repeat(1000);
  expect(render(<Nest depth={1000} />)).toBe(expected);

  let [list, pending] = ["x", Promise.resolve("x")];
  for (let level = 0; level < 1000; level++) [list, pending] = [[list], <b>{pending}</b>];
  expect(render(list)).toBe("x");
  expect(await renderAsync(pending)).toBe(expected);
});

test("lists too deep for the stack are a clear error", () => {
  let list = [];
  for (let level = 0; level < 100_000; level++) list = [list];
  expect(failure(() => render(list)).code).toBe("too-deep");
});

test("names from data fill no cache", () => {
  setFlagsFromString("--expose-gc");
  const heap = () => (runInNewContext("gc")(), process.memoryUsage().heapUsed);
  const before = heap();
  for (let index = 0; index < 100_000; index++) {
    h(`x-${index}`, null);
    h("p", { [`data-${index}`]: 1 });
    render(html`<i ${attrs({ [`data-${index}`]: 1 })}></i>`);
  }
  // Kept, these would take over 70 MB.
  expect(heap() - before).toBeLessThan(15e6);
});
