import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { generate } from "../../../scripts/generate-types/generate.js";

test("the committed files are what the generator writes", async () => {
  for (const { path, text } of await generate()) {
    expect(await readFile(path, "utf8"), `${path} is stale: run \`npm run generate\``).toBe(text);
  }
});
