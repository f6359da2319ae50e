import { describe, expect, test } from "vitest";
import { isDisabled } from "../../../../src/analysis/checks/triage/directives.js";
import { FileText } from "../../../../src/analysis/checks/triage/file-text.js";
import { checkProject, inHandler } from "../../support.js";

const DISABLE = "eslint-disable-next-line lintel/no-raw-untrusted-input -- Ours.";

describe.each([
  ["ejs", "<%- a %>", `<%# ${DISABLE} %>`],
  ["eta", "<%~ it.a %>", `<% /* ${DISABLE} */ %>`],
  ["dot", "{{= it.a }}", `{{ /* ${DISABLE} */ }}`],
  ["lodash", "<%= a %>", `<% // ${DISABLE} %>`],
  ["underscore", "<%= a %>", `<% /* ${DISABLE} */ %>`],
])("%s", (engine, raw, comment) => {
  const value = /[\w.]+/.exec(raw)![0];
  const findingsIn = (text: string) =>
    checkProject({
      "app.js": inHandler(
        `import cons from "consolidate";\napp.engine("tpl", cons.${engine});\nres.render("a.tpl", { a: x });`,
      ),
      "views/a.tpl": text,
    }).findings;

  test.each([
    ["<p>@</p>", "<p>@</p>"],
    ["<p title=@>", "<p title=@>"],
    ["<script>use(@)</script>", "<script>use(@)</script>"],
    ['<p onclick="use(@)">', "<p @>"],
  ])("the cure for %s makes the finding go away", (before, after) => {
    const findings = findingsIn(before.replace("@", raw));
    expect(findings).toHaveLength(1);
    const cure = /(?:Write|as|as in) `([^`]+)`/.exec(findings[0]!.message)![1]!;
    expect(findingsIn(after.replace("@", cure.replace(/…|(?<=\()value/, value)))).toEqual([]);
  });

  test("a disable comment covers its hole alone", () => {
    const disabled = findingsIn(`<p>\n${comment}\n${raw}\n${raw}`).map((finding) => {
      const file = new FileText(finding.file);
      file.adopt(finding.comments!);
      return isDisabled(file, finding.rule, finding);
    });
    expect(disabled).toEqual([true, false]);
  });
});
