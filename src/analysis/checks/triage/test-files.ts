// A test file calls everything in sight and serves no visitor, so one that is over budget is no reason to fail.

import { dirname } from "node:path";
import type { Disk } from "../../../project/disk.js";
import type { Problem } from "../../../project/findings.js";
import { isWithin, pathFrom } from "../../../project/paths.js";
import { TEST_PATH } from "../../source/scripts.js";

/** Only the folders inside the project count: all of it may lie in one called `test`. */
export function isTestOverBudget({ kind, file }: Problem, cwd: string, disk: Disk): boolean {
  if (kind !== "budget") return false;
  const manifest = disk.nearest(dirname(file), "package.json");
  const roots = [isWithin(cwd, file) ? cwd : dirname(file), ...(manifest ? [dirname(manifest)] : [])];
  return roots.some((root) => TEST_PATH.test(pathFrom(root, file)));
}
