import { join } from "node:path";
import { CONFIG_NAME, doubtsAbout, modelsFor } from "../../project/config/load.js";
import { Disk } from "../../project/disk.js";
import { pathFrom } from "../../project/paths.js";

/** A mistyped sink reports nothing, which would pass for a clean run. */
export function configDoubts(files: readonly string[], cwd: string): string[] {
  const disk = new Disk();
  const configs = new Set(files.flatMap((file) => modelsFor(file, disk) ?? []));
  return [...configs].flatMap((config) =>
    doubtsAbout(config).map(
      (doubt) => `${pathFrom(cwd, join(config.directory, CONFIG_NAME))} warning: ${doubt}`,
    ),
  );
}
