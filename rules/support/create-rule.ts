// Makes an ESLint rule out of the analysis. A file is analysed once, and each rule reports its share.

import type { Rule, SourceCode } from "eslint";
import { SCRIPT_FILE } from "../../src/analysis/checks/triage/file-text.js";
import type { RuleName } from "../../src/project/findings.js";
import { type CheckedFile, checkFile } from "./check-file.js";
import { findingReports, problemReport } from "./reports.js";

interface RuleDefinition {
  name: RuleName;
  description: string;
  fixable?: boolean;
  hasSuggestions?: boolean;
}

/** ESLint makes a new `SourceCode` for every pass over a file, so no result outlives its text. */
const results = new WeakMap<SourceCode, CheckedFile>();

export function createRule({ name, description, fixable, hasSuggestions }: RuleDefinition): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      docs: { description, recommended: true },
      ...(fixable && { fixable: "code" }),
      hasSuggestions,
      schema: [{ type: "object", properties: { strict: { type: "boolean" } }, additionalProperties: false }],
      messages: {
        finding: "{{message}}",
        suggestion: "{{message}}",
        unchecked: "lintel could not check this file in full. {{message}}",
      },
    },
    create(context) {
      // The analysis reads the text itself, so it cannot follow a parser into a Vue or Svelte file.
      const reports = SCRIPT_FILE.test(context.filename) ? reportsFor(context, name) : [];
      // A listener costs time even if it does nothing, and most files need none.
      return reports.length === 0 ? {} : { Program: () => reports.forEach((one) => context.report(one)) };
    },
  };
}

function reportsFor(context: Rule.RuleContext, name: RuleName): Rule.ReportDescriptor[] {
  const strict = (context.options[0] as { strict?: boolean } | undefined)?.strict === true;
  const known = results.get(context.sourceCode);
  const checked = known ?? checkFile(context);
  if (!known) results.set(context.sourceCode, checked);
  const { outcomes, problems } = checked.judge(name, strict);
  // Whichever rule comes first names the problems, once.
  return [
    ...[...(known ? [] : checked.problems), ...problems].map(problemReport),
    ...outcomes.flatMap((outcome) => findingReports(outcome, checked.file, context.cwd)),
  ];
}
