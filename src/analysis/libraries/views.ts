// Looks into the view file that a call names, for raw holes that show the call's variables.

import { dirname, extname, resolve } from "node:path";
import { readSource } from "../../lint/decode.js";
import { argument, type Call } from "../interpreter/call.js";
import type { Run } from "../interpreter/run.js";
import { VIEW_SYNTAXES } from "../models/index.js";
import { MARKUP } from "../values/kinds.js";
import { flatten } from "../values/text.js";
import { kindsOf, stringOf } from "../values/value.js";
import { argumentAt, checkSink } from "./sinks.js";
import { variableIn } from "./templates.js";

/** Where projects keep their views, from the folder of a source file or from any above it. */
const VIEW_FOLDERS = ["views", "templates", "."];
const FARTHEST_FOLDER = 5;

export function checkView(call: Call, name: string): void {
  const view = stringOf(argument(call, 0));
  const context = argumentAt(call, 1);
  if (view === undefined || !(kindsOf(flatten(context.value)) & MARKUP)) return;
  const path = findView(call.scope.run, dirname(call.scope.file.path), view);
  const rawHole = path === undefined ? undefined : VIEW_SYNTAXES.get(extname(path))?.rawHole;
  if (path === undefined || !rawHole) return;
  for (const match of (readSource(path).text ?? "").matchAll(rawHole)) {
    for (const variable of variableIn(context, match.slice(1).find(Boolean) ?? "")) {
      checkSink("markup", variable, { name: `\`${match[0].trim()}\` in the view of ${name}` });
    }
  }
}

function findView({ project: { disk } }: Run, start: string, view: string): string | undefined {
  const names = VIEW_SYNTAXES.has(extname(view))
    ? [view]
    : [...VIEW_SYNTAXES.keys()].map((extension) => view + extension);
  for (let directory = start, level = 0; level < FARTHEST_FOLDER; directory = dirname(directory), level++) {
    const candidates = VIEW_FOLDERS.flatMap((folder) =>
      names.map((file) => resolve(directory, folder, file)),
    );
    const found = candidates.find((path) => disk.stamp(path) !== undefined);
    if (found !== undefined || disk.stamp(resolve(directory, "package.json")) !== undefined) return found;
  }
  return undefined;
}
