// Checks the file that ESLint is linting, under the project's own settings.

import { resolve } from "node:path";
import type { Rule } from "eslint";
import { withUnknowns } from "../../src/analysis/checks/outlets/ledger.js";
import { FileText, fileTexts } from "../../src/analysis/checks/triage/file-text.js";
import { isTestOverBudget } from "../../src/analysis/checks/triage/test-files.js";
import { isReported, type Outcome, triage } from "../../src/analysis/checks/triage/triage.js";
import { type Analyzer, createAnalyzer } from "../../src/analysis/index.js";
import { ConfigError } from "../../src/project/config/error.js";
import { Settings } from "../../src/project/config/settings.js";
import { DiskViews } from "../../src/project/disk-views.js";
import type { Notice, Problem, RuleName } from "../../src/project/findings.js";
import { printable } from "../../src/project/printable.js";
import { coveredForImporters, lazyImporters } from "./importers.js";
import { LEVELS_IN_USE } from "./levels.js";

export interface CheckedFile {
  readonly file: string;
  readonly problems: readonly Problem[];
  /** A finding in another file may be under other settings, and those may be faulty. */
  readonly judge: (rule: RuleName, strict: boolean) => { outcomes: Outcome[]; problems: Problem[] };
}

const analyzers = new Map<string, Analyzer>();
const views = new DiskViews();
const said = new Set<string>();

export function checkFile(context: Rule.RuleContext): CheckedFile {
  const { cwd, filename, sourceCode } = context;
  const file = resolve(cwd, filename);
  const settings = new Settings(views.viewFor(file));
  const unchecked = { file, problems: [], judge: () => ({ outcomes: [], problems: [] }) };
  if (settings.ignores(file)) return unchecked;
  try {
    settings.noticesFor([file]).forEach(say);
    settings.baselineFor(file);
    const analyzer = analyzerFor(cwd);
    const { problems, outlets = [], ...own } = analyzer.check(file, sourceCode.text);
    const { findings } = withUnknowns([{ file, ...own, outlets: outlets.filter(({ isOwn }) => isOwn) }])[0]!;
    const foundByImporters = lazyImporters(file, analyzer, settings.disk, cwd);
    const textOf = fileTexts(new FileText(file, sourceCode.text));
    return {
      file,
      problems: problems.filter((problem) => !isTestOverBudget(problem, cwd, settings.disk)),
      judge(rule, strict) {
        const check = { file, findings: findings.filter((finding) => finding.rule === rule) };
        try {
          const options = { settings, textOf, strict, useBaseline: true };
          const own = triage([check], options);
          if (own.some(isReported) && !context.settings[LEVELS_IN_USE])
            sayIfMeantToWarn(rule, file, settings);
          return {
            outcomes: [...own, ...coveredForImporters(file, rule, own, foundByImporters, options)],
            problems: [],
          };
        } catch (error) {
          return { outcomes: [], problems: [asProblem(error, file)] };
        }
      },
    };
  } catch (error) {
    return { ...unchecked, problems: [asProblem(error, file)] };
  }
}

function analyzerFor(cwd: string): Analyzer {
  return analyzers.get(cwd) ?? analyzers.set(cwd, createAnalyzer({ cwd })).get(cwd)!;
}

function asProblem(error: unknown, file: string): Problem {
  if (!(error instanceof ConfigError)) throw error;
  return { file, message: error.message, kind: "unreadable" };
}

function sayIfMeantToWarn(rule: RuleName, file: string, settings: Settings): void {
  const config = settings.configFor(file);
  if (!config || settings.levelOf(rule, file) !== "warn") return;
  const message = 'For "warn" to hold in ESLint, add lintel.configs.levels after lintel.configs.recommended.';
  say({ file: config.file.path, message });
}

/** A rule's report would have the rule's severity, and fail every file. ESLint gives its own warnings this way too. */
function say({ file, line, message }: Notice): void {
  const text = printable(`${file}${line === undefined ? "" : `:${line}`}: ${message}`);
  if (!said.has(text)) process.emitWarning(text, "LintelWarning");
  said.add(text);
}
