import { getEventListeners, EventEmitter, on } from "node:events";
import fc from "fast-check";
import { boundary, each, h, html, js, render, renderAsync, renderStream } from "lintel";
import { expect, test } from "vitest";
import { chunksOf, decode, endless, gate, turns } from "../../support/async.js";
import { hostile } from "../../support/hostile.js";

test("for any tree, the three ways to render give the same bytes", async () => {
  const leaf = fc.oneof(
    hostile,
    fc.integer(),
    fc.constantFrom(null, "\ud83d", "\ude00", "😀".repeat(9000), "a😀".repeat(30_000)),
  );
  const kinds = [
    "p",
    "list",
    "html",
    "title",
    "script",
    "generator",
    "each",
    "promise",
    "async",
    "boundary",
    "failing",
  ];
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof({ maxDepth: 4 }, leaf, tie("branch"), tie("branch")),
    branch: fc.record({ kind: fc.constantFrom(...kinds), items: fc.array(tie("tree"), { maxLength: 4 }) }),
  }));

  function build(shape, mayWait) {
    if (typeof shape !== "object" || shape === null) return shape;
    const items = shape.items.map((item) => build(item, mayWait));
    function* generate(failure?) {
      yield* items;
      if (failure) throw failure;
    }
    async function* generateLater() {
      for (const item of items) yield (await turns(items.length % 2), item);
    }
    const makers = {
      p: () => <p>{items}</p>,
      list: () => items,
      html: () => html`<i>${items}</i>`,
      title: () => h("title", null, items),
      script: () => [<script>{js`a()`}</script>, items],
      generator: generate,
      each: () => each(mayWait ? generateLater() : generate(), (item, loop) => [item, loop.last && "."]),
      promise: () => (mayWait ? Promise.resolve(items) : items),
      async: () => (mayWait ? generateLater() : items),
      boundary: () => boundary(() => items, "never"),
      failing: () => boundary(() => generate(new Error("boom")), "fallback"),
    };
    return makers[shape.kind]();
  }

  const options = { nonce: "n" };
  const sameBytes = fc.asyncProperty(tree, async (shape) => {
    const expected = render(build(shape, false), options);
    for (const mayWait of [false, true]) {
      expect(await renderAsync(build(shape, mayWait), options)).toBe(expected);
      const chunks = await chunksOf(renderStream(build(shape, mayWait), options));
      expect(chunks.join("")).toBe(expected.toWellFormed());
      expect(chunks).not.toContain("");
    }
  });
  await fc.assert(sameBytes, { seed: 4, numRuns: 150 });
});

test("what stands before a pending part is sent without waiting for it", async () => {
  const [a, b] = [gate(), gate()];
  const reader = renderStream(
    <p>
      head{a.promise}middle{boundary(() => ["held", b.promise], "")}
    </p>,
  ).getReader();
  expect(decode((await reader.read()).value)).toBe("<p>head");
  a.open("A");
  expect(decode((await reader.read()).value)).toBe("Amiddle");
  b.open("B");
  expect(decode((await reader.read()).value)).toBe("heldB</p>");
  expect((await reader.read()).done).toBe(true);
});

test("a surrogate pair is whole even when its halves come at different times", async () => {
  expect(await chunksOf(renderStream(["a\ud83d", turns().then(() => "\ude00")]))).toEqual(["a", "😀"]);
});

test("small parts travel together, and a huge one is cut up", async () => {
  async function* rows() {
    for (let row = 0; row < 10_000; row++) yield <li>row</li>;
  }
  const chunks = await chunksOf(renderStream(<ul>{rows()}</ul>));
  expect(chunks.join("").length).toBe(120_009);
  expect(chunks.length).toBeLessThan(20);
  const sizes = (await chunksOf(renderStream("a".repeat(200_000)))).map(({ length }) => length);
  expect(sizes).toEqual([65_536, 65_536, 65_536, 3392]);
});

test.each([false, true])(
  "nothing is made ahead of the reader, and cancel closes (async: %s)",
  async (isAsync) => {
    const { state, rows } = endless(isAsync);
    const reader = renderStream(
      <ul>
        {each(rows, (row) => (
          <li>{row}</li>
        ))}
      </ul>,
    ).getReader();
    await turns();
    expect(state.pulled).toBe(0);
    await reader.read();
    await reader.read();
    await turns(10);
    expect(state.pulled).toBeGreaterThan(100);
    expect(state.pulled).toBeLessThan(400);
    await reader.cancel();
    expect(state.closed).toBe(true);
  },
);

test("an item of a live feed is sent before the next comes, and cancel lets go of the feed", async () => {
  const feed = new EventEmitter();
  const reader = renderStream(each(on(feed, "news"), ([text]) => <p>{text}</p>)).getReader();
  feed.emit("news", "a");
  expect(decode((await reader.read()).value)).toBe("<p>a</p>");
  const waiting = reader.read();
  await turns();
  await reader.cancel();
  expect((await waiting).done).toBe(true);
  expect(feed.listenerCount("news")).toBe(0);
});

test.each([false, true])(
  "abort stops a render that would never end or speak (async: %s)",
  async (isAsync) => {
    for (const start of [renderAsync, (node, options) => chunksOf(renderStream(node, options))]) {
      const { state, rows } = endless(isAsync, "");
      const page = start(
        boundary(() => rows, "no"),
        { signal: AbortSignal.timeout(5) },
      );
      await expect(page).rejects.toMatchObject({ name: "TimeoutError" });
      expect(state.closed).toBe(true);
    }
  },
);

test("abort does not wait for a part that hangs", async () => {
  async function* stuck() {
    yield await gate().promise;
  }
  const controller = new AbortController();
  const page = renderAsync(stuck(), { signal: controller.signal });
  controller.abort("enough");
  await expect(page).rejects.toBe("enough");
});

test("a signal that is aborted already starts nothing, and a finished render lets go of its signal", async () => {
  const { state, rows } = endless();
  await expect(chunksOf(renderStream(rows, { signal: AbortSignal.abort("early") }))).rejects.toBe("early");
  expect(state.pulled).toBe(0);

  const { signal } = new AbortController();
  await renderAsync(Promise.resolve("a"), { signal });
  await chunksOf(renderStream("", { signal }));
  await renderAsync(Promise.reject(new Error("boom")), { signal }).catch(() => {});
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("a failure errors the stream, so a page is never cut short in silence", async () => {
  const late = gate();
  const reader = renderStream(<p>a{late.promise}</p>).getReader();
  await reader.read();
  late.fail(undefined);
  await expect(reader.read()).rejects.toBeUndefined();
  await expect(chunksOf(renderStream({}))).rejects.toMatchObject({ code: "invalid-child" });
});
