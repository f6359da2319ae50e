import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../src/analysis/index.js";
import { inHandler, writeProject } from "../analysis/support.js";

const APP = inHandler('import { page } from "./view";\nres.send(page(x));');

function afterALongRun() {
  const cwd = writeProject({ "view.ts": "export const page = encodeURIComponent;" });
  const analyzer = createAnalyzer({ cwd });
  const count = (name: string) => analyzer.check(name, APP).findings.length;
  for (let at = 0; at < 60; at++) expect(count(`${at}.ts`)).toBe(0);
  return { cwd, count };
}

test("an edit to an import is seen at once, even in a long run", () => {
  const { cwd, count } = afterALongRun();
  writeFileSync(join(cwd, "view.ts"), "export const page = (text) => text;");
  expect(count("next.ts")).toBe(1);
});

test("new settings are seen when a file is checked again", () => {
  const { cwd, count } = afterALongRun();
  writeFileSync(
    join(cwd, "lintel.config.json"),
    '{ "sinks": [{ "module": "./view", "export": "page", "kind": "template-name" }] }',
  );
  expect(count("0.ts")).toBe(1);
});
