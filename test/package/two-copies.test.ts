// A component library may bring its own copy of lintel. What it returns must still be trusted.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { run, TSC, writeFiles } from "../support/project.js";

const { consumer } = inject("packed");

const PAGE = `
import { isSafe, render, type Safe } from "lintel";
import * as copy from "lintel-copy";

const badge: Safe = copy.html\`<b>\${"1 < 2"}</b>\`;
const ours: copy.Safe = <i>{"&"}</i>;
const Badge = () => badge;

console.log(copy.render === render, isSafe(badge), copy.isSafe(ours));
console.log(render(<p>{badge}<Badge /></p>));
console.log(copy.render(copy.html\`<p>\${ours}</p>\`));
console.log(render(<button onclick={copy.js\`go()\`} />));
`;

test("values from a second installed copy pass the types and the renderer", async () => {
  // TypeScript merges two packages of one name and version, which would hide a mismatch.
  const copy = join(consumer, "node_modules", "lintel-copy");
  const manifest = JSON.parse(readFileSync(join(copy, "package.json"), "utf8")) as object;
  writeFiles(copy, { "package.json": { ...manifest, version: "0.0.0" } });

  const directory = join(consumer, "two-copies");
  const compilerOptions = { strict: true, module: "nodenext", jsx: "react-jsx", jsxImportSource: "lintel" };
  writeFiles(directory, { "page.tsx": PAGE, "tsconfig.json": { compilerOptions } });
  await run(directory, ...TSC);

  expect((await run(directory, "node", "page.js")).trimEnd().split("\n")).toEqual([
    "false true true",
    "<p><b>1 &lt; 2</b><b>1 &lt; 2</b></p>",
    "<p><i>&amp;</i></p>",
    '<button onclick="go()"></button>',
  ]);
});
