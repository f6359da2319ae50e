// Gathers what a check understood and what it did not, so that a clean run says how much it means.

import { tsconfigGaps } from "../../project/tsconfig.js";
import type { Run } from "../interpreter/run.js";
import { coverageOf } from "../libraries/kit/coverage.js";
import { dependencyGaps } from "./dependency-gaps.js";
import { importGaps } from "./import-gaps.js";
import { limitGaps } from "./limits.js";
import type { CheckResult } from "./result.js";

export function accountOf(run: Run): Pick<CheckResult, "coverage" | "usedEntries"> {
  const { libraries, handlers, views, gaps: met, entries } = coverageOf(run);
  const all = [
    ...importGaps(run),
    ...tsconfigGaps(run.project.disk, run.file.path),
    ...dependencyGaps(run),
    ...met,
    ...limitGaps(run),
  ];
  // Code that runs for several routes meets the same gap each time.
  const gaps = [...new Map(all.map((gap) => [JSON.stringify(gap), gap])).values()];
  return {
    coverage: { libraries: [...libraries], handlers: [...handlers], views: [...views], gaps },
    usedEntries: [...entries],
  };
}
