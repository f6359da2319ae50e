// `require()` of a computed name, as a loader does with each file of a folder.

import { basename, dirname, isAbsolute, resolve } from "node:path";
import { readSource } from "../../../../project/decode.js";
import { isWithin, SOURCE_EXTENSION } from "../../../../project/paths.js";
import { isRelative } from "../../../../project/resolution/packages.js";
import { resolveImport } from "../../../../project/resolve.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { Module } from "../../../interpreter/modules.js";
import type { Scope } from "../../../interpreter/scope.js";
import { HOLE, type Value } from "../../../values/heap.js";
import { shapeOf, UNKNOWN } from "../../../values/value.js";
import { coverageOf, gapAt } from "../coverage.js";
import { argumentAt, checkSink } from "../sinks.js";
import { anyOf } from "./choices.js";

const MOST_FILES = 200;

/** Drivers and commands are also loaded like this, and are too many to follow for no page. */
const MAY_MAKE_PAGE =
  /["'`]\s*<[a-z!/]|\.(render\w*|compile|parseAndRender\w*)\(|\bres(ponse)?\.(send|end|write)\(/;

export function loadChosen(call: Call, name: "=" | "*"): Value {
  const { scope, node } = call;
  const { run } = scope;
  const written = name === "=" ? "`require()`" : "`import()`";
  checkSink("template-name", argumentAt(call, 0), { name: written });
  if (/\.(json|node)$/.test(shapeOf(argument(call, 0)))) return UNKNOWN;

  const paths = filesFitting(scope, argument(call, 0));
  const load = (path: string): Value[] => {
    const file = run.project.open(path);
    const module = file && Module.of(run, file);
    return module ? [name === "=" ? module.required() : module.namespace()] : [];
  };
  if (paths.length > 0) return anyOf(run, () => paths.flatMap(load));
  if (scope.file !== run.file) return UNKNOWN;
  const message = `${written} is given a computed name, so what it loads is unknown here. That file is still checked on its own. Write the name as a literal to have calls into it followed.`;
  coverageOf(run).gaps.push(
    gapAt(scope.site(node), "import", scope.file.textOf(call.nodes[0] ?? node).slice(0, 80), message),
  );
  return UNKNOWN;
}

/** The files of the folder that the name starts with, or the index of each folder in it. */
function filesFitting({ run: { project }, file }: Scope, name: Value): string[] {
  // The shape of a joined path starts with a hole that stands for nothing.
  const [start = "", ...rest] = shapeOf(name)
    .replace(/^(file:\/\/|\0\/(?=[/.]))/, "")
    .split(HOLE);
  if (rest.length === 0 || !(isRelative(start) || isAbsolute(start))) return [];
  const stem = resolve(file.directory, `${start}${HOLE}`);
  const folder = dirname(stem);
  if (!isWithin(project.rootOf(file), folder)) return [];
  const prefix = basename(stem).slice(0, -1);
  const ending = rest.at(-1)!.includes("/") ? rest.at(-1)!.slice(rest.at(-1)!.indexOf("/")) : "";
  const paths = project.disk
    .entries(folder)
    .filter((entry) => entry.name.startsWith(prefix))
    .flatMap(
      (entry) => resolveImport(project.disk, resolve(folder, "index.js"), `./${entry.name}${ending}`) ?? [],
    )
    .filter((path) => path !== file.path && SOURCE_EXTENSION.test(path));
  return paths.length > MOST_FILES
    ? []
    : [...new Set(paths)].filter((path) =>
        project.disk.keep("may make a page", path, () => MAY_MAKE_PAGE.test(readSource(path).text ?? "")),
      );
}
