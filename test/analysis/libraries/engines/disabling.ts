// Tests a disable comment in a view's own syntax.

import { expect, test } from "vitest";
import { isDisabled } from "../../../../src/analysis/checks/triage/directives.js";
import { FileText } from "../../../../src/analysis/checks/triage/file-text.js";
import { checkProject, inHandler } from "../../support.js";

/** `hole` writes the variable `a` raw. */
export function coversOneHole(name: string, comment: (words: string) => string, hole: string): void {
  test(`${comment("…")} disables a rule for the next hole alone`, () => {
    const disabling = comment("eslint-disable-next-line lintel/no-raw-untrusted-input -- Ours.");
    const { findings } = checkProject({
      "app.js": inHandler(`res.render("${name}", { a: x });`),
      [`views/${name}`]: `<p>\n${disabling}\n${hole}\n${hole}`,
    });
    const isCovered = (finding) => {
      const file = new FileText(finding.file);
      file.adopt(finding.comments);
      return isDisabled(file, finding.rule, finding);
    };
    expect(findings.map(isCovered)).toEqual([true, false]);
  });
}
