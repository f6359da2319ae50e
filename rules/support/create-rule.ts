// Makes an ESLint rule out of the analysis. A file is analysed once, and each rule reports its share.

import type { Rule, SourceCode } from "eslint";
import {
  type Analyzer,
  type CheckResult,
  createAnalyzer,
  type Edit,
  type Finding,
  type Problem,
  type RuleName,
} from "../../src/analysis/index.js";
import { ConfigError } from "../../src/project/config/error.js";
import { printable } from "../../src/project/printable.js";

interface RuleDefinition {
  name: RuleName;
  description: string;
  fixable?: boolean;
  hasSuggestions?: boolean;
}

/** The analysis reads the text itself, so it cannot follow a parser into a Vue or Svelte file. */
const SCRIPT_FILE = /\.[cm]?[jt]sx?$|^<(input|text)>$/i;

const analyzers = new Map<string, Analyzer>();
/** ESLint makes a new `SourceCode` for every pass over a file, so no result outlives its text. */
const results = new WeakMap<SourceCode, CheckResult>();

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
      const reports = SCRIPT_FILE.test(context.filename) ? reportsFor(context, name) : [];
      // A listener costs time even if it does nothing, and most files need none.
      return reports.length === 0 ? {} : { Program: () => reports.forEach((one) => context.report(one)) };
    },
  };
}

function reportsFor(context: Rule.RuleContext, name: RuleName): Rule.ReportDescriptor[] {
  const strict = (context.options[0] as { strict?: boolean } | undefined)?.strict === true;
  const known = results.get(context.sourceCode);
  const result = known ?? check(context);
  if (!known) results.set(context.sourceCode, result);
  const own = result.findings.filter(({ rule, strictOnly }) => rule === name && (strict || !strictOnly));
  // Whichever rule comes first names the problems, once.
  return (known ? [] : result.problems.map(problemReport)).concat(own.map(findingReport));
}

function problemReport({ line = 1, message }: Problem): Rule.ReportDescriptor {
  return { loc: { line, column: 0 }, messageId: "unchecked", data: { message: printable(message) } };
}

function findingReport(finding: Finding): Rule.ReportDescriptor {
  const { line, column, endLine, endColumn, message, fix, suggestions } = finding;
  return {
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
    messageId: "finding",
    data: { message: printable(message) },
    fix: fix && (() => toFixes(fix)),
    suggest: suggestions?.map((one) => ({
      messageId: "suggestion",
      data: { message: printable(one.message) },
      fix: () => toFixes(one.edits),
    })),
  };
}

function check({ cwd, filename, sourceCode }: Rule.RuleContext): CheckResult {
  let analyzer = analyzers.get(cwd);
  if (!analyzer) analyzers.set(cwd, (analyzer = createAnalyzer({ cwd })));
  try {
    return analyzer.check(filename, sourceCode.text);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { findings: [], problems: [{ file: filename, message: error.message, kind: "unreadable" }] };
  }
}

function toFixes(edits: readonly Edit[]): Rule.Fix[] {
  return edits.map(({ range, text }) => ({ range, text }));
}
