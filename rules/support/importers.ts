// A finding in a handler may show only when the file that registers it is checked. ESLint would call a comment on
// that handler unused, and `--fix` would delete it. So, for a comment that seems idle, the importers are asked.

import { dirname } from "node:path";
import { hasIdleComment } from "../../src/analysis/checks/triage/directives.js";
import {
  type Check,
  type Outcome,
  triage,
  type TriageOptions,
} from "../../src/analysis/checks/triage/triage.js";
import type { Analyzer } from "../../src/analysis/index.js";
import type { Disk } from "../../src/project/disk.js";
import type { RuleName } from "../../src/project/findings.js";
import { importersOf } from "../../src/project/importers.js";

const MOST_IMPORTERS = 24;

/** The checks of the files that import `file`, nearest first. Each is run once, and only when it is reached. */
export function lazyImporters(
  file: string,
  analyzer: Analyzer,
  disk: Disk,
  cwd: string,
): () => Iterable<Check> {
  const checks = new Map<string, Check>();
  return function* () {
    const manifest = disk.nearest(dirname(file), "package.json");
    const root = manifest === undefined ? cwd : dirname(manifest);
    // The set grows while it is read.
    const importers = new Set([file]);
    for (const imported of importers) {
      for (const importer of importersOf(disk, root, imported)) {
        if (importers.size > MOST_IMPORTERS) return;
        if (importers.has(importer)) continue;
        importers.add(importer);
        if (!checks.has(importer))
          checks.set(importer, { file: importer, findings: analyzer.check(importer).findings });
        yield checks.get(importer)!;
      }
    }
  };
}

/** What the comments in `file` cover of its importers' findings, beyond `own`. None of it is reported here. */
export function coveredForImporters(
  file: string,
  rule: RuleName,
  own: readonly Outcome[],
  importers: () => Iterable<Check>,
  options: TriageOptions,
): Outcome[] {
  const covered: Outcome[] = [];
  const isSettled = (): boolean => {
    const places = [...own, ...covered].flatMap(({ comments }) =>
      comments.filter((place) => place.file === file),
    );
    return !hasIdleComment(options.textOf(file), rule, places);
  };
  if (isSettled()) return [];
  for (const check of importers()) {
    const findings = check.findings.filter((finding) => finding.rule === rule);
    for (const outcome of triage([{ ...check, findings }], options)) {
      // Its edits are for the file on disk, and not for the buffer.
      const finding = { ...outcome.finding, fix: undefined, suggestions: undefined };
      covered.push({ ...outcome, finding, level: "off" });
    }
    if (isSettled()) break;
  }
  return covered;
}
