// Leads from a build's output back to its source. The output may be missing or stale, and is harder to read.

import { dirname, join, relative, resolve } from "node:path";
import type { Disk } from "../disk.js";
import { foldersUp, isWithin, pathFrom } from "../paths.js";
import { tsconfigAt } from "./parse-tsconfig.js";

interface Build {
  readonly outDir: string;
  readonly roots: readonly string[];
}

const USUAL_OUTPUT = /^(?:dist|build|lib|out)\/(?:(?:esm?|cjs|mjs|commonjs)\/)?(?:src\/)?/;

/** The folders that a tsconfig compiles into `folder`. */
export function declaredSources(disk: Disk, folder: string): readonly string[] {
  return disk.keep("declared sources", folder, () => {
    const homes = ["tsconfig.json", "package.json"].flatMap((name) => disk.nearest(folder, name) ?? []);
    return [...new Set(homes.map((home) => dirname(home)))]
      .flatMap((home) => buildsIn(disk, home))
      .filter(({ outDir }) => isWithin(outDir, folder))
      .flatMap(({ outDir, roots }) => roots.map((root) => join(root, relative(outDir, folder))));
  });
}

export function isOutput(disk: Disk, folder: string): boolean {
  return declaredSources(disk, folder).length > 0;
}

/** A package often builds with a file of another name, such as tsconfig.build.json. */
function buildsIn(disk: Disk, home: string): readonly Build[] {
  return disk.keep("builds", home, () =>
    disk
      .entries(home)
      .filter(({ name }) => /^tsconfig\b.*\.json$/.test(name))
      .flatMap(({ name }) => {
        const { options, include } = tsconfigAt(disk, join(home, name));
        const outDir = resolve(home, options.outDir ?? ".");
        if (isWithin(outDir, home)) return [];
        // Without `rootDir`, the root depends on the release of TypeScript and on the files that there are.
        const included = include.map((pattern) => pattern.replace(/[/\\][^/\\]*[*?].*/, ""));
        const roots = options.rootDir ? [resolve(options.rootDir)] : [...included, home, join(home, "src")];
        return { outDir, roots: [...new Set(roots)] };
      }),
  );
}

/**
 * Where the sources of `folder` usually are, in a package that a bundler builds. `isOutput` tells whether
 * the folder has a name that is mostly given to output.
 */
export function usualSources(disk: Disk, folder: string): { folders: string[]; isOutput: boolean } {
  return disk.keep("usual sources", folder, () => {
    const homes = foldersUp(folder).filter((at) => disk.isFile(join(at, "package.json")));
    // Output may hold a manifest of its own, with nothing but a `type`.
    const home = homes.find((at) => Object.keys(disk.json(join(at, "package.json"))).join() !== "type");
    if (home === undefined) return { folders: [], isOutput: false };
    const way = `${pathFrom(home, folder)}/`;
    const inner = way.replace(USUAL_OUTPUT, "");
    return { folders: [join(home, "src", inner), join(home, inner)], isOutput: inner !== way };
  });
}
