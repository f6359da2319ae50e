// Generated JSX must behave the same through TypeScript's transform and through lintel's compiler:
// the same bytes, the same error, and the same order of evaluation.

import fc from "fast-check";
import { css, HtmlSafe, js, renderAsync, safe, url } from "lintel";
import { expect, test } from "vitest";
import { hostile } from "../support/hostile.js";
import { compiledSource, evaluate } from "../support/ways.js";

const pick = fc.constantFrom;
const joined = (item, maxLength, separator = "") =>
  fc.array(item, { maxLength }).map((items) => items.join(separator));
const fill = (pattern, ...parts) =>
  fc.tuple(...parts).map((values) => pattern.replace(/%(\d)/g, (_, at) => values[at]));
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const text = joined(
  pick(
    "a",
    "é",
    " ",
    "  ",
    "\t",
    "\n",
    "\r\n  ",
    "\u00a0",
    "\u2028",
    "'",
    "\\",
    "`",
    "$",
    "//",
    "&",
    "&amp;",
    "&lt;",
    "&quot;",
    "&nbsp;",
    "&copy;",
    "&nope;",
    "&#32;",
    "&#x1F600;",
    "&#10;",
    "&#xD800;",
  ),
  5,
);
const constant = pick(
  '"<\\n"',
  '"\\n"',
  "`a`",
  '""',
  "0",
  "1.50",
  "0x10",
  "true",
  "false",
  "null",
  "undefined",
  '"javascript:a"',
  '"webcal://a"',
);
const value = fill("v(%0)", fc.nat(11));
const NAMES = [
  "title",
  "class",
  "href",
  "src",
  "style",
  "hidden",
  "aria-x",
  "data-x",
  "srcdoc",
  "xlink:href",
  "key",
  "content",
  "id",
  "data-text",
  "translate",
  "sse-connect",
];
const RARE_NAMES = ["onclick", "value", "http-equiv", "nonce", "children", "hx-vals", "className"];

const { root } = fc.letrec((tie) => {
  const element = tie("element");
  const expression = fc.oneof(
    { maxDepth: 4, depthIdentifier: "jsx" },
    value,
    value,
    constant,
    element,
    pick(
      "item",
      "$1",
      "list",
      "list.push(list.length)",
      "!v(0)",
      "v(1) === v(2)",
      "(v(3), v(4))",
      "v(5) as any",
    ),
    fill("v(6) ? %0 : %1", tie("expression"), tie("expression")),
    fill("v(7) ? %0 : %1", constant, constant),
    fill("v(8) %0 (%1)", pick("&&", "||"), tie("expression")),
    fill("items(%0).map(%1 => %2)", fc.nat(5), pick("item", "(item, $1)", "(...item)", "()"), element),
    fill(
      "items(%0).map((item) => { %1; return %2; })",
      fc.nat(5),
      pick("log(item)", "if (!item) return item"),
      element,
    ),
    fill("each(items(%0), (item, { last: $1 }) => %1%2)", fc.nat(5), element, pick("", ", () => <hr />")),
    fill("each(items(%0), %1 item => %2)", fc.nat(5), pick("", "async"), element),
    fill("when(v(9), %0 => (%1), () => (%2))", pick("()", "(item)"), tie("expression"), tie("expression")),
    fill("((each, when) => <b>{each([1], () => %0)}{when(1, () => <i />)}</b>)(own, own)", element),
    fill("((given = %0) => given)()", element),
  );
  const name = weighted([12, pick(...NAMES)], [1, pick(...RARE_NAMES)]);
  const attribute = weighted(
    [3, fill(' %0="%1"', name, text)],
    [5, fill(" %0={%1}", name, fc.oneof(value, constant, tie("expression")))],
    [1, fill(" %0", name)],
    [1, pick(" {...props()}")],
  );
  const child = weighted(
    [3, text],
    [4, fill("{%0}", tie("expression"))],
    [3, element],
    [1, pick("{/* a */}", "{...list}")],
  );
  const tag = weighted(
    [
      8,
      pick("div", "a", "my-el", "svg:g", "pre", "svg", "foreignObject", "title", "Box", "ui.Box", "select"),
    ],
    [1, pick("script", "style", "textarea", "br")],
  );
  return {
    expression,
    element: fc.oneof(
      { maxDepth: 4, depthIdentifier: "jsx" },
      fill("<%0 />", pick("p", "br", "script")),
      fill("<%0%1 />", pick("img", "meta", "script", "Box"), joined(attribute, 3)),
      { weight: 4, arbitrary: fill("<%0%1>%2</%0>", tag, joined(attribute, 2), joined(child, 4)) },
      fill("<>%0</>", joined(child, 3)),
    ),
    root: fill("<main>%0{%1}%2</main>", element, tie("expression"), element),
  };
});

const KINDS = {
  object: () => ({}),
  markup: () => safe("<hr>"),
  code: () => js`a()`,
  styles: () => css`a`,
  address: () => url`app://a`,
  promise: () => Promise.resolve("\n<"),
  generator: (log) =>
    (function* () {
      yield log("pulled");
    })(),
  class: (log, id) => ({ [HtmlSafe]: () => log(`converted ${id}`) }),
};
const datum = weighted(
  [8, hostile],
  [4, pick(0, 1, -0, NaN, 2n, true, false, null, undefined, ["<", 1])],
  [3, pick("class", "markup", "generator", "promise").map((kind) => ({ kind }))],
  [1, pick(...Object.keys(KINDS)).map((kind) => ({ kind }))],
);

class Subclassed extends Array {}

async function outcome(source, data) {
  const events = [];
  const log = (event) => (events.push(String(event)), event);
  const Box = (props) => [log(Object.keys(props).join()), Array.isArray(props.children), props.children];
  const lists = [
    ["a", "<"],
    [],
    Object.assign(Array(3), { 1: 0 }),
    Subclassed.of("b"),
    Object.assign(["c"], { map: (body) => [body("own", 0)] }),
    [null, "d", "e"],
  ];
  const given = {
    log,
    Box,
    ui: { Box },
    list: [],
    item: "outer",
    $1: "dollar",
    own: (_, body) => [log("own"), body("own", {})],
    props: () => (log("props"), { id: "spread" }),
    items: (id) => (log(`items ${id}`), lists[id]),
    v: (id) => (log(`value ${id}`), data[id]?.kind ? KINDS[data[id].kind](log, id) : data[id]),
  };
  try {
    return { page: await renderAsync(evaluate(source).run(given), { nonce: "n" }), events };
  } catch (error) {
    if (error.name !== "LintelError") throw error;
    return { error: [error.code, error.tag, error.attribute, error.message], events };
  }
}

test("compiled and uncompiled JSX cannot be told apart", async () => {
  const seen = { pages: 0, errors: 0, loops: 0 };
  const same = fc.asyncProperty(
    root,
    fc.array(datum, { minLength: 12, maxLength: 12 }),
    async (jsx, data) => {
      const source = `import { each, when } from "lintel";
      export const run = ({ log, Box, ui, list, item, $1, own, props, items, v }) => ${jsx};`;
      const compiled = compiledSource(source);
      const expected = await outcome(source, data);
      expect(await outcome(compiled, data)).toEqual(expected);
      seen[expected.error ? "errors" : "pages"]++;
      if (compiled.includes("loop1")) seen.loops++;
    },
  );
  await fc.assert(same, {
    seed: Number(process.env.SEED ?? 5),
    numRuns: Number(process.env.RUNS ?? 400),
    endOnFailure: !process.env.SHRINK,
  });
  // The generator has to reach all three for the comparison to mean anything.
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(40);
}, 600_000);
