// Tells a run of a test file, which serves no visitor.

import { pathFrom } from "../../../project/paths.js";
import { perRun } from "../../interpreter/run.js";
import { TEST_PATH } from "../../source/scripts.js";

export const isTest = perRun(({ project, file }) =>
  TEST_PATH.test(pathFrom(project.rootOf(file), file.path)),
);
