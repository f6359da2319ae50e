// What the analysis hands to its two fronts, the ESLint plugin and `lintel check`.

import type { UserModels } from "../project/config/models.js";
import type { Covered, Remainder } from "./checks/outlets/views.js";
import type { CheckResult } from "./checks/result.js";

export interface Analyzer {
  /**
   * Checks one file against every rule. `text` is an editor's buffer; without it the file is read
   * from disk. Imports are read from disk when they are needed, and again once they change.
   */
  check(file: string, text?: string): CheckResult;
  /** Once the files of the package at `root` are checked: the outlets in its views that none of them came to. */
  sweep(root: string, covered: Covered): Remainder[];
}

export interface AnalyzerOptions {
  /** Relative file names, and the paths in `models`, start here. */
  cwd: string;
  /** Used for every file. Without it, each file gets the nearest `lintel.config.json` above it. */
  models?: UserModels;
  /** False for a one-off run, which then looks at each path on disk once. True unless given. */
  filesChange?: boolean;
}
