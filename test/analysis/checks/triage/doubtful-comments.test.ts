import { expect, test } from "vitest";
import { doubtfulComments } from "../../../../src/analysis/checks/triage/doubtful-comments.js";
import { FileText } from "../../../../src/analysis/checks/triage/file-text.js";

test.each([
  ["// eslint-disable-next-line lintel/no-unsafe-save", "Did you mean lintel/no-unsafe-safe?"],
  ["// eslint-disable-line no-console, no-unsafe-safe", "Did you mean lintel/no-unsafe-safe?"],
  ["/* eslint-disable lintle/valid-template */", "Did you mean lintel/valid-template?"],
  ["/* eslint-disable\n  no-console,\n  Lintel/Valid-Template\n*/", "Did you mean lintel/valid-template?"],
  ["/* eslint lintel/valid-templates: off */", "Did you mean lintel/valid-template?"],
  ["/* eslint-disable lintel/xss */", "The rules are lintel/no-unsafe-safe, "],
  ["/* eslint-disable lintel/* */", "The rules are "],
  ["// eslint-disable-next-line lintel/valid-template: reviewed", '" -- " before a reason'],
  ["// eslint-disable-next-line lintel/valid-template--reviewed", '" -- " before a reason'],
  ["// eslint-disable-next-line lintel/valid-template lintel/no-unsafe-safe", "Put a comma between"],
  ["/* eslint lintel/valid-template: warning */", '"warning" is no level'],
  ["// eslint-disable lintel/valid-template", "Write it as `/* eslint-disable … */`"],
  ["// lintel-disable-next-line valid-template", "Write `eslint-disable-next-line`"],
])("%j is said to do nothing", (comment, advice) => {
  expect(doubtfulComments(new FileText("a.js", `go();\n${comment}`))).toEqual([
    { file: "a.js", line: 2, message: expect.stringContaining(advice) },
  ]);
});

test.each([
  "// eslint-disable-next-line lintel/valid-template, no-console -- see lintel/issues",
  "/* eslint-disable other/no-unsafe-safe, @scope/lint/x */",
  "// eslint-disable no-console",
  "// lintel reads this file, as eslint does",
  "// eslint runs lintel on this file",
  '"// eslint-disable-line lintel/nothing";',
])("%j draws no warning", (text) => {
  expect(doubtfulComments(new FileText("a.js", text))).toEqual([]);
});

test("a file that is nested too deeply to parse has none", () => {
  const text = `// eslint-disable-line lintel/nothing\n${"[".repeat(50_000)}`;
  expect(doubtfulComments(new FileText("a.js", text))).toEqual([]);
});
