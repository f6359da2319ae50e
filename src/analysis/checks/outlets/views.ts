// Finds the outlets in views that no check came to: in a view that nothing in sight renders, or in a part of one.

import { basename, dirname, extname, sep } from "node:path";
import type { Gap } from "../../../project/findings.js";
import type { SeenOutlet } from "../../../project/outlets.js";
import { isWithin, pathFrom } from "../../../project/paths.js";
import { isWrittenRaw, outputsOf } from "../../../views/outlets.js";
import { newCall } from "../../interpreter/call.js";
import type { Libraries } from "../../interpreter/libraries.js";
import { Module } from "../../interpreter/modules.js";
import { Run } from "../../interpreter/run.js";
import { coverageOf } from "../../libraries/kit/coverage.js";
import { distinct, needsMore, sightingsOf } from "../../libraries/kit/sightings.js";
import { pageStart } from "../../libraries/kit/sinks.js";
import { ANY_ENGINE, enginesFor, enginesInUse, filesOf } from "../../libraries/kit/views/finding.js";
import { openView } from "../../libraries/kit/views/reading.js";
import {
  configuredEngine,
  optionsOf,
  type RenderCall,
  renderOne,
  searchFor,
} from "../../libraries/kit/views/render.js";
import type { Project } from "../../source/project.js";
import type { SourceFile } from "../../source/source-file.js";
import type { ViewFile } from "../../source/view-file.js";
import { NONE } from "../../values/heap.js";
import { HTML } from "../../values/kinds.js";
import { UNKNOWN } from "../../values/value.js";
import { problemsOf } from "../limits.js";
import { setupsAround } from "../setups.js";
import { type Judgement, onSighting, throughUnrendered, UNRENDERED, UNVISITED } from "./reasons.js";
import { sightedAs, spanAs, startOf } from "./seen.js";

/** What the checks of a package's files have covered. */
export interface Covered {
  readonly views: ReadonlySet<string>;
  /** By `startOf`. */
  readonly outlets: ReadonlySet<string>;
  readonly isWanted: (view: string) => boolean;
}

/** What is left of one view. */
export interface Remainder {
  readonly file: string;
  readonly outlets: readonly SeenOutlet[];
  readonly gaps: readonly Gap[];
}

const USUAL_FOLDER = /^.*[/\\](?:views?|templates?)(?=[/\\])/;

/** `home` stands for the package's code, and is empty. */
export function sweepViews(
  home: SourceFile,
  project: Project,
  libraries: Libraries,
  covered: Covered,
): Remainder[] {
  const start = (): RenderCall => {
    const run = new Run(home, project, libraries, { setups: () => setupsAround(home, project, libraries) });
    const { scope } = Module.of(run, home);
    const given = { scope, node: home.tree, value: UNKNOWN };
    return { call: newCall(scope, home.tree, NONE, NONE), name: "", given, isPage: true };
  };
  return viewsOf(start(), covered.views)
    .filter(covered.isWanted)
    .map((path) => remainderOf(start(), path, covered));
}

/** The package's views: those that were read, and their like in the folders that hold views. */
function viewsOf(job: RenderCall, read: ReadonlySet<string>): string[] {
  const { run } = job.call.scope;
  const { project, libraries, file } = run;
  const root = file.directory;
  const own = [...read].filter((path) => isWithin(root, path));
  const ofEngines = libraries.models.catalogue.engines.flatMap(({ extensions }) => extensions);
  const shared = enginesInUse(run, file).length > 0 ? ANY_ENGINE : [];
  const extensions = new Set([...ofEngines, ...shared, ...own.map((path) => extname(path))]);
  const files = filesOf(project.disk, root).filter((path) => extensions.has(extname(path)));
  if (files.length === 0) return [];

  const usualFolderOf = (path: string): string | undefined => {
    const inner = USUAL_FOLDER.exec(sep + path.slice(root.length))?.[0];
    return inner && root + inner.slice(1);
  };
  const folders = [
    ...new Set([
      ...searchFor(job, undefined).folders,
      ...own.map((path) => usualFolderOf(path) ?? dirname(path)),
    ]),
  ].filter((folder) => !isWithin(folder, root));
  return files.filter(
    (path) =>
      read.has(path) ||
      folders.some((folder) => isWithin(folder, path)) ||
      (ofEngines.includes(extname(path)) && usualFolderOf(path) !== undefined),
  );
}

function remainderOf(job: RenderCall, path: string, covered: Covered): Remainder {
  const { run, file: home } = job.call.scope;
  const wasRead = covered.views.has(path);
  const outlets = new Map<string, SeenOutlet>();
  const [engine] = configuredEngine(run, path) ?? enginesFor(run, home, path);
  const site = { file: home, node: home.tree };
  let view = undefined as ViewFile | undefined;
  run.attempt(site, () => (view = engine && openView(job.given, { path }, engine, optionsOf(job, engine))));
  const failures = problemsOf(run).map(({ message }): Gap => ({
    kind: "view",
    subject: basename(path),
    file: path,
    message,
  }));
  const gaps = wasRead ? failures : [...coverageOf(run).gaps, ...failures];
  if (!engine || !view) return { file: path, outlets: [], gaps };

  const lacking: Judgement = wasRead ? UNVISITED : UNRENDERED;
  const missed = outputsOf(view.program, pageStart(run))
    .filter(([output, state]) => isWrittenRaw(output) || needsMore([state], HTML))
    .map(([output]) => spanAs(view!, output, isWrittenRaw(output) ? "raw hole" : "escaped hole", lacking))
    .filter((outlet) => !covered.outlets.has(startOf(outlet)));
  if (wasRead && missed.length === 0) return { file: path, outlets: [], gaps };

  // With nothing known of its variables, a run still shows what is safe whatever they are, as an include is.
  run.attempt(site, () => renderOne(job, { path }, engine, searchFor(job, undefined)));
  const wanted = new Set(missed.map(startOf));
  for (const sighting of distinct(sightingsOf(run).filter(({ isListed }) => isListed))) {
    const { file } = sighting.site;
    const judgement = onSighting(sighting);
    const isSafe = judgement.verdict === "safe";
    const isElsewhere = file.path !== path;
    if (file.path === home.path || (isElsewhere && (wasRead || isSafe || !covered.views.has(file.path))))
      continue;
    const doubt = isElsewhere ? throughUnrendered(pathFrom(run.project.cwd, path)) : lacking;
    const outlet = sightedAs(run, sighting, isSafe ? judgement : doubt);
    const key = startOf(outlet);
    if ((!wasRead || wanted.has(key)) && outlets.get(key)?.verdict !== "unknown") outlets.set(key, outlet);
  }
  return {
    file: path,
    outlets: [...outlets.values(), ...missed.filter((one) => !outlets.has(startOf(one)))],
    gaps,
  };
}
