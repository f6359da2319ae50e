// What checking one file gives.

import type { Finding, Gap, Problem } from "../../project/findings.js";
import type { SeenOutlet } from "../../project/outlets.js";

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
  /** Those of the file, and those elsewhere that its code leads to. Missing if the file was not run at all. */
  outlets?: SeenOutlet[];
  /** Missing if the file was not run at all. */
  coverage?: Coverage;
  /** The entries of `lintel.config.json` that matched a call or a read, each as `path#sinks[0]`. */
  usedEntries?: string[];
}
