import { ts as bundled } from "ts-morph";
import { expect, test } from "vitest";
import { ts } from "../../src/project/typescript.js";

// An installed TypeScript stands in for ts-morph's, so a new ts-morph must bring a new RELEASE with it.
test("the compiler in use is the release that ts-morph holds", () => {
  expect(ts.versionMajorMinor).toBe(bundled.versionMajorMinor);
  expect(ts.SyntaxKind).toEqual(bundled.SyntaxKind);
});
