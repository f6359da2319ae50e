// Runs the files of a package that set its views up, so that a route in any other file knows the settings.
// The workspace packages that it depends on add what they register with an engine.

import { bundleReason } from "../../project/bundle.js";
import { readSource } from "../../project/decode.js";
import { findWorkspace } from "../../project/resolution/workspaces.js";
import type { Libraries } from "../interpreter/libraries.js";
import { Run } from "../interpreter/run.js";
import { type Setup, setupOf } from "../libraries/kit/views/settings.js";
import type { Project } from "../source/project.js";
import { scriptsUnder } from "../source/scripts.js";
import type { SourceFile } from "../source/source-file.js";
import { runFile } from "./entries.js";

/** A start-up file may reach every route, and its settings come early. */
const BUDGET = 300_000;

export function setupsAround(file: SourceFile, project: Project, libraries: Libraries): readonly Setup[] {
  const root = project.rootOf(file);
  const { engines } = libraries.models.catalogue;
  // Another package's folders and options may be those of an app of its own, but its filters are there to be shared.
  const registrations = ({ path, tables }: Setup): Setup => ({
    path,
    tables: new Map(
      [...tables].filter(([table]) => engines.some(({ name }) => table.startsWith(`${name} `))),
    ),
  });
  const siblings = project.disk.keep("workspace dependencies", root, () =>
    project.dependenciesOf(file).flatMap((name) => findWorkspace(project.disk, root, name) ?? []),
  );
  return [
    ...setupsUnder(root, project, libraries),
    ...siblings.flatMap((sibling) => setupsUnder(sibling, project, libraries).map(registrations)),
  ];
}

function setupsUnder(root: string, project: Project, libraries: Libraries): Setup[] {
  const { disk } = project;
  const hints = libraries.models.catalogue.libraries.flatMap(({ setsUpViews }) => setsUpViews ?? []);
  const maySetUp = (path: string): boolean => {
    const text = readSource(path).text ?? "";
    return hints.some((hint) => hint.test(text)) && bundleReason(text) === undefined;
  };
  const paths = disk.keep("files that set views up", root, () =>
    scriptsUnder(disk, root).filter((path) => disk.keep("sets views up", path, () => maySetUp(path))),
  );
  return paths.flatMap((path) =>
    disk.keep("set-up", `${libraries.models.key}\0${path}`, () => runSetup(path, project.fresh(), libraries)),
  );
}

function runSetup(path: string, project: Project, libraries: Libraries): Setup[] {
  const file = project.open(path);
  if (!file || file.syntaxError) return [];
  const run = new Run(file, project, libraries, {
    budget: BUDGET,
    mayAssume: () => true,
    wantsRoute: () => false,
  });
  runFile(run);
  let setup: Setup[] = [];
  run.attempt({ file, node: file.tree }, () => (setup = [setupOf(run)]));
  return setup;
}
