// Makes an ESLint rule out of the analysis. A file is analysed once, and each rule reports its share.

import type { Rule, SourceCode } from "eslint";
import {
  type Analyzer,
  type CheckResult,
  createAnalyzer,
  type Edit,
  type RuleName,
} from "../../src/analysis/index.js";
import { ConfigError } from "../../src/lint/config-error.js";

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
    create: (context) => (SCRIPT_FILE.test(context.filename) ? { Program: () => report(context, name) } : {}),
  };
}

function report(context: Rule.RuleContext, name: RuleName): void {
  const [{ strict = false } = {}] = context.options as [{ strict?: boolean }?];
  let result = results.get(context.sourceCode);
  if (!result) {
    results.set(context.sourceCode, (result = check(context)));
    // Whichever rule comes first says so, once.
    for (const { line = 1, message } of result.problems) {
      context.report({ loc: { line, column: 0 }, messageId: "unchecked", data: { message } });
    }
  }

  for (const {
    rule,
    line,
    column,
    endLine,
    endColumn,
    message,
    fix,
    suggestions,
    strictOnly,
  } of result.findings) {
    if (rule !== name || (strictOnly && !strict)) continue;
    context.report({
      loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
      messageId: "finding",
      data: { message },
      fix: fix && (() => toFixes(fix)),
      suggest: suggestions?.map((one) => ({
        messageId: "suggestion",
        data: { message: one.message },
        fix: () => toFixes(one.edits),
      })),
    });
  }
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
