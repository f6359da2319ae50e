// Compares lintel's account of a view with what the real engine does. Each hole of a generated view has a variable
// of its own. The engine renders it with harmless markers, and parse5 says what each marker became.

import { join } from "node:path";
import fc from "fast-check";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../../../src/analysis/index.js";
import { ts } from "../../../../src/project/typescript.js";
import { scratch } from "../../../support/scratch.js";

/** What a generator draws on. */
export interface Draft {
  /** The views by their names, without a folder. */
  readonly files: Record<string, string>;
  pick<Item>(items: readonly Item[]): Item;
  /** A new variable that holds input. */
  input(): string;
  /** A name that nothing else has. */
  fresh(): string;
  /** The name of a variable that is true in one render and false in the other. */
  readonly flag: string;
}

/** Writes `inner` somewhere that `value` reaches, as the expression that `inner` is given. */
export type Wrapper = (value: string, inner: (value: string) => string, draft: Draft) => string;

export interface Subject {
  /** The view that is rendered. */
  readonly entry: string;
  /** Fills `draft.files`. */
  generate(draft: Draft): void;
  /** The real engine, for the views in `folder`. They are rendered about a hundred times, so it should compile once. */
  load(folder: string): (variables: object) => string | Promise<string>;
  /** Code that sets the engine up, after `const app = express()`. */
  readonly setUp?: string;
}

/** The markup round a hole, for each position. */
export const POSITIONS: readonly (readonly [before: string, after: string])[] = [
  ["<p>", "</p>"],
  ['<p title="', '">a</p>'],
  ["<p title='", "'>a</p>"],
  ["<p title=", ">a</p>"],
  ['<a href="', '">a</a>'],
  ['<a href="/find?q=', '">a</a>'],
  ["<script>use(", ");</script>"],
  ['<script>use("', '");</script>'],
  ['<p onclick="use(', ')">a</p>'],
  ["<textarea>", "</textarea>"],
];

/** Some statements for a language whose tags stand in text: each is a hole in a position, inside a few wrappers. */
export function statements(
  draft: Draft,
  holes: readonly ((value: string) => string)[],
  wrappers: readonly Wrapper[],
): string {
  const nest = (value: string, depth: number): string => {
    if (depth > 0) return draft.pick(wrappers)(value, (inner) => nest(inner, depth - 1), draft);
    const [before, after] = draft.pick(POSITIONS);
    return before + draft.pick(holes)(value) + after;
  };
  return Array.from({ length: 6 }, () => nest(draft.input(), draft.pick([0, 1, 1, 2, 3]))).join("\n");
}

/** Wrappers for a language whose tags hold JavaScript. `script` writes one such tag. */
export function scriptWrappers(script: (code: string) => string, holder = ""): Wrapper[] {
  return [
    (value, inner, { flag }) =>
      `${script(`if (${holder}${flag}) {`)}${inner(value)}${script("} else {")}no${script("}")}`,
    (value, inner, { fresh }, item = fresh()) =>
      `${script(`;[${value}].forEach(function (${item}) {`)}${inner(item)}${script("});")}`,
    (value, inner, { fresh }, name = fresh()) => `${script(`var ${name} = ${value} || "";`)}${inner(name)}`,
    (value, inner, { fresh }, name = fresh()) =>
      `${script(`function ${name}(text) {`)}${inner("text")}${script(`} ${name}(${value});`)}`,
    (value, inner) => `${script(`if (/^\\w+$/.test(${value})) {`)}${inner(value)}${script("}")}`,
  ];
}

/** The same draft, whose inputs are fields of `holder`. */
export const within = (holder: string, draft: Draft): Draft => ({
  ...draft,
  input: () => `${holder}.${draft.input()}`,
});

/** Each tries one way out of a position, and leaves nothing but a name there. */
const MARKERS = [
  (name) => `</textarea></script>"'><i ${name}>`,
  (name) => `a" ${name}="`,
  (name) => `a' ${name}='`,
  (name) => `a ${name}`,
  (name) => `${name}:a`,
  (name) => `${name}()`,
];

/** Where the marker was read as something other than text, if anywhere. */
function escapeIn(page: string, name: string): string | undefined {
  const calls = (code: string): boolean => {
    const visit = (node): boolean =>
      (ts.isCallExpression(node) && node.expression.text === name) || (ts.forEachChild(node, visit) ?? false);
    return code.includes(name) && visit(ts.createSourceFile("a.js", code, ts.ScriptTarget.Latest));
  };
  const waiting = [parse(page)];
  for (const node of waiting) {
    waiting.push(...(node.childNodes ?? []));
    if (node.tagName === "script" && calls(node.childNodes[0]?.value ?? "")) return "script";
    for (const attribute of node.attrs ?? []) {
      if (attribute.name === name) return "markup";
      if (attribute.name === "href" && attribute.value.startsWith(`${name}:`)) return "address";
      if (attribute.name === "onclick" && calls(attribute.value)) return "handler";
    }
  }
  return undefined;
}

/** What the message says of the position, where escaping would not have been enough. */
const NAMED = {
  script: /lands in a script|lands in .*script/,
  address: /lands at the start of/,
  handler: /lands in .*(handler|onclick)/,
};

export function agreesWithEngine(title: string, subject: Subject, views = 25): void {
  test(`${title}: lintel reports just the values that the real engine lets out of their place`, async () => {
    let harmful = 0;
    let harmless = 0;
    for (let seed = 1; seed <= views; seed++) {
      const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 400 });
      const inputs: string[] = [];
      let count = 0;
      const draft: Draft = {
        files: {},
        pick: (items) => items[draws.pop()! % items.length]!,
        input: () => (inputs.push(`input${inputs.length}`), inputs.at(-1)!),
        fresh: () => `own${count++}`,
        flag: "flag",
      };
      subject.generate(draft);
      const given = inputs.map((name) => `${name}: req.query.${name}`).join(", ");
      const cwd = scratch({
        ...Object.fromEntries(Object.entries(draft.files).map(([name, text]) => [`views/${name}`, text])),
        "app.js": `import express from "express"; const app = express();\n${subject.setUp ?? ""}
          app.get("/", (req, res) => res.render("${subject.entry}", { flag: unseen(), ${given} }));`,
      });

      const render = subject.load(join(cwd, "views"));
      const real = new Map<string, string>();
      for (const input of inputs) {
        for (const [flag, marker] of [true, false].flatMap((flag) =>
          MARKERS.map((one) => [flag, one] as const),
        )) {
          if (real.has(input)) break;
          const variables = {
            flag,
            ...Object.fromEntries(inputs.map((name) => [name, "a"])),
            [input]: marker("marker"),
          };
          const way = escapeIn(await render(variables), "marker");
          if (way) real.set(input, way);
        }
      }

      const { findings, problems, coverage } = createAnalyzer({ cwd }).check("app.js");
      const reported = new Map(
        findings.map(({ message }) => [/req\.query\.(\w+)/.exec(message)?.[1], message]),
      );
      reported.delete(undefined);
      const context = `seed ${seed}\n${Object.entries(draft.files).flat().join("\n")}`;
      expect([problems, coverage.gaps], context).toEqual([[], []]);
      expect([...reported.keys()].sort(), context).toEqual([...real.keys()].sort());
      for (const [input, way] of real)
        if (way in NAMED) expect(reported.get(input), context).toMatch(NAMED[way]);
      harmful += real.size;
      harmless += inputs.length - real.size;
    }
    expect(Math.min(harmful, harmless)).toBeGreaterThan(views / 3);
  });
}
