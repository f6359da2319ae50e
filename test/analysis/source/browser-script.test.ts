import { expect, test } from "vitest";
import { isSelfContained } from "../../../src/analysis/source/browser-script.js";
import { SourceFile } from "../../../src/analysis/source/source-file.js";

test.each([
  ['document.querySelector("a");', true],
  ["(function ($) { $.fn.a = 1; })(jQuery);", true],
  ['const page = "<script>document.title = 1</script>";', false],
  ["export const titleOf = (document) => document.title;", false],
  ['import puppeteer from "puppeteer"; page.evaluate(() => document.title);', false],
  ['if (typeof window === "undefined") start("window.x");', false],
])("%s is for the browser: %s", (text, expected) => {
  expect(new SourceFile("/a.js", text).isForBrowser).toBe(expected);
});

test.each([
  ['log("Response failed, import it again"); // require("a")', true],
  ['if (typeof exports !== "undefined") _ = require("underscore");', true],
  ['const { safe } = require("lintel");', false],
  ['import { safe } from "lintel";', false],
])("%s can reach no model: %s", (text, expected) => {
  expect(isSelfContained(text)).toBe(expected);
});
