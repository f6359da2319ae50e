// Finds the partials of Handlebars and Mustache: by a name that was registered, or in a folder.

import { resolve } from "node:path";
import { pathFrom } from "../../../../project/paths.js";
import { tupleOf } from "../../../interpreter/calls.js";
import { findField, ownField } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { HOLE, type Value } from "../../../values/heap.js";
import { CLEAN, constant, stringOf } from "../../../values/value.js";
import type { Engine, ViewCall } from "../../kit/views/engine.js";
import { foldersIn } from "../../kit/views/finding.js";
import { SOURCE } from "../../kit/views/models.js";
import { filesRead } from "../../kit/views/render.js";
import { note } from "../../kit/views/settings.js";
import { contextOf } from "./contexts.js";
import { itemsOf } from "./sections.js";

const EXTENSION = /\.(hbs|html|handlebars|mustache)$/;

type Finding = Required<Pick<Engine, "fileFor" | "foldersFor" | "otherView">>;

/** Notes a partial's file if its source was read from one, so that a finding is shown there. */
export function notePartial(scope: Scope, engine: string, name: string, template: Value): void {
  const source = ownField(template, SOURCE) ?? template;
  const path = fileBehind(scope, source);
  if (name === HOLE) note(scope, `${engine} settings`, "computed partials", CLEAN);
  else if (path !== undefined) note(scope, `${engine} partial files`, name, constant(path));
  else if (stringOf(source) !== undefined) note(scope, `${engine} partials`, name, source);
}

function fileBehind({ run }: Scope, { shape }: Value): string | undefined {
  return shape === undefined ? undefined : filesRead(run).get(shape);
}

/** What the options or the variables give for a partial: its source, or its file. */
function givenFor(name: string, view: ViewCall): Value | undefined {
  const { root } = contextOf(view);
  const tables = [view.render.option("partials"), root.objects[0] && findField(root.objects[0], "partials")];
  const [given] = tables.flatMap((table) => (table && ownField(table, name)) ?? []);
  return given && (ownField(given, SOURCE) ?? given);
}

/** Each folder of partials, with the start of their names if express-handlebars is given one. */
function partialFolders({ scope, file, render }: ViewCall): { folder: string; prefix: string }[] {
  const settings = [
    render.option("partialsDir"),
    render.option("partialsPath"),
    render.registered("settings", "partial folders"),
  ];
  const entries = settings.flatMap((value) => (value ? (tupleOf(value) ?? [itemsOf(scope, value)]) : []));
  return entries.flatMap((entry) => {
    const namespace = stringOf(ownField(entry, "namespace"));
    const folders = foldersIn(scope.run, file, [ownField(entry, "dir") ?? entry]);
    return folders.map((folder) => ({ folder, prefix: namespace === undefined ? "" : `${namespace}/` }));
  });
}

function foldersFor(_: string, view: ViewCall): string[] {
  const { scope, file, render } = view;
  return [
    ...partialFolders(view).flatMap(({ folder, prefix }) => (prefix === "" ? folder : [])),
    ...render.folders.flatMap((folder) => [resolve(folder, "partials"), folder]),
    ...(file.isInline
      ? []
      : [resolve(file.directory, "partials"), resolve(file.directory, "../partials"), file.directory]),
    scope.run.project.rootOf(file),
  ];
}

/** hbs writes `_` for each `-` and each space in a file's name. */
const plain = (name: string): string => name.replace(/[- ]/g, "_");

function fileFor(name: string, view: ViewCall): string | undefined {
  const { scope, render } = view;
  const given = givenFor(name, view);
  if (given) return fileBehind(scope, given) ?? (givesFiles(name, view) ? stringOf(given) : undefined);
  const registered = stringOf(render.registered("partial files", name));
  if (registered !== undefined || render.registered("partials", name)) return registered;
  const { disk } = scope.run.project;
  for (const { folder, prefix } of partialFolders(view)) {
    const files = disk.keep("partials", folder, () => {
      const paths = disk.isDirectory(folder) ? [...disk.filesUnder(folder)] : [];
      const nameOf = (path: string): string => plain(pathFrom(folder, path).replace(EXTENSION, ""));
      return new Map(paths.map((path) => [nameOf(path), path]));
    });
    const path = name.startsWith(prefix) ? files.get(plain(name.slice(prefix.length))) : undefined;
    if (path !== undefined) return path;
  }
  return render.registered("settings", "computed partials") && fileCalled(name, view);
}

/** Partials that a loop registers are nearly always named after their files. */
function fileCalled(name: string, { scope: { run }, file }: ViewCall): string | undefined {
  const { disk } = run.project;
  const root = run.project.rootOf(file);
  const views = disk.keep("possible partials", root, () =>
    [...disk.filesUnder(root)].filter((path) => EXTENSION.test(path)),
  );
  const fitting = views.filter(
    (path) => path !== file.path && `/${pathFrom(root, path)}`.replace(EXTENSION, "").endsWith(`/${name}`),
  );
  return fitting.find((path) => /partial/i.test(pathFrom(root, path))) ?? fitting[0];
}

/** Some wrappers take the files of partials where the engines take their sources. */
const givesFiles = (name: string, view: ViewCall): boolean =>
  /^[\w./-]+$/.test(stringOf(givenFor(name, view)) ?? "") && !view.file.isInline;

export const findsPartials: Finding = {
  foldersFor,
  fileFor,
  otherView(name, view) {
    // Without a block, a partial that asks for one writes nothing.
    if (name === "@partial-block") return CLEAN;
    const source = givesFiles(name, view)
      ? undefined
      : (givenFor(name, view) ?? view.render.registered("partials", name));
    return stringOf(source) === undefined ? undefined : source;
  },
};
