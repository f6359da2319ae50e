import { attrs, boundary, css, each, h, html, js, render, renderAsync, renderStream, safe } from "lintel";
import { createContext, nonce } from "lintel/context";
import { upper } from "lintel/filters";
import { describe, expect, test } from "vitest";
import { chunksOf, turns } from "../../support/async.js";
import { elements, failure, only } from "../../support/dom.js";

const user = createContext("user");
const theme = createContext("theme", { default: "light" });
const Name = () => <b>{user.get()}</b>;

function* lazyName() {
  yield <Name />;
}
async function* laterName(delay = 1) {
  await turns(delay);
  yield <Name />;
}

test("a value is the nearest run's, or the default, or an error that names the context", () => {
  expect(theme.get()).toBe("light");
  expect(theme.run(undefined, () => theme.get())).toBeUndefined();
  expect(user.run("a", () => [user.run("b", user.get), theme.run("dark", user.get), user.get()])).toEqual([
    "b",
    "a",
    "a",
  ]);
  expect(failure(() => <Name />)).toMatchObject({
    code: "missing-context",
    message: expect.stringContaining('"user"'),
  });
});

test("a default given in the wrong place, or a node given for a function, is an error", () => {
  expect(failure(() => createContext("theme", "light")).code).toBe("invalid-argument");
  expect(failure(() => user.run("a", <p />)).code).toBe("invalid-argument");
});

test("100 requests in flight each see their own, wherever they are read from", async () => {
  const AfterAwait = async ({ delay }) => (await turns(delay), (<Name />));
  const streams = Array.from({ length: 100 }, (_, id) =>
    user.run(id, () =>
      renderStream([
        <AfterAwait delay={id % 5} />,
        lazyName(),
        laterName(id % 3),
        each(laterName(), () => <Name />),
        boundary(
          () => Promise.reject(new Error("boom")),
          () => <Name />,
        ),
      ]),
    ),
  );
  const pages = await user.run("reader", () => Promise.all(streams.map(chunksOf)));
  expect(pages.map((chunks) => chunks.join(""))).toEqual(pages.map((_, id) => `<b>${id}</b>`.repeat(5)));
});

test.each([
  () => <>{lazyName()}</>,
  () => <>{laterName()}</>,
  lazyName,
  laterName,
  () => [lazyName()],
  () => ({ list: each(laterName(), () => <Name />) }),
  () => boundary(() => [[lazyName()]], ""),
])("a lazy part keeps the context that it was made in %#", async (make) => {
  const made = user.run("maker", make);
  expect(await user.run("renderer", () => renderAsync(<p>{made.list ?? made}</p>))).toBe(
    "<p><b>maker</b></p>",
  );
});

test("a lazy part made outside every context sees the render's", () => {
  const node = <p>{lazyName()}</p>;
  expect(user.run("a", () => render(node))).toBe("<p><b>a</b></p>");
});

describe("nonce", () => {
  const kept = [
    <script src="/a.js" />,
    <style>{css`a{}`}</style>,
    h("SCRIPT", { nonce: undefined }, js`a()`),
    html`<script>a()</script><style media=print>a{}</style><script ${attrs({ defer: true })}></script>`,
    upper(
      <div>
        a<script />
      </div>,
    ),
  ];
  const noncesOf = (page) =>
    elements(page)
      .filter(({ tag }) => tag !== "div")
      .map(({ attributes }) => attributes.nonce);

  test("reaches every script and style that a template wrote, whenever it was made", async () => {
    expect(noncesOf(nonce.run("a", () => render(kept)))).toEqual(Array(7).fill("a"));
    expect(noncesOf(await nonce.run("a", () => renderAsync(Promise.resolve(kept), { nonce: "b" })))).toEqual(
      Array(7).fill("b"),
    );
    expect(noncesOf((await chunksOf(nonce.run("c", () => renderStream(kept)))).join(""))).toEqual(
      Array(7).fill("c"),
    );
    expect(render(kept)).not.toContain("nonce");
  });

  test("never reaches safe(), text or an attribute", () => {
    const page = nonce.run("secret", () =>
      render([safe("<script>a()</script>"), "<script>", <p title={<script />} />]),
    );
    expect(page).not.toContain("secret");
  });

  test("leaves an author's own alone", () => {
    const page = render(
      [<script nonce="own" />, html`<script NONCE="own"></script><style nonce=${"own"}></style>`],
      { nonce: "a" },
    );
    expect(page.match(/nonce="\w+"/gi)).toEqual(['nonce="own"', 'NONCE="own"', 'nonce="own"']);
  });

  test("goes with markup that leaves run, until a render has its own", async () => {
    const node = nonce.run("a", () => <script />);
    expect(render([node, <style />])).toBe('<script nonce="a"></script><style></style>');
    expect(only(nonce.run("b", () => render(node))).attributes.nonce).toBe("b");
    expect(only(await renderAsync(nonce.run("c", async () => <script />))).attributes.nonce).toBe("c");
  });

  test("can be read, is escaped, and must be a string", () => {
    expect([nonce.get(), nonce.run("a", nonce.get)]).toEqual([undefined, "a"]);
    expect(only(render(<script />, { nonce: '"><b>' })).attributes.nonce).toBe('"><b>');
    for (const value of ["", 1, null])
      expect(failure(() => render("", { nonce: value })).code).toBe("invalid-argument");
  });
});
