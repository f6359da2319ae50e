// Vitest fails the run on any unhandled rejection, which is what several of these tests are about.

import { Readable } from "node:stream";
import { block, boundary, each, escape, h, html, layout, render, renderAsync } from "lintel";
import { xml } from "lintel/formats";
import { describe, expect, test, vi } from "vitest";
import { endless, gate, turns } from "../../support/async.js";
import { failure, only } from "../../support/dom.js";

const Late = async ({ value }) => <i>{await value}</i>;
const boom = new Error("boom");
const fails = () => Promise.reject(boom);
const throws = () => {
  throw boom;
};

async function* letters() {
  yield* ["<", "b"];
}

test("promises, thenables, async components and async iterables are escaped like any child", async () => {
  const thenable = { then: (resolve) => resolve("&") };
  const node = (
    <p>
      {Promise.resolve(["<", Promise.resolve(1)])}
      {thenable}
      <Late value=">" />
      {letters()}
    </p>
  );
  expect(await renderAsync(node)).toBe("<p>&lt;1&amp;<i>&gt;</i>&lt;b</p>");
  expect(await renderAsync(html`<p>${letters()}${Promise.resolve("'")}</p>`)).toBe("<p>&lt;b&#39;</p>");
});

test("late content cannot close a title or a textarea, and keeps its first newline", async () => {
  for (const tag of ["title", "textarea"]) {
    expect(only(await renderAsync(h(tag, null, Promise.resolve(html`<b>`)))).text).toBe("<b>");
  }
  for (const tag of ["pre", "textarea"]) {
    expect(only(await renderAsync(h(tag, null, Promise.resolve("\na")))).text).toBe("\na");
  }
  expect(await renderAsync(escape(<Late value="a" />))).toBe("&lt;i&gt;a&lt;/i&gt;");
});

test("what cannot wait says so", () => {
  const { state, rows } = endless();
  function* thenLate() {
    for (const row of rows) yield Promise.resolve(row);
  }
  for (const node of [<Late value="a" />, letters(), boundary(() => <Late value="a" />, "no"), thenLate()]) {
    expect(failure(() => render(node)).message).toContain("use renderAsync");
  }
  expect(state.closed).toBe(true);
  expect(failure(() => <p title={Promise.resolve("a")} />)).toMatchObject({
    code: "async-content",
    attribute: "title",
  });
});

test("siblings load side by side and appear in order", async () => {
  const gates = [gate(), gate(), gate(), gate()];
  const started = [];
  const load = (index) => (started.push(index), gates[index].promise);
  const Part = async ({ index }) => await load(index);
  async function* Rows({ index }) {
    yield await load(index);
  }
  const Outer = async () => <Rows index={3} />;
  const page = renderAsync([<Part index={0} />, <Rows index={1} />, <Part index={2} />, <Outer />]);
  await turns();
  expect(started.toSorted()).toEqual([0, 1, 2, 3]);
  for (const index of [3, 2, 1, 0]) gates[index].open(String(index));
  expect(await page).toBe("0123");
});

test("only a few generators are started ahead, and a failure closes those", async () => {
  const sources = Array.from({ length: 50 }, () => endless(true));
  const first = gate();
  const page = renderAsync([first.promise, sources.map(({ rows }) => rows)]);
  await turns();
  first.fail(boom);
  await expect(page).rejects.toBe(boom);
  expect(sources.filter(({ state }) => state.pulled > 0).map(({ state }) => state)).toEqual(
    Array(8).fill({ pulled: 1, closed: true }),
  );
});

describe("each", () => {
  const list = (items) =>
    renderAsync(
      each(
        items,
        (item, { index, last }) => `${index}${item}${last ? "." : ","}`,
        () => "none",
      ),
    );

  test("takes async iterables and promises of lists", async () => {
    for (const items of [
      letters(),
      Promise.resolve(["<", "b"]),
      Promise.resolve(letters()),
      Readable.from(["<", "b"]),
    ]) {
      expect(await list(items)).toBe("1&lt;,2b.");
    }
    expect(await list((async function* () {})())).toBe("none");
  });

  test("runs the async bodies of a collection side by side", async () => {
    const [a, b] = [gate(), gate()];
    const page = renderAsync(each([a, b], async (own) => (own === b && a.open("a"), own.promise)));
    b.open("b");
    expect(await page).toBe("ab");
  });
});

describe("a one-shot iterable rendered twice is an error", () => {
  const sources = {
    generator: () =>
      (function* () {
        yield "a";
      })(),
    "async generator": letters,
    "node stream": () => Readable.from(["a"]),
    "web stream": () => Readable.toWeb(Readable.from(["a"])),
    "wrapped iterator": () => {
      const iterator = ["a"].values();
      return { [Symbol.iterator]: () => iterator };
    },
  };
  test.each(Object.keys(sources))("%s", async (name) => {
    for (const place of [(items) => items, (items) => each(items, String)]) {
      const items = sources[name]();
      const page = async () => renderAsync(<p>{place(items)}</p>);
      await page();
      await expect(page()).rejects.toMatchObject({ code: "iterator-reused" });
    }
  });

  test("but a promise renders again", async () => {
    const node = <Late value="a" />;
    expect(await renderAsync([node, node])).toBe("<i>a</i><i>a</i>");
  });
});

describe("failure", () => {
  test("rejects, even when a later sibling fails first", async () => {
    const first = gate();
    const page = renderAsync(
      <p>
        {first.promise}
        <Late value={fails()} />
        {fails()}
      </p>,
    );
    await turns();
    first.open("a");
    await expect(page).rejects.toBe(boom);
  });

  test("of the node itself rejects and does not throw", async () => {
    await expect(renderAsync([{}, fails()])).rejects.toMatchObject({ code: "invalid-child" });
    await expect(renderAsync(Promise.resolve([{}, fails()]))).rejects.toMatchObject({
      code: "invalid-child",
    });
  });

  test("in a node that is never rendered is not an unhandled rejection", async () => {
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled);
    const Drop = () => null;
    const bad = {};
    void [
      <Drop data={fails()} />,
      <p>
        <Drop data={fails()} />
      </p>,
      layout({ a: block() }, Drop).only("a", { data: fails() }),
    ];
    void [
      <p>{fails()}</p>,
      <Late value={fails()} />,
      <Drop>
        {fails()}
        {[fails()]}
      </Drop>,
      html`${fails()}`,
      xml`${fails()}`,
    ];
    void [each([1], fails), each(fails(), String), each([], String, fails), boundary(fails, fails())];
    for (const make of [
      () => <p title={bad}>{fails()}</p>,
      () => (
        <p>
          {bad}
          {fails()}
        </p>
      ),
      () => <>{[bad, fails()]}</>,
      () => html`${bad}${fails()}`,
      () => xml`${bad}${fails()}`,
    ]) {
      expect(make).toThrow();
    }
    await turns();
    process.off("unhandledRejection", unhandled);
    expect(unhandled).not.toHaveBeenCalled();
  });

  test("closes the generators around it", async () => {
    for (const isAsync of [false, true]) {
      const { state, rows } = endless(isAsync);
      await expect(renderAsync(each(rows, throws))).rejects.toBe(boom);
      expect(state.closed).toBe(true);
    }
  });
});

describe("boundary", () => {
  function* halfway() {
    yield "half";
    throws();
  }

  test("shows its body when nothing fails", async () => {
    expect(render(boundary(() => "<", throws))).toBe("&lt;");
    expect(await renderAsync(boundary(() => <Late value="a" />, throws))).toBe("<i>a</i>");
  });

  test.each([
    throws,
    fails,
    () => ({}),
    () => <ul>{halfway()}</ul>,
    () => (
      <b>
        a<Late value={fails()} />
      </b>
    ),
  ])("replaces all of a body that fails %#", async (body) =>
    expect(await renderAsync(<p>a{boundary(body, "<")}b</p>)).toBe("<p>a&lt;b</p>"),
  );

  test("works in render, and hands the error to its fallback", () => {
    expect(render(boundary(halfway, (error) => error.message))).toBe("boom");
  });

  test("leaves a failing fallback to the next boundary, or to the caller", async () => {
    const inner = () => ["a", boundary(fails, fails)];
    expect(await renderAsync(["<", boundary(inner, async () => "outer")])).toBe("&lt;outer");
    await expect(renderAsync(boundary(fails, throws))).rejects.toBe(boom);
  });

  test("takes a function", () => {
    expect(failure(() => boundary(<p />, "")).code).toBe("invalid-argument");
  });
});
