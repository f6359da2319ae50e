// What the analysis hands to its two fronts, the ESLint plugin and `lintel check`.

import type { UserModels } from "../project/config/models.js";
import type { Finding, Gap, Problem } from "../project/findings.js";

/** What one check understood and what it did not. Several checks may name the same thing, so a run takes the union. */
export interface Coverage {
  /** The frameworks and template engines whose models were used, by the names that people know. */
  libraries: string[];
  /** The request handlers that were run, each as `path:offset`. */
  handlers: string[];
  /** The view files that were read, as absolute paths. */
  views: string[];
  gaps: Gap[];
}

export interface CheckResult {
  findings: Finding[];
  problems: Problem[];
  /** Missing if the file was not run at all. */
  coverage?: Coverage;
  /** The entries of `lintel.config.json` that matched a call or a read, each as `path#sinks[0]`. */
  usedEntries?: string[];
}

export interface Analyzer {
  /**
   * Checks one file against every rule. `text` is an editor's buffer; without it the file is read
   * from disk. Imports are read from disk when they are needed, and again once they change.
   */
  check(file: string, text?: string): CheckResult;
}

export interface AnalyzerOptions {
  /** Relative file names, and the paths in `models`, start here. */
  cwd: string;
  /** Used for every file. Without it, each file gets the nearest `lintel.config.json` above it. */
  models?: UserModels;
  /** False for a one-off run, which then looks at each path on disk once. True unless given. */
  filesChange?: boolean;
}
