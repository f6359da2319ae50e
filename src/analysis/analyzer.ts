// Checks one file at a time, by running it on abstract values: `values/` says what those are, `interpreter/`
// and `builtins/` run the language, `libraries/` carries out what `models/` says of each package,
// `project/` finds and parses imports, and `report/` words the findings.
//
// Only parsed files are kept between checks. Each check interprets what it needs afresh, so its findings
// depend on the project and on nothing that was checked before.

import { resolve } from "node:path";
import { checkTemplates, holdsLintelJsx } from "../compiler/check/valid-template.js";
import { modelsFor } from "../project/config/load.js";
import { MAX_SOURCE_BYTES, tooLarge } from "../project/decode.js";
import { DiskViews } from "../project/disk-views.js";
import { Disk } from "../project/disk.js";
import type { Finding, Problem } from "../project/findings.js";
import { analyse } from "./checks/callers.js";
import { findingsOf, flowKey } from "./checks/findings.js";
import type { Libraries } from "./interpreter/libraries.js";
import { isStackOverflow } from "./interpreter/run.js";
import * as known from "./libraries/index.js";
import { Catalogue } from "./libraries/kit/catalogue.js";
import { Models } from "./libraries/kit/models.js";
import { librariesFor } from "./libraries/kit/table.js";
import { Files } from "./source/files.js";
import { Project } from "./source/project.js";
import { SourceFile } from "./source/source-file.js";
import type { Analyzer, AnalyzerOptions, CheckResult } from "./types.js";
import type { Site } from "./values/taint.js";

/** How many characters may stay parsed. Inside ESLint, the heap holds ESLint's own trees as well. */
const SHARED_ROOM = 2_000_000;
const OWN_ROOM = 5_000_000;

const CATALOGUE = new Catalogue(Object.values(known));

export function createAnalyzer({ cwd, models: given, filesChange = true }: AnalyzerOptions): Analyzer {
  const files = new Files(filesChange ? SHARED_ROOM : OWN_ROOM);
  const lastingDisk = filesChange ? undefined : new Disk();
  const views = new DiskViews();
  const modelsByFolder = new Map<string, Libraries>();

  function modelsOf(file: SourceFile, disk: Disk): Libraries {
    let models = modelsByFolder.get(file.directory);
    if (!models) {
      const config = given ? { directory: cwd, models: given } : modelsFor(file.path, disk);
      models = librariesFor(new Models(CATALOGUE, config?.models ?? {}, config?.directory ?? cwd, disk));
      if (!filesChange) modelsByFolder.set(file.directory, models);
    }
    return models;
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
      project.pin(file);
      return checkFile(file, project, modelsOf(file, project.disk), cwd);
    },
  };
}

function checkFile(file: SourceFile, project: Project, models: Libraries, cwd: string): CheckResult {
  const { syntaxError } = file;
  // What the parser makes of broken code is a guess, and findings in it would be too.
  if (syntaxError) return { findings: [], problems: [{ file: file.path, ...syntaxError, kind: "syntax" }] };

  const flows = new Map<SourceFile, ReadonlySet<string>>();
  const flowsOf = (other: SourceFile): ReadonlySet<string> => {
    if (!flows.has(other)) flows.set(other, new Set(analyse(other, project, models).hits.map(flowKey)));
    return flows.get(other)!;
  };

  const { hits, unfinished, fault } = analyse(file, project, models);
  const findings: Finding[] = findingsOf(file, hits, flowsOf, cwd);
  try {
    findings.push(...checkTemplates(file.tree, holdsLintelJsx(file.tree, project.disk), project.disk));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    unfinished.push({ file, node: file.tree });
  }
  findings.sort((a, b) => a.line - b.line || a.column - b.column || a.rule.localeCompare(b.rule));
  return { findings, problems: unfinished.length > 0 ? [unfinishedProblem(file, unfinished, fault)] : [] };
}

function unfinishedProblem(
  file: SourceFile,
  unfinished: readonly Site[],
  fault: string | undefined,
): Problem {
  const site = unfinished.find((candidate) => candidate.file === file);
  return {
    file: file.path,
    ...(site && { line: file.positionOf(file.startOf(site.node)).line }),
    message:
      fault !== undefined
        ? `The analysis failed on part of it (${fault}), so a flow there may be missed. This is a fault in lintel: please report it.`
        : "Part of it has too many paths or calls to follow, so a flow there may be missed. Split it, or ignore it if it is generated.",
    kind: "budget",
  };
}
