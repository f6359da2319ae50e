// The scripts that make up an app, for the questions that are about all of it.

import type { Disk } from "../../project/disk.js";
import { pathFrom, SOURCE_EXTENSION } from "../../project/paths.js";

const NOT_THE_APP = /(^|\/)(tests?|__tests__|spec|e2e|cypress|fixtures)\/|\.(test|spec|min|d)\.\w+$/;

export function scriptsUnder(disk: Disk, root: string): readonly string[] {
  return disk.keep("scripts under", root, () =>
    [...disk.filesUnder(root)].filter(
      (path) => SOURCE_EXTENSION.test(path) && !NOT_THE_APP.test(pathFrom(root, path)),
    ),
  );
}
