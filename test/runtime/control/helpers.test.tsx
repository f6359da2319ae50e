import { each, macro, match, range, registry, render, when } from "lintel";
import { describe, expect, test, vi } from "vitest";
import { failure } from "../../support/dom.js";

test("when runs one branch, by truthiness", () => {
  const never = () => expect.unreachable();
  expect(when("a", (value) => value + "!", never)).toBe("a!");
  for (const falsy of [0, "", null, undefined, false, NaN]) expect(when(falsy, never, () => "no")).toBe("no");
  expect(when(0, never)).toBeUndefined();
});

test("a branch that is not a function is an error, taken or not", () => {
  for (const work of [
    () => when(0, <p />),
    () => when(1, String, "a"),
    () => each([], "a"),
    () => (
      <p>
        {each(
          [1],
          () => (
            <i />
          ),
          "a",
        )}
      </p>
    ),
    () => match("a", { a: "b" }),
  ]) {
    expect(failure(work).code).toBe("invalid-argument");
  }
});

test("helpers escape nothing: the position does, once", () => {
  const text = [when(1, () => "<"), match("a", { a: () => "&" }), each(['"'], (item) => item)];
  expect(render(<p title={text}>{text}</p>)).toBe('<p title="&lt;&amp;&quot;">&lt;&amp;&quot;</p>');
});

describe("each", () => {
  function* letters() {
    yield* "ab";
  }

  test.each([() => ["a", "b"], () => new Set("ab"), () => "ab", () => ["a", "b"].values(), letters])(
    "tells the place %#",
    (items) => {
      expect([...each(items(), (item, loop) => ({ item, ...loop }))]).toEqual([
        { item: "a", index0: 0, index: 1, first: true, last: false },
        { item: "b", index0: 1, index: 2, first: false, last: true },
      ]);
    },
  );

  test("falls back only when there is no item", () => {
    const list = (items) =>
      render(
        <ul>
          {each(
            items,
            (item) => (
              <li>{item}</li>
            ),
            () => "none",
          )}
        </ul>,
      );
    expect([[], new Map(), (function* () {})()].map(list)).toEqual(Array(3).fill("<ul>none</ul>"));
    expect(list([undefined])).toBe("<ul><li></li></ul>");
  });

  test("pulls a generator while rendering, one item ahead", () => {
    const log = [];
    function* numbers() {
      for (const number of [1, 2, 3]) yield (log.push(`pull ${number}`), number);
    }
    const node = <p>{each(numbers(), (number) => void log.push(`body ${number}`))}</p>;
    expect(log).toEqual([]);
    render(node);
    expect(log).toEqual(["pull 1", "pull 2", "body 1", "pull 3", "body 2", "body 3"]);
  });

  test("refuses what is not iterable", () => {
    for (const items of [undefined, null, {}, 3])
      expect(failure(() => each(items, String)).code).toBe("invalid-argument");
  });
});

test("range is half-open and can be read again", () => {
  expect([[...range(-1, 2)], [...range(2, 2)], [...range(3, 1)]]).toEqual([[-1, 0, 1], [], []]);
  const long = <p>{each(range(0, 20_000), () => "a")}</p>;
  expect([render(long).length, render(long).length]).toEqual([20_007, 20_007]);
  for (const end of [1.5, NaN, Infinity, "3"])
    expect(failure(() => range(0, end)).code).toBe("invalid-argument");
});

describe("match", () => {
  test("picks by literal or by tag", () => {
    const arms = {
      a: () => "A",
      1: () => "one",
      true: () => "yes",
      null: () => "none",
      _: (value) => `other ${value}`,
    };
    expect(["a", 1, true, null, "b"].map((value) => match(value, arms))).toEqual([
      "A",
      "one",
      "yes",
      "none",
      "other b",
    ]);
    expect(match({ kind: "ready", count: 2 }, "kind", { ready: ({ count }) => count, gone: () => 0 })).toBe(
      2,
    );
  });

  test("a guarded arm falls to the default", () => {
    const arms = { ready: { if: ({ count }) => count > 0, then: () => "some" }, _: () => "none" };
    expect([1, 0].map((count) => match({ kind: "ready", count }, "kind", arms))).toEqual(["some", "none"]);
  });

  test.each(["constructor", "__proto__", "toString", ["a"]])("%j picks no arm", (value) => {
    const a = vi.fn();
    expect(match(value, { a, _: () => "default" })).toBe("default");
    expect(failure(() => match(value, { a })).code).toBe("no-match");
    expect(a).not.toHaveBeenCalled();
  });
});

describe("macro", () => {
  const Badge = macro({ tone: "plain", text: "new" }, ({ tone, text }) => <b class={tone}>{text}</b>);

  test("fills in defaults, as a function or a tag", () => {
    expect(render([Badge(), <Badge tone={undefined} text="" />, Badge({ tone: null })])).toBe(
      '<b class="plain">new</b><b class="plain"></b><b>new</b>',
    );
  });

  test("recurses, and hands arguments to its caller's body", () => {
    const Count = macro(
      { from: 3 },
      ({ from, children }) => from > 0 && [children(from), Count({ from: from - 1, children })],
    );
    expect(render(<Count>{(number) => <i>{number}</i>}</Count>)).toBe("<i>3</i><i>2</i><i>1</i>");
  });
});

test("a registry gives only what it lists", () => {
  const Home = () => <p />;
  const views = registry({ home: Home });
  expect(views.get("home")).toBe(Home);
  for (const name of ["away", "constructor", "__proto__", ["home"], undefined])
    expect(views.get(name)).toBeUndefined();
});
