// Checks one file at a time, by running it on abstract values. `checks/passes.ts` shows the steps.
//
// Only parsed files are kept between checks. Each check interprets what it needs afresh, so its findings
// depend on the project and on nothing that was checked before.

import { basename, join, resolve } from "node:path";
import { bundleReason } from "../project/bundle.js";
import { CONFIG_NAME, modelsFor } from "../project/config/load.js";
import { MAX_SOURCE_BYTES, tooLarge } from "../project/decode.js";
import { DiskViews } from "../project/disk-views.js";
import { Disk } from "../project/disk.js";
import type { Gap, Problem } from "../project/findings.js";
import { sweepViews } from "./checks/outlets/views.js";
import { checkFile } from "./checks/passes.js";
import type { CheckResult } from "./checks/result.js";
import type { Libraries } from "./interpreter/libraries.js";
import * as known from "./libraries/index.js";
import { Catalogue } from "./libraries/kit/catalogue.js";
import { Models } from "./libraries/kit/models.js";
import { librariesFor } from "./libraries/kit/table.js";
import { Files } from "./source/files.js";
import { Project } from "./source/project.js";
import { SourceFile } from "./source/source-file.js";
import type { Analyzer, AnalyzerOptions } from "./types.js";

/** How many characters may stay parsed. Inside ESLint, the heap holds ESLint's own trees as well. */
const SHARED_ROOM = 2_000_000;
const OWN_ROOM = 5_000_000;

const CATALOGUE = new Catalogue(Object.values(known));

export function createAnalyzer({ cwd, models: given, filesChange = true }: AnalyzerOptions): Analyzer {
  const files = new Files(filesChange ? SHARED_ROOM : OWN_ROOM);
  const lastingDisk = filesChange ? undefined : new Disk();
  const views = new DiskViews();
  const byFolder = new Map<string, Libraries>();

  function librariesOf(file: SourceFile, disk: Disk): Libraries {
    let libraries = byFolder.get(file.directory);
    if (!libraries) {
      const config = given ? { directory: cwd, models: given } : modelsFor(file.path, disk);
      libraries = librariesFor(
        new Models(CATALOGUE, config?.models ?? {}, join(config?.directory ?? cwd, CONFIG_NAME), disk),
      );
      if (!filesChange) byFolder.set(file.directory, libraries);
    }
    return libraries;
  }

  function open(project: Project, path: string, text: string | undefined): SourceFile | Problem {
    if (text === undefined) return files.fromDisk(path, project.disk.stamp(path));
    const bytes = Buffer.byteLength(text);
    if (bytes > MAX_SOURCE_BYTES) return { file: path, message: tooLarge(bytes), kind: "too-large" };
    return files.fromText(path, text.replace(/^\uFEFF/, ""));
  }

  return {
    check(name, text): CheckResult {
      files.trim();
      const path = resolve(cwd, name);
      const project = new Project(files, lastingDisk ?? views.viewFor(path), resolve(cwd));
      const file = open(project, path, text);
      if (!(file instanceof SourceFile)) return { findings: [], problems: [file] };
      const skipped = asBundle(file);
      if (skipped) return skipped;
      project.pin(file, text !== undefined);
      return checkFile(file, project, librariesOf(file, project.disk));
    },
    sweep(root, covered) {
      const home = new SourceFile(join(root, "<views>.js"), "");
      const project = new Project(files, lastingDisk ?? views.viewFor(home.path), resolve(cwd));
      return sweepViews(home, project, librariesOf(home, project.disk), covered);
    },
  };
}

/** A bundle is other people's code, or the project's own a second time, and would take minutes. */
function asBundle({ path: file, text }: SourceFile): CheckResult | undefined {
  const reason = bundleReason(text);
  if (reason === undefined) return undefined;
  const gap: Gap = {
    kind: "file",
    subject: basename(file),
    file,
    message: `${reason} Check its source, and ignore it.`,
  };
  return { findings: [], problems: [], coverage: { libraries: [], handlers: [], views: [], gaps: [gap] } };
}
