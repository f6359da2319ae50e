// The scripts that make up an app, for the questions that are about all of it.

import type { Disk } from "../../project/disk.js";
import { pathFrom, SOURCE_EXTENSION } from "../../project/paths.js";

export const TEST_PATH =
  /(?:^|\/)(?:tests?|specs?|e2e|cypress|__(?:tests|mocks|fixtures)__)\/|(?:^|[/._-])(?:test|spec|e2e|cy)\.[cm]?[jt]sx?$/i;
const NOT_SOURCE = /\.(min|d)\.\w+$|(^|\/)fixtures\//;

export function scriptsUnder(disk: Disk, root: string): readonly string[] {
  return disk.keep("scripts under", root, () =>
    [...disk.filesUnder(root)].filter(
      (path) =>
        SOURCE_EXTENSION.test(path) &&
        ![TEST_PATH, NOT_SOURCE].some((kind) => kind.test(pathFrom(root, path))),
    ),
  );
}
