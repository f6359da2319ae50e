// What the configurations and baselines on disk say of each file.

import { dirname } from "node:path";
import type { Disk } from "../disk.js";
import type { Level, Notice, RuleName } from "../findings.js";
import { pathFrom } from "../paths.js";
import { type Baseline, baselineFor } from "./baseline-file.js";
import { doubtsAbout, nearMissesAbove } from "./doubts.js";
import { ConfigError } from "./error.js";
import { type Config, CONFIG_NAME, configFor } from "./load.js";

/** All but `ignores` throw a `ConfigError` if a file that they need is faulty. */
export class Settings {
  constructor(readonly disk: Disk) {}

  configFor(file: string): Config | undefined {
    return configFor(file, this.disk);
  }

  baselineFor(file: string): Baseline | undefined {
    return baselineFor(file, this.disk);
  }

  /** Every configuration above a file has a say, so that a folder of sample projects can be left out whole. */
  ignores(file: string): boolean {
    let path = this.disk.nearestSettings(dirname(file), [CONFIG_NAME]);
    while (path !== undefined) {
      const directory = dirname(path);
      try {
        if (this.configFor(path)?.ignores(pathFrom(directory, file))) return true;
      } catch (error) {
        // A broken one ignores nothing. It stops the run only if it is the nearest to a file that is checked.
        if (!(error instanceof ConfigError)) throw error;
      }
      const above = dirname(directory);
      path = above === directory ? undefined : this.disk.nearestSettings(above, [CONFIG_NAME]);
    }
    return false;
  }

  levelOf(rule: RuleName, file: string): Level {
    const config = this.configFor(file);
    if (!config) return "error";
    const path = pathFrom(config.directory, file);
    return (
      config.levels.findLast(({ rules, appliesTo }) => rules[rule] && appliesTo(path))?.rules[rule] ?? "error"
    );
  }

  /** What seems amiss in the settings of these files, without being sure enough to stop a run. */
  noticesFor(files: readonly string[]): Notice[] {
    const configs = new Set(files.flatMap((file) => this.configFor(file) ?? []));
    return [
      ...nearMissesAbove(files, this.disk),
      ...[...configs].flatMap((config) => [...config.file.duplicates, ...doubtsAbout(config, this.disk)]),
    ];
  }
}
