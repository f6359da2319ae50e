// Runs every built-in filter of the three engines, and compares what it leaves of a marker with lintel's account.

import { createRequire } from "node:module";
import swig from "free-swig";
import nunjucks from "nunjucks";
import twig from "twig";
import { expect, test } from "vitest";
import { checkProject, inHandler } from "../../support.js";

const require = createRequire(import.meta.url);
/** It is not closed, as the filters that strip tags need. */
const MARKER = "<i marker ";

test.each([
  ["njk", "safe", new nunjucks.Environment().filters, (text, a) => nunjucks.renderString(text, { a })],
  ["swig", "safe", require("free-swig/lib/filters.js"), (text, a) => swig.render(text, { locals: { a } })],
  ["twig", "raw", twig.filters, (text, a) => twig.twig({ data: text, rethrow: true }).render({ a })],
])("no filter in a .%s view that keeps markup is taken to clean it", (extension, raw, filters, render) => {
  const names = Object.keys(filters);
  const holes = names.map((name) => `<p>{{ a|${name}|${raw} }}</p>`);
  const keeps = (hole: string): boolean =>
    [MARKER, [MARKER]].some((value) => {
      try {
        return /<i marker/i.test(render(hole, value));
      } catch {
        return false;
      }
    });
  const { findings } = checkProject({
    "app.js": inHandler(`res.render("page.${extension}", { a: x });`),
    [`views/page.${extension}`]: holes.join("\n"),
  });
  const reported = findings.map(({ line }) => names[line - 1]);
  const harmful = names.filter((_, at) => keeps(holes[at]!));
  expect(harmful.length).toBeGreaterThan(10);
  expect(harmful.filter((name) => !reported.includes(name))).toEqual([]);
  expect(reported).not.toContain("escape");
  expect(reported).not.toContain("length");
});
